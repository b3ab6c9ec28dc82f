//! The order of messages, malformed ones, cancellation and bursts.

use std::fmt::Display;
use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver, Sender};

use expect_test::expect;
use sdcl_hir::{KeyPath, Language, Loaded, Options, Report, Result, Source, Value as Data};
use sdcl_lsp::Exit;
use serde_json::{Value, json};

use crate::editor::{Editor, check, range};

/// A language whose check tells the test what it got, and then waits to be let go.
#[derive(Debug)]
struct Gated(Sender<String>, Mutex<Receiver<()>>);

impl sdcl_hir::toolkit::Sealed for Gated {}

impl Language for Gated {
    fn name(&self) -> &'static str {
        "gated"
    }

    fn dump(&self, _: &Source, _: &Options) -> (Box<dyn Display>, Report) {
        unreachable!()
    }

    fn check(&self, source: &Source, _: &Options) -> Report {
        assert_ne!(source.text(), "a bug");
        self.0.send(source.text().into()).unwrap();
        _ = self.1.lock().unwrap().recv();
        Report::new()
    }

    fn get(&self, _: &Source, _: &KeyPath, _: &Options) -> Result<Loaded<Data>> {
        unreachable!()
    }
}

/// A server that is busy with `a.gated` until the sender is dropped, and the texts that it checks.
fn busy() -> (Editor, Sender<()>, Receiver<String>) {
    let ((tell, checked), (gate, wait)) = (mpsc::channel(), mpsc::channel());
    let mut editor = Editor::start(&[], vec![Box::new(Gated(tell, Mutex::new(wait)))]);
    editor.initialize(json!({}));
    editor.open_as("a.gated", "plaintext", "");
    assert_eq!(checked.recv().unwrap(), "");
    (editor, gate, checked)
}

#[test]
fn requests_are_refused_before_initialize_and_after_shutdown() {
    let mut editor = Editor::start(&[], Vec::new());
    editor.open_as("a.sdcl", "sdcl", "dropped");
    assert_eq!(editor.request("shutdown", Value::Null)["code"], -32002);
    assert_eq!(editor.initialize(json!({}))["serverInfo"]["name"], "sdcl");
    assert_eq!(editor.request("initialize", json!({}))["code"], -32600);
    assert_eq!(editor.request("shutdown", Value::Null), Value::Null);
    assert_eq!(editor.request("workspace/symbol", json!({ "query": "" }))["code"], -32600);
    editor.open_as("a.sdcl", "sdcl", "dropped");
    editor.notify("exit", Value::Null);
    assert_eq!(editor.finish(), (Exit::AfterShutdown, vec![]));
}

#[test]
fn an_end_without_shutdown_is_abrupt() {
    for last in [
        "Content-Length: 17\r\n\r\n{\"method\":\"exit\"}",
        "Content-Length: 99999999999999\r\n\r\n{",
        "Cont",
    ] {
        let editor = Editor::new(&[], json!({}));
        editor.send_bytes(last);
        assert_eq!(editor.finish(), (Exit::Abrupt, vec![]));
    }
}

#[test]
fn malformed_messages_get_errors_and_the_server_lives_on() {
    let mut editor = Editor::new(&[], json!(42));
    let deep = "[".repeat(100_000);
    for body in [
        "{not json",
        "",
        &deep,
        "[]",
        r#"{"id": 7}"#,
        r#"{"id": 1.5, "method": "shutdown"}"#,
        r#"{"id": "a", "method": "no/such"}"#,
        r#"{"id": "b", "method": "textDocument/hover", "params": 3}"#,
        r#"{"method": "textDocument/didOpen", "params": {"textDocument": {"uri": "untitled:a"}}}"#,
        r#"{"method": "$/unknown"}"#,
        r#"{"id": 99, "result": null}"#,
    ] {
        editor.send_body(body);
    }
    editor.send_bytes("Content-Length: many\r\n\r\n");
    editor.send_bytes(b"content-length:1\nContent-Type: x\n\n\xFFleft over".as_slice());
    editor.change("closed.sdcl", 2, json!([{ "text": "" }]));
    assert_eq!(editor.open("a.sdcl", "a 1"), json!([]));
    let bad_position = json!({ "position": { "line": -1, "character": 0 } });
    check(
        editor.ask("hover", "a.sdcl", (0, 0), bad_position),
        expect![[
            r#"{code: -32602, message: "the parameter `position` is invalid: invalid value: integer `-1`, expected u32"}"#
        ]],
    );
    assert_eq!(editor.ask("hover", "nowhere.sdcl", (0, 0), Value::Null), Value::Null);
    check(
        editor.finish().1.into(),
        expect![[r#"
        [
          {error: {code: -32700, message: "this is not JSON: key must be a string at line 1 column 2"}, id: null, jsonrpc: "2.0"}
          {error: {code: -32700, message: "this is not JSON: EOF while parsing a value at line 1 column 0"}, id: null, jsonrpc: "2.0"}
          {error: {code: -32700, message: "this is not JSON: recursion limit exceeded at line 1 column 128"}, id: null, jsonrpc: "2.0"}
          {error: {code: -32600, message: "a request must be an object with a `method`"}, id: null, jsonrpc: "2.0"}
          {error: {code: -32600, message: "a request must be an object with a `method`"}, id: 7, jsonrpc: "2.0"}
          {error: {code: -32600, message: "an id must be a string or a 32-bit integer"}, id: 1.5, jsonrpc: "2.0"}
          {error: {code: -32601, message: "there is no method `no/such`"}, id: "a", jsonrpc: "2.0"}
          {error: {code: -32602, message: "the parameter `textDocument.uri` is missing"}, id: "b", jsonrpc: "2.0"}
          {jsonrpc: "2.0", method: "window/logMessage", params: {message: "`textDocument/didOpen` was ignored: the parameter `textDocument.text` is missing", type: 1}}
          {error: {code: -32700, message: "a header has no `Content-Length`"}, id: null, jsonrpc: "2.0"}
          {error: {code: -32700, message: "this is not JSON: expected value at line 1 column 1"}, id: null, jsonrpc: "2.0"}
          {jsonrpc: "2.0", method: "window/logMessage", params: {message: "`textDocument/didChange` was ignored: the document is not open", type: 1}}
        ]"#]],
    );
}

#[test]
fn a_waiting_request_can_be_cancelled() {
    let (mut editor, gate, _checked) = busy();
    let [first, second] =
        [0, 1].map(|_| editor.send_request("workspace/symbol", json!({ "query": "" })));
    editor.notify("$/cancelRequest", json!({ "id": first }));
    editor.notify("$/cancelRequest", json!({ "id": "never sent" }));
    editor.await_delivery();
    drop(gate);
    assert_eq!(editor.response(first)["code"], -32800);
    assert_eq!(editor.response(second), json!([]));
    editor.notify("$/cancelRequest", json!({ "id": second }));
    assert!(editor.finish().1.iter().all(|it| it.get("id").is_none()));
}

#[test]
fn a_burst_of_changes_is_analysed_once() {
    let (editor, gate, checked) = busy();
    for version in 2..52 {
        editor.change("a.gated", version, json!([{ "range": range((0, 0), (0, 0)), "text": "x" }]));
    }
    editor.await_delivery();
    drop(gate);
    assert_eq!(editor.finish().1.len(), 2);
    assert_eq!(checked.iter().collect::<Vec<_>>(), ["x".repeat(50)]);
}

#[test]
fn another_language_gets_diagnostics_alone_and_its_bugs_stop_nothing() {
    let (mut editor, gate, checked) = busy();
    drop(gate);
    editor.open_as("untitled:1", "gated", "a   1");
    assert_eq!(checked.recv().unwrap(), "a   1");
    assert_eq!(editor.ask("formatting", "untitled:1", (0, 0), Value::Null), Value::Null);
    editor.open_as("b.gated", "gated", "a bug");
    check(
        editor.receive("window/logMessage"),
        expect![[
            r#"{message: "internal server error; see the server's standard error for details", type: 1}"#
        ]],
    );
    assert_eq!(editor.open("c.sdcl", "a 1"), json!([]));
}
