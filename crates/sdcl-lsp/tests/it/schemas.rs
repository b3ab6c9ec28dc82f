//! What a schema adds to hover, completion and quick fixes.

use expect_test::expect;
use serde_json::{Value, json};

use crate::editor::{Editor, check};

const SCHEMA: &str = r#"{ "properties": {
    "level": {
        "type": "string", "enum": ["low", "high"], "default": "low",
        "description": "How much.", "markdownDescription": "How **much**. ![x](x.png) `vec![1]`"
    },
    "max_age": { "type": ["integer", "null"], "deprecationMessage": "Use <ttl>." }
} }"#;

fn editor(is_modern: bool, text: &str) -> Editor {
    let item = json!({ "documentationFormat": ["markdown"], "tagSupport": { "valueSet": [1] } });
    let modern = json!({ "textDocument": {
        "hover": { "contentFormat": ["markdown"] },
        "completion": { "completionItem": item },
        "codeAction": { "codeActionLiteralSupport": {}, "isPreferredSupport": true },
    } });
    let mut editor = Editor::new(&[("s.json", SCHEMA)], if is_modern { modern } else { json!({}) });
    editor.open("a.sdcl", &format!("#:schema s.json\n{text}"));
    editor
}

#[test]
fn hover_has_the_type_the_default_and_the_deprecation() {
    let shown = |is_modern, line| {
        let mut editor = editor(is_modern, "level \"high\"\nmax_age 1\n");
        editor.ask("hover", "a.sdcl", (line, 1), Value::Null)["contents"]["value"].clone()
    };
    check(
        shown(true, 1),
        expect![[
            r#""```sdcl\nlevel \"high\"\n```\n\nType: string  \nDefault: `\"low\"`\n\nHow **much**. ! [x](x.png) `vec![1]`""#
        ]],
    );
    check(
        shown(false, 1),
        expect![[r#""level \"high\"\n\nType: string\nDefault: \"low\"\n\nHow much.""#]],
    );
    check(
        shown(true, 2),
        expect![[
            r#""```sdcl\nmax_age 1\n```\n\nDeprecated: Use `<ttl>.`\n\nType: integer or null""#
        ]],
    );
}

#[test]
fn a_completed_key_asks_for_its_values() {
    let items = |is_modern| editor(is_modern, "").ask("completion", "a.sdcl", (1, 0), Value::Null);
    check(
        items(true),
        expect![[r#"
            {isIncomplete: false, items: [
              {command: {arguments: [{auto: true}], command: "editor.action.triggerSuggest", title: "Complete"}, detail: "string, default \"low\"", documentation: {kind: "markdown", value: "How **much**. ! [x](x.png) `vec![1]`"}, kind: 10, label: "level", sortText: "0000", textEdit: {newText: "level ", range: 1:0-1:0}}
              {detail: "integer or null, deprecated", documentation: {kind: "markdown", value: "Deprecated: Use `<ttl>.`"}, kind: 10, label: "max_age", sortText: "0001", tags: [1], textEdit: {newText: "max_age ", range: 1:0-1:0}}
            ]}"#]],
    );
    check(
        items(false)["items"][1].clone(),
        expect![[
            r#"{detail: "integer or null, deprecated", documentation: "Deprecated: Use <ttl>.", kind: 10, label: "max_age", sortText: "0001", textEdit: {newText: "max_age ", range: 1:0-1:0}}"#
        ]],
    );
}

#[test]
fn a_blank_opens_the_menu_only_for_the_schemas_values() {
    let mut editor = editor(true, "level \nother \nlist: [\n]\n");
    let context = json!({ "context": { "triggerKind": 2 } });
    let mut offered = |at| editor.ask("completion", "a.sdcl", at, context.clone());
    check(
        offered((1, 6)),
        expect![[r#"
        {isIncomplete: true, items: [
          {detail: "default", kind: 12, label: "\"low\"", sortText: "0000", textEdit: {newText: "\"low\"", range: 1:6-1:6}}
          {kind: 12, label: "\"high\"", sortText: "0001", textEdit: {newText: "\"high\"", range: 1:6-1:6}}
        ]}"#]],
    );
    assert_eq!(offered((2, 6))["items"], json!([]));
    assert_eq!(offered((3, 7))["items"], json!([]));
}

#[test]
fn no_allowed_value_is_preferred() {
    let mut editor = editor(true, "level \"hihg\"\n");
    let only = json!({ "context": { "only": ["quickfix"] } });
    let fixes = editor.ask("codeAction", "a.sdcl", (1, 8), only);
    let shown = fixes.as_array().unwrap().iter().map(|it| json!([it["title"], it["isPreferred"]]));
    check(
        shown.collect(),
        expect![[r#"[["Change to `\"high\"`" null] ["Change to `\"low\"`" null]]"#]],
    );
}
