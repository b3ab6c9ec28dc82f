//! Each feature on the wire, for a client that supports nothing optional and for one that does.

use expect_test::expect;
use serde_json::{Value, json};

use crate::editor::{Editor, check, range, uri};

const OPEN: &str = "web: {\n\t.[b.sdcl].(base)\n\town   1\n\t\n}\nx (web.port)\n";
const ON_DISK: &str = "\u{FEFF}base: {\r\n\t# *not* ![an](image)\r\n\t# - or a list\r\n\tport \"```\"\r\n\t$tls: {\r\n\t}\r\n}\r\n";

fn rich() -> Value {
    let kinds = json!({ "valueSet": (1..=26).collect::<Value>() });
    json!({
        "workspace": { "workspaceEdit": { "documentChanges": true }, "symbol": { "symbolKind": kinds } },
        "textDocument": {
            "publishDiagnostics": { "relatedInformation": true },
            "completion": { "completionItem": { "snippetSupport": true } },
            "hover": { "contentFormat": ["markdown"] },
            "definition": { "linkSupport": true },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true, "symbolKind": kinds },
            "codeAction": { "codeActionLiteralSupport": {}, "isPreferredSupport": true },
        },
    })
}

fn project(capabilities: Value) -> Editor {
    let mut editor = Editor::new(&[("b.sdcl", ON_DISK)], capabilities);
    assert_eq!(editor.open("a.sdcl", OPEN), json!([]));
    editor
}

fn answers(method: &str, at: (u32, u32), more: Value) -> [Value; 2] {
    [json!({}), rich()].map(|capabilities| project(capabilities).ask(method, "a.sdcl", at, more.clone()))
}

#[test]
fn completion() {
    let [plain, rich] = answers("completion", (3, 1), Value::Null);
    check(plain, expect![[""]]);
    check(rich, expect![[""]]);
}

#[test]
fn hover() {
    let [plain, rich] = answers("hover", (5, 8), Value::Null);
    check(plain, expect![[""]]);
    check(rich, expect![[""]]);
}

#[test]
fn definition() {
    let [plain, rich] = answers("definition", (5, 8), Value::Null);
    check(plain, expect![[""]]);
    check(rich, expect![[""]]);
}

#[test]
fn document_symbols() {
    let [plain, rich] = answers("documentSymbol", (0, 0), Value::Null);
    check(plain, expect![[""]]);
    check(rich, expect![[""]]);
}

#[test]
fn rename() {
    let [plain, rich] = answers("rename", (5, 8), json!({ "newName": "p" }));
    check(plain, expect![[""]]);
    check(rich, expect![[""]]);
}

#[test]
fn a_refused_rename_is_an_error() {
    check(project(rich()).ask("rename", "a.sdcl", (5, 8), json!({ "newName": "a b" })), expect![[""]]);
}

#[test]
fn prepare_rename() {
    check(project(rich()).ask("prepareRename", "a.sdcl", (5, 8), Value::Null), expect![[""]]);
}

#[test]
fn references() {
    check(project(rich()).ask("references", "a.sdcl", (5, 8), json!({ "context": { "includeDeclaration": false } })), expect![[""]]);
}

#[test]
fn highlights() {
    check(project(rich()).ask("documentHighlight", "a.sdcl", (0, 1), Value::Null), expect![[""]]);
}

#[test]
fn links() {
    check(project(rich()).ask("documentLink", "a.sdcl", (0, 0), Value::Null), expect![[""]]);
}

#[test]
fn inlay_hints() {
    check(project(rich()).ask("inlayHint", "a.sdcl", (0, 0), json!({ "range": range((0, 0), (99, 0)) })), expect![[""]]);
}

#[test]
fn folds() {
    check(project(rich()).ask("foldingRange", "a.sdcl", (0, 0), Value::Null), expect![[""]]);
}

#[test]
fn selection_ranges() {
    check(project(rich()).ask("selectionRange", "a.sdcl", (0, 0), json!({ "positions": [{ "line": 2, "character": 2 }] })), expect![[""]]);
}

#[test]
fn formatting() {
    check(project(rich()).ask("formatting", "a.sdcl", (0, 0), Value::Null), expect![[""]]);
}

#[test]
fn range_formatting() {
    check(project(rich()).ask("rangeFormatting", "a.sdcl", (2, 0), Value::Null), expect![[""]]);
}

#[test]
fn code_actions_of_one_family() {
    check(project(rich()).ask("codeAction", "a.sdcl", (5, 8), json!({ "context": { "only": ["refactor"], "diagnostics": [] } })), expect![[""]]);
}

#[test]
fn semantic_tokens_are_split_at_line_ends() {
    let mut editor = Editor::new(&[], json!({}));
    editor.open("a.sdcl", "名 \"😀\r\nx\"\n\nb (名)");
    check(editor.ask("semanticTokens/full", "a.sdcl", (0, 0), Value::Null), expect![[""]]);
    check(editor.ask("semanticTokens/range", "a.sdcl", (3, 3), Value::Null), expect![[""]]);
}

#[test]
fn workspace_symbols() {
    check(project(rich()).request("workspace/symbol", json!({ "query": "base" })), expect![[""]]);
}

#[test]
fn a_renamed_file_takes_its_references_along() {
    let files = json!({ "files": [{ "oldUri": uri("b.sdcl"), "newUri": uri("new%20name.sdcl") }] });
    check(project(json!({})).request("workspace/willRenameFiles", files), expect![[""]]);
}

#[test]
fn diagnostics_and_their_fixes() {
    let mut editor = Editor::new(&[], rich());
    check(editor.open("a.sdcl", "a True\na 2\n"), expect![[""]]);
    check(editor.ask("codeAction", "a.sdcl", (0, 3), Value::Null), expect![[""]]);
    assert_eq!(editor.ask("formatting", "a.sdcl", (0, 0), Value::Null), Value::Null);
}

#[test]
fn a_client_without_action_literals_gets_commands() {
    let mut editor = Editor::new(&[], json!({ "workspace": { "applyEdit": true } }));
    editor.open("a.sdcl", "a True\n");
    let command = editor.ask("codeAction", "a.sdcl", (0, 3), Value::Null)[0].clone();
    assert_eq!(editor.request("workspace/executeCommand", command), Value::Null);
    check(editor.receive("workspace/applyEdit"), expect![[""]]);
}
