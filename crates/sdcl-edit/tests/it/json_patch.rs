use expect_test::expect;
use sdcl_edit::{Document, Patch, Result, Value};

use crate::{check, turns};

const MERGED: &str = "base: {\n\tt 30\n}\np: {\n\t(base)\n}\nl: [1 2]\nm (l)\n";

/// Each line is `OP PATH [JSON]`, or `OP FROM PATH`.
fn patch(lines: &str) -> impl FnOnce(&mut Document) -> Result<()> {
    let operation = |line: &str| {
        let json = match line.splitn(3, ' ').collect::<Vec<_>>()[..] {
            [op @ ("move" | "copy"), from, path] => {
                format!(r#"{{"op":"{op}","from":"{from}","path":"{path}"}}"#)
            }
            [op, path, value] => format!(r#"{{"op":"{op}","path":"{path}","value":{value}}}"#),
            [op, path] => format!(r#"{{"op":"{op}","path":"{path}"}}"#),
            _ => panic!("{line}"),
        };
        serde_json::from_str::<Value>(&json).unwrap()
    };
    move |doc| doc.patch(&Patch::from_value(&lines.lines().map(operation).collect())?)
}

#[test]
fn it_writes_as_set_does() {
    turns(MERGED, patch("replace /p/t 30\nadd /m [1,2]"), MERGED);
    turns(MERGED, patch("replace /p/t 5"), &MERGED.replace("(base)\n", "(base)\n\tt 5\n"));
    turns(MERGED, patch("replace /base/t 5\ntest /p/t 5.0"), &MERGED.replace("30", "5"));
    turns(
        "a.b 1\n0 2\n",
        patch("replace /a.b 3\nadd /a {}\nadd /a/b 4\nremove /0"),
        "a.b 3\na: {\n\tb 4\n}\n",
    );
}

#[test]
fn a_move_that_would_break_a_multi_line_string_is_refused() {
    let before = "l: [\"a\nb\" 1 [2]\n]\n";
    let mut doc: Document = before.parse().unwrap();
    let error = patch("move /l/2 /l/0")(&mut doc).unwrap_err();
    assert_eq!((error.kind(), doc.text()), (sdcl_edit::ErrorKind::Refused, before));
    let apart = "l: [\n\t\"a\nb\"\n\t1\n]\n";
    turns(apart, patch("move /l/1 /l/0"), "l: [\n\t1\n\t\"a\nb\"\n]\n");
}

#[test]
fn what_an_earlier_step_has_done_is_no_error() {
    turns(MERGED, patch("remove /base/t\nremove /p/t"), &MERGED.replace("\tt 30\n", ""));
    turns(MERGED, patch("remove /l/0\nremove /m/0"), &MERGED.replace("1 2", "2"));
    turns(MERGED, patch("add /l/- 3\nadd /m/- 3"), &MERGED.replace("1 2", "1 2 3"));
    turns(MERGED, patch("move /base/t /base/u\nmove /p/t /p/u"), &MERGED.replace("t 30", "u 30"));
    turns(MERGED, patch("remove /l\nremove /m"), &MERGED.replace("l: [1 2]\nm (l)\n", ""));
}

#[test]
fn what_fails_on_plain_json_is_an_error() {
    for lines in [
        "remove /base/t\nremove /base/t",
        "remove /base/t\nremove /p/t\nremove /p/t",
        "remove /l/0\nremove /m/1",
    ] {
        assert!(patch(lines)(&mut MERGED.parse().unwrap()).is_err(), "{lines}");
    }
}

#[test]
fn a_move_takes_comments_and_spelling_along() {
    let before =
        "z 0\n# why\na 1.50 # beside\ns: {\n\t# of b\n\tb: [\n\t\t# one\n\t\t1\n\t]\n}\nl: [7]\n";
    turns(before, patch("move /a /c"), &before.replace("a 1", "c 1"));
    turns(
        before,
        patch("move /a /s/c\nmove /s/b /l/0"),
        "z 0\ns: {\n\t# why\n\tc 1.50 # beside\n}\nl: [\n\t# of b\n\t[\n\t\t# one\n\t\t1\n\t]\n\t7\n]\n",
    );
    turns(before, patch("move /s/b/0 /a\nremove /s"), "z 0\n# why\n# beside\n# one\na 1\nl: [7]\n");
    turns("l: [1 \"#2\" 3]\n", patch("move /l/1 /l/-"), "l: [1 3 \"#2\"]\n");
    turns("x 1\napp: {\n\t# kept\n\ta (x)\n}\n", patch("move /app "), "# kept\na 1\n");
}

#[test]
fn a_move_keeps_a_string_that_ends_in_a_backslash_whole() {
    turns("a \"d\\\"\nb 1 # c\n", patch("move /a /b"), "# c\nb \"d\\\"\n");
    turns("a \"d\\\"\nl: [\"x\"]\n", patch("move /a /l/0"), "l: [\n\t\"d\\\"\n\t\"x\"\n]\n");
}

#[test]
fn earlier_steps_turn_no_comment_into_a_heading() {
    turns("x 0\n\n# of a\na 1\n", patch("add /b 1\nremove /a"), "x 0\n\nb 1\n");
    turns("a 1\n# of b\nb 2\nc 3\n", patch("remove /a\nremove /b"), "c 3\n");
    for lines in ["remove /a\nremove /b", "remove /b\nremove /a"] {
        turns("x 0\n\n# A\na 1\n# B\nb 1\nc 1\n", patch(lines), "x 0\n\nc 1\n");
        turns("x 0\n\n# heading\na 1\nb 1\nc 1\n", patch(lines), "x 0\n\n# heading\nc 1\n");
    }
}

#[test]
fn references_follow_a_move() {
    turns(
        MERGED,
        patch("move /base /p2\nmove /l /p2/l"),
        "p2: {\n\tt 30\n\tl: [1 2]\n}\np: {\n\t(p2)\n}\nm (p2.l)\n",
    );
    turns("a 1\ns: {\n\t((a))\n}\n", patch("move /s/a /b"), "a 1\ns: {\n}\nb (a)\n");
    turns("a 1\nb (a)\nl: []\n", patch("move /a /l/0\nremove /b"), "l: [1]\n");
    check(
        "a 1\nx.y 2\nx: {\n}\nb (a)\n",
        patch("move /a /x/y"),
        expect![[r#"
            Refused: can't move `/a` to `/x/y`: the references to it would then point somewhere else
        "#]],
    );
}

#[test]
fn a_copy_is_a_value_with_its_variables_unread() {
    let before = "n 1.50\ns: {\n\ta (n)\n\tb .[env].(PATH)\n}\n";
    turns(
        before,
        patch("copy /s /t"),
        &format!("{before}t: {{\n\ta 1.50\n\tb .[env].(PATH)\n}}\n"),
    );
    check(
        before,
        patch("test /s/b \"x\""),
        expect![[r#"
        Refused: can't pass the test of `/s/b`: patches don't read environment variables, so a test of one always fails
    "#]],
    );
}

#[test]
fn copies_that_double_a_document_end_at_a_limit() {
    let lines = (1..21).map(|it| format!("a{it}: [(a{0}) (a{0})]\n", it - 1));
    check(
        &format!("a0 1\n{}", String::from_iter(lines)),
        patch("copy /a20 /b"),
        expect![[r#"
        Refused: can't copy `/a20` to `/b`: a patch may copy at most 1000000 values
    "#]],
    );
}

#[test]
fn refusals_name_their_operation() {
    check(
        MERGED,
        patch("add /x 1\nremove /p/t"),
        expect![[r#"
        Refused: can't remove `/p/t`: it is not written there, but comes from `(base)`
          = help: edit it where it is written, override it here with `set`, or copy it here with `inline`
    "#]],
    );
    check(
        MERGED,
        patch("add /m/0 1"),
        expect![[r#"
        Refused: can't add `/m/0`: `m` is a list written somewhere else
          = help: edit it where it is written, or `inline` it first to get a copy here
    "#]],
    );
    check(
        MERGED,
        patch("remove /l"),
        expect![[r#"
        Refused: can't apply the patch: that would cause the errors below

        error[unknown-key]: there is no key `l`
         --> <string>:8:4
          |
        8 | m (l)
          |    ^
    "#]],
    );
    check(
        MERGED,
        patch("add /p/t/x 1"),
        expect![[r#"
        Refused: can't add `/p/t/x`: `p.t` is neither a section nor a list
    "#]],
    );
    check(
        MERGED,
        patch("move /base /base/x"),
        expect![[r#"
        Refused: can't move `/base` to `/base/x`: it would be inside itself
    "#]],
    );
    check(
        MERGED,
        patch("replace  [1]"),
        expect![[r#"
        Refused: can't replace the root: the top level of an SDCL document must be an object, not a list
    "#]],
    );
    check(
        MERGED,
        patch("add /~2 1"),
        expect![[r#"
        Document: `/~2` is not a JSON Pointer
          = help: a pointer looks like `/servers/0/port`; in a key, write `~1` for `/` and `~0` for `~`
    "#]],
    );
}

#[test]
fn a_key_keeps_its_invisible_first_character_between_operations() {
    let text = "a 1\n\u{FEFF}b 2\n";
    turns(text, patch("remove /a\nreplace /\u{FEFF}b 3"), "\n\u{FEFF}b 3\n");
    turns(text, patch("move /a /\u{FEFF}b"), "\n\"\u{FEFF}b\" 1\n");
}
