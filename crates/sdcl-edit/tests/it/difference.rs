//! `set` writes only what differs in a section or a list.

use std::ffi::OsString;

use expect_test::expect;
use sdcl_edit::{Document, Edit};
use sdcl_hir::{Loader, Options, Source};

use crate::{apply, check, path, turns, value};

const BASE: &str = "base: {\n\tt 30\n\td: {\n\t\tx 1\n\t\ty 2\n\t}\n}\n";
const INHERITED: &str = "t 30\nd: {\nx 1\ny 2\n}";

/// Sets `p` to a section with the lines `new`.
#[track_caller]
fn sets(before: &str, new: &str, after: &str) {
    let set = |doc: &mut Document| doc.set("p", value(&format!("{{\n{new}\n}}")));
    turns(&format!("{BASE}{before}"), set, &format!("{BASE}{after}"));
}

#[test]
fn references_and_merges_stay_while_they_give_what_is_asked_for() {
    let before = "p: {\n\t# all\n\t(base)\n\tr (base.t)\n\t((base.d.x))\n\tl: [(base.t) 1]\n}\n";
    let new = |r: u8, l: u8| format!("{INHERITED}\nr {r}\nx 1\nl [30 {l}]");
    sets(before, &new(30, 1), before);
    sets(before, &new(30, 2), &before.replace(" 1]", " 2]"));
    sets(before, &new(31, 1), &before.replace("r (base.t)", "r 31"));
}

#[test]
fn an_inherited_value_that_differs_is_overridden() {
    sets("p: {\n\t(base)\n}\n", &INHERITED.replace("30", "31"), "p: {\n\t(base)\n\tt 31\n}\n");
    let opened = "p: {\n\t(base)\n\td: {\n\t\t(base.d)\n\t\ty 3\n\t}\n}\n";
    sets("p: {\n\t(base)\n}\n", &INHERITED.replace("y 2", "y 3"), opened);
    sets("p (base)\n", &INHERITED.replace("y 2", "y 3"), opened);
    sets("p (base)\n", INHERITED, "p (base)\n");
    sets("p (base.d)\n", "x 5\ny 6", "p: {\n\tx 5\n\ty 6\n}\n");
}

#[test]
fn a_merge_that_gives_a_key_too_many_is_written_out() {
    sets("p: {\n\t(base)\n\tr (p.t)\n}\n", "t 30\nr 30", "p: {\n\tt 30\n\tr (p.t)\n}\n");
    sets("p: {\n\t(base.d)\n\ty 5\n}\n", "x 1", "p: {\n\tx 1\n}\n");
    sets("p: {\n\t(gone)\n}\n", "x 1", "p: {\n\tx 1\n}\n");
}

#[test]
fn a_source_is_changed_before_what_takes_from_it() {
    let text = "a: {\n\tt 1\n}\nb: {\n\t(a)\n}\nc: {\n\t(b)\n}\nd (c.t)\n";
    let set = |a: u8, rest: u8| {
        let root = format!("{{\na {{ t {a} }}\nb {{ t {rest} }}\nc {{ t {rest} }}\nd {rest}\n}}");
        move |doc: &mut Document| doc.set("", value(&root))
    };
    turns(text, set(2, 2), &text.replace("t 1", "t 2"));
    turns(text, set(1, 2), &text.replace("(a)", "(a)\n\tt 2"));
    turns(text, set(2, 1), &text.replace("t 1", "t 2").replace("(a)", "(a)\n\tt 1"));
}

#[test]
fn an_item_that_is_a_reference_moves_as_one() {
    turns(
        "x 1\nl: [\n\t# x\n\t(x)\n\t2\n]\n",
        |doc| doc.set("l", [2, 1, 3]),
        "x 1\nl: [\n\t2\n\t# x\n\t(x)\n\t3\n]\n",
    );
    turns("x 1\nl: [ (x)  2 ]\n", |doc| doc.set("l", [2, 1, 3]), "x 1\nl: [ 2  (x) 3 ]\n");
}

#[test]
fn source_with_references_keeps_the_comments_of_what_remains() {
    let before = format!("{BASE}p: {{\n\t# all\n\t(base)\n\t# r\n\tr 1\n\t# s\n\ts 2\n}}\n");
    let after =
        format!("{BASE}p: {{\n\t# all\n\t(base)\n\t(base.d)\n\t# r\n\tr (base.t)\n\tf 1.10\n}}\n");
    turns(&before, |doc| doc.set_raw("p", "{\n(base)\n(base.d)\nr (base.t)\nf 1.10\n}"), &after);
}

#[test]
fn a_variable_that_gives_the_text_stays() {
    struct Secret;
    impl Loader for Secret {
        fn var(&self, _: &str) -> Option<OsString> {
            Some("hunter2".into())
        }
    }
    let options = Options::new().allow_env(true).loader(Secret);
    let text = "base: {\n\tpw .[env].(PW)\n\tx 1\n}\np: {\n\t(base)\n}\n";
    let mut doc = Document::new(Source::new(text), &options).unwrap();
    doc.set("base", value("{\npw \"hunter2\"\nx 2\n}")).unwrap();
    doc.set("p", value("{ pw \"hunter2\" }")).unwrap();
    assert_eq!(doc.text(), text.replace("x 1", "x 2").replace("(base)", "pw .[env].(PW)"));
}

#[test]
fn an_inherited_block_gets_a_row_for_its_comment() {
    let edit = Edit::set(path("l"), [1]).with_comment("mine");
    turns("b: {\n\tl: [1]\n}\n(b)\n", apply(edit), "b: {\n\tl: [1]\n}\n(b)\n# mine\nl: [1]\n");
}

#[test]
fn a_key_that_is_written_twice_is_refused() {
    check(
        "a 1\nb 2\na 3\n",
        |doc| doc.set("a", 4),
        expect![[r#"
        Refused: error[edit-refused]: can't set `a`: `a` is written twice
         --> <string>:3:1
          |
        1 | a 1
          | - first written here
        2 | b 2
        3 | a 3
          | ^ and again here
          |
          = help: remove or rename one of them first
    "#]],
    );
    for (text, key) in [
        ("s: {\n}\ns: {\n}\n", "s.x"),
        ("b: {\n\ta 1\n}\ns: {\n\t((b.a))\n\ta 2\n}\n", "s.a"),
        ("l: [1]\nl: [2]\n", "l[0]"),
    ] {
        let error = text.parse::<Document>().unwrap().set(key, 0).unwrap_err();
        assert!(error.message().ends_with("is written twice"), "{error}");
    }
    turns("a 1\na 2\nb 3\n", |doc| doc.set("b", 4), "a 1\na 2\nb 4\n");
}

#[test]
fn a_scalar_that_is_given_already_changes_no_byte() {
    let text = format!("{BASE}p: {{\n\t(base)\n}}\nq (base)\nr (p.t)\n");
    for key in ["p.t", "q.t", "r"] {
        turns(&text, |doc| doc.set(key, 30), &text);
        turns(&text, |doc| doc.set_raw(key, "30"), &text);
    }
}

#[test]
fn the_keys_of_a_merge_that_goes_keep_their_spelling() {
    let base = "b: {\n\tt 1.50\n\tr 3\n\tu (x)\n}\nx 1\n";
    let set = |doc: &mut Document| doc.set("p", value("{\nt 1.5\nu 1\n}"));
    turns(
        &format!("{base}p: {{\n\t(b)\n}}\n"),
        set,
        &format!("{base}p: {{\n\tt 1.50\n\tu (x)\n}}\n"),
    );
}

#[test]
fn a_hidden_entry_whose_reference_would_break_is_written_anew() {
    let base = "b: {\n\ta 1\n}\nc: {\n\tk 3\n}\n";
    let set = |doc: &mut Document| doc.set("p", value("{ k 3 }"));
    turns(
        &format!("{base}p: {{\n\tk (p.a)\n\t(b)\n\t(c)\n}}\n"),
        set,
        &format!("{base}p: {{\n\t(c)\n\tk 3\n}}\n"),
    );
}

#[test]
fn source_adds_its_comments_to_those_that_are_there() {
    let before = "s: {\n\t# alone\n\n\t# a\n\ta 1\n\tb 1.50 # b\n\tl: [1]\n}\n";
    let source = "{\n# A\na 1\nb 1.5\n# new\n\n# c\nc 3\nl: [\n# one\n1\n]\n# end\n}";
    let after = "s: {\n\t# alone\n\n\t# A\n\ta 1\n\tb 1.50 # b\n\t# new\n\n\t# c\n\tc 3\n\tl: [\n\t\t# one\n\t\t1\n\t]\n\t# end\n}\n";
    turns(before, |doc| doc.set_raw("s", source), after);
    turns(after, |doc| doc.set_raw("s", source), after);
    turns(
        "x: [1]\nl: [(x)]\n",
        |doc| doc.set_raw("l", "[[\n# one\n1\n]]"),
        "x: [1]\nl: [\n\t[\n\t\t# one\n\t\t1\n\t]\n]\n",
    );
}

#[test]
fn a_step_that_breaks_the_syntax_is_the_last() {
    // Only on the line of the `[` may an item follow a multi-line string.
    let before = "l: [\"a\nb\nc\" 1\n2]\n";
    let mut doc: Document = before.parse().unwrap();
    let error = doc.set("l", serde_json::json!(["x", "a\nb\nc", 1, 2])).unwrap_err();
    assert_eq!((error.kind(), doc.text()), (sdcl_edit::ErrorKind::Refused, before));
}
