use expect_test::expect;
use sdcl_edit::{Document, Edit};
use sdcl_hir::{Options, Source};

use crate::{apply, check, path, turns};

#[test]
fn rename_rewrites_references_and_nothing_else() {
    let before = "base: {\n\tbase 1\n}\n# base\nx (base.base)\ns \"(base)\"\n";
    turns(
        before,
        |doc| doc.rename("base", "b"),
        "b: {\n\tbase 1\n}\n# base\nx (b.base)\ns \"(base)\"\n",
    );
    turns(
        "a.b: {\n\tc 1\n}\nr (a.b)\nx (r.c)\n",
        |doc| doc.rename("a.b.c", "d.e"),
        "a.b: {\n\td.e 1\n}\nr (a.b)\nx (r.d.e)\n",
    );
    turns("a 1\n", |doc| doc.rename("a", "my key"), "\"my key\" 1\n");
}

#[test]
fn rename_keeps_the_quotes_of_each_key() {
    let text = "a: {\n\t\"K\" 1\n}\nb: {\n\t(a)\n\tK 2\n}\nc (a.K)\n";
    turns(&text.replace('K', "t"), |doc| doc.rename("a.t", "wait"), &text.replace('K', "wait"));
}

#[test]
fn rename_takes_along_what_overrides_and_inserts_the_key() {
    let text = "a: {\n\tK 1\n}\nb: {\n\tK 2\n}\nc: {\n\t(a)\n\t(b)\n}\nd: {\n\t(c)\n\tK 3\n}\ne: {\n\t((d.K))\n}\nf (e.K)\ng: {\n\tt 4\n}\n";
    for start in ["a.t", "b.t", "c.t", "d.t", "e.t"] {
        turns(&text.replace('K', "t"), |doc| doc.rename(start, "wait"), &text.replace('K', "wait"));
    }
}

#[test]
fn rename_refuses_what_would_change_a_value() {
    check(
        "a 1\nb 2\n",
        |doc| doc.rename("a", "b"),
        expect![[r#"
            Refused: error[edit-refused]: can't rename `a`: it would clash with `b`
             --> <string>:2:1
              |
            2 | b 2
              | ^ the other key
        "#]],
    );
    check(
        "a: {\n\tx 1\n}\nb: {\n\t(a)\n\ty 2\n}\n",
        |doc| doc.rename("a.x", "y"),
        expect![[r#"
            Refused: error[edit-refused]: can't rename `a.x`: it would clash with `y`
             --> <string>:6:2
              |
            6 |     y 2
              |     ^ the other key
        "#]],
    );
    check(
        "a 1\nb (a)\n",
        |doc| doc.rename("a", "my key"),
        expect![[r#"
            Refused: error[edit-refused]: can't rename `a`: `my key` can't be written in a reference
             --> <string>:2:1
              |
            2 | b (a)
              | ^ this refers to the key
        "#]],
    );
    check(
        "x 1\na: {\n\tb 2\n}\nr (a.b)\n",
        |doc| doc.rename("x", "a.b"),
        expect![[r#"
            Refused: error[edit-refused]: can't rename `x`: a reference would then point somewhere else
             --> <string>:5:1
              |
            5 | r (a.b)
              | ^ this one
        "#]],
    );
    check(
        ".[env].((HOME))\n",
        |doc| doc.rename("HOME", "home"),
        expect![[r#"
            Refused: error[edit-refused]: can't rename `HOME`: its key is the name of an environment variable
             --> <string>:1:1
              |
            1 | .[env].((HOME))
              | ^^^^^^^^^^^^^^^ this inserts it
        "#]],
    );
}

#[test]
fn rename_works_in_a_half_typed_file() {
    let text = "a 1\nb (a)\nc \"open\n";
    let mut doc =
        Document::from_parse(Source::new(text), sdcl_syntax::parse(text), &Options::new());
    doc.set("a", 2).unwrap_err();
    doc.rename("a", "z").unwrap();
    assert_eq!(doc.text(), "z 1\nb (z)\nc \"open\n");
}

#[test]
fn a_workspace_has_its_references_rewritten() {
    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str, text: &str| {
        std::fs::write(folder.path().join(name), text).unwrap();
        Source::open(folder.path().join(name), &Options::new()).unwrap()
    };
    let base = file("base.sdcl", "all: {\n\tk 1\n}\nspare 0\nmore: {\n}\n");
    let user = file("user.sdcl", ".[base.sdcl].(all)\nk 2\nx (k)\ny .[./base.sdcl].(spare)\n");
    let workspace = [base.clone(), user.clone(), file("other.sdcl", "k 3\n")];
    let plan = |source: &Source, edit: Edit, others: &[Source]| {
        let edits =
            Document::new(source.clone(), &Options::new())?.plan_in_workspace(&edit, others)?;
        Ok::<_, sdcl_hir::Error>(edits.iter().map(|it| it.new_text()).collect::<Vec<_>>())
    };
    assert_eq!(
        plan(&base, Edit::rename(path("all.k"), "n"), &workspace).unwrap(),
        [
            "all: {\n\tn 1\n}\nspare 0\nmore: {\n}\n",
            ".[base.sdcl].(all)\nn 2\nx (n)\ny .[./base.sdcl].(spare)\n"
        ]
    );
    assert_eq!(
        plan(&base, Edit::move_into(path("spare"), path("more")), &workspace).unwrap()[1],
        ".[base.sdcl].(all)\nk 2\nx (k)\ny .[./base.sdcl].(more.spare)\n"
    );
    let removal = plan(&base, Edit::remove(path("spare")), &workspace).unwrap_err();
    assert!(removal.file().unwrap().is_same_file(&user));
    let alone = plan(&user, Edit::rename(path("k"), "n"), &[]).unwrap_err();
    assert!(alone.message().ends_with("base.sdcl` would have to change too"), "{alone}");
}

#[test]
fn move_reindents_and_rewrites_references() {
    let before = "s: {\n\tx 1\n}\n\n# why\nk: {\n\tm \"a\nb\"\n\tn (k.m)\n}\n\nr (k.n)\n";
    let after =
        "s: {\n\tx 1\n\t# why\n\tk: {\n\t\tm \"a\nb\"\n\t\tn (s.k.m)\n\t}\n}\n\nr (s.k.n)\n";
    turns(before, |doc| doc.move_into("k", "s"), after);
    turns(
        "s: {\n  k 1 # why\n}\nr (s.k)",
        |doc| doc.move_into("s.k", ""),
        "s: {\n}\nr (k)\nk 1 # why",
    );
}

#[test]
fn move_refuses_what_would_change_a_value() {
    check(
        "base: {\n\tt 1\n}\np: {\n\t(base)\n}\n",
        |doc| doc.move_into("base.t", ""),
        expect![[r#"
            Refused: error[edit-refused]: can't move `base.t`: that would also change another value
             --> <string>:5:2
              |
            5 |     (base)
              |     ^^^^^^ this uses a section that would gain or lose the key
        "#]],
    );
    check(
        "k 1\ns: {\n}\ncopy (s)\n",
        |doc| doc.move_into("k", "s"),
        expect![[r#"
            Refused: error[edit-refused]: can't move `k`: that would also change another value
             --> <string>:4:1
              |
            4 | copy (s)
              | ^^^^ this uses a section that would gain or lose the key
        "#]],
    );
    check(
        "k 1\ns: {\n\tk 2\n}\n",
        |doc| doc.move_into("k", "s"),
        expect![[r#"
            Refused: error[edit-refused]: can't move `k`: that section already has a key `k`
             --> <string>:3:2
              |
            3 |     k 2
              |     ^ the other key
        "#]],
    );
    check(
        "s: {\n\tt: {\n\t}\n}\n",
        |doc| doc.move_into("s", "s.t"),
        expect![[r#"
        Refused: can't move `s`: it would be inside itself
    "#]],
    );
    check(
        "k 1\nr (k)\nl: [{\n}]\n",
        |doc| doc.move_into("k", "l[0]"),
        expect![[r#"
            Refused: error[edit-refused]: can't move `k`: the new path can't be written as a reference
             --> <string>:2:1
              |
            2 | r (k)
              | ^ this refers to the key
        "#]],
    );
}

#[test]
fn sort_keeps_groups_merges_and_comments() {
    turns(
        "# b\nb 2\n# a\na 1\n# end\n\n# z\nz 1\ny 2",
        |doc| doc.sort(""),
        "# a\na 1\n# b\nb 2\n# end\n\ny 2\n# z\nz 1",
    );
    turns("#:schema s\nb 1\na 2\n", |doc| doc.sort(""), "#:schema s\na 2\nb 1\n");
    let merged = "m: {\n\te 1\n}\ns: {\n\tz 1\n\ty 1\n\t(m)\n\tx 1\n\t((m))\n\ta 1\n}\n";
    turns(
        merged,
        |doc| doc.sort("s"),
        "m: {\n\te 1\n}\ns: {\n\ty 1\n\tz 1\n\t(m)\n\ta 1\n\t((m))\n\tx 1\n}\n",
    );
}

#[test]
fn a_recursive_sort_reaches_into_lists_but_keeps_their_order() {
    let before = "l: [\n\t2\n\t{\n\t\tb 1\n\t\ta 2\n\t}\n\t1\n]\nk 0\n";
    let edit = Edit::sort(path("")).recursive(true);
    turns(before, apply(edit), "k 0\nl: [\n\t2\n\t{\n\t\ta 2\n\t\tb 1\n\t}\n\t1\n]\n");
    turns("l: [2 1]\n", apply(Edit::sort(path("l")).recursive(true)), "l: [2 1]\n");
}

#[test]
fn inline_writes_the_value_out() {
    turns("a 1.50\n# c\nb (a)\n", |doc| doc.inline("b"), "a 1.50\n# c\nb 1.50\n");
    turns("a: [1]\nb: [(a) ((a))]\n", |doc| doc.inline("b[0]"), "a: [1]\nb: [[1] ((a))]\n");
    turns("a: {\n\tl: [1]\n}\n(a)\n", |doc| doc.inline("l"), "a: {\n\tl: [1]\n}\n(a)\nl: [1]\n");
    check(
        "a: {\n\tp .[env].(PATH)\n}\nb (a)\n",
        |doc| doc.inline("b"),
        expect![[r#"
            Refused: error[edit-refused]: can't inline `b`: its value depends on an environment variable, and such values are never written to a file
             --> <string>:2:4
              |
            2 |     p .[env].(PATH)
              |       ^^^^^^^^^^^^^ this variable
        "#]],
    );
    check(
        "a 1\n",
        |doc| doc.inline("a"),
        expect![[r#"
            Refused: error[edit-refused]: can't inline `a`: it is not a reference
             --> <string>:1:3
              |
            1 | a 1
              |   ^ its value
        "#]],
    );
}

#[test]
fn extract_moves_a_value_above_its_user() {
    let before = "# s\ns: {\n\t# d\n\td: {\n\t\t# x\n\t\tx 1.50\n\t}\n}\n";
    turns(
        before,
        |doc| doc.extract("s.d", "shared"),
        "shared: {\n\t# x\n\tx 1.50\n}\n# s\ns: {\n\t# d\n\td (shared)\n}\n",
    );
    turns(
        "c: {\n}\nl: [1 2]\n",
        |doc| doc.extract("l[1]", "c.two"),
        "c: {\n\ttwo 2\n}\nl: [1 (c.two)]\n",
    );
    check(
        "a 1\nb 2\n",
        |doc| doc.extract("a", "b"),
        expect![[r#"
        Refused: can't extract `a`: `b` already exists, or is not in a section that is written here
    "#]],
    );
    check(
        "a 1\nc: {\n}\nd (c)\n",
        |doc| doc.extract("a", "c.a"),
        expect![[r#"
        Refused: can't extract `a`: a new key `c.a` would change other values
    "#]],
    );
}

#[test]
fn a_refusal_points_into_the_text_as_it_was() {
    let mut doc: Document = "a \"long enough\"\ns: {\n}\nb (s)\n".parse().unwrap();
    let error = doc.move_into("a", "s").unwrap_err();
    assert_eq!(error.position().map(|it| (it.line, it.column)), Some((4, 1)));
}

#[test]
fn move_creates_a_missing_section() {
    turns("a 1\nb (a)\n", |doc| doc.move_into("a", "s"), "b (s.a)\ns: {\n\ta 1\n}\n");
}

#[test]
fn sort_gives_no_entry_the_indentation_of_a_comment() {
    turns("s: {\n#c\n\tb 1\n\ta 2\n}\n", |doc| doc.sort("s"), "s: {\n\ta 2\n#c\n\tb 1\n}\n");
}

#[test]
fn move_sees_that_a_merge_line_leads_back_into_the_entry() {
    let mut doc: sdcl_edit::Document =
        "a: {\n}\n(b)\nb: {\n\ta: {\n\t\tx 2\n\t}\n}\n".parse().unwrap();
    let error = doc.move_into("b.a", "a").unwrap_err();
    assert_eq!(error.message(), "can't move `b.a`: it would be inside itself");
}
