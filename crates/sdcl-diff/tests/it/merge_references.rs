//! Merges in which references and merge lines have a say.

use expect_test::expect;

use crate::support::{clean, conflict, merge};

/// A file with a shared section, and one whose rows are parted by commas.
fn file(shared: &str, own: &str) -> String {
    let rows =
        |it: &str| it.split_terminator(", ").map(|it| format!("\t{it}\n")).collect::<String>();
    format!("base: {{\n{}}}\np: {{\n{}}}\n", rows(shared), rows(own))
}

#[track_caller]
fn check(texts: [(&str, &str); 3], expected: Result<(&str, &str), &str>) {
    let texts = texts.map(|(shared, own)| file(shared, own));
    let texts = texts.each_ref().map(String::as_str);
    match expected {
        Ok((shared, own)) => clean(texts, &file(shared, own)),
        Err(why) => {
            let merged = merge(texts);
            assert!(merged.conflicts().iter().any(|it| it.message().contains(why)), "{merged:#?}");
        }
    }
}

#[test]
fn a_new_reference_follows_the_other_sides_change() {
    clean(["a 1\n", "a 2\n", "a 1\nr (a)\n"], "a 2\nr (a)\n");
    clean(["a 1\nb 2\nr (a)\n", "a 3\nb 4\nr (a)\n", "a 1\nb 2\nr (b)\n"], "a 3\nb 4\nr (b)\n");
    check(
        [("t 1", "x 1"), ("t 2, u 1", "x 1"), ("t 1", "(base), x 1")],
        Ok(("t 2, u 1", "(base), x 1")),
    );
}

#[test]
fn an_override_stands_whatever_its_source_becomes() {
    check(
        [("t 1", "(base)"), ("t 2", "(base)"), ("t 1", "(base), t 5")],
        Ok(("t 2", "(base), t 5")),
    );
    check(
        [("t 1", "x 1"), ("t 1", "x 1, t 5"), ("t 1", "(base), x 1")],
        Ok(("t 1", "(base), x 1, t 5")),
    );
    let opened = |own: &str| format!("db: {{\n\ta 1\n\tb 1\n}}\ncopy{own}\n");
    clean(
        [&opened(" (db)"), &opened(": {\n\t(db)\n\ta 2\n}"), &opened(": {\n\t(db)\n\tb 2\n}")],
        &opened(": {\n\t(db)\n\ta 2\n\tb 2\n}"),
    );
}

#[test]
fn an_error_that_only_both_together_make_is_a_conflict() {
    conflict(
        ["k 1\nb 1\n", "b 2\n", "k 1\nb 1\nr (k)\n"],
        expect![[r#"
        <<<<<<< ours
        =======
        k 1
        >>>>>>> theirs
        b 2
        <<<<<<< ours
        =======
        r (k)
        >>>>>>> theirs
        ! Error: combining the two sides causes an error: there is no key `k`
        ! Error: combining the two sides causes an error: there is no key `k`
    "#]],
    );
    conflict(
        ["a 1\nb 1\n", "a (b)\nb 1\n", "a 1\nb (a)\n"],
        expect![[r#"
            <<<<<<< ours
            a (b)
            b 1
            =======
            a 1
            b (a)
            >>>>>>> theirs
            ! Error: combining the two sides causes an error: reference cycle: (b) -> (a) -> (b)
        "#]],
    );
    conflict(
        [&file("t 1", "x 1"), "base 1\np: {\n\tx 1\n}\n", &file("t 1", "(base), x 1")],
        expect![[r#"
            <<<<<<< ours
            base 1
            =======
            base: {
            	t 1
            }
            >>>>>>> theirs
            p: {
            <<<<<<< ours
            =======
            	(base)
            >>>>>>> theirs
            	x 1
            }
            ! Error: combining the two sides causes an error: only a section can be merged, but `(base)` is a number
            ! Error: combining the two sides causes an error: only a section can be merged, but `(base)` is a number
        "#]],
    );
    conflict(
        ["k 1\n", "", "k 1\ns: {\n\ta 1\n\tr (k)\n}\n"],
        expect![[r#"
            <<<<<<< ours
            =======
            k 1
            s: {
            	a 1
            	r (k)
            }
            >>>>>>> theirs
            ! Error: combining the two sides causes an error: there is no key `k`
        "#]],
    );
}

#[test]
fn such_a_conflict_is_found_beside_one_of_text() {
    conflict(
        ["a 1\nk 1\n", "a 2\n", "a 3\nk 1\nr (k)\n"],
        expect![[r#"
            <<<<<<< ours
            a 2
            =======
            a 3
            >>>>>>> theirs
            <<<<<<< ours
            =======
            k 1
            r (k)
            >>>>>>> theirs
            ! Value: the two sides set `a` to different values
            ! Error: combining the two sides causes an error: there is no key `k`
        "#]],
    );
}

#[test]
fn an_error_that_a_side_has_already_is_no_conflict() {
    clean(["a 1\nb 1\n", "a (gone)\nb 1\n", "a 1\nb 2\n"], "a (gone)\nb 2\n");
    clean(["a 1\na 1\nb 1\n", "a 1\na 2\nb 1\n", "a 1\na 1\nb 2\n"], "a 1\na 2\nb 2\n");
}

#[test]
fn a_merge_line_may_not_hide_what_the_other_side_wrote() {
    conflict(
        [&file("t 1", "x 1"), &file("t 1", "t 5, x 1"), &file("t 1", "x 1, (base)")],
        expect![[r#"
            base: {
            	t 1
            }
            p: {
            <<<<<<< ours
            	t 5
            =======
            >>>>>>> theirs
            	x 1
            <<<<<<< ours
            =======
            	(base)
            >>>>>>> theirs
            }
            ! Reference: a merge line would override the value that ours sets for `p.t`
            ! Reference: a merge line would override the value that ours sets for `p.t`
        "#]],
    );
    let hides = Err("would override");
    check([("t 1", "x 1"), ("t 1", "x 1, t 5"), ("t 1", "x 1, (base)")], hides);
    check([("t 1", "t 2"), ("t 1", "t 3"), ("t 1", "t 2, (base)")], hides);
    check([("t 1", "(base)"), ("t 1", "u 2, (base)"), ("t 1, u 1", "(base)")], hides);
    check([("t 1", "(base), t 2"), ("t 1", "(base), t 3"), ("t 1", "t 2, (base)")], hides);
    check(
        [("t 1", "u 7"), ("t 1, u 1", "u 7"), ("t 1", "u 7, (base)")],
        Err("disagree on the value of `p.u`"),
    );
}

#[test]
fn two_merge_lines_conflict_if_they_give_one_key() {
    let file =
        |b: &str, lines: &str| format!("a: {{\n\tk 1\n}}\nb: {{\n\t{b}\n}}\np: {{\n{lines}}}\n");
    let merge_of = |b| [file(b, ""), file(b, "\t(a)\n"), file(b, "\t(b)\n")];
    clean(merge_of("j 2").each_ref().map(String::as_str), &file("j 2", "\t(a)\n\t(b)\n"));
    conflict(
        merge_of("k 2").each_ref().map(String::as_str),
        expect![[r#"
            a: {
            	k 1
            }
            b: {
            	k 2
            }
            p: {
            <<<<<<< ours
            	(a)
            =======
            	(b)
            >>>>>>> theirs
            }
            ! Reference: the two sides disagree on the value of `p.k`, through a reference or a merge line
        "#]],
    );
    conflict(
        [".[f].(a)\n", ".[f].(b)\n", ".[f].(c)\n"],
        expect![[r#"
        <<<<<<< ours
        .[f].(b)
        =======
        .[f].(c)
        >>>>>>> theirs
        ! Value: the two sides change a merge line of the root differently
    "#]],
    );
}

#[test]
fn writing_a_value_in_another_way_may_not_undo_a_change_or_spread_it() {
    conflict(
        ["a 1\nx (a)\n", "a 1\nx 1\n", "a 2\nx (a)\n"],
        expect![[r#"
            <<<<<<< ours
            a 1
            x 1
            =======
            a 2
            x (a)
            >>>>>>> theirs
            ! Reference: the two sides disagree on the value of `x`, through a reference or a merge line
        "#]],
    );
    conflict(
        ["a 1\nx 1\n", "a 1\nx (a)\n", "a 2\nx 1\n"],
        expect![[r#"
            <<<<<<< ours
            a 1
            x (a)
            =======
            a 2
            x 1
            >>>>>>> theirs
            ! Reference: the two sides disagree on the value of `x`, through a reference or a merge line
        "#]],
    );
    let lost = Err("disagree on the value of `p.t`");
    check([("t 1, u 1", "(base)"), ("t 1, u 1", "t 1, u 2"), ("t 2, u 1", "(base)")], lost);
    assert!(!merge(["a: [1]\nx (a)\n", "a: [1]\nx: [1 2]\n", "a: [0 1]\nx (a)\n"]).is_clean());
}

#[test]
fn an_override_of_a_key_that_is_gone_is_a_conflict() {
    check([("t 1", "(base)"), ("wait 1", "(base)"), ("t 1", "(base), t 5")], Err("`p.t`"));
    check([("t 1", "x 1"), ("wait 1", "x 1"), ("t 1", "x 1, (base), t 5")], Err("overrides `p.t`"));
}

#[test]
fn a_new_dotted_key_may_not_capture_a_new_reference() {
    conflict(
        ["a: {\n\tb 1\n}\n", "a: {\n\tb 1\n}\na.b 2\n", "a: {\n\tb 1\n}\nr (a.b)\n"],
        expect![[r#"
            a: {
            	b 1
            }
            <<<<<<< ours
            a.b 2
            =======
            r (a.b)
            >>>>>>> theirs
            ! Reference: the reference at `r` would point to a different key
        "#]],
    );
}

#[test]
fn a_reference_that_both_add_is_checked_for_both() {
    let (base, both) = ("a: {\n\tb 2\n}\n", "a: {\n\tb 2\n\tr (a.b)\n}\n");
    assert!(!merge([&format!("a.b 1\n{base}"), &format!("a.b 1\n{both}"), both]).is_clean());
}

#[test]
fn files_and_variables_are_compared_as_written() {
    clean(
        [
            "a .[env].(A)\nb .[f].(x)\n",
            "a .[env].(B)\nb .[f].(x)\n",
            "a .[env].(A)\nb .[f].(y)\nr (b.c)\n",
        ],
        "a .[env].(B)\nb .[f].(y)\nr (b.c)\n",
    );
    check([("", "x 1"), ("", "x 2"), ("", ".[f].(a), x 1")], Ok(("", ".[f].(a), x 2")));
    check([("", "x 1"), ("", "x 2"), ("", "x 1, .[f].(a)")], Err("may override"));
    check(
        [(".[f].(a)", "x 1"), (".[f].(a)", "x 1, y 1"), (".[f].(a)", "x 1, (base)")],
        Err("may override"),
    );
    check([("t 1", ""), ("t 1", ".[f].(a)"), ("t 1", "(base)")], Err("may override"));
}

#[test]
fn a_key_that_one_side_leaves_out_of_a_copy_does_not_come_back() {
    let copy = |rows: &str| format!("d: {{\n\ta 1\n\tb 2\n}}\nc{rows}\n");
    let is_clean = |ours, theirs| merge([&copy(" (d)"), &copy(ours), &copy(theirs)]).is_clean();
    assert!(!is_clean(": {\n\tx 1\n}", ": {\n\t(d)\n\ta 5\n}"));
    assert!(!is_clean(": {\n\ta 1\n}", ": {\n\ta 1\n\tb 2\n\tx 1\n}"));
    let shared = "s: {, a 1, b 2, }";
    check(
        [
            (shared, "(base)"),
            (shared, "(base), s: {, a 1, }"),
            (shared, "(base), s: {, (base.s), x 1, }"),
        ],
        Err("the value of `p.s."),
    );
}

#[test]
fn what_both_sides_add_alike_is_outside_the_markers() {
    let file = |rows: &str| format!("d: {{\n\ta 1\n}}\nc: {{\n\t{rows}\n}}\n");
    assert!(merge(["", &file("(d)"), &file("a 2")]).text().starts_with("d: {\n\ta 1\n}\n<<<<<<<"));
}
