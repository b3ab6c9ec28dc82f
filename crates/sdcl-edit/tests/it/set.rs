use expect_test::expect;
use sdcl_edit::{Document, Edit};
use sdcl_syntax::TextEdit;

use crate::{apply, check, path, turns, value};

const BASE: &str = "base: {\n\tt 30\n\td: {\n\t\tx 1\n\t}\n\tl: [1]\n}\n";

#[track_caller]
fn after_base(before: &str, edit: impl FnOnce(&mut Document) -> sdcl_hir::Result<()>, after: &str) {
    turns(&format!("{BASE}{before}"), edit, &format!("{BASE}{after}"));
}

#[test]
fn only_the_value_is_replaced() {
    turns(
        "# top\n\n\n# why\nport    80 # old\n\nx  1\n",
        |doc| doc.set("port", 81),
        "# top\n\n\n# why\nport    81 # old\n\nx  1\n",
    );
    turns("a: 1\n", |doc| doc.set("a", "x"), "a: \"x\"\n");
    turns("l: [1  2  3]\n", |doc| doc.set("l[-2]", ()), "l: [1  null  3]\n");
}

#[test]
fn the_written_value_changes_no_byte() {
    turns("a 1.50\n", |doc| doc.set("a", 1.5), "a 1.50\n");
    turns("a 1.50\n", |doc| doc.set_raw("a", "1.5"), "a 1.50\n");
    turns("a \"\\d\"\n", |doc| doc.set("a", "\\d"), "a \"\\d\"\n");
    turns("l: [ 1.50  2 ]\n", |doc| doc.set("l", value("[1.5 2]")), "l: [ 1.50  2 ]\n");
    after_base("p: {\n\t(base)\n}\n", |doc| doc.set("p", doc.get("base")?), "p: {\n\t(base)\n}\n");
    turns("a 1\nb 0.0\n", |doc| doc.set("a", 1.0).and(doc.set("b", -0.0)), "a 1.0\nb -0.0\n");
}

#[test]
fn the_colon_comes_and_goes_with_a_block() {
    turns("# c\na 1\n", |doc| doc.set("a", [1, 2]), "# c\na: [1 2]\n");
    turns("a: {\n\tb 1\n}\n", |doc| doc.set("a", 1), "a 1\n");
    turns("a: { # why\n\tb 1\n}\n", |doc| doc.set("a", 1), "# why\na 1\n");
    turns("a:\n[1]\n", |doc| doc.set("a", 1), "a 1\n");
}

#[test]
fn a_value_never_runs_into_its_neighbours() {
    turns("a\"x\"\n", |doc| doc.set("a", 1), "a 1\n");
    turns("l: [\"a\"\"b\"\"c\"]\n", |doc| doc.set("l[1]", 1), "l: [\"a\" 1 \"c\"]\n");
    turns("a 1 # why\n", |doc| doc.set("a", "x\ny"), "a \"x\\u{A}y\" # why\n");
    turns("a 1\r\n", |doc| doc.set("a", "x\ny"), "a \"x\r\ny\"\r\n");
}

#[test]
fn a_new_key_goes_after_the_last_entry() {
    turns("a 1\n\n# end\n", |doc| doc.set("b", 2), "a 1\nb 2\n\n# end\n");
    turns("a 1\n", |doc| doc.set("x.y.z", true), "a 1\nx: {\n\ty: {\n\t\tz true\n\t}\n}\n");
    turns("---\na 1\n---\nb 1", |doc| doc.set("b", 2), "---\na 1\nb 2\n---\nb 1");
}

#[test]
fn a_new_key_finds_its_place_in_an_empty_block() {
    for (before, after) in [
        ("", "k 1\n"),
        ("\u{FEFF}", "\u{FEFF}k 1\n"),
        ("# licence", "# licence\nk 1"),
        ("---\n---", "---\nk 1\n---"),
    ] {
        turns(before, |doc| doc.set("k", 1), after);
    }
    turns("s: {\n\t# none yet\n}\n", |doc| doc.set("s.k", 1), "s: {\n\t# none yet\n\n\tk 1\n}\n");
    turns("s: {}\n", |doc| doc.set("s.k", 1), "s: {\n\tk 1\n}\n");
    turns("s: { a 1 }\n", |doc| doc.set("s.k", 1), "s: { a 1\n\tk 1\n }\n");
}

#[test]
fn new_lines_are_like_their_neighbours() {
    turns("a 1", |doc| doc.set("b", 2), "a 1\nb 2");
    turns("a 1\r\nb 2", |doc| doc.set("c.d", 3), "a 1\r\nb 2\r\nc: {\r\n\td 3\r\n}");
    turns(
        "s: {\n  a 1 # why\n}\n",
        |doc| doc.set("s.b.c", 2),
        "s: {\n  a 1 # why\n  b: {\n    c 2\n  }\n}\n",
    );
    turns(
        "s: {\n  a 1\n}\n",
        |doc| doc.set_raw("t", "{ u [1] }"),
        "s: {\n  a 1\n}\nt: {\n  u: [1]\n}\n",
    );
}

#[test]
fn dotted_siblings_make_a_dotted_key() {
    turns("app.name 1\n", |doc| doc.set("app.port", 80), "app.name 1\napp.port 80\n");
    turns("app 0\napp.name 1\n", |doc| doc.set("app.port", 80), "app 0\napp.name 1\napp.port 80\n");
    turns(
        "b: {\n\tapp.name 1\n}\n(b)\n",
        |doc| doc.set("app.port", 80),
        "b: {\n\tapp.name 1\n}\n(b)\napp.port 80\n",
    );
    turns("", |doc| doc.set(["a.b", "c d"], 1), "a.b: {\n\t\"c d\" 1\n}\n");
}

#[test]
fn an_inherited_key_is_overridden() {
    after_base("p: {\n\t(base)\n}\n", |doc| doc.set("p.t", 60), "p: {\n\t(base)\n\tt 60\n}\n");
    after_base(
        "p: {\n\t# mine\n\tt 1\n\t(base)\n\tu 2\n}\n",
        |doc| doc.set("p.t", 2),
        "p: {\n\t(base)\n\t# mine\n\tt 2\n\tu 2\n}\n",
    );
    after_base("p: {\n\t((base.t))\n}\n", |doc| doc.set("p.t", 2), "p: {\n\tt 2\n}\n");
}

#[test]
fn a_borrowed_section_is_opened_in_place() {
    after_base("c (base)\n", |doc| doc.set("c.t", 60), "c: {\n\t(base)\n\tt 60\n}\n");
    after_base(
        "c (base)\n",
        |doc| doc.set("c.d.y", 2),
        "c: {\n\t(base)\n\td: {\n\t\t(base.d)\n\t\ty 2\n\t}\n}\n",
    );
    after_base(
        "p: {\n\t((base.d))\n}\n",
        |doc| doc.set("p.d.x", 2),
        "p: {\n\td: {\n\t\t(base.d)\n\t\tx 2\n\t}\n}\n",
    );
    after_base("c ((base.t))\n", |doc| doc.set("c.u", 2), "c: {\n\t((base.t))\n\tu 2\n}\n");
    after_base(
        "c: [0 (base.d)]\n",
        |doc| doc.set("c[1].x", 2),
        "c: [\n\t0\n\t{\n\t\t(base.d)\n\t\tx 2\n\t}\n]\n",
    );
}

#[test]
fn a_borrowed_list_is_not() {
    check(
        "l: [1]\nc (l)\n",
        |doc| doc.set("c[0]", 2),
        expect![[r#"
            Refused: error[edit-refused]: can't set `c[0]`: `c` is a list written somewhere else
             --> <string>:2:3
              |
            2 | c (l)
              |   ^^^ the value comes from here
              |
              = help: edit it where it is written, or `inline` it first to get a copy here
        "#]],
    );
    check(
        "l: [1]\nc (l)\n",
        |doc| doc.append("c", 2),
        expect![[r#"
            Refused: error[edit-refused]: can't append to `c`: `c` is a list written somewhere else
             --> <string>:2:3
              |
            2 | c (l)
              |   ^^^ the value comes from here
              |
              = help: edit it where it is written, or `inline` it first to get a copy here
        "#]],
    );
}

#[test]
fn a_section_over_a_section_keeps_what_remains() {
    let before = "s: {\n\t# one\n\ta 1.50\n\n\t# two\n\tb 2\n\n\t# three\n\tc: {\n\t\t# four\n\t\td 4\n\t}\n}\n";
    let after =
        "s: {\n\t# one\n\ta 1.50\n\n\t# three\n\tc: {\n\t\t# four\n\t\td 5\n\t}\n\te 6\n}\n";
    turns(before, |doc| doc.set("s", value("{\ne 6\nc: {\nd 5\n}\na 1.5\n}")), after);
    turns("# a\na 1\n# b\nb 2\n", |doc| doc.set("", value("{ a 3 }")), "# a\na 3\n");
}

#[test]
fn a_list_over_a_list_keeps_the_comments_of_its_items() {
    let before = "l: [\n\t# one\n\t1\n\t# two\n\t2\n\t# three\n\t3\n]\n";
    turns(
        before,
        |doc| doc.set("l", [0, 1, 3, 4]),
        "l: [\n\t0\n\t# one\n\t1\n\t# three\n\t3\n\t4\n]\n",
    );
    turns(
        before,
        |doc| doc.set("l", [3, 1, 2]),
        "l: [\n\t# three\n\t3\n\t# one\n\t1\n\t# two\n\t2\n]\n",
    );
    turns(
        before,
        |doc| doc.set("l", [1, 5, 3]),
        "l: [\n\t# one\n\t1\n\t# two\n\t5\n\t# three\n\t3\n]\n",
    );
    let servers = "l: [\n\t# a\n\t{\n\t\tname 1\n\t}\n\t# b\n\t{\n\t\tname 2\n\t}\n]\n";
    turns(
        servers,
        |doc| doc.set("l", value("[{\nname 2\nup true\n}]")),
        "l: [\n\t# b\n\t{\n\t\tname 2\n\t\tup true\n\t}\n]\n",
    );
}

#[test]
fn items_take_their_lists_form() {
    turns("l: [1 2]\n", |doc| doc.append("l", [3]), "l: [1 2 [3]]\n");
    turns("l: []\n", |doc| doc.append("l", "a\nb"), "l: [\"a\\u{A}b\"]\n");
    turns("l: [\n\t# c\n\t1\n]\n", |doc| doc.insert("l[0]", 0), "l: [\n\t0\n\t# c\n\t1\n]\n");
    turns(
        "l: [[1] 2]\n",
        |doc| doc.append("l[0]", value("{ a 1 }")),
        "l: [\n\t[\n\t\t1\n\t\t{\n\t\t\ta 1\n\t\t}\n\t]\n\t2\n]\n",
    );
    turns("a 1\n", |doc| doc.append("l", 1), "a 1\nl: [1]\n");
}

#[test]
fn an_entry_can_be_placed_beside_a_sibling() {
    turns("a 1\n# c\nc 3\n", apply(Edit::set(path("b"), 2).before("c")), "a 1\nb 2\n# c\nc 3\n");
    turns(
        "\u{FEFF}a 1\r\n",
        apply(Edit::insert(path("b"), 2).before("a")),
        "\u{FEFF}b 2\r\na 1\r\n",
    );
    turns(
        "#:schema s\na 1\n",
        apply(Edit::set(path("b"), 2).before("a")),
        "#:schema s\nb 2\na 1\n",
    );
    turns("# b\nb 1\na 1", apply(Edit::set(path("b"), 2).after("a")), "a 1\n# b\nb 2");
    check(
        "host 1\n",
        apply(Edit::set(path("b"), 2).after("hots")),
        expect![[r#"
        NotFound: no key `hots` is written in that section
          = help: did you mean `host`?
    "#]],
    );
    check(
        "b: {\n\tt 1\n}\na 1\n(b)\n",
        apply(Edit::set(path("t"), 2).before("a")),
        expect![[r#"
            Refused: error[edit-refused]: can't set `t`: a merge line below that position would override it
             --> <string>:5:1
              |
            5 | (b)
              | ^^^ this merge line
        "#]],
    );
}

#[test]
fn what_cant_be_set_is_an_error_that_names_the_place() {
    check(
        "a 1\n",
        |doc| doc.set("a.b", 1),
        expect![[r#"
        NotFound: there is no key `a.b` in `<string>`
          = help: `a` is a number, not a section
    "#]],
    );
    check(
        "l: [1]\n",
        |doc| doc.set("l[1]", 1),
        expect![[r#"
        NotFound: there is no item `l[1]` in `<string>`
          = help: `l` has 1 item, and indices start at 0
    "#]],
    );
    check(
        "l: [1]\n",
        |doc| doc.insert("l[2]", 1),
        expect![[r#"
            NotFound: can't insert at `l[2]`: the list's length is 1
        "#]],
    );
    check(
        "a 1\n",
        |doc| doc.insert("a", 1),
        expect![[r#"
            Refused: error[edit-refused]: can't insert `a`: it already exists
             --> <string>:1:1
              |
            1 | a 1
              | ^^^ it is written here
              |
              = help: use `set` to replace it
        "#]],
    );
    check(
        "a 1\n",
        |doc| doc.append("a", 1),
        expect![[r#"
            Refused: error[edit-refused]: can't append to `a`: it is not a list
             --> <string>:1:1
              |
            1 | a 1
              | ^ it is written here
        "#]],
    );
    check(
        "a 1\n",
        apply(Edit::set(path("x.y"), [1.0, f64::NAN])),
        expect![[r#"
            Unrepresentable: can't write `x.y[1]`: SDCL can't represent NaN
        "#]],
    );
    check(
        "a 1\n",
        |doc| doc.set_raw("a", "1\nb 2"),
        expect![[r#"
        Refused: can't set `a`: `1…` is not a single SDCL value
    "#]],
    );
    check(
        "a 1\nb (a)\n",
        |doc| doc.set_raw("a", "(b)"),
        expect![[r#"
        Refused: can't set `a`: that would cause the errors below

        error[cycle]: reference cycle: (b) -> (a) -> (b)
         --> <string>:1:3
          |
        1 | a (b)
          |   ^^^
        2 | b (a)
          | - the cycle continues here
          |
          = help: this value depends on itself; replace one of these references with a value, or refer to a key inside it
    "#]],
    );
    check(
        "s: {\n\tx 1\n}\n\nb (s.x)\n",
        |doc| doc.set("s", 1),
        expect![[r#"
        Refused: can't set `s`: that would cause the errors below

        error[unknown-key]: there is no key `s.x`
         --> <string>:5:4
          |
        5 | b (s.x)
          |    ^^^
    "#]],
    );
}

#[test]
fn nesting_past_the_limit_is_refused() {
    let mut doc: Document = "".parse().unwrap();
    doc.set(vec!["a"; 129].as_slice(), 1).unwrap();
    doc.set(vec!["b"; 130].as_slice(), 1).unwrap_err();
    assert_eq!(doc.keys("").unwrap(), ["a"]);
}

#[test]
fn no_variable_and_no_other_file_is_needed() {
    turns(
        "a .[env].(UNSET)\n",
        |doc| doc.set_raw("b", ".[env].(OTHER)"),
        "a .[env].(UNSET)\nb .[env].(OTHER)\n",
    );
    turns(".[base.sdcl].(all)\n", |doc| doc.set("b", 1), ".[base.sdcl].(all)\nb 1\n");
    turns("a (gone)\n", |doc| doc.set("b", 1), "a (gone)\nb 1\n");
}

#[test]
fn several_edits_are_all_made_or_none() {
    let before = "a 1\nb (a)\nc 3";
    let mut doc: Document = before.parse().unwrap();
    let edits = [Edit::remove(path("a")), Edit::set(path("d"), 4), Edit::set(path("b"), 2)];
    doc.apply_all(&edits[..2]).unwrap_err();
    assert_eq!(doc.text(), before);
    let text_edits = doc.apply_all(&edits).unwrap();
    assert_eq!(doc.text(), "b 2\nc 3\nd 4");
    assert_eq!(TextEdit::apply_all(&text_edits, before), doc.text());
}

#[test]
fn source_keeps_the_spelling_of_its_floats() {
    turns("a: [1]\n", |doc| doc.set_raw("a", "[1.10 1e3]"), "a: [1.10 1e3]\n");
}

#[test]
fn source_can_be_inserted_as_an_entry_or_an_item() {
    turns("a 1\n", apply(Edit::insert_raw(path("b"), "(a)")), "a 1\nb (a)\n");
    turns("a 1\nl: [2]\n", apply(Edit::insert_raw(path("l[0]"), "(a)")), "a 1\nl: [(a) 2]\n");
}

#[test]
fn a_section_that_a_merge_hides_is_not_written_over() {
    let text = "base: {\n\tdb: {\n\t}\n}\ndb: {\n\t# mine\n\tport 1\n}\n(base)\n";
    check(
        text,
        |doc| doc.set("db.host", "x"),
        expect![[r#"
            Refused: error[edit-refused]: can't set `db.host`: the `db` that is written above a merge line would be lost
             --> <string>:9:1
              |
            9 | (base)
              | ^^^^^^ this replaces it
              |
              = help: remove that entry, or move it below the merge line
        "#]],
    );
    assert!(text.parse::<Document>().unwrap().inline("db").is_err());
}

#[test]
fn new_sections_nest_up_to_the_limit() {
    let mut doc: Document = "b: {\n}\n".parse().unwrap();
    let error = doc.set("b.".repeat(129) + "a", 1).unwrap_err();
    assert!(error.message().ends_with("SDCL allows at most 128 levels of nesting"), "{error}");
    doc.set("b.".repeat(128) + "a", 1).unwrap();
}

#[test]
fn a_path_with_an_empty_key_is_named_whole() {
    let mut doc: Document = "api: {\n}\n".parse().unwrap();
    for path in ["api.", "api..host", ".api.host"] {
        let error = doc.set(path, 1).unwrap_err();
        assert_eq!(error.message(), format!("`{path}` has an empty key in it"));
    }
}
