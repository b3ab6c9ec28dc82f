//! Hover, completion and fixes go by the branch of a schema that the document has taken.

use sdcl_ide::{ActionKind, Hover};
use sdcl_syntax::TextRange;
use serde_json::{Map, json};

use crate::fixture::{Fixture, with_schema};

const SCHEMA: &str = r##"{
    "properties": {
        "source": { "oneOf": [{ "$ref": "#/$defs/file" }, { "$ref": "#/$defs/http" }] },
        "sources": { "items": { "$ref": "#/properties/source" } },
        "cache": {
            "required": ["size"],
            "properties": { "kind": { "enum": ["disk", "memory"] } },
            "if": { "required": ["kind"], "properties": { "kind": { "const": "disk" } } },
            "then": { "properties": { "size": { "type": "string", "default": "1G" } } },
            "else": { "properties": { "size": { "type": "integer" } } }
        },
        "mode": { "oneOf": [
            { "const": "old", "description": "Slow.", "deprecated": true },
            { "const": "new", "description": "Fast." }
        ] },
        "both": { "allOf": [
            { "type": ["string", "integer"], "enum": ["a", "b", "c"] },
            { "type": "string", "enum": ["b", "c"] }
        ] },
        "empty": { "required": ["none", "text"], "properties": {
            "none": { "type": "null" }, "text": { "type": "string", "default": null }
        } },
        "ratio": { "allOf": [{ "type": "number", "enum": [0, 1.5, 2.0] }, { "enum": [-0.0, 2, 2, 3] }] },
        "port": { "type": "integer" },
        "name": { "type": "string" },
        "endless": { "if": { "$ref": "#/$defs/endless" }, "then": { "description": "Maybe." } }
    },
    "$defs": {
        "file": { "required": ["kind", "path"], "additionalProperties": false, "properties": {
            "kind": { "const": "file" }, "path": {}, "wait": { "type": "string", "default": "1s" }
        } },
        "http": { "required": ["kind", "url", "wait"], "additionalProperties": false, "properties": {
            "kind": { "const": "http" }, "url": {}, "wait": { "type": "integer" }
        } },
        "endless": { "properties": { "a": { "$ref": "#/$defs/endless" } } }
    }
}"##;

fn fixture(text: &str) -> Fixture {
    Fixture::new(&with_schema(text, SCHEMA))
}

fn hover(text: &str) -> Hover {
    let fixture = fixture(text);
    fixture.analysis().hover(fixture.offset).unwrap()
}

fn offered(text: &str) -> Vec<String> {
    let fixture = fixture(text);
    fixture.analysis().completions(fixture.offset).items.into_iter().map(|it| it.label).collect()
}

/// What each fix writes, without its blanks around.
fn fixes(text: &str) -> Vec<String> {
    let fixture = fixture(text);
    let at = TextRange::empty(fixture.offset);
    let actions = fixture.analysis().actions(at, |it| it == ActionKind::QuickFix);
    let words = |text: String| Vec::from_iter(text.split_whitespace()).join(" ");
    actions.iter().map(|it| words(it.edits.iter().map(|it| it.new_text()).collect())).collect()
}

#[test]
fn hover_describes_the_branch_of_the_value() {
    let (old, new) = (hover("mo$0de \"old\""), hover("mo$0de \"new\""));
    assert_eq!((old.description.unwrap(), old.annotations.is_deprecated), ("Slow.".into(), true));
    assert_eq!((new.description.unwrap(), new.annotations.is_deprecated), ("Fast.".into(), false));
    assert_eq!(hover("end$0less: {\n\ta 1\n}").description.unwrap(), "Maybe.");
}

#[test]
fn hover_has_the_types_of_the_sections_branch() {
    let types = |text| hover(text).annotations.types;
    assert_eq!(types("source: {\n\tkind \"http\"\n\twa$0it 1\n}"), ["integer"]);
    assert_eq!(types("sources: [\n\t{\n\t\tpath 1\n\t\twa$0it 1\n\t}\n]"), ["string"]);
    assert_eq!(types("source: {\n\tkind .[env].(K)\n\twa$0it 1\n}"), ["string", "integer"]);
    assert_eq!(types("cache: {\n\tkind (k)\n\tsi$0ze 1\n}\nk \"disk\""), ["string"]);
    assert_eq!(types("cache: {\n\tsi$0ze 1\n}"), ["integer"]);
    assert_eq!(types("cache: {\n\tkind .[env].(K)\n\tsi$0ze 1\n}"), ["string", "integer"]);
    assert_eq!(types("bo$0th \"b\""), ["string"]);
}

#[test]
fn completion_offers_the_keys_of_the_branch() {
    assert_eq!(offered("source: {\n\t$0\n}"), ["kind", "path", "url", "wait"]);
    assert_eq!(offered("source: {\n\tkind \"http\"\n\t$0\n}"), ["url", "wait"]);
    assert_eq!(offered("source: {\n\tkind \"http\"\n\twait $0\n}"), [""; 0]);
}

#[test]
fn the_value_that_chose_a_branch_can_become_any_other() {
    assert_eq!(offered("source: {\n\tkind \"$0http\"\n}"), ["\"file\"", "\"http\""]);
    assert_eq!(offered("mode \"$0new\""), ["\"new\"", "\"old\""]);
}

#[test]
fn an_added_key_suits_the_branch() {
    assert_eq!(fixes("sou$0rce: {\n\turl 1\n\twait 1\n}"), ["kind \"http\""]);
    assert_eq!(fixes("sou$0rce: {\n\tkind \"http\"\n\turl 1\n}"), ["wait 0"]);
    assert_eq!(fixes("ca$0che: {\n\tkind \"disk\"\n}"), ["size \"1G\""]);
    assert_eq!(fixes("ca$0che: {\n\tkind \"memory\"\n}"), ["size 0"]);
    assert_eq!(fixes("em$0pty: {\n}")[..2], ["none null", "text \"\""]);
}

#[test]
fn a_picked_value_passes_every_rule_and_is_not_deprecated() {
    assert_eq!(fixes("both \"$0z\""), ["\"b\"", "\"c\""]);
    assert_eq!(fixes("mode \"$0z\""), ["\"new\""]);
    assert_eq!(fixes("ratio $01.5"), ["-0.0", "2"]);
}

#[test]
fn quotes_are_added_or_taken_off() {
    assert_eq!(fixes("port \"$080\""), ["80"]);
    assert_eq!(fixes("name $01.50"), ["\"1.50\""]);
    for text in ["port \"$0080\"", "port \"$01.5\"", "port \"$0x\""] {
        assert_eq!(fixes(text), [""; 0]);
    }
}

#[test]
fn branches_stay_open_where_choosing_would_take_too_long() {
    let types = |depth: usize| {
        let branch = |level: usize| {
            let next = json!({ "$ref": format!("#/$defs/{}", level + 1) });
            let other =
                json!({ "properties": { "k0": { "const": 2 }, "a": { "type": "string" } } });
            (level.to_string(), json!({ "anyOf": [other, next] }))
        };
        let mut levels = Map::from_iter((0..depth).map(branch));
        let last = json!({ "properties": { "k0": { "const": 1 }, "a": { "type": "integer" } } });
        levels.insert(depth.to_string(), last);
        let schema = json!({ "$ref": "#/$defs/0", "$defs": levels });
        let keys = String::from_iter((0..99).map(|it| format!("\nk{it} 1")));
        let fixture = Fixture::new(&with_schema(&format!("$0a 1{keys}"), &schema.to_string()));
        fixture.analysis().hover(fixture.offset).unwrap().annotations.types
    };
    assert_eq!(types(3), ["integer"]);
    assert_eq!(types(100), ["string", "integer"]);
}
