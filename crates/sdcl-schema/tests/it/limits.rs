//! Documents that would take too much time or memory to check in full.

use expect_test::expect;

use crate::fixture::{check, diagnostics};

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
fn a_check_stops_after_a_thousand_errors() {
    let stops = |items| {
        let schema = r#"{"properties": {"a": {"items": {"type": "null"}}}}"#;
        diagnostics(&format!("a: [{}]", "1 ".repeat(items)), schema).contains("stopped early")
    };
    assert_eq!([1000, 1001].map(stops), [false, true]);
}

#[test]
fn of_more_errors_than_fit_in_memory_only_the_first_is_found() {
    check(
        &format!("c 1\nd \"{}\"\ne: [{}]", "x".repeat(1 << 18), "(d) ".repeat(32)),
        &format!(
            r#"{{"properties": {{"c": {{"type": "null"}}, "e": {{"allOf": [{}true]}}}}}}"#,
            r#"{"maxItems": 1}, "#.repeat(20)
        ),
        expect![[r#"
            error schema-violation: the check against the schema stopped early, and may have missed errors
              #:schema «s.json»
              help: fix the reported errors, and check again
            error schema-violation: `c` must be null, but is 1
              c «1»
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
            error schema-violation: the document was not checked against the schema: its paths are too long
              #:schema «s.json»
              help: shorten the keys that have many values below them
        "#]]
        .assert_eq(&diagnostics(&list(item, 700), schema));
    }
}

#[test]
fn an_error_that_every_branch_of_every_level_finds_again_is_not_explained() {
    let branch = |most| {
        format!(r##"{{"type": "array", "maxItems": {most}, "items": {{"$ref": "#/$defs/a"}}}}"##)
    };
    let schema = format!(
        r##"{{"additionalProperties": {{"$ref": "#/$defs/a"}}, "$defs": {{"a": {{"anyOf": [{}, {}]}}}}}}"##,
        branch(1),
        branch(2)
    );
    let nested = |depth, leaf| format!("a: {}{leaf}{}", "[".repeat(depth), "]".repeat(depth));
    assert_eq!(diagnostics(&nested(100, ""), &schema), "");
    assert!(diagnostics(&nested(4, "7"), &schema).contains("must be a list, but is 7"));
    let found = diagnostics(&nested(100, "7"), &schema);
    assert!(found.contains("takes too much work") && found.contains("«7»"), "{found}");
}
