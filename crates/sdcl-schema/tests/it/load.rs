//! Finding and reading schemas, and what is said of a bad one.

use expect_test::expect;
use sdcl_schema::{Checker, Options, Source};

use crate::fixture::{check, check_file, diagnostics, problems};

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
            error invalid-schema: the schema can't use `https://example.com/t.json`: no file beside the schema has this `$id`, and the network is never used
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
            error invalid-schema: the schema can't be read: invalid JSON: unexpected close brace
              s.json:1: {"type": «}»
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
              help: looked for it at `$ROOT/gone.json`
        "#]],
    );
    check_file(
        "#:schema https://example.com/s.json\n",
        expect![[r#"
            warning remote-schema: `https://example.com/s.json` was not loaded, because sdcl never uses the network
              #:schema «https://example.com/s.json»
              help: to check against it, save the schema beside this file, and write `#:schema ./app.schema.json`; or pass a local copy to `--schema`
        "#]],
    );
    check_file(
        "#:schema\n",
        expect![[r#"
        error invalid-schema: `#:schema` needs a file name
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
        error invalid-schema: the schema can't use `#/$defs/gone`: it does not exist
          s.json:1: {"items": {"$ref": «"#/$defs/gone"»}}
        error invalid-schema: the schema can't use `#gone`: there is no such anchor
          s.json:1: {"items": {"$ref": «"#gone"»}}
        error invalid-schema: the schema can't use `https://example.com/draft`: the supported drafts are 4, 6, 7, 2019-09 and 2020-12
          s.json:1: {"$schema": «"https://example.com/draft"»}
        error invalid-schema: this is not a JSON Schema: `/allOf/0/pattern` is not a "regex"
          s.json:1: {"allOf": [{"pattern": «"("»}]}
        error invalid-schema: this is not a JSON Schema: `/required` is not of type "array"
          s.json:1: {"required": «"a"»}
        error invalid-schema: this is not a JSON Schema: it is not of types "boolean", "object"
          s.json:1: «[»]
        error invalid-schema: the schema can't use `./a b.json#/x`: can't read `$ROOT/a b.json`: No such file or directory
          t.json:1: {"$ref": «"./a%20b.json#/x"»}
        error invalid-schema: this is not a JSON Schema: `/minimum` is not of type "number"
          t.json:1: {"minimum": «"1"»}
        error invalid-schema: the schema can't use `t.json`: on line 2, the schema can't be read: invalid JSON: unexpected token in object
          s.json:1: {"$ref": «"t.json"»}"##]].assert_eq(&shown.join("\n"));
}

#[test]
fn a_schema_may_be_in_any_of_four_formats() {
    let schemas = [
        ("s.jsonc", "{\"properties\": {\"a\": {\"type\": \"TYPE\"}}, // why\n}"),
        ("s.yml", "properties:\n  a: {type: TYPE}\n"),
        ("s.sdcl", "properties: {\n\ta: {\n\t\ttype \"TYPE\"\n\t}\n}\n"),
    ];
    let shown = schemas.map(|(name, schema)| {
        let with = |it| {
            problems(&format!("#:schema {name}\na 1\n//- {name}\n{}", schema.replace("TYPE", it)))
        };
        assert!(with("string").contains("`a` must be a string"), "{name}");
        with("text").lines().nth(1).unwrap().trim().to_owned()
    });
    expect![[r#"
          s.jsonc:1: {"properties": {"a": {"type": «"text"»}}, // why
          s.yml:2: a: {type: «text»}
          s.sdcl:3: type «"text"»"#]]
    .assert_eq(&shown.join("\n"));
    check_file(
        "#:schema s.sdcl\n//- s.sdcl\ntitle .[env].(TITLE)",
        expect![[r#"
        error invalid-schema: the schema can't be read: can't read `TITLE`: this document is not allowed to read environment variables
          s.sdcl:1: title «.[env].(TITLE)»
          main.sdcl:1: #:schema «s.sdcl» (the schema is named here)
    "#]],
    );
    check("a 1", r#"{"type": "string", "type": "object"}"#, expect![""]);
}

#[test]
fn a_schema_in_sdcl_is_compiled_anew_when_a_file_that_it_refers_to_changes() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name, text| std::fs::write(folder.path().join(name), text).unwrap();
    write("main.sdcl", "#:schema s.sdcl\na 1\n");
    write("s.sdcl", "required .[keys.sdcl].(all)\n");
    let (checker, options) = (Checker::new(), Options::new());
    let main = Source::open(folder.path().join("main.sdcl"), &options).unwrap();
    for (keys, faults) in [("all: [\"a\"]", 0), ("all: [\"b\"]", 1)] {
        write("keys.sdcl", keys);
        assert_eq!(checker.check(&sdcl_hir::Sdcl, &main, &options).len(), faults);
    }
}

#[test]
fn a_url_is_found_by_the_id_of_a_neighbour() {
    let finds = |url: &str, name: &str, neighbour: &str| {
        let schema = format!(r#"{{"$id": "https://example.com/s.json", "$ref": "{url}"}}"#);
        let others =
            "//- broken.json\n{\"$id\n//- t.json\n{\"$id\": \"https://example.net/t.json\"}";
        let shown = diagnostics(&format!("a 1\n{others}\n//- {name}\n{neighbour}"), &schema);
        assert!(
            shown.contains("is missing the required key") || shown.contains("no file beside"),
            "{shown}"
        );
        assert_eq!(shown.contains("no file beside"), shown.contains("`broken.json` can't be read"));
        shown.contains("is missing the required key")
    };
    let with_id = |id: &str| format!(r#"{{"$id": "{id}", "required": ["b"]}}"#);
    for (url, id) in [
        ("https://example.org/t.json", "https://example.org/t.json#"),
        ("https://example.com/u.json", "https://example.com/u.json"),
        ("urn:example:t", "urn:example:t"),
        ("http://json.schemastore.org/t", "https://www.schemastore.org/t.json"),
    ] {
        assert!(finds(url, "other.json", &with_id(id)), "{url}");
    }
    assert!(finds("https://example.org/t", "t.yaml", "$id: https://example.org/t\nrequired: [b]"));
    assert!(!finds(
        "https://example.org/t.json",
        "other.json",
        &with_id("https://example.org/u.json")
    ));
    assert!(!finds(
        "https://example.org/u.json",
        "sub/u.json",
        &with_id("https://example.org/u.json")
    ));
}

#[test]
fn a_reference_may_have_what_a_uri_cannot() {
    for name in ["Option<Vec<u8>>", "a b|[0]", "100%", "名"] {
        let schema = format!(
            r##"{{"$defs": {{"{name}": {{"type": "string"}}}},
                "properties": {{"enum": {{"$ref": "#/$defs/{name}"}}, "data": {{"const": {{"$ref": "<"}}}}}}}}"##
        );
        let shown = diagnostics("enum 1\ndata: {\n\t$ref \"<\"\n}", &schema);
        assert_eq!(
            shown,
            "error schema-violation: `enum` must be a string, but is 1\n  enum «1»\n"
        );
    }
}
