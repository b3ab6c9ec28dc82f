//! `sdcl lsp` over real standard I/O. The features' own tests are in `sdcl-ide` and `sdcl-lsp`.

use expect_test::{Expect, expect};
use serde_json::{Value, json};

use crate::support::Folder;

const INITIALIZE: &str = r#"{"id": 1, "method": "initialize", "params": {"capabilities": {}}}"#;
const SHUTDOWN: &str = r#"{"id": 2, "method": "shutdown"}"#;
const EXIT: &str = r#"{"method": "exit"}"#;

fn frames(bodies: &[&str]) -> String {
    bodies.iter().map(|it| format!("Content-Length: {}\r\n\r\n{it}", it.len())).collect()
}

fn open(uri: &str, language: &str, text: &str) -> String {
    let document = json!({ "uri": uri, "languageId": language, "version": 1, "text": text });
    json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }).to_string()
}

/// Compares the exit status and a line for each message, sorted. Nothing else may be printed.
#[track_caller]
fn check(folder: &Folder, line: &str, bodies: &[&str], expect: Expect) {
    let output = folder.sdcl(line).env("SECRET", "hunter2").stdin(frames(bodies)).output();
    assert_eq!(output.stderr, "");
    assert!(!output.stdout.contains("hunter2"));
    let mut frames = output.stdout.split("Content-Length: ");
    assert_eq!(frames.next(), Some(""));
    let summarize = |frame: &str| {
        let message: Value = serde_json::from_str(frame.split_once("\r\n\r\n").unwrap().1).unwrap();
        match (message["params"]["diagnostics"].as_array(), message["result"].get("contents")) {
            (Some(all), _) => {
                let shown = all.iter().map(|it| {
                    format!(
                        " {} {} on line {}",
                        it["severity"], it["code"], it["range"]["start"]["line"]
                    )
                });
                format!("{}:{}\n", message["params"]["uri"], shown.collect::<String>())
            }
            (_, Some(hover)) => format!("hover {}\n", hover["value"]),
            _ => format!("reply to {}: error {}\n", message["id"], message["error"]["code"]),
        }
    };
    let mut lines: Vec<String> = frames.map(summarize).collect();
    lines.sort();
    expect.assert_eq(&format!(
        "status {}\n{}",
        output.status,
        lines.concat().replace("error null", "ok")
    ));
}

#[test]
fn a_session_outlives_malformed_frames() {
    let opened = open("untitled:1", "sdcl", "a True");
    let bodies = [
        INITIALIZE,
        "{\"id\": 5, ",
        "\u{0}",
        r#"{"id": 6, "method": "x"}"#,
        &opened,
        SHUTDOWN,
        EXIT,
    ];
    check(
        &Folder::new(),
        "lsp --stdio --clientProcessId 1234",
        &bodies,
        expect![[r#"
        status 0
        "untitled:1": 1 "misspelled-keyword" on line 0
        reply to 1: ok
        reply to 2: ok
        reply to 6: error -32601
        reply to null: error -32700
        reply to null: error -32700
    "#]],
    );
}

#[test]
fn an_end_without_shutdown_is_status_1() {
    check(
        &Folder::new(),
        "lsp",
        &[INITIALIZE, EXIT],
        expect![[r#"
        status 1
        reply to 1: ok
    "#]],
    );
    check(
        &Folder::new(),
        "lsp",
        &[],
        expect![[r#"
        status 1
    "#]],
    );
}

#[test]
fn exit_ends_the_process_while_its_input_is_open() {
    let folder = Folder::new();
    let mut child = folder.sdcl("lsp").into_command().spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    std::io::Write::write_all(&mut stdin, frames(&[INITIALIZE, SHUTDOWN, EXIT]).as_bytes())
        .unwrap();
    assert!(child.wait_with_output().unwrap().status.success());
}

#[test]
fn flags_apply_and_no_variable_is_shown() {
    let opened = open("untitled:1", "sdcl", "a .[env].(SECRET) # note\n");
    let at = json!({ "textDocument": { "uri": "untitled:1" }, "position": { "line": 0, "character": 0 } });
    let hover = json!({ "id": 3, "method": "textDocument/hover", "params": at }).to_string();
    check(
        &Folder::new(),
        "lsp --lenient",
        &[INITIALIZE, &opened, &hover, SHUTDOWN, EXIT],
        expect![[r#"
            status 0
            "untitled:1": 2 "trailing-comment" on line 0
            hover "a .[env].(SECRET)\n\nnote\n\nRead from the environment on line 1"
            reply to 1: ok
            reply to 2: ok
        "#]],
    );
}

#[test]
fn scc_and_suzu_get_diagnostics() {
    let folder = Folder::with(&[("b.scc", "b : )\n")]);
    let scc = open("untitled:1", "scc", "a : 1\ninclude \"b.scc\"\n");
    let suzu = open("untitled:2", "suzu", "A: 1\nB: Missing\n");
    check(
        &folder,
        "lsp",
        &[INITIALIZE, &scc, &suzu, SHUTDOWN, EXIT],
        expect![[r#"
            status 0
            "untitled:1": 1 "unbalanced-bracket" on line 1
            "untitled:2": 1 "suzu-unknown-name" on line 1
            reply to 1: ok
            reply to 2: ok
        "#]],
    );
}

#[test]
fn a_buffer_that_is_too_large_has_that_error_and_no_rename() {
    let place = json!({ "textDocument": { "uri": "untitled:1" }, "position": { "line": 0, "character": 0 }, "newName": "b" });
    let rename = json!({ "id": 3, "method": "textDocument/rename", "params": place }).to_string();
    let opened = open("untitled:1", "sdcl", "a 12345");
    let bodies = [INITIALIZE, &opened, &rename, SHUTDOWN, EXIT];
    check(
        &Folder::new(),
        "lsp --max-file-size 4",
        &bodies,
        expect![[r#"
        status 0
        "untitled:1": 1 "too-large" on line 0
        reply to 1: ok
        reply to 2: ok
        reply to 3: error -32803
    "#]],
    );
}
