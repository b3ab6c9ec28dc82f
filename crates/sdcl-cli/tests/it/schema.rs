//! `sdcl check` with a JSON Schema.

use expect_test::expect;

use crate::support::{Folder, check};

const PORT: (&str, &str) =
    ("port.json", r#"{"required": ["port"], "properties": {"port": {"type": "integer"}}}"#);

#[test]
fn an_error_points_into_the_file_that_gave_the_value() {
    let app = ("conf/app.sdcl", "#:schema ../port.json\n.[base.sdcl].(defaults)\n");
    let base = ("conf/base.sdcl", "defaults: {\n\tport \"80\"\n}\n");
    check(&[PORT, app, base], "check conf", expect![[""]]);
}

#[test]
fn the_flag_replaces_the_comment() {
    let files = [PORT, ("a.sdcl", "#:schema gone.json\nport 80\n"), ("b.sdcl", "host \"h\"\n")];
    check(&files, "check --schema port.json --format github", expect![[""]]);
}

#[test]
fn standard_input_finds_its_schema_from_the_current_directory() {
    Folder::with(&[PORT]).sdcl("check -").stdin("#:schema port.json\nport 1.5\n").check(expect![[""]]);
}

#[test]
fn a_variable_is_not_read_and_fails_nothing() {
    let folder = Folder::with(&[PORT, ("a.sdcl", "port .[env].(PORT)\n")]);
    folder.sdcl("check --schema port.json").env("PORT", "text").check(expect![[""]]);
}

#[test]
fn a_schema_that_cannot_be_used_stops_the_check() {
    let files = [("a.sdcl", "a 1\n"), ("bad.json", "{\n  \"type\": \"object\",\n}\n")];
    check(&files, "check --schema gone.json", expect![[""]]);
    check(&files, "check --schema bad.json", expect![[""]]);
}

#[test]
fn the_root_confines_schemas_and_their_references() {
    let named = ("in/a.sdcl", "#:schema ../port.json\n");
    let referred = [("in/b.sdcl", "#:schema s.json\n"), ("in/s.json", r#"{"$ref": "../port.json"}"#)];
    check(&[PORT, named, referred[0], referred[1]], "check in --root in", expect![[""]]);
}
