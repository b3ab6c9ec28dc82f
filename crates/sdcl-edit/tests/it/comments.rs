use sdcl_edit::{Document, Edit};

use crate::{apply, path, turns};

#[test]
fn a_document_is_read_with_its_comments_and_body() {
    let text = "---\n#!x\n# one\n#\n#  two\nbase: { # three\n\t#t\n\tt 1\n}\n# alone\n\np: {\n\t(base)\n\tu 2\n}\n---\nbody\n";
    let doc: Document = text.parse().unwrap();
    assert_eq!(doc.comment("base").unwrap().as_deref(), Some("one\n\n two\nthree"));
    assert_eq!(doc.comment("p").unwrap(), None);
    assert_eq!(doc.comment("p.t").unwrap().as_deref(), Some("t"));
    assert_eq!(doc.keys("p").unwrap(), ["t", "u"]);
    assert_eq!(doc.get("p.t").unwrap(), 1);
    assert_eq!(doc.body(), Some("body\n"));
    assert_eq!("a 1".parse::<Document>().unwrap().body(), None);
}

#[test]
fn a_comment_is_replaced_or_cleared() {
    turns(
        "# top\n\n# old\na 1 # too\n",
        |doc| doc.set_comment("a", "new"),
        "# top\n\n# new\na 1\n",
    );
    turns("#:schema s\n# old\na 1\n", |doc| doc.set_comment("a", ""), "#:schema s\na 1\n");
    turns("#old\na 1\n", |doc| doc.set_comment("a", "old"), "#old\na 1\n");
    turns("\u{FEFF}a 1", |doc| doc.set_comment("a", "x"), "\u{FEFF}# x\na 1");
}

#[test]
fn any_text_stays_a_comment() {
    let text = "one\r\n\n---\rb 2";
    turns(
        "---\r\na 1\r\n---\r\n",
        |doc| doc.set_comment("a", text),
        "---\r\n# one\r\n#\r\n# ---\r\n# b 2\r\na 1\r\n---\r\n",
    );
}

#[test]
fn an_item_gets_a_line_for_its_comment() {
    turns("l: [1 2]\n", |doc| doc.set_comment("l[1]", "x"), "l: [\n\t1\n\t# x\n\t2\n]\n");
    turns("l: [1 2]\n", |doc| doc.set_comment("l[1]", ""), "l: [1 2]\n");
    let edit = Edit::append(path("l"), 2).with_comment("x");
    turns("l: [\n  1\n]\n", apply(edit), "l: [\n  1\n  # x\n  2\n]\n");
}

#[test]
fn the_comment_of_a_new_row_replaces_none_that_stood_alone() {
    let commented = |edit: Edit| apply(edit.with_comment("new"));
    turns("# licence\n", commented(Edit::set(path("a"), 1)), "# licence\n\n# new\na 1\n");
    turns(
        "l: [\n\t# none yet\n]\n",
        commented(Edit::append(path("l"), 1)),
        "l: [\n\t# none yet\n\n\t# new\n\t1\n]\n",
    );
}

#[test]
fn a_comment_that_touched_a_quote_or_a_bracket_stays_a_comment() {
    turns("a \"x\"#c\n", |doc| doc.set("a", 1), "a 1 #c\n");
    turns("l: [\n\t[]#c\n]\n", |doc| doc.set("l[0]", 1), "l: [\n\t1 #c\n]\n");
    turns("s: { a 0 }\n((s.a))#c\n", |doc| doc.set("a", 1), "s: { a 0 }\na 1 #c\n");
    let remove = Edit::remove(path("l[1]")).keep_comments(true);
    turns("l: [\n\t1 []#c\n]\n", apply(remove), "l: [\n\t1 #c\n]\n");
}
