use std::collections::BTreeMap;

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
    turns("# old\n.[env].((A))\n", |doc| doc.set_comment("A", ""), ".[env].((A))\n");
    turns("# old\n.[env].((A))\n", |doc| doc.set("A", 1), "# old\nA 1\n");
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
    turns("l: [\n\t1 []#c\n]\n", apply(remove), "l: [\n\t1\n\t#c\n]\n");
}

#[track_caller]
fn comment(text: &str, key: &str) -> Option<String> {
    text.parse::<Document>().unwrap().comment(key).unwrap()
}

#[test]
fn a_trailing_comment_goes_on_in_its_column() {
    for text in [
        "a 1 # one\n    # two\nb 2\n",
        "a 1 # one\r\n    # two\r\nb 2\r\n",
        "\u{FEFF}a 1 # one\n    # two\nb 2\n",
        "a 1\t# one\n\t# two\nb 2\n",
        "a 10000\t\t# one\n\t\t\t# two\nb 2\n",
        "a \"名\" # one\n       # two\nb 2\n",
        "a \"名\" # one\n      # two\nb 2\n",
        "a: { # one\n     # two\n}\nb 2\n",
    ] {
        assert_eq!(
            (comment(text, "a").as_deref(), comment(text, "b")),
            (Some("one\ntwo"), None),
            "{text}"
        );
    }
    for text in ["a 1 # one\n     # two\nb 2\n", "a 1 # one\n\n    # two\nb 2\n"] {
        assert_eq!(comment(text, "b").as_deref(), Some("two"), "{text}");
    }
    assert_eq!(comment("base: { # one\n\t# two\n\tb 2\n}\n", "base.b").as_deref(), Some("two"));
    assert_eq!(comment("a \"x\n# text\"\nb 2\n", "b"), None);
}

#[test]
fn its_lines_follow_when_the_first_one_shifts() {
    let text = "s: {\n\tport 80 # one\n\t        # two\n}\nr (s.port) # three\n           # four\n";
    let renamed = "s: {\n\tp 80 # one\n\t     # two\n}\nr (s.p) # three\n        # four\n";
    turns(text, |doc| doc.rename("s.port", "p"), renamed);
    let moved = "s: {\n}\nr (port) # three\n         # four\nport 80 # one\n        # two\n";
    turns(text, |doc| doc.move_into("s.port", ""), moved);
    turns("l: [1] # a\n       # b\n", |doc| doc.append("l", 2), "l: [1 2] # a\n         # b\n");
    turns("a 1\t# a\n\t# b\n", |doc| doc.set("a", 22), "a 22\t# a\n\t# b\n");
    let modify = |doc: &mut Document| {
        doc.modify(|it: &mut BTreeMap<String, u32>| it.values_mut().for_each(|it| *it = 100))
    };
    turns("a 1 # a\n    # b\n", modify, "a 100 # a\n      # b\n");
}

#[test]
fn a_comment_that_comes_into_that_column_is_set_off() {
    turns("a 1 # a\n     # b\nb 2\n", |doc| doc.set("a", 22), "a 22 # a\n\n     # b\nb 2\n");
    turns("a 1 # a\nb 2\n    # c\nc 3\n", |doc| doc.remove("b"), "a 1 # a\n\n    # c\nc 3\n");
}

#[test]
fn a_header_is_known_by_what_it_says() {
    for header in [
        "# Copyright 2001",
        "# (c) 2001",
        "# © The authors",
        "# A title\n#\n# MIT License",
        "# Licensed under the\n# usual terms.",
        "# SPDX-FileCopyrightText: 2001",
        "# This file is\n# generated.",
        "# Code generated by a script. DO NOT EDIT.",
        "# AUTO-GENERATED",
        "# @generated",
        "# Generated at 2001-01-01 12:00",
        "# Generated 2001-01-01 by a script",
        "# AUTOGENERATED - do not change",
        "# NOTE: this file was generated",
        "# (C) The authors, 2001",
        "# Released under the GPL v3",
        "# Apache-2.0",
        "# See the LICENSE file.",
        "# 版權所有 2001",
        "\n# Copyright 2001",
        "#!/bin/sdcl\n\n# Copyright 2001",
    ] {
        assert_eq!(comment(&format!("{header}\na 1\n"), "a"), None, "{header}");
        assert_eq!(comment(&format!("---\n{header}\na 1\n---\n"), "a"), None, "{header}");
    }
    for text in [
        "# the licence key\na 1\n",
        "# Where generated files go\na 1\n",
        "# Number of licensed seats\na 1\n",
        "# A secret, generated with a script\na 1\n",
        "# the apache port\na 1\n",
        "# generated at startup if empty\na 1\n",
        "#:schema license.json\n# why\na 1\n",
        "# title\n\n# Copyright 2001\na 1\n",
        "b 1\n# Copyright 2001\na 1\n",
    ] {
        assert!(comment(text, "a").is_some(), "{text}");
    }
    assert!(comment("# The licence of the package\nlicense \"MIT\"\n", "license").is_some());
    assert_eq!(comment("# SPDX-License-Identifier: MIT\nlicense \"MIT\"\n", "license"), None);
}

#[test]
fn a_header_stays_at_the_top_and_apart() {
    let with_header = |text: &str| format!("# Copyright 2001\n{text}");
    let check = |before: &str, edit: Edit, after: &str| {
        turns(&with_header(before), apply(edit), &with_header(after))
    };
    check("b 1\n# a\na 2\n", Edit::sort(path("")), "\n# a\na 2\nb 1\n");
    check("a 1\n", Edit::set_comment(path("a"), "new"), "\n# new\na 1\n");
    check("a 1\n", Edit::set_comment(path("a"), ""), "a 1\n");
    check("a 1\n", Edit::set_comment(path("a"), "Copyright 2001"), "a 1\n");
    check("a 1\n# b\nb 2\n", Edit::remove(path("a")), "\n# b\nb 2\n");
    check("a 1\nb 2\n", Edit::remove(path("a")), "b 2\n");
    check("a 1\ns: {\n}\n", Edit::move_into(path("a"), path("s")), "s: {\n\ta 1\n}\n");
    check("a 1\n", Edit::extract(path("a"), path("b")), "b 1\na (b)\n");
    check("a: { # a\n}\n", Edit::set(path("a"), 1), "\n# a\na 1\n");
    assert_eq!(sdcl_edit::format(&with_header("a 1 # a\n")).unwrap(), with_header("\n# a\na 1\n"));
}

#[test]
fn an_extracted_block_leaves_its_comment_with_the_key() {
    turns("a: { # why\n\tx 1\n}\n", |doc| doc.extract("a", "b"), "b: {\n\tx 1\n}\n# why\na (b)\n");
}

#[test]
fn references_in_other_files_keep_their_comments_aligned() {
    let folder = tempfile::tempdir().unwrap();
    let open = |name: &str, text: &str| {
        std::fs::write(folder.path().join(name), text).unwrap();
        Document::open(folder.path().join(name)).unwrap()
    };
    let (base, user) = (open("b", "k 1\n"), open("u", "x .[b].(k) # a\n           # b\n"));
    let rename = Edit::rename(path("k"), "key");
    let edits = base.plan_in_workspace(&rename, &[user.source().clone()]).unwrap();
    assert_eq!(edits[1].new_text(), "x .[b].(key) # a\n             # b\n");
}

#[test]
fn a_keys_comment_that_reads_like_a_header_stays_the_keys_at_the_top() {
    let owned = "\n# Path to the license file\na 1\n";
    assert_eq!(comment(owned, "a").as_deref(), Some("Path to the license file"));
    turns("b 1\n# Path to the license file\na 1\n", |doc| doc.sort(""), &format!("{owned}b 1\n"));
    turns("b 1\n# Path to the license file\na 1\n", |doc| doc.remove("b"), owned);
    turns("# Path to the license file\nlicense 1\n", |doc| doc.rename("license", "a"), owned);
    turns("a 1\n", |doc| doc.set_comment("a", "Path to the license file"), owned);
    for text in ["a 1 # Path to the license file\n", owned] {
        assert_eq!(sdcl_edit::format(text).unwrap(), owned);
    }
}

#[test]
fn a_trailing_comment_does_not_end_up_behind_a_closing_bracket() {
    turns(
        "a 1 # one\n    # two\n",
        |doc| doc.set("a", crate::value("{ b 1 }")),
        "# one\n# two\na: {\n\tb 1\n}\n",
    );
    turns("l: [1] # why\n", |doc| doc.set_comment("l[0]", "x"), "# why\nl: [\n\t# x\n\t1\n]\n");
    turns(
        "b: {\n}\nc (b) # why\n",
        |doc| doc.set("c.x", 1),
        "b: {\n}\n# why\nc: {\n\t(b)\n\tx 1\n}\n",
    );
}
