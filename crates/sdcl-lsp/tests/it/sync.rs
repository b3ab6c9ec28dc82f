//! Keeping texts, files and settings in step with the client.

use expect_test::expect;
use serde_json::{Value, json};

use crate::editor::{Editor, check, range, uri};

#[test]
fn positions_count_the_negotiated_unit() {
    for (offered, chosen, column) in [
        (json!(null), "utf-16", 11),
        (json!(["utf-16", "utf-8"]), "utf-8", 17),
        (json!(["utf-32"]), "utf-32", 10),
        (json!(["latin-1"]), "utf-16", 11),
    ] {
        let mut editor = Editor::start(&[], Vec::new());
        let result = editor.initialize(json!({ "general": { "positionEncodings": offered } }));
        assert_eq!(result["capabilities"]["positionEncoding"], chosen);
        let word = range((0, column), (0, column + 3));
        assert_eq!(
            editor.open("a.sdcl", "\u{FEFF}名: [\"😀\" (bad)]\r\nb 1\r\n")[0]["range"],
            word
        );
        editor.change("a.sdcl", 2, json!([{ "range": word, "text": "b" }]));
        assert_eq!(editor.diagnostics("a.sdcl"), json!([]));
    }
}

#[test]
fn changes_apply_in_order_and_are_clamped() {
    let mut editor = Editor::new(
        &[],
        json!({ "textDocument": { "publishDiagnostics": { "versionSupport": true } } }),
    );
    editor.open("a.sdcl", "old");
    let changes = json!([
        { "text": "a \"x\ry\"\r\nb 1" },
        { "range": range((2, 99), (2, 99)), "text": "2" },
        { "range": range((9, 0), (99, 0)), "text": "\nc (b)" },
        { "range": range((1, 0), (0, 99)), "text": "" },
    ]);
    editor.change("a.sdcl", 7, changes);
    check(
        editor.receive("textDocument/publishDiagnostics"),
        expect![[r#"{diagnostics: [], uri: "$ROOT/a.sdcl", version: 7}"#]],
    );
    check(
        editor.ask("documentSymbol", "a.sdcl", (0, 0), Value::Null),
        expect![[r#"
        [
          {kind: 15, location: {range: 0:0-0:6, uri: "$ROOT/a.sdcl"}, name: "a"}
          {kind: 16, location: {range: 1:0-1:4, uri: "$ROOT/a.sdcl"}, name: "b"}
          {kind: 13, location: {range: 2:0-2:5, uri: "$ROOT/a.sdcl"}, name: "c"}
        ]"#]],
    );
    check(
        editor.ask("hover", "a.sdcl", (50, 50), Value::Null),
        expect![[
            r#"{contents: {kind: "plaintext", value: "c 12\n\nWritten on line 2"}, range: 2:2-2:5}"#
        ]],
    );
}

#[test]
fn half_a_surrogate_pair_keeps_the_texts_in_step() {
    let mut editor = Editor::new(&[], json!({}));
    editor.send_body(
        r#"{"method": "textDocument/didOpen", "params": {"textDocument":
            {"uri": "untitled:1", "text": "a: [\"\ud83d\ud83d\ude00\\\\ud83d\" (x)]"}}}"#,
    );
    assert_eq!(editor.diagnostics("untitled:1")[0]["range"], range((0, 18), (0, 19)));
}

#[test]
fn files_that_refer_to_a_changed_file_are_checked_again() {
    let workspace = json!({ "didChangeWatchedFiles": { "dynamicRegistration": true }, "inlayHint": { "refreshSupport": true } });
    let mut editor = Editor::new(&[], json!({ "workspace": workspace }));
    check(
        editor.receive("client/registerCapability"),
        expect![[
            r#"{registrations: [{id: "files", method: "workspace/didChangeWatchedFiles", registerOptions: {watchers: [{globPattern: "**/*"}]}}]}"#
        ]],
    );
    assert_eq!(editor.open("a.sdcl", "x .[b.sdcl].(k)")[0]["code"], "unreadable-file");

    std::fs::write(editor.folder.path().join("b.sdcl"), "k 1").unwrap();
    editor.notify(
        "workspace/didChangeWatchedFiles",
        json!({ "changes": [{ "uri": uri("b.sdcl"), "type": 1 }] }),
    );
    assert_eq!(editor.diagnostics("a.sdcl"), json!([]));
    editor.receive("workspace/inlayHint/refresh");

    // The same file, spelled another way.
    editor.open("%62.sdcl", "other True");
    assert_eq!(editor.diagnostics("a.sdcl").as_array().unwrap().len(), 2);
    editor.change("%62.sdcl", 2, json!([{ "text": "\nk True" }]));
    assert_eq!(editor.diagnostics("%62.sdcl")[0]["code"], "misspelled-keyword");
    check(
        editor.diagnostics("a.sdcl"),
        expect![[
            r#"[{code: "misspelled-keyword", message: "b.sdcl:2:3: `True` is not a value\nhelp: write `true`, or `\"True\"` in quotes for text", range: 0:4-0:10, severity: 1, source: "sdcl"}]"#
        ]],
    );
    check(
        editor.ask("definition", "a.sdcl", (0, 13), Value::Null),
        expect![[r#"[{range: 1:0-1:1, uri: "$ROOT/%62.sdcl"}]"#]],
    );

    editor.notify("textDocument/didClose", json!({ "textDocument": { "uri": uri("%62.sdcl") } }));
    assert_eq!(editor.diagnostics("%62.sdcl"), json!([]));
    assert_eq!(editor.diagnostics("a.sdcl"), json!([]));
}

#[test]
fn settings_change_severities_and_hints() {
    let mut editor = Editor::start(&[], Vec::new());
    editor.request("initialize", json!({ "initializationOptions": { "mode": "lenient" } }));
    assert_eq!(editor.open("a.sdcl", "a 1 # c\nb (a)")[0]["severity"], 2);
    assert_eq!(editor.ask("inlayHint", "a.sdcl", (1, 5), Value::Null)[0]["label"], "= 1");
    let configure = |editor: &Editor, settings| {
        editor.notify("workspace/didChangeConfiguration", json!({ "settings": settings }))
    };
    configure(&editor, json!({ "sdcl": { "inlayHints": { "values": false } } }));
    assert_eq!(editor.diagnostics("a.sdcl")[0]["severity"], 1);
    configure(&editor, json!({ "python": { "mode": "strict" } }));
    configure(&editor, json!({ "sdcl": { "mode": "lax" } }));
    check(
        editor.receive("window/showMessage"),
        expect![[
            r#"{message: "sdcl ignored its settings: unknown variant `lax`, expected one of `strict`, `standard`, `lenient`", type: 2}"#
        ]],
    );
    assert_eq!(editor.ask("inlayHint", "a.sdcl", (1, 5), Value::Null), json!([]));
}

#[test]
fn workspace_folders_come_and_go() {
    let mut editor = Editor::start(&[("a.sdcl", "key 1")], Vec::new());
    editor.request("initialize", json!({}));
    let folder = json!([{ "uri": "$ROOT", "name": "" }]);
    for (event, count) in [
        (json!({ "added": folder, "removed": [] }), 1),
        (json!({ "added": [], "removed": folder }), 0),
    ] {
        editor.notify("workspace/didChangeWorkspaceFolders", json!({ "event": event }));
        assert_eq!(
            editor.request("workspace/symbol", json!({ "query": "k" })).as_array().unwrap().len(),
            count
        );
    }
}

#[cfg(unix)]
#[test]
fn files_behind_a_linked_folder_keep_the_clients_spelling() {
    let mut editor = Editor::start(&[("b.sdcl", "k 1")], Vec::new());
    std::os::unix::fs::symlink(".", editor.folder.path().join("link")).unwrap();
    editor
        .request("initialize", json!({ "workspaceFolders": [{ "uri": uri("link"), "name": "" }] }));
    editor.open("link/a.sdcl", "x .[b.sdcl].(k)");
    assert_eq!(
        editor.ask("definition", "link/a.sdcl", (0, 13), Value::Null)[0]["uri"],
        uri("link/b.sdcl")
    );
}

#[cfg(unix)]
#[test]
fn two_buffers_of_one_file_keep_their_own_texts() {
    let mut editor = Editor::new(&[("a.sdcl", "")], json!({}));
    std::os::unix::fs::symlink("a.sdcl", editor.folder.path().join("link.sdcl")).unwrap();
    editor.open("a.sdcl", "one 1");
    editor.open("link.sdcl", "two 2");
    editor.change("a.sdcl", 2, json!([{ "range": range((0, 5), (0, 5)), "text": "0" }]));
    let shown = |editor: &mut Editor, name| {
        editor.ask("hover", name, (0, 0), Value::Null)["contents"]["value"].clone()
    };
    assert_eq!(shown(&mut editor, "link.sdcl"), "two 2");
    assert_eq!(shown(&mut editor, "a.sdcl"), "one 10");
    editor.notify("textDocument/didClose", json!({ "textDocument": { "uri": uri("a.sdcl") } }));
    assert_eq!(shown(&mut editor, "link.sdcl"), "two 2");
}

#[test]
fn without_a_watcher_a_save_looks_at_the_disk_again() {
    let mut editor = Editor::new(&[], json!({}));
    assert_eq!(editor.open("a.sdcl", "x .[b.sdcl].(k)")[0]["code"], "unreadable-file");
    std::fs::write(editor.folder.path().join("b.sdcl"), "k 1").unwrap();
    editor.notify("textDocument/didSave", json!({ "textDocument": { "uri": uri("a.sdcl") } }));
    assert_eq!(editor.diagnostics("a.sdcl"), json!([]));
}

#[test]
fn settings_give_files_a_schema_by_name() {
    let mut editor = Editor::new(&[("web.yaml", "required: [port]\n")], json!({}));
    assert_eq!(editor.open("web.sdcl", "a 1"), json!([]));
    let configure = |editor: &Editor, schemas| {
        let settings = json!({ "sdcl": { "schemas": schemas } });
        editor.notify("workspace/didChangeConfiguration", json!({ "settings": settings }))
    };
    configure(&editor, json!({ "web*.sdcl": "web.yaml" }));
    assert_eq!(editor.diagnostics("web.sdcl")[0]["code"], "schema-violation");
    assert_eq!(editor.open("other.sdcl", "a 1"), json!([]));
    editor.open("web.yaml", "required: [a]\n");
    assert_eq!(editor.diagnostics("web.sdcl"), json!([]));
    configure(&editor, json!({ "[": "web.yaml" }));
    let message = editor.receive("window/showMessage")["message"].to_string();
    assert!(message.contains("`[` is not a valid glob pattern"), "{message}");
}
