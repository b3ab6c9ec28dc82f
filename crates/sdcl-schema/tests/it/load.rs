//! Finding and reading schemas, and what is said of a bad one.

use expect_test::expect;

use crate::fixture::{check, check_file, diagnostics};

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
            error invalid-schema: the schema can't use `https://example.com/t.json`: schemas are local files, and the network is never used
              s.json:1: {"$ref": «"https://example.com/t.json"»}
              main.sdcl:1: #:schema «s.json» (the schema is named here)
        "#]],
    );
    check(
        "a 1",
        r#"{"$ref": "gone.json"}"#,
        expect![[r#"
            error invalid-schema: the schema can't use `gone.json`: can't read `$ROOT/gone.json`: No such file or directory
              s.json:1: {"$ref": «"gone.json"»}
              main.sdcl:1: #:schema «s.json» (the schema is named here)
        "#]],
    );
    check("a .[env].(X)", r##"{"$ref": "#", "not": {"$ref": "#"}}"##, expect![[""]]);
}

#[test]
fn a_bad_schema_is_an_error() {
    check(
        "a 1",
        r#"{"type": }"#,
        expect![[r#"
            error invalid-schema: the schema is not JSON: expected value
              s.json:1: {"type": «»}
              main.sdcl:1: #:schema «s.json» (the schema is named here)
        "#]],
    );
    check(
        "a 1",
        r#"{"properties": {"a": {"type": "int"}}}"#,
        expect![[r#"
            error invalid-schema: this is not a JSON Schema: `/properties/a/type` can't be "int"
              s.json:1: {"properties": {"a": {"type": «"int"»}}}
              main.sdcl:1: #:schema «s.json» (the schema is named here)
        "#]],
    );
    check_file(
        "#:schema gone.json\n",
        expect![[r#"
            error unreadable-file: can't read `gone.json`: No such file or directory
              #:schema «gone.json»
              help: it was looked for at `$ROOT/gone.json`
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
        let shown = diagnostics("a 1", schema).replace('\u{FEFF}', "");
        shown.lines().take(2).collect::<Vec<_>>().join("\n")
    });
    expect![[r##"
        error invalid-schema: the schema can't use `#/$defs/gone`: nothing is there
          s.json:1: {"items": {"$ref": «"#/$defs/gone"»}}
        error invalid-schema: the schema can't use `#gone`: there is no such anchor
          s.json:1: {"items": {"$ref": «"#gone"»}}
        error invalid-schema: the schema can't use `https://example.com/draft`: the drafts are 4, 6, 7, 2019-09 and 2020-12
          s.json:1: {"$schema": «"https://example.com/draft"»}
        error invalid-schema: this is not a JSON Schema: `/allOf/0/pattern` is not a "regex"
          s.json:1: {"allOf": [{"pattern": «"("»}]}
        error invalid-schema: this is not a JSON Schema: `/required` is not of type "array"
          s.json:1: {"required": «"a"»}
        error invalid-schema: this is not a JSON Schema: it is not of types "boolean", "object"
          s.json:1: «[»]
        error invalid-schema: the schema can't use `./a%20b.json#/x`: can't read `$ROOT/a b.json`: No such file or directory
          t.json:1: {"$ref": «"./a%20b.json#/x"»}
        error invalid-schema: this is not a JSON Schema: `/minimum` is not of type "number"
          t.json:1: {"minimum": «"1"»}
        error invalid-schema: the schema can't use `t.json`: on line 2, the schema is not JSON: key must be a string
          s.json:1: {"$ref": «"t.json"»}"##]].assert_eq(&shown.join("\n"));
}
