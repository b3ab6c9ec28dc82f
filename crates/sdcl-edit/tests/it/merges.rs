//! Refactorings along a merge.

use expect_test::expect;
use sdcl_edit::{Document, Edit};

use crate::{apply, check, path, turns};

const BASE: &str = "base: {\n\tt 1.50\n\tr 3\n}\n";

fn with_base(text: &str) -> String {
    format!("{BASE}{text}")
}

#[test]
fn a_key_moves_up_into_a_merged_section_and_down_again() {
    let down = "base: {\n\tt 1\n}\np: {\n\t(base)\n\t# why\n\tk 2\n}\ncopy (p)\nr (p.k)\n";
    let up = "base: {\n\tt 1\n\t# why\n\tk 2\n}\np: {\n\t(base)\n}\ncopy (p)\nr (base.k)\n";
    turns(down, |doc| doc.move_into("p.k", "base"), up);
    turns(up, |doc| doc.move_into("base.k", "p"), down);
    turns("b: {\n}\n(b)\nk 1\n", |doc| doc.move_into("k", "b"), "b: {\n\tk 1\n}\n(b)\n");
}

#[test]
fn not_if_a_third_section_would_gain_or_lose_it() {
    let text = with_base("p: {\n\t(base)\n\tk 1\n}\nq: {\n\t(base)\n}\n");
    for (key, section) in [("p.k", "base"), ("base.t", "p")] {
        let error = text.parse::<Document>().unwrap().move_into(key, section).unwrap_err();
        assert!(error.message().ends_with("that would also change another value"), "{error}");
        assert_eq!(error.position().unwrap().line, 10);
    }
}

#[test]
fn a_merge_is_removed_however_it_is_named() {
    let (before, after) =
        (with_base("p: {\n\tk 1\n\t# all\n\t(base)\n}\n"), with_base("p: {\n\tk 1\n}\n"));
    for source in ["base", "(base)"] {
        turns(&before, |doc| doc.remove_merge("p", source), &after);
    }
    let keeping = Edit::remove_merge(path("p"), "base").keep_comments(true);
    turns(&before, apply(keeping), &with_base("p: {\n\tk 1\n\t# all\n}\n"));
    for source in ["all", ".[b.sdcl].(all)"] {
        turns(".[b.sdcl].(all)\nk 1\n", |doc| doc.remove_merge("", source), "k 1\n");
    }
    check(
        &before,
        |doc| doc.remove_merge("p", "bas"),
        expect![[r#"
        NotFound: there is no merge line for `bas` in `p`
          = help: it merges `(base)`
    "#]],
    );
}

#[test]
fn not_if_a_reference_needs_what_it_gives() {
    let mut doc: Document = with_base("p: {\n\t(base)\n}\nx (p.t)\n").parse().unwrap();
    let error = doc.remove_merge("p", "base").unwrap_err();
    assert_eq!(error.position().unwrap().line, 8);
}

#[test]
fn an_inlined_merge_leaves_its_keys_as_they_are_spelled() {
    let base = "base: {\n\t# t\n\tt 1.50\n\tu (base.t)\n\tv .[env].(V)\n\tr 3\n}\n";
    turns(
        &format!("{base}p: {{\n\ta 0\n\t# all\n\t(base)\n\tr 4\n}}\n"),
        |doc| doc.inline_merge("p", "base"),
        &format!(
            "{base}p: {{\n\ta 0\n\t# all\n\n\tt 1.50\n\tu (base.t)\n\tv .[env].(V)\n\tr 4\n}}\n"
        ),
    );
    turns("e: {\n}\n(e)\n", |doc| doc.inline_merge("", "e"), "e: {\n}\n");
    check(
        &with_base("t 1\n(base)\n"),
        |doc| doc.inline_merge("", "base"),
        expect![[r#"
            Refused: error[edit-refused]: can't inline a merge of the root: `t` would be written twice
             --> <string>:6:1
              |
            5 | t 1
              | - it is written here
            6 | (base)
              | ^^^^^^ and this merge line also sets it
              |
              = help: remove that entry, or move it below the merge line
        "#]],
    );
}

#[test]
fn the_keys_of_another_file_are_inlined_as_values() {
    let folder = tempfile::tempdir().unwrap();
    let other = "n 1\nall: {\n\ta (n)\n\tv .[env].(V)\n}\n";
    std::fs::write(folder.path().join("b.sdcl"), other).unwrap();
    std::fs::write(folder.path().join("a.sdcl"), ".[b.sdcl].(all)\nn 2\n").unwrap();
    let mut doc = Document::open(folder.path().join("a.sdcl")).unwrap();
    doc.inline_merge("", "all").unwrap();
    assert_eq!(doc.text(), "a 1\nv .[env].(V)\nn 2\n");
}

#[test]
fn below_a_merge_that_leads_nowhere_only_one_key_can_be_added() {
    let before = "(nowhere)\napp.name \"x\"\ndb 1\ndb.user \"y\"\n";
    turns(before, |doc| doc.set("port", 1), &format!("{before}port 1\n"));
    // The merge may give a section of any of these names.
    for path in ["log.level", "app.port", "db.port"] {
        let error = before.parse::<Document>().unwrap().set(path, 1).unwrap_err();
        assert!(error.to_string().contains("no key `nowhere`"), "{path}: {error}");
    }
}
