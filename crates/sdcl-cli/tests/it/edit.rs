//! `fmt`, `check --fix` and the commands that edit a file.

use std::fs;

use expect_test::expect;

use crate::support::{Folder, check};

/// The text of a file after a command that must succeed in silence.
#[track_caller]
fn after(before: &str, line: &str) -> String {
    let folder = Folder::with(&[("a.sdcl", before)]);
    let output = folder.sdcl(line).output();
    assert_eq!((output.status, &*output.stdout, &*output.stderr), (0, "", ""));
    folder.read("a.sdcl")
}

#[test]
fn a_value_is_typed_by_its_spelling_and_by_what_the_key_holds() {
    for (before, value, written) in [
        ("", "80", "80"),
        ("", "-5", "-5"),
        ("", "1.5", "1.5"),
        ("", "null", "null"),
        ("", "01234", "\"01234\""),
        ("", "1.10", "\"1.10\""),
        ("", "1e999", "\"1e999\""),
        ("", "(a) --string", "\"(a)\""),
        ("", "[::1]", "\"[::1]\""),
        ("", "'(no name)'", "\"(no name)\""),
        ("", "-x", "\"-x\""),
        ("v \"1.9\"\n", "true", "\"true\""),
        ("v .[env].(UNSET)\n", "80", "\"80\""),
        ("v 1\n", "1.10", "1.10"),
        ("v 1\n", "007", "7"),
        ("v 1\n", "null", "null"),
        ("v 1\n", "80 --string", "\"80\""),
        ("v \"\"\n", "18446744073709551617 --json", "18446744073709551617"),
        ("v \"\"\n", ".[env].(V) --raw", ".[env].(V)"),
    ] {
        assert_eq!(after(before, &format!("set a.sdcl v {value}")), format!("v {written}\n"));
    }
    assert_eq!(after("l: [\"1.9\"]\n", "append a.sdcl l 2.0"), "l: [\"1.9\" \"2.0\"]\n");
    assert_eq!(after("l: [1]\n", "append a.sdcl l 2"), "l: [1 2]\n");
}

#[test]
fn text_over_a_number_or_a_boolean_gets_a_warning() {
    for (before, value, was) in [
        ("v 80\n", "8O", "a number"),
        ("v true\n", "flase", "a boolean"),
        ("n 1\nv (n)\n", "[1]", "a number"),
    ] {
        let output = Folder::new().sdcl(&format!("set - v {value}")).stdin(before).output();
        assert!(
            output.stdout.ends_with(&format!("v \"{value}\"\n")) && output.status == 0,
            "{output}"
        );
        assert!(output.stderr.starts_with(&format!("warning: `v` was {was},")), "{output}");
        assert_eq!(output.stderr.lines().count(), 1);
    }
}

#[test]
fn sort_says_when_blank_lines_leave_it_nothing_to_order() {
    let note = |text: &str, line: &str| Folder::new().sdcl(line).stdin(text).output().stderr;
    assert!(note("b 1\n\na 2\n", "sort -").contains("blank lines"));
    assert!(note("s: {\n\tb 1\n\n\ta 2\n}\n", "sort - --recursive").contains("blank lines"));
    for text in ["a 1\n\nb 2\n", "b 1\na 2\n", "m: {\n}\n(m)\na 1\n", "s: {\n\tb 1\n\n\ta 2\n}\n"] {
        assert_eq!(note(text, "sort -"), "", "{text}");
    }
}

#[test]
fn a_merge_line_is_removed_or_inlined() {
    let text = "b: {\n\tt 1\n}\n(b)\n";
    assert_eq!(after(text, "remove a.sdcl . --merge b"), text.replace("(b)\n", ""));
    assert_eq!(after(text, "inline a.sdcl . --merge b"), text.replace("(b)", "t 1"));
}

#[test]
fn markdown_is_changed_only_in_its_front_matter() {
    let files = [("a.md", "#  Title\nSome  words\n")];
    check(
        &files,
        "set a.md draft true",
        expect![[r#"
        status 1
        --- stderr
        error: `a.md` is Markdown with no front matter
          = help: to add front matter, use `set --create` (`Document::open_or_create`)
    "#]],
    );
    check(
        &files,
        "fmt --check a.md",
        expect![[r#"
        status 0
        --- stderr
        note: `a.md` is Markdown with no front matter, so it was not formatted
    "#]],
    );
    check(
        &files,
        "set a.md draft true --create --diff",
        expect![[r#"
        status 0
        --- stdout
        --- a.md
        +++ a.md
        @@ -1,2 +1,5 @@
        +---
        +draft true
        +---
         #  Title
         Some  words
    "#]],
    );
    assert_eq!(Folder::with(&files).sdcl("check --fix a.md").output().changed.len(), 0);
    assert_eq!(Folder::new().sdcl("set new.sdcl a 1 --create --diff").output().changed.len(), 0);
}

#[test]
fn a_workspace_includes_sdcl_front_matter_and_no_other_markdown() {
    let folder = Folder::with(&[
        ("a.sdcl", "k 1\n"),
        ("page.mdx", "---\nx .[a.sdcl].(k)\n---\ny .[a.sdcl].(k)\n"),
        ("plain.md", "x .[a.sdcl].(k)\n"),
        ("yaml.md", "---\nx: .[a.sdcl].(k)\n---\n"),
    ]);
    folder.write("old.md", b"caf\xE9\n");
    folder.sdcl("rename a.sdcl k n --workspace .").check(expect![[r#"
        status 0
        --- stderr
        note: skipped `old.md`: this file is not UTF-8: the byte 0xE9 is not valid here
        --- a.sdcl
        n 1
        --- page.mdx
        ---
        x .[a.sdcl].(n)
        ---
        y .[a.sdcl].(k)
    "#]]);
    assert_eq!(folder.sdcl("remove a.sdcl n --workspace .").output().status, 1);
}

#[cfg(unix)]
#[test]
fn five_thousand_files_change_with_few_of_them_open() {
    let folder = Folder::with(&[("a.sdcl", "k 1\n")]);
    let names = Vec::from_iter((0..5000).map(|it| format!("{}/{it}.sdcl", it % 500)));
    names.iter().for_each(|name| folder.write(name, "x .[../a.sdcl].(k)\n"));
    let script = "ulimit -n 256; exec \"$0\" rename a.sdcl k n --workspace .";
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_sdcl")]).current_dir(folder.path());
    let output = shell.output().unwrap();
    assert!(output.status.success(), "{output:?}");
    assert!(names.iter().all(|name| folder.read(name) == "x .[../a.sdcl].(n)\n"));
}

#[test]
fn each_command_takes_its_flags() {
    let text = "z 0\n# b\nb: {\n\ty 1\n\tx 2\n}\n# r\nr (b.x)\n";
    for (line, from, to) in [
        ("set a.sdcl a 1 --before b --comment new", "# b\n", "# new\na 1\n# b\n"),
        (
            "set a.sdcl b.w '{\"k\": [1]}' --json --after y",
            "\tx 2",
            "\tw: {\n\t\tk: [1]\n\t}\n\tx 2",
        ),
        ("remove a.sdcl r", "# r\nr (b.x)\n", ""),
        ("remove a.sdcl r --keep-comments", "r (b.x)\n", ""),
        ("remove a.sdcl b.x --force", "\tx 2\n", ""),
        ("rename a.sdcl b.x k", "x", "k"),
        ("move a.sdcl b.x .", "\tx 2\n}\n# r\nr (b.x)\n", "}\n# r\nr (x)\nx 2\n"),
        ("sort a.sdcl b", "\ty 1\n\tx 2\n", "\tx 2\n\ty 1\n"),
        ("inline a.sdcl r", "(b.x)", "2"),
        ("comment a.sdcl b ''", "# b\n", ""),
        ("comment a.sdcl b '- new'", "# b\n", "# - new\n"),
    ] {
        assert_eq!(after(text, line), text.replace(from, to), "{line}");
    }
    assert_eq!(
        after(text, "sort a.sdcl --recursive"),
        "# b\nb: {\n\tx 2\n\ty 1\n}\n# r\nr (b.x)\nz 0\n"
    );
    check(
        &[("a.sdcl", text)],
        "comment a.sdcl b",
        expect![[r#"
        status 0
        --- stdout
        b
    "#]],
    );
}

#[test]
fn an_edit_can_be_shown_or_filtered() {
    check(
        &[("a.sdcl", "a 1\nb 2")],
        "set a.sdcl b 3 --diff",
        expect![[r#"
        status 0
        --- stdout
        --- a.sdcl
        +++ a.sdcl
        @@ -1,2 +1,2 @@
         a 1
        -b 2
        \ No newline at end of file
        +b 3
        \ No newline at end of file
    "#]],
    );
    Folder::new().sdcl("set - a 2").stdin("# c\na 1\n").check(expect![[r#"
        status 0
        --- stdout
        # c
        a 2
    "#]]);
    Folder::new().sdcl("set - a 1").stdin("a  1\n").check(expect![[r#"
        status 0
        --- stdout
        a  1
    "#]]);
}

#[test]
fn a_refused_edit_or_a_bad_value_changes_nothing() {
    let files = [("a.sdcl", "a 1\nb (a)\n"), ("broken.sdcl", "a: {\n")];
    check(
        &files,
        "remove a.sdcl a",
        expect![[r#"
        status 1
        --- stderr
        error: can't remove `a`: that would cause the errors below
          = help: change what refers to it first, or use `--force` (`Edit::force`)
        error[unknown-key]: there is no key `a`
         --> a.sdcl:2:4
          |
        2 | b (a)
          |    ^
    "#]],
    );
    check(
        &files,
        "set a.sdcl a '[1,' --json",
        expect![[r#"
        status 1
        --- stderr
        error[invalid-json]: invalid JSON: unterminated array
         --> <value>:1:1
          |
        1 | [1,
          | ^^^
    "#]],
    );
    check(
        &files,
        "set a.sdcl a 'two words' --raw",
        expect![[r#"
        status 1
        --- stderr
        error: can't set `a`: `two words` is not a single SDCL value
        error[unquoted-text]: text must be in double quotes
         --> <value>:1:1
          |
        1 | two words
          | ^^^^^^^^^
          |
          = help: write `"two words"`
    "#]],
    );
    check(
        &files,
        "set a.sdcl 'a b' 1",
        expect![[r#"
        status 2
        --- stderr
        error: `a b` is not a valid path: a key with spaces, colons or brackets needs double quotes
          = help: a path looks like `db.host`, `servers[0].port` or `labels."my key"`
    "#]],
    );
    check(
        &files,
        "set broken.sdcl b 1",
        expect![[r#"
        status 1
        --- stderr
        error[unbalanced-bracket]: this `{` is never closed
         --> broken.sdcl:1:4
          |
        1 | a: {
          |    ^
          |
          = help: add the `}` that ends it
    "#]],
    );
    check(
        &files,
        "set gone.sdcl b 1",
        expect![[r#"
            status 2
            --- stderr
            error: can't read `gone.sdcl`: No such file or directory
              = help: to create the file, add `--create`
        "#]],
    );
}

#[test]
fn a_path_is_not_taken_for_a_new_key() {
    check(
        &[("a.sdcl", "db: {\n\thost 1\n}\n")],
        "rename a.sdcl db.host db.server",
        expect![[r#"
        status 2
        --- stderr
        error: NEW_KEY is one key, not a path: write `server` instead of `db.server`
    "#]],
    );
    assert_eq!(after("db.host 1\n", "rename a.sdcl db.host db.server"), "db.server 1\n");
}

#[test]
fn a_workspace_is_rewritten_whole_or_not_at_all() {
    let folder = Folder::with(&[
        ("a.sdcl", "k 1\n"),
        ("sub/b.sdcl", "x .[../a.sdcl].(k)\n"),
        ("unrelated.sdcl", "{"),
    ]);
    folder.sdcl("rename a.sdcl k n --workspace .").check(expect![[r#"
        status 0
        --- a.sdcl
        n 1
        --- sub/b.sdcl
        x .[../a.sdcl].(n)
    "#]]);
    folder.write("broken.sdcl", "x .[a.sdcl].(n)\ny .[a.sdcl.(n)\n");
    let output = folder.sdcl("rename a.sdcl n k --workspace .").output();
    assert!(
        output.status == 1 && output.changed.is_empty() && output.stderr.contains("broken.sdcl:2"),
        "{output}"
    );
}

#[test]
fn fmt_goes_through_a_folder_in_order_and_past_a_broken_file() {
    let files = [
        ("b.sdcl", "b  1\n"),
        ("a.sdcl", "a  1"),
        ("ok.sdcl", "a 1\n"),
        ("x/c.sdcl", "c\n"),
        ("d.scc", "d  : 1"),
    ];
    check(
        &files,
        "fmt --check",
        expect![[r#"
            status 1
            --- stdout
            a.sdcl
            b.sdcl
            --- stderr
            error[missing-value]: the key `c` has no value
             --> x/c.sdcl:1:1
              |
            1 | c
              | ^
              |
              = help: write a value on the same line; use `null` for no value, or `""` for an empty string
        "#]],
    );
    check(
        &files,
        "fmt --diff a.sdcl ok.sdcl",
        expect![[r#"
        status 0
        --- stdout
        --- a.sdcl
        +++ a.sdcl
        @@ -1 +1 @@
        -a  1
        \ No newline at end of file
        +a 1
    "#]],
    );
    check(
        &files[..3],
        "fmt",
        expect![[r#"
        status 0
        --- a.sdcl
        a 1
        --- b.sdcl
        b 1
    "#]],
    );
    Folder::new().sdcl("fmt -").stdin("a  1").check(expect![[r#"
        status 0
        --- stdout
        a 1
    "#]]);
}

#[test]
fn fmt_turns_utf16_into_utf8() {
    let folder = Folder::new();
    folder.write(
        "a.sdcl",
        "\u{FEFF}a \"é\"\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
    );
    assert_eq!(folder.sdcl("fmt --check").output().status, 1);
    assert_eq!(folder.sdcl("fmt").output().status, 0);
    assert_eq!(folder.read("a.sdcl"), "\u{FEFF}a \"é\"\r\n");
}

#[test]
fn check_fixes_what_it_can_and_reports_the_rest() {
    check(
        &[("a.sdcl", "a = 'x'\nb yes\n")],
        "check --fix",
        expect![[r#"
            status 1
            --- stderr
            note: fixed `a.sdcl`
            error[misspelled-keyword]: `yes` is not a value
             --> a.sdcl:2:3
              |
            2 | b yes
              |   ^^^
              |
              = help: write `true`, or `"yes"` in quotes for text
            --- a.sdcl
            a "x"
            b yes
        "#]],
    );
    Folder::new().sdcl("check --fix -").stdin("l: [1, 2]\n").check(expect![[r#"
        status 0
        --- stdout
        l: [1 2]
    "#]]);
}

#[test]
fn twenty_commands_at_once_lose_no_edit() {
    let folder = Folder::new();
    let start = |number| {
        let line = format!("set a.sdcl k{number} {number} --create");
        folder.sdcl(&line).into_command().spawn().unwrap()
    };
    let children: Vec<_> = (0..20).map(start).collect();
    for mut child in children {
        assert!(child.wait().unwrap().success());
    }
    let value: sdcl_hir::Value = folder.read("a.sdcl").parse().unwrap();
    (0..20).for_each(|number| assert_eq!(value[format!("k{number}")], number));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

/// A limit on the size of files fails a write just as a full disk does, or kills the writer in it.
#[cfg(unix)]
#[test]
fn a_failed_or_killed_write_leaves_the_file_whole() {
    let text = "# a long comment\n".repeat(1000) + "a 1\n";
    for (on_signal, status) in [("trap '' XFSZ;", Some(2)), ("", None)] {
        let folder = Folder::with(&[("a.sdcl", &text)]);
        let script = format!("{on_signal} ulimit -c 0; ulimit -f 4; exec \"$0\" set a.sdcl a 2");
        let mut shell = std::process::Command::new("sh");
        let output = shell
            .args(["-c", &script, env!("CARGO_BIN_EXE_sdcl")])
            .current_dir(folder.path())
            .output()
            .unwrap();
        assert_eq!(output.status.code(), status);
        assert_eq!(folder.read("a.sdcl"), text);
        if status.is_some() {
            assert!(output.stderr.starts_with(b"error: can't write `a.sdcl`: "));
            assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
        }
    }
}

#[test]
fn a_diff_numbers_the_lines_of_each_hunk() {
    let far_apart = "a  1\nb 2\nc 3\nd 4\ne 5\nf 6\ng 7\nh 8\ni 9\n\n";
    check(
        &[("a.sdcl", far_apart)],
        "fmt a.sdcl --diff",
        expect![[r#"
        status 0
        --- stdout
        --- a.sdcl
        +++ a.sdcl
        @@ -1,4 +1,4 @@
        -a  1
        +a 1
         b 2
         c 3
         d 4
        @@ -7,4 +7,3 @@
         g 7
         h 8
         i 9
        -
    "#]],
    );
    check(
        &[("a.sdcl", "")],
        "set a.sdcl a 1 --diff",
        expect![[r#"
        status 0
        --- stdout
        --- a.sdcl
        +++ a.sdcl
        @@ -0,0 +1 @@
        +a 1
    "#]],
    );
    check(
        &[("a.sdcl", "a 1\n")],
        "remove a.sdcl a --diff",
        expect![[r#"
        status 0
        --- stdout
        --- a.sdcl
        +++ a.sdcl
        @@ -1 +0,0 @@
        -a 1
    "#]],
    );
}
