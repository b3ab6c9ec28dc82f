//! Tests of the formatter and the edits, through the public API.

mod comments;
mod difference;
mod files;
mod fix;
mod format;
mod generate;
mod json_patch;
mod lists;
mod markdown;
mod matches;
mod merges;
mod overlay;
mod ownership;
mod patch_properties;
mod properties;
mod refactor;
mod remove;
mod set;

use expect_test::Expect;
use sdcl_edit::{Document, Edit};
use sdcl_hir::{KeyPath, Result, Value};

/// Compares the text after `edit`, or its error. CRs show as `␍`, and a missing final newline as `∎`.
#[track_caller]
fn check(before: &str, edit: impl FnOnce(&mut Document) -> Result<()>, expect: Expect) {
    let mut doc: Document = before.parse().unwrap();
    match edit(&mut doc) {
        Ok(()) => expect.assert_eq(&visible(doc.text())),
        Err(error) => {
            assert_eq!(doc.text(), before);
            expect.assert_eq(&format!("{:?}: {error}\n", error.kind()));
        }
    }
}

/// Checks that `edit` turns `before` into exactly `after`.
#[track_caller]
fn turns(before: &str, edit: impl FnOnce(&mut Document) -> Result<()>, after: &str) {
    let mut doc: Document = before.parse().unwrap();
    edit(&mut doc).unwrap();
    assert_eq!(doc.text(), after);
}

fn apply(edit: Edit) -> impl FnOnce(&mut Document) -> Result<()> {
    move |doc| doc.apply(&edit).map(drop)
}

fn visible(text: &str) -> String {
    text.replace('\r', "␍") + if text.ends_with('\n') { "" } else { "∎\n" }
}

fn path(text: &str) -> KeyPath {
    text.parse().unwrap()
}

/// The value that SDCL source spells.
fn value(source: &str) -> Value {
    let text = sdcl_edit::format(&format!("it {source}")).unwrap();
    text.parse::<Value>().unwrap()["it"].clone()
}
