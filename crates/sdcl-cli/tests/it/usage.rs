//! Slips on the command line, and what reaches the terminal.

use expect_test::expect;

use crate::support::{Folder, check};

/// The first line of what wrong usage prints. It must change and print nothing else.
#[track_caller]
fn refusal(folder: &Folder, line: &str) -> String {
    let output = folder.sdcl(line).output();
    assert_eq!((output.status, &*output.stdout, output.changed.len()), (2, "", 0), "{line}");
    output.stderr.lines().next().unwrap().into()
}

#[test]
fn a_file_of_another_format_is_not_repaired_into_sdcl() {
    let folder = Folder::with(&[("a.yml", "a: 1\n")]);
    for line in ["fmt a.yml", "check --fix a.yml", "set a.yml b 2", "eval a.yml", "explain a.yml a"]
    {
        let wanted = "error: `a.yml` is a YAML file, not SDCL; use `sdcl query` to read its values, \
                      or `sdcl convert` to turn it into SDCL";
        assert_eq!(refusal(&folder, line), wanted);
    }
    assert_eq!(folder.sdcl("get a.yml a --from sdcl --lenient").output().stdout, "1\n");
}

#[test]
fn a_misspelled_flag_is_not_written_to_the_file() {
    let folder = Folder::with(&[("a.sdcl", "a: []\n")]);
    for line in ["set a.sdcl a --dry-run", "append a.sdcl a --dif", "comment a.sdcl a --clear"] {
        assert!(refusal(&folder, line).ends_with("put `--` before it"), "{line}");
    }
    for line in ["append a.sdcl a -- --verbose", "append a.sdcl a ---", "comment a.sdcl a '--a b'"]
    {
        assert_eq!(folder.sdcl(line).output().status, 0, "{line}");
    }
    assert_eq!(folder.read("a.sdcl"), "# --a b\na: [\"--verbose\" \"---\"]\n");
}

#[test]
fn an_empty_path_is_not_the_whole_file() {
    let folder = Folder::with(&[("a.sdcl", "a 1\n")]);
    for line in ["get a.sdcl ''", "set a.sdcl '' {} --json", "move a.sdcl a ''"] {
        assert_eq!(refusal(&folder, line), "error: the path is empty");
    }
}

#[test]
fn a_repaired_text_and_a_report_do_not_share_standard_output() {
    for line in ["check --fix --format json -", "check --fix --diff --format github"] {
        assert!(refusal(&Folder::new(), line).contains("can't both go"), "{line}");
    }
}

#[test]
fn repairs_can_be_shown_or_filtered() {
    let folder = Folder::with(&[("a.sdcl", "a = 1\n"), ("b.scc", "b = 1\n")]);
    let shown = folder.sdcl("check --fix --diff").output();
    assert_eq!((shown.status, shown.changed.len()), (1, 0));
    assert_eq!(shown.stdout, "--- a.sdcl\n+++ a.sdcl\n@@ -1 +1 @@\n-a = 1\n+a 1\n");
    for (line, printed) in [("check --fix -", "a 1\n"), ("check --fix - --from scc", "a = 1\n")] {
        let filtered = folder.sdcl(line).stdin("a = 1\n").output();
        assert_eq!((filtered.status, &*filtered.stdout), (0, printed), "{line}");
    }
}

#[test]
fn standard_input_is_not_read_twice() {
    let output = Folder::new().sdcl("eval - --from scc --vars -").stdin("{}").output();
    assert_eq!(output.stderr, "error: only one argument can be `-` (standard input)\n");
    assert_eq!(output.status, 2);
}

#[test]
fn a_comment_does_not_swallow_the_next_flag() {
    let folder = Folder::with(&[("a.sdcl", "a 1\n")]);
    assert!(refusal(&folder, "set a.sdcl a 2 --comment --diff").ends_with("`--comment=TEXT`"));
    assert_eq!(folder.sdcl("set a.sdcl a 2 --comment=--diff").output().status, 0);
    assert_eq!(folder.read("a.sdcl"), "# --diff\na 2\n");
}

#[test]
fn another_tools_name_for_a_command_leads_to_ours() {
    check(
        &[],
        "format",
        expect![[r#"
        status 2
        --- stderr
        error: unrecognized subcommand 'format'

          tip: a similar subcommand exists: 'fmt'

        Usage: sdcl <COMMAND>

        For more information, try '--help'.
    "#]],
    );
}

/// Windows allows none in the name of a file.
#[cfg(unix)]
#[test]
fn no_control_character_reaches_a_message() {
    let name = "\u{1B}[2J\u{7}\u{9B}\r.sdcl";
    let folder = Folder::with(&[(name, "\"\u{1B}\u{9B}\" (\u{202E})\n\u{7} 1\n")]);
    let flag = format!("--{name}");
    for args in [
        &["check"][..],
        &["check", "--format", "github"],
        &["fmt", "--check"],
        &["tree", name],
        &["get", name, "a"],
        &[name],
        &["eval", "a.sdcl", name],
        &["eval", &flag],
        &["eval", "--from", name],
    ] {
        let output = folder.sdcl_args(args).output();
        let shown = output.stdout + &output.stderr;
        assert!(shown.contains("␛[2J␇"), "{args:?}: {shown}");
        assert!(!shown.contains(['\u{1B}', '\u{7}', '\u{9B}', '\r', '\u{202E}']), "{args:?}");
    }
}

#[test]
fn a_diff_is_exact_for_a_program_and_safe_for_a_person() {
    let folder = Folder::with(&[("a b.sdcl", "a  \"\t\u{1B}\"\n")]);
    assert_eq!(
        folder.sdcl("fmt --diff").output().stdout,
        "--- a b.sdcl\t\n+++ a b.sdcl\t\n@@ -1 +1 @@\n-a  \"\t\u{1B}\"\n+a \"\t\u{1B}\"\n"
    );
    let coloured = folder.sdcl("fmt --diff").env("CLICOLOR_FORCE", "1").output().stdout;
    assert_eq!(coloured.lines().last(), Some("\u{1B}[32m+a \"\t␛\"\u{1B}[0m"));
}

#[test]
fn a_diff_tells_of_a_change_of_encoding() {
    let folder = Folder::new();
    folder
        .write("a.sdcl", Vec::from_iter("\u{FEFF}a 1\n".encode_utf16().flat_map(u16::to_le_bytes)));
    assert_eq!(folder.sdcl("fmt --diff").output().stdout, "a.sdcl changes from UTF-16 to UTF-8\n");
}

#[test]
fn a_variable_keeps_every_digit() {
    let big = "123456789012345678901234567890";
    let files = [("a.scc", "all : [$a; $b; $c]"), ("v.json", &format!("{{\"a\": {big}}}"))];
    let line = format!("get a.scc all --vars v.json --var b=[{big}] --var c=1//2");
    let printed = Folder::with(&files).sdcl(&line).output().stdout;
    assert_eq!(printed, format!("[\n  {big},\n  [\n    {big}\n  ],\n  \"1//2\"\n]\n"));
}

#[test]
fn a_string_that_reads_as_another_value_draws_a_note() {
    for (line, written, flag) in [
        ("set - a [1,2]", "a \"[1,2]\"\n", "`--json`"),
        ("set - a '\"x\"'", "a \"\\\"x\\\"\"\n", "`--json`"),
        ("set - a '[1 2]'", "a \"[1 2]\"\n", "`--raw`"),
        ("set - a .[env].(A)", "a \".[env].(A)\"\n", "`--raw`"),
        ("append - a (b)", "a: [\"(b)\"]\n", "`--raw`"),
    ] {
        let output = Folder::new().sdcl(line).output();
        assert_eq!((output.status, &*output.stdout), (0, written), "{line}");
        assert!(output.stderr.starts_with("note: ") && output.stderr.contains(flag), "{line}");
    }
}

#[test]
fn yaml_on_standard_input_leads_to_the_flag_that_names_it() {
    let stderr = |line| Folder::new().sdcl(line).stdin("a: 1\n").output().stderr;
    assert!(stderr("convert - --to json").starts_with("note: standard input is read as SDCL;"));
    assert!(stderr("convert - --to json --from sdcl").starts_with("error[misplaced-colon]"));
}

#[test]
fn wide_characters_in_a_name_keep_the_columns_of_explain() {
    let folder = Folder::with(&[("main.sdcl", "a .[基本.sdcl].(b)\n"), ("基本.sdcl", "b 1\n")]);
    let printed = folder.sdcl("explain main.sdcl a").output().stdout;
    assert!(printed.contains("main.sdcl:1:1  reference"), "{printed}");
    assert!(printed.contains("基本.sdcl:1:1  written"), "{printed}");
}

#[test]
fn repairs_leave_what_quotes_would_give_another_meaning() {
    let fixed = |text| Folder::new().sdcl("check --fix -").stdin(text).output().stdout;
    for text in ["a: |\n", "a: >-\n", "a: *base\n", "a: &base\n", "/* two words\n"] {
        assert_eq!(fixed(text), text);
    }
    assert_eq!(fixed("a *.rs\n"), "a \"*.rs\"\n");
    assert_eq!(fixed("p = { a = 1, b = 2 }\n"), "p: { a 1\n\tb 2 }\n");
}

#[test]
fn a_beginners_mistake_is_answered_with_the_right_spelling() {
    let folder = Folder::with(&[("a.sdcl", "users: [\"ann\"]\n")]);
    for (line, advice) in [("get a.sdcl users.0", "`[0]`"), ("set new.sdcl a 1", "`--create`")] {
        let output = folder.sdcl(line).output();
        assert!(output.stderr.contains(advice), "{line}: {output}");
    }
    assert!(!folder.sdcl("remove new.sdcl a").output().stderr.contains("--create"));
}
