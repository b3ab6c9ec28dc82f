//! Variables, and values that an error hides, fail no rule.

use expect_test::expect;

use crate::fixture::{check, diagnostics};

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
fn what_an_error_hides_fails_no_rule() {
    check(
        "a\nb (b)\nc \"x\"\ns: {\n\t(nope)\n}\nt: [(t)]",
        r#"{"additionalProperties": {"type": ["integer", "object", "array"], "required": ["k"]}}"#,
        expect![[r#"
            error missing-value: the key `a` has no value
              «a»
              help: write a value on the same line; use `null` for no value, or `""` for an empty string
            error cycle: reference cycle: (b) -> (b)
              b «(b)»
              help: this value depends on itself; replace one of these references with a value, or refer to a key inside it
            error schema-violation: `c` must be an integer, a list or a section, but is "x"
              c «"x"»
            error unknown-key: there is no key `nope`
              («nope»)
            error cycle: reference cycle: (t) -> (t)
              t: [«(t)»]
              help: this value would contain itself; replace one of these references with a value, or refer to a key inside it
        "#]],
    );
}
