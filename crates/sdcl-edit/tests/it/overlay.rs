use expect_test::expect;
use sdcl_edit::{Document, Options, Patch, Result, Source};

use crate::{check, turns};

const MERGED: &str = "base: {\n\tt 30\n\tr 3\n}\np: {\n\t(base)\n\tr 4\n}\n";
const SERVICES: &str =
    "l: [\n\t# front\n\t{\n\t\tname \"web\"\n\t\tport 80\n\t}\n\t{\n\t\tname \"db\"\n\t}\n]\n";

fn read(text: &str) -> Result<Patch> {
    Patch::from_sdcl(&Source::named("over.sdcl", text), &Options::new())
}

fn overlay(text: &str) -> impl FnOnce(&mut Document) -> Result<()> {
    move |doc| doc.patch(&read(text)?)
}

fn matched(text: &str) -> impl FnOnce(&mut Document) -> Result<()> {
    move |doc| doc.patch(&read(text)?.match_by("name"))
}

/// Also checks that a second time changes nothing.
#[track_caller]
fn gives(before: &str, text: &str, after: &str) {
    turns(before, overlay(text), after);
    turns(after, overlay(text), after);
}

#[test]
fn comments_come_to_keys_that_have_none() {
    gives(
        "# own\na 1\nb 2\nl: [1 2]\n",
        "# not taken\na 5\n## b\nb 2\n\n# alone\n\nl: [\n1 # one\n2\n]\ns: {\n#x\nx 1.50\ngone null\n}\n",
        "# own\na 5\n## b\nb 2\nl: [\n\t# one\n\t1\n\t2\n]\ns: {\n\t#x\n\tx 1.50\n}\n",
    );
    gives(MERGED, "p: {\n# no row\nt 30\n}", MERGED);
    gives(
        "a 1\n",
        "x 1\n# SPDX-License-Identifier: MIT\na 1",
        "# SPDX-License-Identifier: MIT\na 1\nx 1\n",
    );
}

#[test]
fn a_new_block_arrives_whole() {
    let block = "s: {\n\t# limits:\n\t#   cpu: 1\n\n\t# x\n\tx 1\n\n\tl: [\n\t\t# none\n\n\t\t# yet\n\t]\n\t# end\n}\n";
    gives("a 1\n", &format!("# alone\n\n{block}"), &format!("a 1\n{block}"));
    gives("s 1\r\n", block, &block.replace('\n', "\r\n"));
    gives("a 1\n", "s: {\ngone null\n\n\nx 1\n\n\ny 2\n\n}", "a 1\ns: {\n\tx 1\n\n\ty 2\n}\n");
}

#[test]
fn the_order_of_its_keys_does_not_count() {
    gives(MERGED, "p: {\nt null\n}\nbase: {\nt null\n}", &MERGED.replace("\tt 30\n", ""));
    gives(MERGED, "p: {\nt 1\n}\nbase: {\nt 1\n}", &MERGED.replace("30", "1"));
    gives("a 1\nb (a)\n", "b 1\na 2", "a 2\nb 1\n");
}

#[test]
fn null_removes_as_remove_does() {
    turns(MERGED, overlay("p: {\nr null\n}"), &MERGED.replace("\tr 4\n", ""));
    gives(MERGED, "none null\np: {\nnone null\n}", MERGED);
    gives("l: [1]\n", "l: [\nnull\n{\na null\n}\n]", "l: [\n\tnull\n\t{\n\t\ta null\n\t}\n]\n");
    check(
        MERGED,
        overlay("p: {\n\tt null\n}"),
        expect![[r#"
        Refused: error[edit-refused]: can't change `p.t`: it is not written there, but comes from `(base)`
         --> over.sdcl:2:4
          |
        2 |     t null
          |       ^^^^
          |
         ::: <string>:6:2
          |
        6 |     (base)
          |     ------ the value comes from here
          |
          = help: edit it where it is written, override it here with `set`, or copy it here with `inline`
    "#]],
    );
}

#[test]
fn references_are_written_as_references() {
    gives("a 1\n", "b (c)\nc (a)\nl: [(a) .[env].(B)]", "a 1\nb (c)\nc (a)\nl: [(a) .[env].(B)]\n");
    gives("a 1\nb 1\n", "b (a)", "a 1\nb (a)\n");
    gives(
        MERGED,
        "q: {\nt 30\n# why\n(p)\nr 5\n}",
        &format!("{MERGED}q: {{\n\t# why\n\t(p)\n\tr 5\n}}\n"),
    );
    gives(
        "s: {\n\ta 1\n}\nt: {\n\ta 2\n}\n",
        "t: {\n((s.a))\n}",
        "s: {\n\ta 1\n}\nt: {\n\ta (s.a)\n}\n",
    );
    gives("s: {\n\ta 1\n}\n", "((s.a))", "s: {\n\ta 1\n}\n((s.a))\n");
}

#[test]
fn a_borrowed_section_is_opened() {
    gives(
        "db: {\n\ta 1\n}\ncopy (db)\n",
        "copy: {\nb 2\n}",
        "db: {\n\ta 1\n}\ncopy: {\n\t(db)\n\tb 2\n}\n",
    );
}

#[test]
fn items_are_matched_by_a_key() {
    let text = "l: [\n# new\n{\nname \"cache\"\nx null\n}\n# back\n{\nname \"db\"\nport 1\n}\n]";
    let after = SERVICES.replace(
        "\t{\n\t\tname \"db\"\n\t}\n",
        "\t# back\n\t{\n\t\tname \"db\"\n\t\tport 1\n\t}\n\t# new\n\t{\n\t\tname \"cache\"\n\t}\n",
    );
    turns(SERVICES, matched(text), &after);
    turns(&after, matched(text), &after);
    turns(SERVICES, matched("l: []"), SERVICES);
    turns(SERVICES, matched("l: [1]"), "l: [\n\t1\n]\n");
}

#[test]
fn a_list_in_which_no_item_has_the_key_is_replaced() {
    let (before, ports) =
        (format!("{SERVICES}ports: [\n\t{{\n\t\tn 1\n\t}}\n]\n"), "ports: [\n{\nn 2\n}\n]");
    turns(&before, matched(ports), &before.replace("n 1", "n 2"));
    // Where the document has that key nowhere, it is more likely misspelled.
    check(
        &before.replace("name", "id"),
        matched(ports),
        expect![[r#"
            Refused: error[edit-refused]: can't match this item of `ports`: it has no `name` key with a literal scalar value
             --> over.sdcl:2:1
              |
            2 | {
              | ^
        "#]],
    );
}

#[test]
fn items_that_cant_be_matched_are_refused() {
    let web = "l: [\n{\nname \"web\"\nport 1\n}\n]";
    check(
        SERVICES,
        matched("l: [\n{\nname 1\n}\n{\nname 1\n}\n]"),
        expect![[r#"
        Refused: error[edit-refused]: can't match this item of `l`: two items of the patch have the `name` 1
         --> over.sdcl:5:1
          |
        5 | {
          | ^
    "#]],
    );
    check(
        &SERVICES.replace("db", "web"),
        matched(web),
        expect![[r#"
        Refused: error[edit-refused]: can't match this item of `l`: two items of the document have the `name` "web"
         --> over.sdcl:2:1
          |
        2 | {
          | ^
          |
         ::: <string>:7:2
          |
        7 |     {
          |     - the second one
    "#]],
    );
    check(
        &format!("{}l (m)\n", SERVICES.replace("l: ", "m: ")),
        matched(web),
        expect![[r#"
        Refused: error[edit-refused]: can't change `l`: `l` is a list written somewhere else
          --> over.sdcl:1:4
           |
         1 | l: [
           |    ^
           |
          ::: <string>:11:3
           |
        11 | l (m)
           |   --- the value comes from here
           |
           = help: edit it where it is written, or `inline` it first to get a copy here
    "#]],
    );
}

#[test]
fn an_error_marks_its_cause_in_the_overlay() {
    check(
        MERGED,
        overlay("a 1\nb (nowhere)\n"),
        expect![[r#"
        Refused: error[edit-refused]: can't apply the patch: that would cause the errors below
          --> over.sdcl:2:3
           |
         2 | b (nowhere)
           |   ^^^^^^^^^
           |
          ::: <string>:10:4
           |
        10 | b (nowhere)
           |    ------- there is no key `nowhere`
    "#]],
    );
    check(
        &format!("{MERGED}x (p.t)\n"),
        overlay("a 1\nbase: {\n\tt null\n}\n"),
        expect![[r#"
        Refused: error[edit-refused]: can't apply the patch: that would cause the errors below
         --> over.sdcl:3:4
          |
        3 |     t null
          |       ^^^^
          |
         ::: <string>:9:4
          |
        9 | x (p.t)
          |    --- there is no key `p.t`
    "#]],
    );
    check(
        "a 1\na 2\n",
        overlay("b 1\na 3\n"),
        expect![[r#"
        Refused: error[edit-refused]: can't change `a`: `a` is written twice
         --> over.sdcl:2:3
          |
        2 | a 3
          |   ^
          |
         ::: <string>:1:1
          |
        1 | a 1
          | - first written here
          |
         ::: <string>:2:1
          |
        2 | a 2
          | - and again here
          |
          = help: remove or rename one of them first
    "#]],
    );
    check(
        MERGED,
        overlay("a 1\na 2\n"),
        expect![[r#"
        Document: error[duplicate-key]: duplicate key `a`
         --> over.sdcl:2:1
          |
        1 | a 1
          | - first written here
        2 | a 2
          | ^
          |
          = help: a key may appear only once in a section: remove or rename one
    "#]],
    );
}

#[test]
fn a_refusal_tells_two_versions_of_one_file_apart() {
    let version = |text| Source::named("app.sdcl", text).with_path("app.sdcl");
    let mut doc = Document::new(version("name \"é\"\nport 80\n"), &Options::new()).unwrap();
    let patch = Patch::from_sdcl(&version("a (b)\n"), &Options::new()).unwrap();
    let error = doc.patch(&patch).unwrap_err();
    let labels = error.report().problems()[0].labels();
    assert_eq!(Vec::from_iter(labels.map(|(file, it)| &file.text()[it.range()])), ["b"]);
    assert!(error.to_string().contains("3 | a (b)"), "{error}");
}
