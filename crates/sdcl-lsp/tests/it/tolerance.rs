//! Messages that stray from the protocol's types, as those of real clients do.

use serde_json::{Value, json};

use crate::editor::{Editor, range, uri};

fn value_at_start(editor: &mut Editor, name: &str) -> Value {
    editor.ask("hover", name, (0, 0), Value::Null)["contents"]["value"].clone()
}

#[test]
fn an_odd_capability_does_not_hide_those_beside_it() {
    let document = json!({
        "publishDiagnostics": { "tagSupport": true, "versionSupport": true },
        "hover": { "contentFormat": ["markdown", "html"], "dynamicRegistration": "no", "new": 1 },
        "documentSymbol": {
            "symbolKind": { "valueSet": [1, 999] },
            "tagSupport": { "valueSet": {} },
            "hierarchicalDocumentSymbolSupport": true,
        },
        "codeAction": { "codeActionLiteralSupport": {} },
        "rename": { "prepareSupport": true, "prepareSupportDefaultBehavior": true },
        "completion": [],
        "foldingRange": null,
    });
    let mut editor = Editor::start(&[], Vec::new());
    let result = editor.initialize(json!({ "textDocument": document, "workspace": [] }));
    assert_eq!(result["capabilities"]["renameProvider"]["prepareProvider"], true);
    assert!(result["capabilities"]["codeActionProvider"].is_object());

    editor.open_as("a.sdcl", "sdcl", "s: {\n\ta 1\n}");
    assert_eq!(editor.receive("textDocument/publishDiagnostics")["version"], 1);
    assert_eq!(editor.ask("hover", "a.sdcl", (0, 0), Value::Null)["contents"]["kind"], "markdown");
    let section = &editor.ask("documentSymbol", "a.sdcl", (0, 0), Value::Null)[0];
    assert_eq!(section["kind"], 19);
    assert_eq!(section["children"][0]["name"], "a");
}

#[test]
fn a_folder_needs_only_a_uri_or_a_path() {
    for names_a_path in [false, true] {
        let mut editor = Editor::start(&[("a.sdcl", "key 1")], Vec::new());
        let params = match names_a_path {
            true => {
                json!({ "workspaceFolders": {}, "rootUri": null, "rootPath": editor.folder.path() })
            }
            false => json!({ "workspaceFolders": [7, { "uri": "$ROOT" }], "processId": "me" }),
        };
        editor.request("initialize", params);
        assert_eq!(editor.request("workspace/symbol", json!({ "query": "k" }))[0]["name"], "key");
    }
}

#[test]
fn a_position_past_32_bits_is_the_end() {
    let mut editor = Editor::new(&[], json!({}));
    editor.open("a.sdcl", "a 1\nb 2");
    let to_the_end = json!({
        "start": { "line": 0, "character": 1_u64 << 32 },
        "end": { "line": u64::MAX, "character": (1_u64 << 53) - 1 },
    });
    editor.change("a.sdcl", 2, json!([{ "range": to_the_end, "text": "0" }]));
    assert_eq!(value_at_start(&mut editor, "a.sdcl"), "a 10");
}

#[test]
fn a_change_needs_no_sound_version_or_length() {
    let mut editor = Editor::new(&[], json!({}));
    editor.open("a.sdcl", "");
    for (version, change) in [
        (json!(null), json!({ "range": null, "text": "a 1" })),
        (
            json!(1_u64 << 40),
            json!({ "range": range((0, 3), (0, 3)), "rangeLength": -1, "text": "0" }),
        ),
    ] {
        let document = json!({ "uri": uri("a.sdcl"), "version": version });
        editor.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [change] }),
        );
    }
    assert_eq!(value_at_start(&mut editor, "a.sdcl"), "a 10");
}

#[test]
fn a_change_with_a_bad_range_does_not_replace_the_text() {
    let mut editor = Editor::new(&[], json!({}));
    editor.open("a.sdcl", "a 1");
    editor.change("a.sdcl", 2, json!([{ "range": { "start": 0 }, "text": "b 2" }]));
    assert_eq!(editor.receive("window/logMessage")["type"], 1);
    assert_eq!(value_at_start(&mut editor, "a.sdcl"), "a 1");
}

#[test]
fn a_file_event_needs_only_a_uri() {
    let mut editor = Editor::new(&[], json!({}));
    assert_eq!(editor.open("a.sdcl", "x .[b.sdcl].(k)")[0]["code"], "unreadable-file");
    std::fs::write(editor.folder.path().join("b.sdcl"), "k 1").unwrap();
    editor.notify(
        "workspace/didChangeWatchedFiles",
        json!({ "changes": [{ "uri": uri("b.sdcl") }] }),
    );
    assert_eq!(editor.diagnostics("a.sdcl"), json!([]));
}

#[test]
fn the_diagnostics_of_other_servers_do_not_stop_code_actions() {
    let mut editor = Editor::new(&[], json!({ "workspace": { "applyEdit": true } }));
    editor.open("a.sdcl", "a True");
    let context =
        json!({ "diagnostics": [{ "code": 1.5 }], "triggerKind": 9, "only": ["new", "quickfix"] });
    let actions = editor.ask("codeAction", "a.sdcl", (0, 3), json!({ "context": context }));
    assert_eq!(actions[0]["command"], "sdcl.applyEdit");
}

#[test]
fn a_uri_need_not_be_well_formed() {
    let mut editor = Editor::new(&[], json!({}));
    for name in ["Untitled:a b[1]%", "a b/../名.sdcl"] {
        assert_eq!(editor.open(name, "a 1\nb (a)"), json!([]));
        assert_eq!(editor.ask("definition", name, (1, 3), Value::Null)[0]["uri"], uri(name));
    }
}
