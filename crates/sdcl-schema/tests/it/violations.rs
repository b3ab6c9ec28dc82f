//! What is said of a value that breaks a rule, and where.

use expect_test::expect;

use crate::fixture::check;

#[test]
fn errors_point_at_values_and_keys() {
    check(
        "port \"80\"\nlevel \"hihg\"\nprot 1\nl: [1 70000]\ndb: {\n}",
        r#"{"required": ["name"], "additionalProperties": false, "properties": {
            "port": {"type": ["integer", "null"]}, "level": {"enum": ["low", "high"]},
            "l": {"items": {"maximum": 65535}}, "db": {"required": ["host"]}}}"#,
        expect![[r#"
            error schema-violation: the document is missing the required key `name`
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
            error schema-violation: `db` is missing the required key `host`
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
              main.sdcl:6: «(base)» (it comes through this merge line)
        "#]],
    );
    check(
        "port .[b.sdcl].(door)\n//- b.sdcl\ndoor 0",
        r#"{"properties": {"port": {"minimum": 1}}}"#,
        expect![[r#"
            error schema-violation: `port` is less than the minimum of 1
              b.sdcl:1: door «0»
              main.sdcl:2: port «.[b.sdcl].(door)» (it comes through this reference)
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
            error schema-violation: the document is missing the required key `n`
              #:schema «s.json»
        "#]],
    );
    check(
        "a 1",
        r#"{"properties": {"a": {"anyOf": [{"type": "null"}, {"type": "string"}]}}}"#,
        expect![[r#"
            error schema-violation: `a` must be a string or null, but is 1
              a «1»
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
fn international_names_are_checked() {
    let schema = r#"{"$schema": "http://json-schema.org/draft-07/schema#",
        "properties": {"host": {"format": "idn-hostname"}, "mail": {"format": "idn-email"}}}"#;
    check("host \"bücher.example\"\nmail \"名@bücher.example\"", schema, expect![""]);
    check(
        "host \"-a b\"\nmail \"nobody\"",
        schema,
        expect![[r#"
        error schema-violation: `host` does not have the format `idn-hostname`
          host «"-a b"»
        error schema-violation: `mail` does not have the format `idn-email`
          mail «"nobody"»
    "#]],
    );
}
