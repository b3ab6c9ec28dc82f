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
    [json!({}), rich()]
        .map(|capabilities| project(capabilities).ask(method, "a.sdcl", at, more.clone()))
}

#[test]
fn completion() {
    let [plain, rich] = answers("completion", (3, 1), Value::Null);
    check(
        plain,
        expect![[r#"
        {isIncomplete: false, items: [
          {detail: "overrides \"```\"", documentation: "*not* ![an](image)\n- or a list", kind: 10, label: "port", sortText: "0000", textEdit: {newText: "port ", range: 3:1-3:1}}
          {detail: "overrides {}", kind: 9, label: "$tls", sortText: "0001", textEdit: {newText: "$tls: {", range: 3:1-3:1}}
        ]}"#]],
    );
    check(
        rich,
        expect![[r#"
        {isIncomplete: false, items: [
          {detail: "overrides \"```\"", documentation: "*not* ![an](image)\n- or a list", kind: 10, label: "port", sortText: "0000", textEdit: {newText: "port ", range: 3:1-3:1}}
          {detail: "overrides {}", insertTextFormat: 2, kind: 9, label: "$tls", sortText: "0001", textEdit: {newText: "\\$tls: {\n\t$0\n}", range: 3:1-3:1}}
        ]}"#]],
    );
}

#[test]
fn hover() {
    let [plain, rich] = answers("hover", (5, 8), Value::Null);
    check(
        plain,
        expect![[
            r#"{contents: {kind: "plaintext", value: "port \"```\"\n\n*not* ![an](image)\n- or a list\n\nMerged on line 2\nWritten in b.sdcl, line 4"}, range: 5:7-5:11}"#
        ]],
    );
    check(
        rich,
        expect![[
            r#"{contents: {kind: "markdown", value: "````sdcl\nport \"```\"\n````\n\n`*not*` `![an](image)`  \n- or a list\n\nMerged on line 2  \nWritten in b.sdcl, line 4"}, range: 5:7-5:11}"#
        ]],
    );
}

#[test]
fn definition() {
    let [plain, rich] = answers("definition", (5, 8), Value::Null);
    check(plain, expect![[r#"[{range: 3:1-3:5, uri: "$ROOT/b.sdcl"}]"#]]);
    check(
        rich,
        expect![[
            r#"[{originSelectionRange: 5:7-5:11, targetRange: 3:1-3:5, targetSelectionRange: 3:1-3:5, targetUri: "$ROOT/b.sdcl"}]"#
        ]],
    );
}

#[test]
fn document_symbols() {
    let [plain, rich] = answers("documentSymbol", (0, 0), Value::Null);
    check(
        plain,
        expect![[r#"
        [
          {kind: 3, location: {range: 0:0-4:1, uri: "$ROOT/a.sdcl"}, name: "web"}
          {containerName: "web", kind: 16, location: {range: 2:1-2:8, uri: "$ROOT/a.sdcl"}, name: "own"}
          {kind: 13, location: {range: 5:0-5:12, uri: "$ROOT/a.sdcl"}, name: "x"}
        ]"#]],
    );
    check(
        rich,
        expect![[r#"
        [
          {children: [{detail: "1", kind: 16, name: "own", range: 2:1-2:8, selectionRange: 2:1-2:4}], kind: 19, name: "web", range: 0:0-4:1, selectionRange: 0:0-0:3}
          {detail: "(web.port)", kind: 13, name: "x", range: 5:0-5:12, selectionRange: 5:0-5:1}
        ]"#]],
    );
}

#[test]
fn rename() {
    let [plain, rich] = answers("rename", (5, 8), json!({ "newName": "p" }));
    check(
        plain,
        expect![[
            r#"{changes: {$ROOT/a.sdcl: [{newText: "p", range: 5:7-5:11}], $ROOT/b.sdcl: [{newText: "p", range: 3:1-3:5}]}}"#
        ]],
    );
    check(
        rich,
        expect![[r#"
        {documentChanges: [
          {edits: [{newText: "p", range: 3:1-3:5}], textDocument: {uri: "$ROOT/b.sdcl", version: null}}
          {edits: [{newText: "p", range: 5:7-5:11}], textDocument: {uri: "$ROOT/a.sdcl", version: 1}}
        ]}"#]],
    );
}

#[test]
fn a_refused_rename_is_an_error() {
    check(
        project(rich()).ask("rename", "a.sdcl", (5, 8), json!({ "newName": "a b" })),
        expect![[
            r#"{code: -32803, message: "can't rename `base.port`: `a b` can't be written in a reference (a.sdcl:6:1)"}"#
        ]],
    );
}

#[test]
fn prepare_rename() {
    check(
        project(rich()).ask("prepareRename", "a.sdcl", (5, 8), Value::Null),
        expect![[r#"{placeholder: "port", range: 5:7-5:11}"#]],
    );
}

#[test]
fn references() {
    check(
        project(rich()).ask(
            "references",
            "a.sdcl",
            (5, 8),
            json!({ "context": { "includeDeclaration": false } }),
        ),
        expect![[r#"[{range: 5:7-5:11, uri: "$ROOT/a.sdcl"}]"#]],
    );
}

#[test]
fn highlights() {
    check(
        project(rich()).ask("documentHighlight", "a.sdcl", (0, 1), Value::Null),
        expect![[r#"
        [
          {kind: 3, range: 0:0-0:3}
          {kind: 2, range: 5:3-5:6}
        ]"#]],
    );
}

#[test]
fn links() {
    check(
        project(rich()).ask("documentLink", "a.sdcl", (0, 0), Value::Null),
        expect![[r#"[{range: 1:3-1:9, target: "$ROOT/b.sdcl"}]"#]],
    );
}

#[test]
fn inlay_hints() {
    check(
        project(rich()).ask(
            "inlayHint",
            "a.sdcl",
            (0, 0),
            json!({ "range": range((0, 0), (99, 0)) }),
        ),
        expect![[r#"
        [
          {label: "= {port, $tls}", paddingLeft: true, position: 1:17}
          {label: "= \"```\"", paddingLeft: true, position: 5:12}
        ]"#]],
    );
}

#[test]
fn folds() {
    check(
        project(rich()).ask("foldingRange", "a.sdcl", (0, 0), Value::Null),
        expect!["[{endLine: 2, startLine: 0}]"],
    );
}

#[test]
fn selection_ranges() {
    check(
        project(rich()).ask(
            "selectionRange",
            "a.sdcl",
            (0, 0),
            json!({ "positions": [{ "line": 2, "character": 2 }] }),
        ),
        expect![
            "[{parent: {parent: {parent: {parent: {range: 0:0-6:0}, range: 0:0-4:1}, range: 0:5-4:1}, range: 2:1-2:8}, range: 2:1-2:4}]"
        ],
    );
}

#[test]
fn formatting() {
    check(
        project(rich()).ask("formatting", "a.sdcl", (0, 0), Value::Null),
        expect![[r#"[{newText: "1", range: 2:5-3:1}]"#]],
    );
}

#[test]
fn range_formatting() {
    check(
        project(rich()).ask("rangeFormatting", "a.sdcl", (2, 0), Value::Null),
        expect![[r#"[{newText: "1", range: 2:5-3:1}]"#]],
    );
}

#[test]
fn range_formatting_leaves_other_lines_alone() {
    assert_eq!(project(rich()).ask("rangeFormatting", "a.sdcl", (5, 0), Value::Null), json!([]));
}

#[test]
fn an_editor_that_asks_by_itself_gets_quick_fixes_alone() {
    let mut editor = Editor::new(&[], rich());
    editor.open("a.sdcl", "a 1\nb: [1, 2]\n");
    let mut kinds = |trigger: u8| {
        let context = json!({ "context": { "triggerKind": trigger } });
        let actions = editor.ask("codeAction", "a.sdcl", (1, 5), context);
        actions.as_array().unwrap().iter().map(|it| it["kind"].clone()).collect::<Value>()
    };
    check(kinds(1), expect![[r#"["quickfix" "source.fixAll.sdcl"]"#]]);
    check(kinds(2), expect![[r#"["quickfix"]"#]]);
}

#[test]
fn a_client_that_can_apply_no_action_is_offered_none() {
    let mut editor = Editor::start(&[], Vec::new());
    assert_eq!(editor.initialize(json!({}))["capabilities"]["codeActionProvider"], false);
    editor.open("a.sdcl", "a True\n");
    assert_eq!(editor.ask("codeAction", "a.sdcl", (0, 3), Value::Null), Value::Null);
}

#[test]
fn code_actions_of_one_family() {
    check(
        project(rich()).ask(
            "codeAction",
            "a.sdcl",
            (5, 8),
            json!({ "context": { "only": ["refactor"], "diagnostics": [] } }),
        ),
        expect![[
            r#"[{edit: {documentChanges: [{edits: [{newText: "\"```\"", range: 5:2-5:12}], textDocument: {uri: "$ROOT/a.sdcl", version: 1}}]}, kind: "refactor.inline", title: "Inline the reference"}]"#
        ]],
    );
}

#[test]
fn semantic_tokens_are_split_at_line_ends() {
    let mut editor = Editor::new(&[], json!({}));
    editor.open("a.sdcl", "名 \"😀\r\nx\"\n\nb (名)");
    check(
        editor.ask("semanticTokens/full", "a.sdcl", (0, 0), Value::Null),
        expect!["{data: [0 0 1 0 0 0 2 3 1 0 1 0 2 1 0 2 0 1 0 0 0 3 1 5 0]}"],
    );
    check(
        editor.ask("semanticTokens/range", "a.sdcl", (3, 3), Value::Null),
        expect!["{data: [3 3 1 5 0]}"],
    );
}

#[test]
fn workspace_symbols() {
    check(
        project(rich()).request("workspace/symbol", json!({ "query": "base" })),
        expect![[r#"
        [
          {kind: 19, location: {range: 0:0-0:4, uri: "$ROOT/b.sdcl"}, name: "base"}
          {kind: 15, location: {range: 3:1-3:5, uri: "$ROOT/b.sdcl"}, name: "base.port"}
          {kind: 19, location: {range: 4:1-4:5, uri: "$ROOT/b.sdcl"}, name: "base.$tls"}
        ]"#]],
    );
}

#[test]
fn a_renamed_file_takes_its_references_along() {
    let files = json!({ "files": [{ "oldUri": uri("b.sdcl"), "newUri": uri("new%20name.sdcl") }] });
    check(
        project(json!({})).request("workspace/willRenameFiles", files),
        expect![[r#"{changes: {$ROOT/a.sdcl: [{newText: "new name.sdcl", range: 1:3-1:9}]}}"#]],
    );
}

#[test]
fn diagnostics_and_their_fixes() {
    let mut editor = Editor::new(&[], rich());
    check(
        editor.open("a.sdcl", "a True\nb 1\nb 2\n"),
        expect![[r#"
            [
              {code: "misspelled-keyword", message: "`True` is not a value\nhelp: write `true`, or `\"True\"` in quotes for text", range: 0:2-0:6, severity: 1, source: "sdcl"}
              {code: "duplicate-key", message: "duplicate key `b`\nhelp: a key may appear only once in a section: remove or rename one", range: 2:0-2:1, relatedInformation: [{location: {range: 1:0-1:1, uri: "$ROOT/a.sdcl"}, message: "first written here"}], severity: 1, source: "sdcl"}
            ]"#]],
    );
    check(
        editor.ask("codeAction", "a.sdcl", (0, 3), Value::Null),
        expect![[r#"
        [
          {diagnostics: [{code: "misspelled-keyword", message: "`True` is not a value\nhelp: write `true`, or `\"True\"` in quotes for text", range: 0:2-0:6, severity: 1, source: "sdcl"}], edit: {documentChanges: [{edits: [{newText: "true", range: 0:2-0:6}], textDocument: {uri: "$ROOT/a.sdcl", version: 1}}]}, isPreferred: true, kind: "quickfix", title: "Write `true`"}
          {edit: {documentChanges: [{edits: [{newText: "t", range: 0:2-0:3}], textDocument: {uri: "$ROOT/a.sdcl", version: 1}}]}, kind: "source.fixAll.sdcl", title: "Fix all unambiguous mistakes"}
        ]"#]],
    );
    assert_eq!(editor.ask("formatting", "a.sdcl", (0, 0), Value::Null), Value::Null);
}

#[test]
fn a_client_without_action_literals_gets_commands() {
    let mut editor = Editor::new(&[], json!({ "workspace": { "applyEdit": true } }));
    editor.open("a.sdcl", "a True\n");
    let command = editor.ask("codeAction", "a.sdcl", (0, 3), Value::Null)[0].clone();
    assert_eq!(editor.request("workspace/executeCommand", command), Value::Null);
    check(
        editor.receive("workspace/applyEdit"),
        expect![[r#"{edit: {changes: {$ROOT/a.sdcl: [{newText: "true", range: 0:2-0:6}]}}}"#]],
    );
}

#[test]
fn semantic_tokens_leave_a_strings_escapes_alone() {
    let mut editor = Editor::new(&[], json!({}));
    editor.open(
        "a.sdcl",
        r#"a "x\\y\n\u{41}\"z\u{}"
b "C:\dir\"
"k\"q" 1
"#,
    );
    let data = editor.ask("semanticTokens/full", "a.sdcl", (0, 0), Value::Null)["data"].clone();
    let places = data.as_array().unwrap().chunks(5).map(|it| json!(it[..3]));
    check(
        places.collect(),
        expect!["[[0 0 1] [0 2 2] [0 4 3] [0 11 6] [1 0 1] [0 2 9] [1 0 2] [0 4 2] [0 3 1]]"],
    );
}
