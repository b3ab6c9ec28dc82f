//! Merges of keys, their values and their comments.

use expect_test::expect;
use sdcl_diff::{ConflictKind, Merger};

use crate::support::{clean, conflict, merge, merge_with, show};

#[test]
fn the_only_side_that_differs_is_taken_byte_for_byte() {
    let odd = "a   2 # odd\r\n\n\nb (gone)";
    clean(["a 1\n", odd, "a 1\n"], odd);
    assert_eq!(merge_with(&Merger::new(), ["a 1\n", "a 1\n", "a {{"]).text(), "a {{");
}

#[test]
fn changes_of_different_keys_are_both_made() {
    clean(["a 1\nb 1\nc 1\n", "a 2\nc 1\n", "a 1\nb 1\nc 2\n"], "a 2\nc 2\n");
    clean(["a 1\nb 1\n", "a 1\nx 1\nb 1\n", "a 1\ny 1\nb 1\n"], "a 1\nx 1\ny 1\nb 1\n");
    clean(["a 1\nb 1\n", "b 1\n", "a 1\n"], "");
    clean(["", "a 1\n", "b 1\n"], "a 1\nb 1\n");
    clean(
        ["s: {\n\ta 1\n}\n", "s: {\n\ta 2\n}\n", "s: {\n\ta 1\n\tb 1\n}\n"],
        "s: {\n\ta 2\n\tb 1\n}\n",
    );
}

#[test]
fn a_section_that_both_add_has_the_keys_of_both() {
    clean(
        ["", "s: {\n\ta 1\n\tc 1\n}\n", "s: {\n\tb 1\n\tc 1\n}\n"],
        "s: {\n\ta 1\n\tc 1\n\tb 1\n}\n",
    );
}

#[test]
fn the_same_change_is_made_once_where_ours_has_it() {
    clean(["a 1\nb 1\n", "k 1\na 1\nb 1\n", "a 1\nb 1\n\nk 1\n"], "k 1\na 1\nb 1\n");
    clean(["a 1\nb 1\n", "a 1.50\nb 1\n", "a 1.5\nb 2\n"], "a 1.50\nb 2\n");
    clean(["a 1\nb 1\n", "a 1\n\nk 1\nb 1\n", "a 1\n\nk 1\nb 2\n"], "a 1\n\nk 1\nb 2\n");
    clean(["a 1\n", "a 1\nk 1\n", "a 1\n# why\nk 1\n"], "a 1\n# why\nk 1\n");
}

#[test]
fn different_values_conflict_and_nothing_else_does() {
    conflict(
        ["# a\na 1\nb 1\nc 1\n", "# a\na 2\nb 2\nc 1\n", "# new\na 3\nb 1\nc 2\n"],
        expect![[r#"
            # new
            <<<<<<< ours
            a 2
            =======
            a 3
            >>>>>>> theirs
            b 2
            c 2
            ! Value: the two sides set `a` to different values
        "#]],
    );
    conflict(
        ["a 1\n", "k 1\na 1\n", "a 1\nk 1.0\n"],
        expect![[r#"
        <<<<<<< ours
        k 1
        =======
        k 1.0
        >>>>>>> theirs
        a 1
        ! Value: the two sides set `k` to different values
    "#]],
    );
    conflict(
        ["s: {\n\ta 1\n}\n", "s: {\n\ta 2\n}\n", "s null\n"],
        expect![[r#"
        <<<<<<< ours
        s: {
        	a 2
        }
        =======
        s null
        >>>>>>> theirs
        ! Value: the two sides set `s` to different values
    "#]],
    );
    conflict(
        ["t \"a\nb\nc\"\n", "t \"A\nb\nc\"\n", "t \"a\nb\nC\"\n"],
        expect![[r#"
        <<<<<<< ours
        t "A
        b
        c"
        =======
        t "a
        b
        C"
        >>>>>>> theirs
        ! Value: the two sides set `t` to different values
    "#]],
    );
}

#[test]
fn a_change_conflicts_with_a_removal() {
    conflict(
        ["a 1\n# b\nb 1\n", "a 1\n", "a 2\n# b\nb 2\n"],
        expect![[r#"
        a 2
        <<<<<<< ours
        =======
        # b
        b 2
        >>>>>>> theirs
        ! Removal: theirs changes `b`, which ours removes
    "#]],
    );
    conflict(
        ["a 1\nb 1\n", "a 1\n# why\nb 1\n", "a 1\n"],
        expect![[r#"
        a 1
        <<<<<<< ours
        # why
        b 1
        =======
        >>>>>>> theirs
        ! Removal: ours changes `b`, which theirs removes
    "#]],
    );
    conflict(
        ["s: {\n\ta 1\n}\n", "s: {\n\t# why\n\ta 1\n}\n", ""],
        expect![[r#"
        <<<<<<< ours
        s: {
        	# why
        	a 1
        }
        =======
        >>>>>>> theirs
        ! Removal: ours changes `s`, which theirs removes
    "#]],
    );
    clean(["a 1\ns: {\n\tx 1\n\ty 1\n}\n", "a 1\ns: {\n\ty   1\n\tx 1\n}\n", "a 2\n"], "a 2\n");
}

#[test]
fn a_value_merges_with_a_comment_a_layout_or_a_place() {
    clean(["a 1\n", "a 2\n", "a 1 # why\n"], "a 2 # why\n");
    clean(["a 1\n", "a    1\n", "a 2\n"], "a    2\n");
    clean(["a 1.5\n", "a 1.50\n", "a 2\n"], "a 2\n");
    clean(["a 1\n", "\"a\"   1\n", "a: [1]\n"], "a: [1]\n");
    clean(["a 1 # old\n", "# old\na 1\nb  1\n", "a 1 # new\n"], "a 1 # new\nb  1\n");
    clean(["c 1\nb 1\na 1\n", "a 1\nb 1\nc 1\n", "c 1\nb 2\na 1\nz 1\n"], "a 1\nb 2\nc 1\nz 1\n");
    clean(
        [
            "a 1\nb 1\nc 1\nd 1\ne 1\nf 1\n",
            "c 1\na 1\nb 1\nd 1\ne 1\nf 1\n",
            "a 1\nb 1\nc 1\ne 1\nf 1\nd 1\n",
        ],
        "c 1\na 1\nb 1\ne 1\nf 1\nd 1\n",
    );
}

#[test]
fn different_comments_conflict() {
    conflict(
        ["# old\na 1\nb 1\n", "# one\na 1\nb 1\n", "# two\na 2\nb 1\n"],
        expect![[r#"
        <<<<<<< ours
        # one
        a 2
        =======
        # two
        a 2
        >>>>>>> theirs
        b 1
        ! Comment: the two sides write different comments on `a`
    "#]],
    );
    conflict(
        ["a 1\n", "# one\na 1\n", "a 1 # two\n"],
        expect![[r#"
        <<<<<<< ours
        # one
        a 1
        =======
        a 1 # two
        >>>>>>> theirs
        ! Comment: the two sides write different comments on `a`
    "#]],
    );
    conflict(
        [
            "s: {\n\ta 1\n\tb 1\n}\n",
            "# one\ns: {\n\ta 2\n\tb 1\n}\n",
            "# two\ns: {\n\ta 1\n\tb 2\n}\n",
        ],
        expect![[r#"
            <<<<<<< ours
            # one
            =======
            # two
            >>>>>>> theirs
            s: {
            	a 2
            	b 2
            }
            ! Comment: the two sides write different comments on `s`
        "#]],
    );
    conflict(
        ["# old\n\na 1\n", "# one\n\na 1\n", "# two\n\na 1\n"],
        expect![[r#"
        <<<<<<< ours
        # one
        =======
        # two
        >>>>>>> theirs

        a 1
        ! Comment: the two sides change a comment in the root differently
    "#]],
    );
    conflict(
        ["a 1\n\n# old\n", "a 1\n", "a 1\n\n# new\n"],
        expect![[r#"
            a 1
            <<<<<<< ours
            =======

            # new
            >>>>>>> theirs
            ! Comment: the two sides change a comment in the root differently
        "#]],
    );
}

#[test]
fn a_conflict_tells_its_kind_its_path_and_its_line() {
    let merged = merge(["a 1\ns: {\n\tb 1\n}\n", "a 2\ns: {\n\tb 2\n}\n", "a 3\ns: {\n}\n"]);
    let found =
        merged.conflicts().iter().map(|it| (it.kind(), it.path().unwrap().to_string(), it.line()));
    assert!(
        found.eq([(ConflictKind::Value, "a".into(), 1), (ConflictKind::Removal, "s.b".into(), 7)])
    );
}

#[test]
fn markers_have_the_size_that_is_asked_for() {
    let merged = merge_with(&Merger::new().marker_size(9), ["a 1", "a 2", "a 3"]);
    assert_eq!(merged.text(), "<<<<<<<<< ours\na 2\n=========\na 3\n>>>>>>>>> theirs\n");
}

#[test]
fn text_that_does_not_parse_is_merged_by_lines() {
    let by_lines =
        |texts| Some(merge_with(&Merger::new(), texts)).filter(|it| it.is_by_lines()).unwrap();
    assert_eq!(
        by_lines(["a 1\nb 1\nc 1", "a oops\nb 1\nc 1", "a 1\nb 1\nc 2"]).text(),
        "a oops\nb 1\nc 2"
    );
    expect![[r#"
        <<<<<<< ours
        a oops
        b 1
        =======
        a 1
        b 2
        >>>>>>> theirs
        ! Lines: the two sides change these lines differently
    "#]]
    .assert_eq(&show(&by_lines(["a 1\nb 1\n", "a oops\nb 1\n", "a 1\nb 2\n"])));
    // Only the base is broken, and the two repairs would give a key twice.
    expect![[r#"
        <<<<<<< ours
        k 1
        a 1
        =======
        a 1
        k 2
        >>>>>>> theirs
        b 1
        ! Error: combining the two sides causes an error: duplicate key `k`
    "#]]
    .assert_eq(&show(&by_lines(["a 1\nb 1\nc,\n", "k 1\na 1\nb 1\n", "a 1\nk 2\nb 1\n"])));
}

#[test]
fn the_body_after_front_matter_is_merged_by_lines() {
    let page = |values: &str, body: &str| format!("---\n{values}---\n{body}");
    let base = page("a 1\nb 1\n", "one\ntwo\nthree");
    let ours = page("a 2\nb 1\n", "ONE\ntwo\nthree");
    clean(
        [&base, &ours, &page("a 1\nb 2\n", "one\ntwo\nTHREE")],
        &page("a 2\nb 2\n", "ONE\ntwo\nTHREE"),
    );
    conflict(
        [&base, &ours, &page("a 1\nb 2\n", "1\ntwo\nthree")],
        expect![[r#"
        ---
        a 2
        b 2
        ---
        <<<<<<< ours
        ONE
        =======
        1
        >>>>>>> theirs
        two
        three! Lines: the two sides change these lines differently
    "#]],
    );
}
