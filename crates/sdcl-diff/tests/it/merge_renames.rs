//! Merges in which a side has renamed or moved a key.

use expect_test::expect;

use crate::support::{clean, conflict, merge};

#[test]
fn rewritten_references_are_evidence() {
    clean(["t 1\nx (t)\n", "w 1\nx (w)\n", "t 2\nx (t)\ny (t)\n"], "w 2\nx (w)\ny (w)\n");
    clean(["t 1\nx (t)\n", "w 1\nx (w)\n", "t 1\n"], "w 1\n");
    clean(
        [
            "db: {\n\ta 1\n\tc 1\n}\nx (db.a)\n",
            "store: {\n\ta 2\n\tc 1\n}\nx (store.a)\n",
            "db: {\n\ta 1\n\tc 1\n\tb 1\n}\nx (db.a)\n(db)\n",
        ],
        "store: {\n\ta 2\n\tc 1\n\tb 1\n}\nx (store.a)\n(store)\n",
    );
    clean(
        ["s: {\n\ta 1\n}\n(s)\n", "r: {\n\ta 1\n}\n(r)\n", "s: {\n\ta 1\n}\n(s)\nx (s.a)\n"],
        "r: {\n\ta 1\n}\n(r)\nx (r.a)\n",
    );
}

#[test]
fn a_comment_or_a_whole_section_that_came_along_is_evidence() {
    clean(["# how long\nt 1\n", "# how long\nw 1\n", "# how long\nt 2\n"], "# how long\nw 2\n");
    clean(["s: {\n\ta 1\n}\n", "r: {\n\ta 1\n}\n", "s: {\n\ta 2\n}\n"], "r: {\n\ta 2\n}\n");
    let items = |first: &str, key: &str, a| {
        format!("l: [\n{first}\t{{\n\t\tid 1\n\t\t# why\n\t\t{key} {a}\n\t}}\n]\n")
    };
    let new = "\t{\n\t\tid 0\n\t}\n";
    clean([&items("", "t", 1), &items("", "w", 1), &items(new, "t", 2)], &items(new, "w", 2));
}

#[test]
fn without_sure_evidence_it_is_a_removal() {
    let is_clean = |texts: [&str; 3]| merge(texts).is_clean();
    assert!(!is_clean(["t 1\n", "w 1\n", "t 1\nx (t)\n"]));
    assert!(!is_clean(["# heading\nt 1\n", "# heading\nw 2\n", "# heading\nt 1\nx (t)\n"]));
    let section = |key: &str, a| format!("{key}: {{\n\ta {a}\n}}\n");
    assert!(!is_clean([&section("s", 1), &(section("q", 1) + &section("r", 1)), &section("s", 2)]));
    let service = |key: &str, id, cpu| {
        format!("{key}: {{\n\tid {id}\n\tlimits: {{\n\t\tcpu {cpu}\n\t}}\n}}\n")
    };
    assert!(!is_clean([&service("a", 1, 1), &service("b", 2, 1), &service("a", 1, 2)]));
}

#[test]
fn a_new_override_gets_the_new_name() {
    let file = |key: &str, own: &str| {
        format!("base: {{\n\t{key} 1\n}}\nx (base.{key})\np: {{\n\t(base)\n{own}}}\n")
    };
    clean([&file("t", ""), &file("w", ""), &file("t", "\tt 5\n")], &file("w", "\tw 5\n"));
    clean(
        [&file("t", "\tt 5\n"), &file("w", "\tw 5\n"), &file("t", "\tt 6\n")],
        &file("w", "\tw 6\n"),
    );
}

#[test]
fn a_move_takes_the_other_sides_changes_along() {
    clean(
        ["t 1\nx (t)\n", "net: {\n\tt 1\n}\nx (net.t)\n", "# why\nt 2\nx (t)\ny (t)\n"],
        "net: {\n\t# why\n\tt 2\n}\nx (net.t)\ny (net.t)\n",
    );
    clean(
        ["s: {\n\t# why\n\tt 1\n}\n", "# why\nt 1\n", "s: {\n\t# why\n\tt 2\n}\n"],
        "# why\nt 2\n",
    );
    clean(
        [
            "t 1\nx (t)\nf .[f].(a)\n",
            "s: {\n\tt 1\n}\nx (s.t)\nf .[f].(a)\n",
            "t 2\nx (t)\nf .[f].(a)\n",
        ],
        "s: {\n\tt 2\n}\nx (s.t)\nf .[f].(a)\n",
    );
}

#[test]
fn both_sides_may_rename() {
    clean(["t 1\nx (t)\n", "w 2\nx (w)\n", "w 1\nx (w)\ny (w)\n"], "w 2\nx (w)\ny (w)\n");
    clean(
        ["s: {\n\tt 1\n}\nx (s.t)\n", "r: {\n\tt 1\n}\nx (r.t)\n", "s: {\n\tw 1\n}\nx (s.w)\n"],
        "r: {\n\tw 1\n}\nx (r.w)\n",
    );
}

#[test]
fn a_rename_that_the_other_side_cannot_follow_is_a_conflict() {
    conflict(
        ["# why\nt 1\n", "# why\nu 1\n", "# why\nw 1\n"],
        expect![[r#"
            <<<<<<< ours
            # why
            u 1
            =======
            # why
            w 1
            >>>>>>> theirs
            ! Rename: the two sides rename or move `t` differently
        "#]],
    );
    conflict(
        ["a 1\n\n# why\nt 1\n", "a 1\n\n# why\nw 1\n", "a 2\n"],
        expect![[r#"
        a 2

        <<<<<<< ours
        # why
        w 1
        =======
        >>>>>>> theirs
        ! Rename: ours renames or moves `t` to `w`, and the change in theirs can't be applied there
    "#]],
    );
    conflict(
        ["t 1\nx (t)\n", "w 1\nx (w)\n", "t 1\nx (t)\ny (t)\nw 1\n"],
        expect![[r#"
            <<<<<<< ours
            w 1
            =======
            w 1
            t 1
            >>>>>>> theirs
            x (w)
            <<<<<<< ours
            =======
            y (t)
            >>>>>>> theirs
            ! Rename: ours renames or moves `t` to `w`, and the change in theirs can't be applied there
            ! Rename: ours renames or moves `t` to `w`, and the change in theirs can't be applied there
        "#]],
    );
    // The old name has a new meaning.
    conflict(
        ["t 1\nx (t)\n", "t 9\nw 1\nx (w)\n", "t 1\nx (t)\ny (t)\n"],
        expect![[r#"
            <<<<<<< ours
            t 9
            w 1
            =======
            t 1
            >>>>>>> theirs
            <<<<<<< ours
            x (w)
            =======
            x (t)
            >>>>>>> theirs
            <<<<<<< ours
            =======
            y (t)
            >>>>>>> theirs
            ! Rename: ours renames or moves `t` to `w`, and the change in theirs can't be applied there
            ! Error: combining the two sides causes an error: there is no key `w`
            ! Rename: ours renames or moves `t` to `w`, and the change in theirs can't be applied there
        "#]],
    );
}

#[test]
fn a_rename_reaches_no_key_that_its_side_has_left() {
    let file = |merge: &str, key: &str, value| {
        format!("one: {{\n\tb 1\n}}\n{merge}# why\n{key} {value}\n")
    };
    let merged = merge([&file("", "b", 1), &file("", "c", 1), &file("(one)\n", "b", 2)]);
    assert!(!merged.is_clean() && merged.text().starts_with("one: {\n\tb 1\n}\n"), "{merged:#?}");
}

#[test]
fn a_rewritten_insertion_is_evidence() {
    let file = |key: &str, value| format!("d: {{\n\t{key} {value}\n}}\ns: {{\n\t((d.{key}))\n}}\n");
    clean([&file("x", 1), &file("y", 1), &file("x", 2)], &file("y", 2));
}

#[test]
fn a_change_never_passes_to_what_has_taken_the_old_name() {
    let db = |key: &str, host, port| format!("{key}: {{\n\thost {host}\n\tport {port}\n}}\n");
    assert!(
        !merge([&db("a", 1, 1), &(db("old", 1, 1) + &db("a", 2, 1)), &db("a", 1, 9)]).is_clean()
    );
    let two = |first, second, port| db(first, 1, 1) + &db(second, 2, port);
    assert!(!merge([&two("a", "b", 1), &two("b", "c", 1), &two("a", "b", 9)]).is_clean());
    let (base, swapped) = ("a 1\nb 2\nx (a)\n", "b 1\na 2\nx (b)\n");
    assert!(!merge([base, swapped, &format!("{base}z (a)\n")]).is_clean());
    clean([base, swapped, &format!("{swapped}z 1\n")], &format!("{swapped}z 1\n"));
}

#[test]
fn weak_evidence_is_not_followed() {
    let is_clean = |texts: [&str; 3]| merge(texts).is_clean();
    assert!(!is_clean([
        "m: {\n\thost 1\n}\nx (m)\n",
        "s: {\n\tfile 1\n}\nx (s)\n",
        "m: {\n\thost 1\n\tpool 5\n}\nx (m)\n"
    ]));
    assert!(!is_clean([
        "# features\na false\nb 1\n",
        "# features\nz false\nb 1\n",
        "# features\na true\nb 1\n"
    ]));
    assert!(!is_clean([
        "# todo\na false\n\nb 1\n",
        "b 1\n\n# todo\nz false\n",
        "# todo\na true\n\nb 1\n"
    ]));
    assert!(!is_clean(["a: {\n\ton false\n}\n", "z: {\n\ton false\n}\n", "a: {\n\ton true\n}\n"]));
    clean(
        ["b 1\n# why\na false\n", "b 1\n# why\nz false\n", "b 1\n# why\na true\n"],
        "b 1\n# why\nz true\n",
    );
}

#[test]
fn a_key_with_a_new_name_and_a_new_value_may_be_another_one() {
    let file = |key: &str, value, own: &str| {
        format!("d: {{\n\t{key} {value}\n}}\nw: {{\n\t(d)\n{own}}}\nu (d.{key})\n")
    };
    let (secs, ms) = (file("secs", 30, ""), file("ms", 30_000, ""));
    assert!(!merge([&secs, &ms, &file("secs", 30, "\tsecs 5\n")]).is_clean());
    assert!(!merge(["my 1\ndb (my)\n", "pg 2\ndb (pg)\n", "my 1\ndb (my)\nd (my)\n"]).is_clean());
    assert!(!merge(["my 1\ndb (my)\n", "pg 2\ndb (pg)\n", "# v8\nmy 1\ndb (my)\n"]).is_clean());
}

#[test]
fn a_comment_is_not_enough_for_a_new_name_in_another_section() {
    let file = |a: &str, b: &str| format!("a: {{\n\tx 1\n{a}}}\nb: {{\n\ty 1\n{b}}}\n");
    let [base, theirs] = [30, 600].map(|it| file(&format!("\t# seconds\n\tttl {it}\n"), ""));
    assert!(!merge([&base, &file("", "\t# seconds\n\ttimeout 30\n"), &theirs]).is_clean());
}
