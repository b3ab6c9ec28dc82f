//! Which fault is told of a value that fits no branch of `oneOf` or `anyOf`.

use expect_test::{Expect, expect};

use crate::fixture::diagnostics;

/// Compares what is said of each of `values` under the key `a`. A `;` stands for a line break.
#[track_caller]
fn check(rule: &str, values: &[&str], expect: Expect) {
    let schema = format!(r#"{{"properties": {{"a": {rule}}}}}"#);
    let shown = values.iter().map(|value| {
        let text = sdcl_edit::format(&format!("a {}", value.replace(';', "\n"))).unwrap();
        diagnostics(&text, &schema).replace("error schema-violation: ", "")
    });
    expect.assert_eq(&shown.collect::<String>());
}

#[test]
fn the_branch_that_knows_the_most_keys_was_meant() {
    let rule = r#"{"oneOf": [
        {"type": "string"},
        {"type": "object", "required": ["uses"], "properties": {"uses": {}, "with": {}}},
        {"type": "object", "required": ["run", "name"], "properties": {"run": {}, "name": {},
            "shell": {"enum": ["bash", "sh"]}, "env": {"additionalProperties": {"type": "string"}}}}
    ]}"#;
    let values = [
        "{;shell \"sh\";}",
        "{;run 1;name 1;shell \"bsh\";}",
        "{;run 1;name 1;env {;X 1;};}",
        "{;with 1;}",
        "1",
    ];
    check(
        rule,
        &values,
        expect![[r#"
        `a` is missing the required key `run`
          «a»: {
        `a` is missing the required key `name`
          «a»: {
        `a.shell` can't be "bsh"
          shell «"bsh"»
          help: did you mean "bash"?
        `a.env.X` must be a string, but is 1
          X «1»
        `a` is missing the required key `uses`
          «a»: {
        `a` must be a string or a section, but is 1
          a «1»
    "#]],
    );
}

#[test]
fn a_key_that_tells_the_kind_decides() {
    let rule = r#"{"anyOf": [
        {"properties": {"kind": {"const": "web"}, "port": {"type": "integer"}, "host": {}}},
        {"properties": {"kind": {"enum": ["job", "cron"]}}, "required": ["run"]}
    ]}"#;
    let values = [
        "{;kind \"job\";port 1;host 1;}",
        "{;kind \"web\";port \"1\";}",
        "{;kind \"corn\";port \"1\";}",
    ];
    check(
        rule,
        &values,
        expect![[r#"
        `a` is missing the required key `run`
          «a»: {
        `a.port` must be an integer, but is "1"
          port «"1"»
        `a.kind` can't be "corn"
          kind «"corn"»
          help: did you mean "cron"?
    "#]],
    );
}

#[test]
fn the_branch_that_fits_furthest_in_was_meant() {
    let rule = r#"{"anyOf": [
        {"type": "array", "items": {"type": "string"}},
        {"type": "array", "items": {"anyOf": [{"type": "null"}, {"type": "object", "properties": {"n": {"minimum": 1}}}]}}
    ]}"#;
    check(
        rule,
        &["[;{;n 0;};]", "[1]"],
        expect![[r#"
        `a[0].n` is less than the minimum of 1
          n «0»
        `a[0]` must be a string, a section or null, but is 1
          a: [«1»]
    "#]],
    );
}

#[test]
fn branches_that_are_as_likely_give_one_error() {
    check(
        r#"{"anyOf": [{"required": ["v", "w"]}, {"required": ["x", "y"]}]}"#,
        &["{;}"],
        expect![[r#"
            `a` matches none of the schema's alternatives
              «a»: {
              help: `a` is missing the required key `v`, and `a` is missing the required key `w`; or `a` is missing the required key `x`, and `a` is missing the required key `y`
        "#]],
    );
    check(
        r#"{"anyOf": [{"type": "integer"}, {"const": 0.5}]}"#,
        &["1.5"],
        expect![[r#"
        `a` must be an integer, but is 1.5
          a «1.5»
          help: the schema also allows 0.5
    "#]],
    );
    check(
        r#"{"oneOf": [{"required": ["x"]}, {"required": ["y"]}]}"#,
        &["{;}"],
        expect![[r#"
        `a` needs one of the keys `x`, `y`
          «a»: {
    "#]],
    );
    check(
        r#"{"anyOf": [{"const": "on"}, {"const": "off"}, {"type": "boolean"}]}"#,
        &["\"of\"", "1"],
        expect![[r#"
            `a` can't be "of"
              a «"of"»
              help: did you mean "on"?
            `a` must be a boolean, but is 1
              a «1»
              help: the schema also allows "on", "off"
        "#]],
    );
    check(
        r#"{"anyOf": [{"pattern": "^x"}, {"minLength": 3}]}"#,
        &["\"a\""],
        expect![[r#"
        `a` matches none of the schema's alternatives
          a «"a"»
          help: `a` does not match "^x"; or `a` is shorter than 3 characters
    "#]],
    );
}

#[test]
fn no_fault_is_told_twice() {
    check(
        r#"{"type": "string", "enum": ["x"], "anyOf": [{"type": "string"}, {"type": "null"}]}"#,
        &["1"],
        expect![[r#"
            `a` must be a string, but is 1
              a «1»
        "#]],
    );
    let rule = r#"{"unevaluatedProperties": false, "anyOf": [
        {"properties": {"n": {"type": "integer"}, "m": {}}}, {"required": ["other"]}
    ]}"#;
    check(
        rule,
        &["{;n \"1\";m 1;}", "{;n \"1\";stray 1;}"],
        expect![[r#"
        `a.n` must be an integer, but is "1"
          n «"1"»
        `a.n` must be an integer, but is "1"
          n «"1"»
        the schema does not allow the key `a.stray`
          «stray» 1
          help: the schema has `m`, `n`
    "#]],
    );
}
