//! Sorting a list, and adding to it only what it lacks.

use expect_test::expect;
use sdcl_edit::Edit;

use crate::{apply, check, path, turns, value};

#[test]
fn items_are_ordered_by_kind_and_then_by_value() {
    turns(
        "n 5\nl: [\"b\" 10 true \"#a\" 9.50 (n) null false \"B\"]\n",
        |doc| doc.sort("l"),
        "n 5\nl: [null false true (n) 9.50 10 \"#a\" \"B\" \"b\"]\n",
    );
    turns("l: [1.0 1 1.00]\n", |doc| doc.sort("l"), "l: [1.0 1 1.00]\n");
}

#[test]
fn comments_go_with_their_items_and_blank_lines_stay() {
    turns(
        "l: [\n\t# c\n\t3\n\n\t2 # b\n\t# alone\n\n\t1\n]\n",
        |doc| doc.sort("l"),
        "l: [\n\t1\n\n\t2 # b\n\t# alone\n\n\t# c\n\t3\n]\n",
    );
}

#[test]
fn sections_go_by_a_key() {
    let before = "d: {\n\tn 1\n}\nl: [\n\t{\n\t\tz 0\n\t\tn 2\n\t}\n\t# first\n\t(d)\n]\n";
    let sorted = "d: {\n\tn 1\n}\nl: [\n\t# first\n\t(d)\n\t{\n\t\tz 0\n\t\tn 2\n\t}\n]\n";
    let (sort, keys) = (Edit::sort(path("l")), ["z 0\n\t\tn 2", "n 2\n\t\tz 0"]);
    turns(before, apply(sort.clone().by("n")), sorted);
    turns(before, apply(sort.clone().recursive(true)), &before.replace(keys[0], keys[1]));
    turns(before, apply(sort.by("n").recursive(true)), &sorted.replace(keys[0], keys[1]));
}

#[test]
fn what_has_no_order_is_refused() {
    let sections = "l: [\n\t{\n\t\tn 1\n\t}\n\t{\n\t}\n]\n";
    check(
        sections,
        |doc| doc.sort("l"),
        expect![[r#"
        Refused: error[edit-refused]: can't sort `l`: its items are sections, which need a key to sort by
         --> <string>:2:2
          |
        2 |     {
          |     ^ this one
          |
          = help: use `--by KEY` (`Edit::by`) to sort the items by a key, or `--recursive` to sort the keys inside them
    "#]],
    );
    check(
        sections,
        apply(Edit::sort(path("l")).by("n")),
        expect![[r#"
        Refused: error[edit-refused]: can't sort `l`: an item has no key `n`
         --> <string>:5:2
          |
        5 |     {
          |     ^ this item
    "#]],
    );
    check(
        sections,
        apply(Edit::sort(path("l[0]")).by("n")),
        expect![[r#"
        Refused: can't sort `l[0]`: it is not a list
          = help: a section is always sorted by key; remove `--by` (`Edit::by`)
    "#]],
    );
    check(
        "l: [\"a\" .[env].(B)]\n",
        |doc| doc.sort("l"),
        expect![[r#"
        Refused: error[edit-refused]: can't sort `l`: the order would depend on an environment variable
         --> <string>:1:9
          |
        1 | l: ["a" .[env].(B)]
          |         ^^^^^^^^^^ this one
    "#]],
    );
}

#[test]
fn an_item_that_is_there_is_not_added() {
    let before = "n 2\nl: [1.50 (n) .[env].(A) [3]]\nm (l)\n";
    let unique = |edit: Edit| apply(edit.unique(true));
    for item in ["1.5", "2", "[3]"] {
        turns(before, unique(Edit::append(path("l"), value(item))), before);
    }
    turns(before, unique(Edit::append_raw(path("l"), ".[env].(A)")), before);
    turns(before, unique(Edit::append(path("m"), 2)), before);
    turns(before, unique(Edit::append(path("l"), "2")), &before.replace("[3]", "[3] \"2\""));
    for mixed in ["l: [80 \"x\"]\n", "l: [\"80\" 1]\n"] {
        turns(mixed, unique(Edit::append_inferred(path("l"), "80")), mixed);
    }
    turns("a 1\n", unique(Edit::append(path("l"), 1)), "a 1\nl: [1]\n");
}

#[test]
fn a_key_that_is_there_is_not_set() {
    let before = "base: {\n\ta null\n}\np: {\n\t(base)\n}\n";
    let set = |text| apply(Edit::set(path(text), 1).if_missing(true).with_comment("new"));
    turns(before, set("p.a"), before);
    turns(before, set("p.b"), &before.replace("(base)\n", "(base)\n\t# new\n\tb 1\n"));
}
