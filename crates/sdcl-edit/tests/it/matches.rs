//! Edits at the matches of a query.

use expect_test::expect;
use sdcl_edit::{Document, Edit, ErrorKind, KeyPath, Options, Result, Source};

use crate::{apply, check, path, turns, value};

const SERVICES: &str =
    "l: [\n\t{\n\t\tname \"web\"\n\t\t# public\n\t\tport 80\n\t}\n\t{\n\t\tname \"db\"\n\t}\n]\n";
const MERGED: &str = "base: {\n\tt 30\n\tl: [2 1]\n}\np: {\n\t(base)\n}\ncopy (base)\n";

fn at(query: &str, edit: impl FnOnce(KeyPath) -> Edit) -> impl FnOnce(&mut Document) -> Result<()> {
    apply(edit(KeyPath::root()).at_matches(query.parse().unwrap()))
}

#[test]
fn set_creates_a_last_plain_name() {
    let after = SERVICES.replace("80", "1").replace("\"db\"\n", "\"db\"\n\t\tport 1\n");
    turns(SERVICES, |doc| doc.set_matches("$.l[*].port", 1), &after);
    turns(SERVICES, |doc| doc.set_matches("$.l[*]['port']", 1), &after);
    for query in ["$..port", "$.l[*]['port', 'tls']"] {
        turns(SERVICES, |doc| doc.set_matches(query, 1), &SERVICES.replace("80", "1"));
    }
    turns("a 1\nb: {\n}\n", |doc| doc.set_matches("$.*.x", 2), "a 1\nb: {\n\tx 2\n}\n");
}

#[test]
fn the_path_of_the_edit_starts_at_the_match() {
    let before = "a: {\n\tl: [1 2]\n}\nb: {\n\tl: [3]\n}\n";
    turns(
        before,
        at("$.*", |_| Edit::remove(path("l[-1]"))),
        "a: {\n\tl: [1]\n}\nb: {\n\tl: []\n}\n",
    );
    turns(
        "a: {\n}\nb: {\n\tx.z 1\n}\n",
        at("$.*", |_| Edit::set(path("x.y"), 2)),
        "a: {\n\tx: {\n\t\ty 2\n\t}\n}\nb: {\n\tx.z 1\n\tx.y 2\n}\n",
    );
}

#[test]
fn only_the_source_is_edited() {
    turns(MERGED, |doc| doc.set_matches("$..t", 5), &MERGED.replace("30", "5"));
    turns(MERGED, |doc| doc.set_matches("$.*.new", 5), &MERGED.replace("1]\n", "1]\n\tnew 5\n"));
    turns(MERGED, |doc| doc.set_matches("$..l[0]", 5), &MERGED.replace("2 1", "5 1"));
    turns(MERGED, |doc| doc.remove_matches("$..t"), &MERGED.replace("\tt 30\n", ""));
    turns(MERGED, at("$..l", |it| Edit::append(it, 3)), &MERGED.replace("2 1", "2 1 3"));
    turns(MERGED, at("$..l", Edit::sort), &MERGED.replace("2 1", "1 2"));
    turns(MERGED, at("$..t", |it| Edit::rename(it, "u")), &MERGED.replace("t 30", "u 30"));
    turns(
        MERGED,
        at("$..t", |it| Edit::set_comment(it, "s")),
        &MERGED.replace("\tt", "\t# s\n\tt"),
    );
    turns("a 1\nb (a)\n", |doc| doc.set_matches("$.*", 2), "a 2\nb (a)\n");
}

#[test]
fn a_match_whose_source_is_none_gets_an_override() {
    let before = "base: {\n\tt 30\n}\np: {\n\t(base)\n}\nq: {\n\t(p)\n}\n";
    let after = before.replace("(base)\n", "(base)\n\tt 5\n");
    turns(before, |doc| doc.set_matches("$['p', 'q'].t", 5), &after);
    check(
        MERGED,
        |doc| doc.set_matches("$.p.l[*]", 5),
        expect![[r#"
        Refused: error[edit-refused]: can't set `p.l`: `p.l` is a list written somewhere else
         --> <string>:6:2
          |
        6 |     (base)
          |     ^^^^^^ the value comes from here
          |
          = help: edit it where it is written, or `inline` it first to get a copy here
    "#]],
    );
    check(
        MERGED,
        |doc| doc.remove_matches("$['p', 'copy'].t"),
        expect![[r#"
        Refused: error[edit-refused]: can't remove `copy.t`: it is not written there, but comes from `(base)`
         --> <string>:8:6
          |
        8 | copy (base)
          |      ^^^^^^ the value comes from here
          |
          = help: edit it where it is written, override it here with `set`, or copy it here with `inline`
    "#]],
    );
}

#[test]
fn a_reference_is_a_row_of_its_own() {
    let before = "a: {\n\tt 1\n}\nb: {\n\tt (a.t)\n}\n";
    turns(before, |doc| doc.remove_matches("$..t"), "a: {\n}\nb: {\n}\n");
    turns(before, at("$..t", |it| Edit::rename(it, "u")), &before.replace('t', "u"));
}

#[test]
fn the_outer_of_two_matches_counts() {
    let before = "a: {\n\ta 1\n}\nb: {\n\ta 2\n}\n";
    turns(before, |doc| doc.set_matches("$..a", 3), "a 3\nb: {\n\ta 3\n}\n");
    turns(before, |doc| doc.remove_matches("$..a"), "b: {\n}\n");
    turns("l: [1 2 3 4]\n", |doc| doc.remove_matches("$.l[0, 0, 2, -1]"), "l: [2]\n");
}

#[test]
fn each_match_has_a_say_in_an_inferred_type() {
    let edit = at("$.*", |it| Edit::set_inferred(it, "1.10"));
    turns("a \"x\"\nb 2\nc null\n", edit, "a \"1.10\"\nb 1.10\nc \"1.10\"\n");
    turns(
        "a: [1]\nb: [\"x\"]\n",
        at("$.*", |it| Edit::append_inferred(it, "2")),
        "a: [1 2]\nb: [\"x\" \"2\"]\n",
    );
}

#[test]
fn options_hold_at_each_match() {
    let before = "a: {\n\tx 1\n}\nb: {\n\tx 2\n\ty 3\n}\n";
    let set = |it| Edit::set(it, 0);
    turns(
        before,
        at("$.*.y", |it| set(it).if_missing(true)),
        &before.replace("x 1\n", "x 1\n\ty 0\n"),
    );
    turns(before, at("$.*.x", |it| set(it).if_missing(true)), before);
    turns(
        before,
        at("$.*.y", |it| set(it).before("x").with_comment("c")),
        "a: {\n\t# c\n\ty 0\n\tx 1\n}\nb: {\n\t# c\n\ty 0\n\tx 2\n}\n",
    );
    turns(
        "a 1\nb 2\n",
        at("$.*", |it| Edit::set_raw(it, "[\n# why\n1.50\n]")),
        "a: [\n\t# why\n\t1.50\n]\nb: [\n\t# why\n\t1.50\n]\n",
    );
}

#[test]
fn a_filter_finds_a_variable_equal_to_nothing() {
    let before = "a .[env].(PATH)\nb \"x\"\n";
    let open = || Document::new(Source::new(before), &Options::new().allow_env(true)).unwrap();
    let removes = |query: &str| open().remove_matches(query).is_ok();
    assert!(
        !removes("$[?@ == $.a]") && !removes("$[?@ == @.none]") && !removes("$[?length(@) > 1]")
    );
    assert!(!removes("$[?search(@, '[^x]')]") && removes("$[?@ != 'x']"));

    // The outcome is the same whatever the variable holds.
    let (mut doc, text) = (open(), std::env::var("PATH").unwrap());
    doc.set_matches("$.*", &text).unwrap();
    assert!(!doc.text().contains("[env]"));
}

#[test]
fn an_error_counts_only_if_it_may_hide_a_match() {
    let before = "a: {\n\tx 1\n}\nb (nowhere)\n";
    turns(before, |doc| doc.set_matches("$.a.*", 2), &before.replace('1', "2"));
    turns(before, |doc| doc.set_matches("$.*", 2), "a 2\nb 2\n");
    check(
        before,
        |doc| doc.set_matches("$..x", 2),
        expect![[r#"
        Document: error[unknown-key]: there is no key `nowhere`
         --> <string>:4:4
          |
        4 | b (nowhere)
          |    ^^^^^^^
    "#]],
    );
}

#[test]
fn refusals_change_nothing() {
    check(
        SERVICES,
        |doc| doc.remove_matches("$..host"),
        expect![[r#"
        Refused: can't remove `$..host`: nothing matches the query
    "#]],
    );
    check(
        SERVICES,
        |doc| doc.remove_matches("$.l[?!match(@.name, '(web')]"),
        expect![[r#"
        InvalidQuery: error[invalid-regex]: this is not a valid regular expression, so it matches nothing: unclosed group
         --> <query>:1:21
          |
        1 | $.l[?!match(@.name, '(web')]
          |                     ^^^^^^
    "#]],
    );
    check(
        SERVICES,
        at("$.l[0].*", |it| Edit::rename(it, "x")),
        expect![[r#"
        Refused: error[edit-refused]: can't rename `$.l[0].*`: it would clash with `x`
         --> <string>:3:3
          |
        3 |         name "web"
          |         ^^^^ the other key
    "#]],
    );
    check(
        "a: [1]\nb 2\n",
        at("$.*", |it| Edit::append(it, 3)),
        expect![[r#"
        Refused: error[edit-refused]: can't append to `b`: it is not a list
         --> <string>:2:1
          |
        2 | b 2
          | ^ it is written here
    "#]],
    );
    check(
        "a 1\nb 2\na 3\n",
        |doc| doc.set_matches("$.*", 3),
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
    check(
        "a 1\n",
        at("$.a", Edit::inline),
        expect![[r#"
        Usage: only `set`, `append`, `remove`, `rename`, `set_comment` and `sort` take a query
    "#]],
    );
}

#[test]
fn many_copies_of_a_value_stop_at_the_limit_on_size() {
    let mut doc =
        Document::new(Source::new("l: [1 2 3]\n"), &Options::new().max_file_size(50)).unwrap();
    let error = doc.set_matches("$.l[*]", value(r#""twenty bytes of text""#)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Refused);
}
