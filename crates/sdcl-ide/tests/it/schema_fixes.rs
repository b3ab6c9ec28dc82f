//! Quick fixes for what a schema finds.

use expect_test::{Expect, expect};
use sdcl_ide::ActionKind;
use sdcl_syntax::{TextEdit, TextRange};

use crate::fixture::Fixture;

const SCHEMA: &str = r#"{
    "required": ["name"],
    "additionalProperties": false,
    "properties": {
        "name": { "type": "string" },
        "copy": {},
        "debug": { "type": "boolean" },
        "level": { "type": "string", "enum": ["low", "high"] },
        "peers": { "items": { "required": ["id"], "properties": { "id": { "type": "integer" } } } },
        "db": {
            "required": ["port", "mode", "tls", "tags"],
            "properties": {
                "port": { "default": 5432 },
                "mode": { "oneOf": [{ "const": "old", "deprecated": true }, { "const": "new" }] },
                "tls": { "type": ["null", "object"] },
                "tags": { "type": "array" }
            }
        }
    }
}"#;

#[track_caller]
fn check(text: &str, expect: Expect) {
    let fixture = Fixture::new(&format!("#:schema s.json{text}//- s.json\n{SCHEMA}"));
    let file = fixture.analysis();
    let actions = file.actions(TextRange::empty(fixture.offset), |it| it == ActionKind::QuickFix);
    let shown = actions.iter().map(|it| {
        assert_eq!(it.diagnostic.as_ref().unwrap().code.name(), "schema-violation");
        let text = TextEdit::apply_all(&it.edits, file.source().text());
        format!("== {}{}", it.title, text.strip_prefix("#:schema s.json").unwrap())
    });
    expect.assert_eq(&shown.collect::<String>().replace('\r', "␍"));
}

#[test]
fn a_required_key_is_added_to_the_root() {
    check(
        "$0\r\n# Why.\r\ndebug true\r\n",
        expect![[r#"
        == Add the required key `name`␍
        # Why.␍
        debug true␍
        name ""␍
    "#]],
    );
    check(
        "$0\n",
        expect![[r#"
        == Add the required key `name`
        name ""
    "#]],
    );
}

#[test]
fn required_keys_are_added_one_by_one_or_together() {
    check(
        "\nname \"x\"\nd$0b: {\n}\n",
        expect![[r#"
        == Add the required key `port`
        name "x"
        db: {
        	port 5432
        }
        == Add the required key `mode`
        name "x"
        db: {
        	mode "new"
        }
        == Add the required key `tls`
        name "x"
        db: {
        	tls: {
        	}
        }
        == Add the required key `tags`
        name "x"
        db: {
        	tags: []
        }
        == Add the 4 required keys
        name "x"
        db: {
        	port 5432
        	mode "new"
        	tls: {
        	}
        	tags: []
        }
    "#]],
    );
}

#[test]
fn a_key_is_added_where_its_section_is_written() {
    check(
        "\nname \"x\"\npeers: [\n\t$0{\n\t}\n]\n",
        expect![[r#"
        == Add the required key `id`
        name "x"
        peers: [
        	{
        		id 0
        	}
        ]
    "#]],
    );
    check(
        "\nname \"x\"\npeers: [(copy)]\nco$0py: {\n}\n",
        expect![[r#"
        == Add the required key `id`
        name "x"
        peers: [(copy)]
        copy: {
        	id 0
        }
    "#]],
    );
}

#[test]
fn a_misspelled_key_is_renamed_with_its_references() {
    check(
        "\nname \"x\"\nde$0bgu true\ncopy (debgu)\n",
        expect![[r#"
        == Rename `debgu` to `debug`
        name "x"
        debug true
        copy (debug)
    "#]],
    );
    check("\nname \"x\"\nde$0bgu true\ndebug true\n", expect![""]);
    check("\nname \"x\"\nzz$0z true\n", expect![""]);
}

#[test]
fn a_key_that_is_like_a_missing_one_is_renamed() {
    check(
        "\nname \"x\"\npeers: [\n\t$0{\n\t\tID 7\n\t}\n]\n",
        expect![[r#"
        == Rename `ID` to `id`
        name "x"
        peers: [
        	{
        		id 7
        	}
        ]
        == Add the required key `id`
        name "x"
        peers: [
        	{
        		ID 7
        		id 0
        	}
        ]
    "#]],
    );
}

#[test]
fn an_allowed_value_is_picked_with_the_likeliest_first() {
    check(
        "\nname \"x\"\nlevel \"hi$0hg\"\n",
        expect![[r#"
        == Change to `"high"`
        name "x"
        level "high"
        == Change to `"low"`
        name "x"
        level "low"
    "#]],
    );
    check(
        "\nname \"x\"\nlevel (copy)\ncopy $03\n",
        expect![[r#"
        == Change to `"low"`
        name "x"
        level (copy)
        copy "low"
        == Change to `"high"`
        name "x"
        level (copy)
        copy "high"
    "#]],
    );
    check(
        "\nname \"x\"\ndebug \"fal$0se\"\n",
        expect![[r#"
        == Change to `false`
        name "x"
        debug false
        == Change to `true`
        name "x"
        debug true
    "#]],
    );
}

#[test]
fn a_block_is_never_replaced_by_a_value() {
    check("\nname \"x\"\nlev$0el: [1]\n", expect![""]);
}

#[test]
fn only_the_problem_at_the_cursor_is_repaired() {
    check("\nna$0me \"x\"\nlevel \"hihg\"\n", expect![""]);
}
