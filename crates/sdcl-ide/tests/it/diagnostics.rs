//! Diagnostics, and the buffers that a change concerns.

use expect_test::{Expect, expect};
use sdcl_ide::{FileId, Options, Workspace};
use sdcl_syntax::{TextEdit, TextRange};

use crate::fixture::Fixture;

#[track_caller]
fn check(text: &str, expect: Expect) {
    expect.assert_eq(&Fixture::new(text).diagnostics());
}

#[test]
fn a_buffer_comes_before_the_disk_until_it_is_closed() {
    let mut fixture = Fixture::new("x .[b.sdcl].(k)\n//- b.sdcl\nk 1\n//- b.sdcl open\nk 2\n");
    assert_eq!(fixture.diagnostics(), "");
    let b = fixture.id("b.sdcl");
    fixture.workspace.edit(&b, &TextEdit::insert(0.into(), "not_"));
    assert!(fixture.diagnostics().contains("unknown-key"));
    fixture.workspace.close(&b);
    assert_eq!(fixture.diagnostics(), "");
}

#[test]
fn dependents_include_those_of_indirect_and_missing_files() {
    let mut fixture = Fixture::new(
        "#:schema s.json\nx .[b.sdcl].(k)\n//- b.sdcl\nk .[sub/gone.sdcl].(k)\n//- c.sdcl\n\
         //- s.json\n{\"$ref\": \"t.json\"}\n//- t.json\n{}",
    );
    // The second time, the schema is compiled already.
    for _ in 0..2 {
        fixture.diagnostics();
        for name in ["b.sdcl", "sub/gone.sdcl", "sub", "s.json", "t.json"] {
            assert_eq!(
                fixture.workspace.dependents(&fixture.id(name)),
                [fixture.file.clone()],
                "{name}"
            );
        }
        assert_eq!(fixture.workspace.dependents(&fixture.id("c.sdcl")), []);
    }
}

#[test]
fn an_untitled_buffer_finds_files_from_the_first_folder() {
    let mut fixture = Fixture::new("//- b.sdcl\nk 1\n");
    fixture.file = FileId::untitled("draft");
    fixture.workspace.open(&fixture.file, "a .[b.sdcl].(k)\nb .[env].(X)\nc (d)\n", None);
    expect![[r#"
        error unknown-key: there is no key `d`
          c («d»)
    "#]]
    .assert_eq(&fixture.diagnostics());
}

#[test]
fn an_edit_is_clamped() {
    let mut fixture = Fixture::new("a \"名\"");
    fixture
        .workspace
        .edit(&fixture.file, &TextEdit::replace(TextRange::new(4.into(), 99.into()), "x\""));
    assert_eq!(fixture.workspace.source(&fixture.file).unwrap().text(), "a \"x\"");
}

#[test]
fn errors_outlast_warnings_when_there_are_too_many() {
    let mut fixture = Fixture::new(&format!("a: [{}]\nb True\n", "01 ".repeat(2000)));
    let found = fixture.workspace.diagnostics(&fixture.file);
    assert_eq!((found.len(), found[999].code.name()), (1000, "misspelled-keyword"));
}

#[test]
fn a_file_that_is_not_text_is_blamed_on_its_reference() {
    let mut fixture = Fixture::new("//- sub/a.sdcl open\na 1\nx .[b.sdcl].(k)$0\n");
    std::fs::write(fixture.root.join("sub/b.sdcl"), b"k \"\xFF\"").unwrap();
    expect![[r#"
        error not-utf8: sub/b.sdcl:1:4: this file is not UTF-8: the byte 0xFF is not valid here
          x .[«b.sdcl»].(k)
          help: it may be in a legacy code page, such as Windows-1252, Big5, GBK or Shift JIS; save it as UTF-8
    "#]].assert_eq(&fixture.diagnostics());
}

#[test]
fn faults_of_syntax_and_of_references_are_found_together() {
    check(
        "a True\nb 1\nb 02\nc (nope)\nd .[env].(UNSET)\n",
        expect![[r#"
        error misspelled-keyword: `True` is not a value
          a «True»
          help: write `true`, or `"True"` in quotes for text
        error duplicate-key: duplicate key `b`
          «b» 02
          help: a key may appear only once in a section: remove or rename one
          main.sdcl:2: «b» 1 (first written here)
        warning leading-zeros: leading zeros are dropped, and the number is decimal
          b «02»
          help: remove the zeros, or put the digits in double quotes to keep them
        error unknown-key: there is no key `nope`
          c («nope»)
    "#]],
    );
}

#[test]
fn an_error_in_another_file_is_shown_at_the_reference_that_leads_there() {
    check(
        "a .[ok.sdcl].(k)\nb .[b.sdcl].(k)\n//- ok.sdcl\nk 01\n//- b.sdcl\nk .[c.sdcl].(k)\n//- c.sdcl\nk yes\n",
        expect![[r#"
            error misspelled-keyword: c.sdcl:1:3: `yes` is not a value
              b .[«b.sdcl»].(k)
              help: write `true`, or `"yes"` in quotes for text
              c.sdcl:1: k «yes» (`yes` is not a value)
        "#]],
    );
}

#[test]
fn a_buffer_past_the_size_limit_is_not_analysed() {
    let mut fixture = Fixture::new("x .[b.sdcl].(k)\n//- b.sdcl open\nk \"0123456789ab\"");
    let (main, b) = (fixture.file.clone(), fixture.id("b.sdcl"));
    fixture.workspace.set_options(&Options::new().max_file_size(16));
    assert!(fixture.workspace.analysis(&b).is_some() && fixture.diagnostics().is_empty());

    fixture.workspace.edit(&b, &TextEdit::insert(3.into(), "x"));
    assert!(fixture.workspace.analysis(&b).is_none());
    let shown = [main, b].map(|file| {
        fixture.file = file;
        fixture.diagnostics()
    });
    expect![[r#"
        error too-large: b.sdcl:1:1: the file is larger than the limit of 16 bytes
          x .[«b.sdcl»].(k)
          help: raise the limit with `--max-file-size` or `Options::max_file_size`
        error too-large: the file is larger than the limit of 16 bytes
          «»k "x0123456789ab"
          help: raise the limit with `--max-file-size` or `Options::max_file_size`
    "#]]
    .assert_eq(&shown.concat());
}

#[test]
fn a_workspace_can_go_to_other_threads() {
    fn is_shared(_: impl Send + Sync) {}
    is_shared(Workspace::new(&Options::new()));
}
