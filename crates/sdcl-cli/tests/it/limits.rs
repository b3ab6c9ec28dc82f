//! Each limit, just below and just above, and what an untrusted file can reach.

use crate::support::Folder;

/// The code of each problem that `check` finds. `eval` must agree on whether there are any.
#[track_caller]
fn codes(folder: &Folder, arguments: &str) -> Vec<String> {
    let stdout = folder.sdcl(&format!("check --format json {arguments}")).output().stdout;
    let problems: Vec<serde_json::Value> = serde_json::from_str(&stdout).unwrap();
    let status = folder.sdcl(&format!("eval {arguments}")).output().status;
    assert_eq!(status, i32::from(!problems.is_empty()), "{arguments}");
    problems.iter().map(|it| it["code"].as_str().unwrap().into()).collect()
}

#[track_caller]
fn check_limit(text: impl Fn(usize) -> String, most: usize, flags: &str, code: &str) {
    let folder = Folder::with(&[("below.sdcl", &text(most)), ("above.sdcl", &text(most + 1))]);
    assert_eq!(codes(&folder, &format!("below.sdcl {flags}")), [""; 0]);
    assert_eq!(codes(&folder, &format!("above.sdcl {flags}")), [code]);
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|n| line(n) + "\n").collect()
}

#[test]
fn depth() {
    check_limit(|n| format!("a: {}{}", "[".repeat(n), "]".repeat(n)), 128, "", "too-deep");
    check_limit(|n| lines(n, |n| format!("k{}: [(k{n})]", n + 1)) + "k0 1", 128, "", "too-deep");
}

#[test]
fn a_chain_of_references() {
    let chain = |n| lines(n, |n| format!("k{} (k{n})", n + 1)) + "k0 1";
    check_limit(chain, 256, "", "chain-too-long");
}

#[test]
fn the_flags_set_the_other_limits() {
    check_limit(|n| "\n".repeat(n), 1024, "--max-file-size 1K", "too-large");
    let copies = |n| format!("a \"{}\"\nb: [{}]", "x".repeat(256), "(a) ".repeat(n));
    check_limit(copies, 4, "--max-added-text 1K", "expansion-too-large");
    check_limit(copies, 10, "--max-added-values 10", "expansion-too-large");
}

#[test]
fn people_get_a_hundred_problems_and_programs_all() {
    let folder = Folder::with(&[("a.sdcl", &lines(101, |n| format!("k{n} True")))]);
    assert_eq!(codes(&folder, "a.sdcl").len(), 101);
    let stderr = folder.sdcl("check").output().stderr;
    assert_eq!(stderr.matches("error[").count(), 100);
    assert!(stderr.trim_end().ends_with("... and 1 more in a.sdcl"), "{stderr}");
}

#[cfg(unix)]
#[test]
fn a_link_does_not_lead_a_reference_out_of_the_root() {
    let folder = Folder::with(&[("in/a.sdcl", "a .[up/b.sdcl].(b)\n"), ("b.sdcl", "b 1\n")]);
    std::os::unix::fs::symlink("..", folder.path().join("in/up")).unwrap();
    assert_eq!(codes(&folder, "in/a.sdcl --root ."), [""; 0]);
    assert_eq!(codes(&folder, "in/a.sdcl --root in"), ["file-denied"]);
}

#[test]
fn no_message_or_edit_shows_a_variable() {
    let sound = "#:schema s.json\nkey .[env].(KEY)\ncopy (key)\n";
    let faulty = format!("{sound}inner (key.x)\nmerged: {{\n\t(key)\n}}\n");
    let schema = r#"{"additionalProperties": {"type": "integer"}}"#;
    for line in [
        "check a.sdcl b.sdcl",
        "check a.sdcl b.sdcl --format json",
        "eval b.sdcl",
        "get a.sdcl key.x",
        "get a.sdcl key[0]",
        "explain a.sdcl copy",
        "explain a.sdcl .",
        "convert b.sdcl --to toml",
        "set a.sdcl copy.x 1",
        "append a.sdcl copy 1",
        "rename a.sdcl key password",
        "remove a.sdcl key",
    ] {
        let folder = Folder::with(&[("a.sdcl", sound), ("b.sdcl", &faulty), ("s.json", schema)]);
        let output = folder.sdcl(line).env("KEY", "opensesame").output();
        assert!(output.status < 2 && !output.to_string().contains("sesame"), "{line}\n{output}");
    }
}

/// Runs `script`, in which `$0` is the binary.
#[cfg(target_os = "linux")]
#[track_caller]
fn succeeds_in_shell(folder: &Folder, script: &str) {
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_sdcl")]).env("RAYON_NUM_THREADS", "1");
    let output = shell.current_dir(folder.path()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

/// The value has a million entries, and the cap leaves no room to hold them or their JSON.
#[cfg(target_os = "linux")]
#[test]
fn a_section_that_many_merge_is_never_copied() {
    let base = format!("base: {{\n{}}}\n", lines(1000, |n| format!("\tkey_number_{n} {n}")));
    let merges = lines(1000, |n| format!("s{n}: {{\n\t(base)\n}}"));
    let folder = Folder::with(&[("a.sdcl", &(base + &merges))]);
    let script = r#"ulimit -d 20000 && "$0" check a.sdcl && "$0" eval a.sdcl >a.json"#;
    succeeds_in_shell(&folder, script);
    assert_eq!(folder.read("a.json").matches("key_number_").count(), 1001 * 1000);
}

/// The body is one token, and the cap leaves no room for a tree that is sized by its bytes.
#[cfg(target_os = "linux")]
#[test]
fn formatting_reserves_no_tree_for_a_long_body() {
    let body = "some prose here\n".repeat(1_000_000);
    let folder = Folder::with(&[("a.md", &format!("---\na 1\n---\n{body}"))]);
    succeeds_in_shell(&folder, r#"ulimit -d 95000 && "$0" fmt --check a.md"#);
}

#[test]
fn the_newer_commands_fail_past_a_limit_and_leave_the_file_whole() {
    let text = |first| format!("a \"{first}xxx\"\nb: [(a) (a)]\n");
    let (a, b, c) = (text(1), text(2), text(3));
    let files = [("a.sdcl", &*a), ("b.sdcl", &*b), ("c.sdcl", &*c), ("p.json", r#"{"c": 1}"#)];
    let readers = [
        "get a.sdcl b --to yaml",
        "query a.sdcl $.a",
        "convert a.sdcl --to shell",
        "diff a.sdcl b.sdcl",
        "merge a.sdcl b.sdcl c.sdcl",
        "set a.sdcl --query $.a y",
    ];
    let adders = ["insert a.sdcl b[0] --raw (a)", "patch a.sdcl p.json"];
    let limits = [
        ("--max-file-size 21", "too-large"),
        ("--max-added-values 1", "expansion-too-large"),
        ("--max-added-text 7", "expansion-too-large"),
    ];
    let cases = readers.into_iter().flat_map(|line| limits.map(|(flag, code)| (line, flag, code)));
    let grown = [
        (adders[0], "--max-added-values 2", "expansion-too-large"),
        (adders[1], "--max-file-size 22", "edit-refused"),
    ];
    let folder = Folder::with(&files);
    for (line, flag, code) in cases.chain(grown) {
        let output = folder.sdcl(&format!("{line} {flag}")).output();
        let is_named = output.stderr.contains(&format!("error[{code}]"));
        assert!(output.status > 0 && is_named, "{line} {flag}\n{output}");
        assert_eq!(folder.read("a.sdcl"), a);
    }
}

#[test]
fn a_patch_copies_only_so_much() {
    let numbers = format!("a: [{}]\nb: [{}]\n", "1 ".repeat(999), "(a) ".repeat(1000));
    let strings = format!("a \"{}\"\nb: [(a) (a)]\n", "x".repeat(6000));
    let patch = r#"[{"op": "copy", "from": "/b", "path": "/c"}]"#;
    for (text, why) in [(numbers, "1000000 values"), (strings, "size")] {
        let folder = Folder::with(&[("a.sdcl", &text), ("p.json", patch)]);
        let output = folder.sdcl("patch a.sdcl p.json --max-file-size 10K").output();
        assert!(output.status == 1 && output.stderr.contains(why), "{output}");
        assert_eq!(folder.read("a.sdcl"), text);
    }
}

#[test]
fn a_file_with_too_many_errors_to_count_is_not_edited() {
    let text = "a 1\n".repeat(100_050);
    let folder = Folder::with(&[("a.sdcl", &text)]);
    let stderr = folder.sdcl("set a.sdcl c 1").output().stderr;
    assert!(stderr.contains("too many errors"), "{stderr:.300}");
    assert_eq!(folder.read("a.sdcl"), text);
}

/// The cap leaves no room for a task for each item.
#[cfg(target_os = "linux")]
#[test]
fn a_query_takes_no_memory_for_the_items_that_it_passes() {
    let folder = Folder::with(&[("a.sdcl", &format!("a: [{}2]\n", "1 ".repeat(250_000)))]);
    succeeds_in_shell(
        &folder,
        r#"ulimit -d 22000 && "$0" query a.sdcl '$[?@[*].none || @[-1] == 2][-1]' >out"#,
    );
    assert_eq!(folder.read("out"), "2\n");
}

/// Indentation makes the output larger than the cap.
#[cfg(target_os = "linux")]
#[test]
fn a_conversion_is_printed_as_it_is_written() {
    let lists = format!("{}{}{}", "[".repeat(120), "(a) ".repeat(400), "]".repeat(120));
    let folder = Folder::with(&[("a.sdcl", &format!("a: [{}]\nb: {lists}\n", "1 ".repeat(500)))]);
    succeeds_in_shell(&folder, r#"ulimit -d 45000 && "$0" convert a.sdcl --to json >a.json"#);
    assert_eq!(folder.read("a.json").matches('1').count(), 401 * 500);
}
