use expect_test::expect;
use sdcl_edit::Edit;

use crate::{apply, check, path, turns};

#[track_caller]
fn removes(before: &str, key: &str, after: &str) {
    turns(before, |doc| doc.remove(key), after);
}

#[test]
fn an_entry_takes_its_own_comments_and_no_others() {
    removes("a 1\n# b\nb 2 # too\n# c\nc 3\n", "b", "a 1\n# c\nc 3\n");
    removes("a 1\n# alone\n\nb 2\nc 3\n", "b", "a 1\n# alone\n\nc 3\n");
    removes("a 1 # a\nb 2\n", "b", "a 1 # a\n");
    removes("#:schema s\n# a\na 1\n# b\nb 2\n", "a", "#:schema s\n# b\nb 2\n");
}

#[test]
fn a_heading_and_the_files_first_lines_stay() {
    removes("a 1\n\n# network\nhost 1\nport 1\n", "host", "a 1\n\n# network\nport 1\n");
    removes("a 1\n\n# host\nhost 1\n# port\nport 1\n", "host", "a 1\n\n# port\nport 1\n");
    removes("\u{FEFF}# licence\n# more\na 1\n\nb 2\n", "a", "\u{FEFF}# licence\n# more\n\nb 2\n");
}

#[test]
fn a_comment_that_is_left_passes_to_no_other_entry() {
    removes("# first line\na 1\n# b\nb 2\n", "a", "# first line\n\n# b\nb 2\n");
    removes("l: [\n\t# small\n\t1 2\n]\n", "l[0]", "l: [\n\t# small\n\n\t2\n]\n");
    removes("s: {\n\t# a\n\ta 1\n\tb 2\n}\n", "s.a", "s: {\n\t# a\n\n\tb 2\n}\n");
    // Among several groups it is taken for a heading, and goes on being one.
    removes("s: {\n\t# a\n\ta 1\n\tb 2\n\n\tc 3\n}\n", "s.a", "s: {\n\t# a\n\tb 2\n\n\tc 3\n}\n");
}

#[test]
fn comments_can_be_kept() {
    let edit = Edit::remove(path("b")).keep_comments(true);
    turns("a 1\n# b\nb 2 # too\nc 3\n", apply(edit.clone()), "a 1\n# b\n# too\n\nc 3\n");
    turns("b 2 # one\n    # two\nc 3\n", apply(edit.clone()), "# one\n# two\n\nc 3\n");
    turns("a 1\n\nb: { # b\n}\n\nc 3\n", apply(edit), "a 1\n\n# b\n\nc 3\n");
}

#[test]
fn no_blank_line_is_doubled_or_left_at_an_end() {
    removes("a 1\n\n# b\nb 2\n\nc 3\n\n\nd 4\n", "b", "a 1\n\nc 3\n\n\nd 4\n");
    removes("a 1\n\nb 2\n", "a", "b 2\n");
    removes("s: {\n\ta 1\n\n\tb 2\n}\n", "s.b", "s: {\n\ta 1\n}\n");
    removes("s: {\n\ta 1\n\n\tb 2\n}\n", "s.a", "s: {\n\tb 2\n}\n");
    removes("---\na 1\n\nb 2\n---\n\nbody", "b", "---\na 1\n---\n\nbody");
    removes("a 1\nb 2\n\nc 3\n", "b", "a 1\n\nc 3\n");
}

#[test]
fn the_ends_of_the_file_stay_as_they_were() {
    removes("a 1\r\n\r\nb 2", "b", "a 1");
    removes("\u{FEFF}a 1\nb 2\n", "a", "\u{FEFF}b 2\n");
    removes("a 1", "a", "");
}

#[test]
fn a_row_that_shares_its_line_takes_one_blank() {
    removes("l: [1 2 3]\n", "l[0]", "l: [2 3]\n");
    removes("l: [1 2 3]\n", "l[-1]", "l: [1 2]\n");
    removes("l: [1 \"a\"\"b\"]\n", "l[1]", "l: [1 \"b\"]\n");
    removes("s: { a 1 }\n", "s.a", "s: { }\n");
}

#[test]
fn an_override_and_an_insertion_can_be_removed() {
    removes("b: {\n\tt 1\n}\n(b)\nt 2\n", "t", "b: {\n\tt 1\n}\n(b)\n");
    removes("t 1\ns: {\n\t((t))\n}\n", "s.t", "t 1\ns: {\n}\n");
}

#[test]
fn a_key_that_is_needed_or_borrowed_stays() {
    check(
        "a 1\nb (a)\n",
        |doc| doc.remove("a"),
        expect![[r#"
        Refused: can't remove `a`: that would cause the errors below
          = help: change what refers to it first, or use `--force` (`Edit::force`)

        error[unknown-key]: there is no key `a`
         --> <string>:2:4
          |
        2 | b (a)
          |    ^
    "#]],
    );
    check(
        "base: {\n\tt 1\n}\np: {\n\t(base)\n}\n",
        |doc| doc.remove("p.t"),
        expect![[r#"
            Refused: error[edit-refused]: can't remove `p.t`: it is not written there, but comes from `(base)`
             --> <string>:5:2
              |
            5 |     (base)
              |     ^^^^^^ the value comes from here
              |
              = help: edit it where it is written, override it here with `set`, or copy it here with `inline`
        "#]],
    );
    check(
        "base: {\n\tt 1\n}\np (base)\n",
        |doc| doc.remove("p.t"),
        expect![[r#"
            Refused: error[edit-refused]: can't remove `p.t`: it is not written there, but comes from `(base)`
             --> <string>:4:3
              |
            4 | p (base)
              |   ^^^^^^ the value comes from here
              |
              = help: edit it where it is written, override it here with `set`, or copy it here with `inline`
        "#]],
    );
    check(
        "port 1\n",
        |doc| doc.remove("prot"),
        expect![[r#"
        NotFound: there is no key `prot` in `<string>`
          = help: did you mean `port`?
    "#]],
    );
    turns("a 1\nb (a)\n", apply(Edit::remove(path("a")).force(true)), "b (a)\n");
}

#[test]
fn no_key_loses_its_first_character_to_a_byte_order_mark() {
    turns("a 1\n\u{FEFF}b 2\n", |doc| doc.remove("a"), "\n\u{FEFF}b 2\n");
}

#[test]
fn items_that_touch_their_neighbours_do_not_run_together() {
    removes("l: [1[2]3]\n", "l[1]", "l: [1 3]\n");
    removes("l: [1\"x\"3]\n", "l[1]", "l: [1 3]\n");
    turns("l: [1[3]]\n", |doc| doc.insert("l[1]", 2), "l: [1 2 [3]]\n");
    turns("l: [\n\t1[3]\n]\n", |doc| doc.insert("l[1]", 2), "l: [\n\t1 2\n\t[3]\n]\n");
    let mut doc: sdcl_edit::Document = "l: [[1]3]\n".parse().unwrap();
    let new = crate::value("[[1] 2 3]");
    doc.set("l", &new).unwrap();
    assert_eq!(doc.get("l").unwrap(), new);
}
