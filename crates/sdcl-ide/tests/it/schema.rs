//! Checks against a JSON Schema.

use expect_test::{Expect, expect};
use sdcl_syntax::TextEdit;

use crate::fixture::Fixture;

fn diagnostics(text: &str, schema: &str) -> String {
    Fixture::new(&format!("#:schema s.json\n{text}\n//- s.json\n{schema}")).diagnostics()
}

#[track_caller]
fn check(text: &str, schema: &str, expect: Expect) {
    expect.assert_eq(&diagnostics(text, schema));
}

#[track_caller]
fn check_file(text: &str, expect: Expect) {
    expect.assert_eq(&Fixture::new(text).diagnostics());
}

/// Each document fails its schema with `?` as the text `"x"`, so a variable there must excuse it.
#[test]
fn a_variable_fails_no_rule() {
    let cases = [
        ("a ?", r#"{"properties": {"a": {"type": "integer", "enum": [1], "minLength": 99}}}"#),
        ("b ?\na (b)", r#"{"properties": {"a": {"pattern": "^y$"}}}"#),
        ("a ?", r#"{"properties": {"a": {"not": {"type": "string"}}}}"#),
        ("a ?", r#"{"not": {"properties": {"a": {"type": "string"}}}}"#),
        ("a ?", r#"{"properties": {"a": {"oneOf": [{"type": "string"}, {"minLength": 1}]}}}"#),
        ("a ?", r#"{"oneOf": [{"properties": {"a": {"const": 1}}}, {"required": ["b"]}]}"#),
        ("a ?", r#"{"oneOf": [{"properties": {"a": {"minLength": 1}}}, {"required": ["a"]}]}"#),
        ("a ?", r#"{"anyOf": [{"anyOf": [{"properties": {"a": {"const": 1}}}]}, false]}"#),
        ("a ?", r#"{"if": {"properties": {"a": {"const": 1}}}, "else": {"required": ["b"]}}"#),
        (
            "a ?\nb 1",
            r#"{"if": {"properties": {"a": {"type": "string"}}}, "then": {"properties": {"b": false}}}"#,
        ),
        ("a ?", r#"{"if": {"patternProperties": {"^a": {"const": 1}}}, "else": false}"#),
        (
            "s: {\n\ta ?\n\tb 1\n}",
            r##"{"additionalProperties": {"$ref": "#/$defs/s"}, "$defs": {"t": {"properties": {"a": {"const": 1}}},
                "s": {"allOf": [{"if": {"$ref": "#/$defs/t"}, "else": {"properties": {"b": {"const": 2}}}}]}}}"##,
        ),
        (
            "l: [\n\t{\n\t\ta ?\n\t}\n]",
            r#"{"properties": {"l": {"items": {"if": {"properties": {"a": {"const": 1}}}, "else": {"required": ["b"]}}}}}"#,
        ),
        ("a: [? ?]", r#"{"properties": {"a": {"uniqueItems": true}}}"#),
        ("a: [2 ?]", r#"{"properties": {"a": {"contains": {"const": 1}}}}"#),
        ("a: [?]", r#"{"properties": {"a": {"const": [1]}}}"#),
        (
            "a ?",
            r#"{"allOf": [{"properties": {"a": {"const": 1}}}], "unevaluatedProperties": false}"#,
        ),
        ("a ?", r#"{"unevaluatedProperties": {"const": 1}}"#),
        ("\"\" ?\n\"a/~b\" ?", r#"{"additionalProperties": {"const": 1}}"#),
    ];
    for (text, schema) in cases {
        assert!(
            diagnostics(&text.replace('?', "\"x\""), schema).contains("schema-violation"),
            "{schema}"
        );
        assert_eq!(diagnostics(&text.replace('?', ".[env].(X)"), schema), "", "{schema}");
    }
}

#[test]
fn a_variable_excuses_nothing_else() {
    let text = "a .[env].(X)\nb 1\nl: [1 1 .[env].(X)]";
    for schema in [
        r#"{"required": ["c"]}"#,
        r#"{"properties": {"b": {"type": "string"}}}"#,
        r#"{"properties": {"b": {}, "l": {}}, "additionalProperties": false}"#,
        r#"{"allOf": [{"properties": {"a": {"const": 1}, "l": {}}}], "unevaluatedProperties": false}"#,
        r#"{"not": {"required": ["a", "b"]}}"#,
        r#"{"if": {"properties": {"b": {"const": 1}, "a": {"title": "A"}}}, "then": {"required": ["c"]}}"#,
        r#"{"oneOf": [{"required": ["a"]}, {"required": ["b"]}]}"#,
        r#"{"anyOf": [{"required": ["c"], "properties": {"a": {"const": 1}}}, {"required": ["d"]}]}"#,
        r#"{"properties": {"l": {"uniqueItems": true}}}"#,
        r#"{"properties": {"l": {"maxItems": 2}}}"#,
    ] {
        assert_eq!(diagnostics(text, schema).matches("schema-violation").count(), 1, "{schema}");
    }
}

#[test]
fn an_unsaved_change_to_a_part_of_the_schema_counts() {
    let mut fixture = Fixture::new(
        "#:schema s.json\na 1\n//- s.json\n{\"$ref\": \"t.json\"}\n//- t.json open\n{}",
    );
    assert_eq!(fixture.diagnostics(), "");
    fixture
        .workspace
        .edit(&fixture.id("t.json"), &TextEdit::insert(1.into(), r#""required": ["b"]"#));
    assert!(fixture.diagnostics().contains("lacks the required key `b`"));
    assert!(fixture.workspace.diagnostics(&fixture.id("t.json")).is_empty());
}

#[test]
fn a_huge_value_behind_an_error_is_not_built() {
    let doubling: String = (1..=60).map(|n| format!("a{n}: [(a{0}) (a{0})]\n", n - 1)).collect();
    let found = diagnostics(
        &format!("a0: [(nope) \"{}\"]\n{doubling}", "x".repeat(9999)),
        r#"{"required": ["b"]}"#,
    );
    assert!(found.contains("unknown-key") && !found.contains("schema-violation"), "{found}");
}

#[test]
fn errors_point_at_values_and_keys() {
    check(
        "port \"80\"\nlevel \"hihg\"\nprot 1\nl: [1 70000]\ndb: {\n}",
        r#"{"required": ["name"], "additionalProperties": false, "properties": {
            "port": {"type": ["integer", "null"]}, "level": {"enum": ["low", "high"]},
            "l": {"items": {"maximum": 65535}}, "db": {"required": ["host"]}}}"#,
        expect![[r#"
            error schema-violation: the document lacks the required key `name`
              #:schema «s.json»
            error schema-violation: `port` must be an integer or null, but is "80"
              port «"80"»
            error schema-violation: `level` can't be "hihg"
              level «"hihg"»
              help: did you mean "high"?
            error schema-violation: the schema does not allow the key `prot`
              «prot» 1
              help: did you mean `port`?
            error schema-violation: `l[1]` is greater than the maximum of 65535
              l: [1 «70000»]
            error schema-violation: `db` lacks the required key `host`
              «db»: {
        "#]],
    );
    check(
        "a 1\nB 2",
        r#"{"additionalProperties": false}"#,
        expect![[r#"
        error schema-violation: the schema does not allow the key `a`
          «a» 1
        error schema-violation: the schema does not allow the key `B`
          «B» 2
    "#]],
    );
    check(
        "a 1\nB 2",
        r#"{"propertyNames": {"pattern": "^[a-z]+$"}}"#,
        expect![[r#"
        error schema-violation: the key `B` does not match "^[a-z]+$"
          «B» 2
    "#]],
    );
}

#[test]
fn errors_point_through_merges_references_and_files() {
    check(
        "base: {\n\tport 0\n}\nweb: {\n\t(base)\n}",
        r#"{"properties": {"web": {"properties": {"port": {"minimum": 1}}}}}"#,
        expect![[r#"
            error schema-violation: `web.port` is less than the minimum of 1
              port «0»
              main.sdcl:6: «(base)» (it comes through this merge)
        "#]],
    );
    check(
        "port .[b.sdcl].(door)\n//- b.sdcl\ndoor 0",
        r#"{"properties": {"port": {"minimum": 1}}}"#,
        expect![[r#"
            error schema-violation: b.sdcl:1:6: `port` is less than the minimum of 1
              port «.[b.sdcl].(door)»
              b.sdcl:1: door «0» (`port` is less than the minimum of 1)
        "#]],
    );
}

#[test]
fn the_intended_alternative_gives_the_error() {
    check(
        "a: {\n\tn \"x\"\n}",
        r#"{"properties": {"a": {"anyOf": [{"type": "null"}, {"properties": {"n": {"type": "integer"}}}]}}}"#,
        expect![[r#"
            error schema-violation: `a.n` must be an integer, but is "x"
              n «"x"»
        "#]],
    );
    check(
        "kind \"b\"",
        r#"{"oneOf": [{"properties": {"kind": {"const": "a"}}}, {"properties": {"kind": {"const": "b"}}, "required": ["n"]}]}"#,
        expect![[r#"
            error schema-violation: the document lacks the required key `n`
              #:schema «s.json»
        "#]],
    );
    check(
        "a 1",
        r#"{"properties": {"a": {"anyOf": [{"type": "null"}, {"type": "string"}]}}}"#,
        expect![[r#"
            error schema-violation: `a` has none of the forms that the schema allows
              a «1»
              help: `a` must be null, but is 1; or `a` must be a string, but is 1
        "#]],
    );
}

#[test]
fn what_an_error_hides_fails_no_rule() {
    check(
        "a\nb (b)\nc \"x\"\ns: {\n\t(nope)\n}\nt: [(t)]",
        r#"{"additionalProperties": {"type": ["integer", "object", "array"], "required": ["k"]}}"#,
        expect![[r#"
            error missing-value: the key `a` has no value
              «a»
              help: write a value after it on the same line; `null` is none, and `""` is empty text
            error cycle: reference cycle: (b) -> (b)
              b «(b)»
              help: this value needs itself; write one of these out, or refer to a key inside it
            error schema-violation: `c` must be an integer, a list or a section, but is "x"
              c «"x"»
            error unknown-key: there is no key `nope`
              («nope»)
            error cycle: reference cycle: (t) -> (t)
              t: [«(t)»]
              help: this value would contain itself; write one of these out, or refer to a key inside it
        "#]],
    );
}

#[test]
fn references_go_to_local_files() {
    check(
        "a \"x\"\n//- sub dir/t.json\n{\"$defs\": {\"n\": {\"$ref\": \"u.json\"}}}\n//- sub dir/u.json\n{\"type\": \"integer\"}",
        r#"{"properties": {"a": {"$ref": "sub%20dir/t.json#/$defs/n"}}}"#,
        expect![[r#"
            error schema-violation: `a` must be an integer, but is "x"
              a «"x"»
        "#]],
    );
    check(
        "a \"x\"\n//- t.json\n{\"type\": \"integer\"}",
        r#"{"$schema": "http://json-schema.org/draft-07/schema#", "$id": "https://example.com/s.json", "properties": {"a": {"$ref": "t.json"}}}"#,
        expect![[r#"
            error schema-violation: `a` must be an integer, but is "x"
              a «"x"»
        "#]],
    );
    check(
        "a 1",
        r#"{"$ref": "https://example.com/t.json"}"#,
        expect![[r#"
            error invalid-schema: s.json:1:10: the schema can't use `https://example.com/t.json`: schemas are local files, and the network is never used
              #:schema «s.json»
              s.json:1: {"$ref": «"https://example.com/t.json"»} (the schema can't use `https://example.com/t.json`: schemas are local files, and the network is never used)
        "#]],
    );
    check(
        "a 1",
        r#"{"$ref": "gone.json"}"#,
        expect![[r#"
            error invalid-schema: s.json:1:10: the schema can't use `gone.json`: can't read `$ROOT/gone.json`: No such file or directory
              #:schema «s.json»
              s.json:1: {"$ref": «"gone.json"»} (the schema can't use `gone.json`: can't read `$ROOT/gone.json`: No such file or directory)
        "#]],
    );
    check("a .[env].(X)", r##"{"$ref": "#", "not": {"$ref": "#"}}"##, expect![[""]]);
}

#[test]
fn a_bad_schema_is_an_error_at_the_comment() {
    check(
        "a 1",
        r#"{"type": }"#,
        expect![[r#"
        error invalid-schema: s.json:1:10: the schema is not JSON: expected value
          #:schema «s.json»
          s.json:1: {"type": «»} (the schema is not JSON: expected value)
    "#]],
    );
    check(
        "a 1",
        r#"{"properties": {"a": {"type": "int"}}}"#,
        expect![[r#"
            error invalid-schema: s.json:1:31: this is not a JSON Schema: `/properties/a/type` can't be "int"
              #:schema «s.json»
              s.json:1: {"properties": {"a": {"type": «"int"»}}} (this is not a JSON Schema: `/properties/a/type` can't be "int")
        "#]],
    );
    check_file(
        "#:schema gone.json\n",
        expect![[r#"
        error unreadable-file: can't read `gone.json`: No such file or directory
          #:schema «gone.json»
    "#]],
    );
    check_file(
        "#:schema https://example.com/s.json\n",
        expect![[r#"
        error invalid-schema: `https://example.com/s.json` is not read: schemas are local files
          #:schema «https://example.com/s.json»
          help: save the schema beside this file, and write `#:schema ./app.schema.json`
    "#]],
    );
    check_file(
        "#:schema\n",
        expect![[r#"
        error invalid-schema: `#:schema` names no file
          #:schema«»
          help: save the schema beside this file, and write `#:schema ./app.schema.json`
    "#]],
    );
}

#[test]
fn the_comment_counts_only_before_the_first_entry() {
    check_file(
        "\u{FEFF}---\r\n# about\r\n\r\n#:schema s.json \r\n---\r\n//- s.json\nfalse",
        expect![[r#"
            error schema-violation: the schema does not allow the document
              #:schema «s.json» 
        "#]],
    );
    check_file("a 1\n#:schema gone.json\n", expect![[""]]);
}

#[test]
fn a_fault_of_a_schema_is_shown_where_it_is_written() {
    let shown = [
        "\u{FEFF}{\"items\": {\"$ref\": \"#/$defs/gone\"}}",
        r##"{"items": {"$ref": "#gone"}}"##,
        r#"{"$schema": "https://example.com/draft"}"#,
        r#"{"allOf": [{"pattern": "("}]}"#,
        r#"{"required": "a"}"#,
        "[]",
        "{\"$ref\": \"t.json\"}\n//- t.json\n{\"$ref\": \"./a%20b.json#/x\"}",
        "{\"$ref\": \"t.json\"}\n//- t.json\n{\"minimum\": \"1\"}",
        "{\"$ref\": \"t.json\"}\n//- t.json\n{\n,}",
    ]
    .map(|schema| {
        diagnostics("a 1", schema)
            .lines()
            .last()
            .unwrap_or("no fault")
            .trim()
            .replace('\u{FEFF}', "")
    });
    expect![[r##"
        s.json:1: {"items": {"$ref": «"#/$defs/gone"»}} (the schema can't use `#/$defs/gone`: nothing is there)
        s.json:1: {"items": {"$ref": «"#gone"»}} (the schema can't use `#gone`: there is no such anchor)
        s.json:1: {"$schema": «"https://example.com/draft"»} (the schema can't use `https://example.com/draft`: the drafts are 4, 6, 7, 2019-09 and 2020-12)
        s.json:1: {"allOf": [{"pattern": «"("»}]} (this is not a JSON Schema: `/allOf/0/pattern` is not a "regex")
        s.json:1: {"required": «"a"»} (this is not a JSON Schema: `/required` is not of type "array")
        s.json:1: «[»] (this is not a JSON Schema: it is not of types "boolean", "object")
        t.json:1: {"$ref": «"./a%20b.json#/x"»} (the schema can't use `./a%20b.json#/x`: can't read `$ROOT/a b.json`: No such file or directory)
        t.json:1: {"minimum": «"1"»} (this is not a JSON Schema: `/minimum` is not of type "number")
        s.json:1: {"$ref": «"t.json"»} (the schema can't use `t.json`: on line 2, the schema is not JSON: key must be a string)"##]].assert_eq(&shown.join("\n"));
}

#[test]
fn a_check_stops_after_a_thousand_errors() {
    let stops = |items| {
        let schema = r#"{"properties": {"a": {"items": {"type": "null"}}}}"#;
        diagnostics(&format!("a: [{}]", "1 ".repeat(items)), schema).contains("stopped early")
    };
    assert_eq!([1000, 1001].map(stops), [false, true]);
}

#[test]
fn of_a_million_values_only_the_first_error_is_found() {
    check(
        &format!("a: [{}]\nb: [{}]\nc 1\nd 2", "1 ".repeat(1000), "(a) ".repeat(1000)),
        r#"{"properties": {"c": {"type": "null"}, "d": {"type": "null"}}}"#,
        expect![[r#"
            error schema-violation: the check against the schema stopped early, and may have missed errors
              #:schema «s.json»
              help: mend those that it found, and check again
            error schema-violation: `c` must be null, but is 1
              c «1»
        "#]],
    );
}

#[test]
fn a_format_is_a_rule_before_draft_2019() {
    let rule = r#""properties": {"a": {"format": "ipv4"}}"#;
    check("a \"x\"", &format!("{{{rule}}}"), expect![""]);
    let draft = r#""$schema": "http://json-schema.org/draft-07/schema#""#;
    check(
        "a \"x\"",
        &format!("{{{draft}, {rule}}}"),
        expect![[r#"
        error schema-violation: `a` does not have the format `ipv4`
          a «"x"»
    "#]],
    );
}

#[test]
fn a_long_key_above_many_values_is_refused_before_it_fills_the_memory() {
    let schema = r#"{"additionalProperties": {"items": {"type": "null"}}}"#;
    let list = |item: &str, len| format!("{}: [{}]", "k".repeat(100_000), item.repeat(len));
    assert_eq!(diagnostics(&list(".[env].(A) ", 600), schema), "");
    for item in ["1 ", ".[env].(A) "] {
        expect![[r#"
            error schema-violation: the document is not checked against the schema: its paths are too long
              #:schema «s.json»
              help: shorten the keys that have many values below them
        "#]]
        .assert_eq(&diagnostics(&list(item, 700), schema));
    }
}
