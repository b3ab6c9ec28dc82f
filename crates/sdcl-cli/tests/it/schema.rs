//! `sdcl check` with a JSON Schema.

use expect_test::expect;

use crate::support::{Folder, check};

const PORT: (&str, &str) =
    ("port.json", r#"{"required": ["port"], "properties": {"port": {"type": "integer"}}}"#);

#[test]
fn an_error_points_into_the_file_that_gave_the_value() {
    let app = ("conf/app.sdcl", "#:schema ../port.json\n.[base.sdcl].(defaults)\n");
    let base = ("conf/base.sdcl", "defaults: {\n\tport \"80\"\n}\n");
    check(
        &[PORT, app, base],
        "check conf",
        expect![[r#"
            status 1
            --- stderr
            error[schema-violation]: `port` must be an integer, but is "80"
             --> conf/base.sdcl:2:7
              |
            2 |     port "80"
              |          ^^^^
              |
             ::: conf/app.sdcl:2:1
              |
            2 | .[base.sdcl].(defaults)
              | ----------------------- it comes through this merge line
        "#]],
    );
}

#[test]
fn the_flag_replaces_the_comment() {
    let files = [PORT, ("a.sdcl", "#:schema gone.json\nport 80\n"), ("b.sdcl", "host \"h\"\n")];
    check(
        &files,
        "check --schema port.json --format github",
        expect![[r#"
        status 1
        --- stdout
        ::error file=b.sdcl,line=1,endLine=1,col=1,endColumn=9,title=schema-violation::the document is missing the required key `port`
    "#]],
    );
}

#[test]
fn standard_input_finds_its_schema_from_the_current_directory() {
    Folder::with(&[PORT]).sdcl("check -").stdin("#:schema port.json\nport 1.5\n").check(expect![[
        r#"
            status 1
            --- stderr
            error[schema-violation]: `port` must be an integer, but is 1.5
             --> <stdin>:2:6
              |
            2 | port 1.5
              |      ^^^
        "#
    ]]);
}

#[test]
fn a_variable_is_not_read_and_fails_nothing() {
    let folder = Folder::with(&[PORT, ("a.sdcl", "port .[env].(PORT)\n")]);
    folder.sdcl("check --schema port.json").env("PORT", "text").check(expect![[r#"
        status 0
    "#]]);
}

#[test]
fn a_schema_that_cannot_be_used_stops_the_check() {
    let files = [("a.sdcl", "a 1\n"), ("bad.json", "{\n  \"type\": object\n}\n")];
    check(
        &files,
        "check --schema gone.json",
        expect![[r#"
        status 2
        --- stderr
        error: can't read `gone.json`: No such file or directory
    "#]],
    );
    check(
        &files,
        "check --schema bad.json",
        expect![[r#"
            status 1
            --- stderr
            error[invalid-schema]: the schema can't be read: invalid JSON: unexpected word
             --> bad.json:2:11
              |
            2 |   "type": object
              |           ^^^^^^
        "#]],
    );
}

#[test]
fn the_root_confines_schemas_and_their_references() {
    let named = ("in/a.sdcl", "#:schema ../port.json\n");
    let referred =
        [("in/b.sdcl", "#:schema s.json\n"), ("in/s.json", r#"{"$ref": "../port.json"}"#)];
    check(
        &[PORT, named, referred[0], referred[1]],
        "check in --root in",
        expect![[r#"
            status 1
            --- stderr
            error[file-denied]: `../port.json` is outside the root folder `in`
             --> in/a.sdcl:1:10
              |
            1 | #:schema ../port.json
              |          ^^^^^^^^^^^^
              |
              = help: the root folder is set by `--root` or `Options::root`; symlinks are resolved before the check

            error[invalid-schema]: the schema can't use `../port.json`: `$FOLDER/port.json` is outside the root folder `in`
             --> in/s.json:1:10
              |
            1 | {"$ref": "../port.json"}
              |          ^^^^^^^^^^^^^^
              |
             ::: in/b.sdcl:1:10
              |
            1 | #:schema s.json
              |          ------ the schema is named here
        "#]],
    );
}

#[test]
fn the_flag_also_checks_scc_and_suzu() {
    let files = [PORT, ("a.scc", "host : 1\nport : \"80\"\n"), ("b.suzu", "host: 1\n")];
    check(
        &files,
        "check --schema port.json --format github",
        expect![[r#"
        status 1
        --- stdout
        ::error file=a.scc,line=1,endLine=1,col=1,endColumn=9,title=schema-violation::`port` must be an integer, but is "80"
        ::error file=b.suzu,line=1,endLine=1,col=1,endColumn=8,title=schema-violation::the document is missing the required key `port`
    "#]],
    );
}

#[test]
fn a_pattern_gives_files_a_schema_by_name() {
    let wants = |name: &str| format!("required: [{name}]\n");
    let folder = Folder::with(&[
        ("any.yaml", &wants("any")),
        ("web.yaml", &wants("web")),
        ("own.yaml", &wants("own")),
        ("a=b.yaml", &wants("odd")),
        ("a.sdcl", ""),
        ("deploy/a.sdcl", "#:schema https://example.com/web.json\n"),
        ("deploy/old/a.sdcl", ""),
        ("deploy/own.sdcl", "#:schema ../own.yaml\n"),
    ]);
    let lacking = |flags: &str| {
        let json = folder.sdcl(&format!("check --format json {flags}")).output().stdout;
        let problems: Vec<serde_json::Value> = serde_json::from_str(&json).unwrap();
        let key = |it: &serde_json::Value| {
            it["message"].as_str().unwrap().split('`').nth(1).unwrap().to_owned()
        };
        problems.iter().map(key).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(lacking("--schema 'deploy/*.sdcl=web.yaml'"), "web own");
    assert_eq!(
        lacking("--schema './deploy/**=web.yaml' --schema '*.sdcl=any.yaml'"),
        "any web web own"
    );
    assert_eq!(lacking("--schema 'deploy/*=web.yaml' --schema any.yaml"), "any web any web");
    assert_eq!(lacking("--schema a=b.yaml"), "odd odd odd odd");
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("deploy/old", folder.path().join("link")).unwrap();
        assert_eq!(lacking("./link/a.sdcl --schema 'link/*=web.yaml'"), "web");
    }
    for wrong in ["'[=web.yaml'", "'*=gone.yaml'", "=web.yaml", "web.yaml --schema any.yaml"] {
        assert_eq!(folder.sdcl(&format!("check --schema {wrong}")).output().status, 2, "{wrong}");
    }
}
