//! What an editor adds to the checks of `sdcl-schema`: unsaved schemas, and errors in other files.

use expect_test::expect;
use sdcl_syntax::TextEdit;

use crate::fixture::Fixture;

#[test]
fn an_unsaved_change_to_a_part_of_the_schema_counts() {
    let mut fixture = Fixture::new(
        "#:schema s.json\na 1\n//- s.json\n{\"$ref\": \"t.json\"}\n//- t.json open\n{}",
    );
    assert_eq!(fixture.diagnostics(), "");
    fixture
        .workspace
        .edit(&fixture.id("t.json"), &TextEdit::insert(1.into(), r#""required": ["b"]"#));
    assert!(fixture.diagnostics().contains("is missing the required key `b`"));
    assert!(fixture.workspace.diagnostics(&fixture.id("t.json")).is_empty());
}

#[test]
fn a_violation_in_another_file_is_shown_at_the_reference() {
    let mut fixture = Fixture::new(
        r#"#:schema s.json
port .[b.sdcl].(door)
//- b.sdcl
door 0
//- s.json
{"properties": {"port": {"minimum": 1}}}"#,
    );
    expect![[r#"
        error schema-violation: b.sdcl:1:6: `port` is less than the minimum of 1
          port «.[b.sdcl].(door)»
          b.sdcl:1: door «0» (`port` is less than the minimum of 1)
    "#]]
    .assert_eq(&fixture.diagnostics());
}

#[test]
fn a_bad_schema_is_an_error_at_the_comment() {
    let mut fixture = Fixture::new("#:schema s.json\na 1\n//- s.json\n{\"type\": }");
    expect![[r#"
        error invalid-schema: s.json:1:10: the schema can't be read: invalid JSON: unexpected close brace
          #:schema «s.json»
          s.json:1: {"type": «}» (the schema can't be read: invalid JSON: unexpected close brace)
    "#]]
    .assert_eq(&fixture.diagnostics());
}
