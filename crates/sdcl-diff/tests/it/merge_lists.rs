//! Merges of lists.

use expect_test::expect;
use sdcl_diff::Merger;

use crate::support::{clean, conflict, merge, merge_with, show};

/// A file with one list on a line.
fn line(items: &str) -> String {
    format!("l: [{items}]\n")
}

/// A file with one list of sections, whose entries are parted by commas.
fn sections(items: &[&str]) -> String {
    let section = |it: &&str| format!("\t{{\n\t\t{}\n\t}}\n", it.replace(", ", "\n\t\t"));
    format!("l: [\n{}]\n", items.iter().map(section).collect::<String>())
}

#[track_caller]
fn items(texts: [&str; 3], expected: Result<&str, &str>) {
    let merged = merge(texts.map(line).each_ref().map(String::as_str));
    match expected {
        Ok(expected) => assert_eq!(show(&merged), line(expected)),
        Err(why) => assert!(
            merged.conflicts().iter().any(|it| it.message().contains(why)),
            "{}",
            show(&merged)
        ),
    }
}

#[test]
fn changes_of_different_items_are_both_made() {
    items(["1 2 3", "9 2 3", "1 8 3"], Ok("9 8 3"));
    items(["1 2 3", "1 3", "1 2 3 4"], Ok("1 3 4"));
    items(["1 2 3", "1 3", "1 2 7 3"], Ok("1 7 3"));
    items(["1 2 3", "0 1 2 3", "1 2 3 4"], Ok("0 1 2 3 4"));
    items(["0 0 0", "1 0 0", "0 0 1"], Ok("1 0 1"));
    items(["0 1 0 1", "1 1 0 0", "0 1 2 1"], Ok("1 1 2 0"));
    items(["1 2", "1 2 3", "0 1 2 3"], Ok("0 1 2 3"));
    items(["[1 2] [3]", "[9 2] [3]", "[1 8] [3]"], Ok("[9 8] [3]"));
}

#[test]
fn a_change_follows_an_item_that_has_moved() {
    items(["3 2 1", "1 2 3", "9 2 1"], Ok("1 2 9"));
    items(["3 2 1", "1 2 3", "3 2 1 7"], Ok("1 2 3 7"));
    items(["3 2 1", "1 2 3", "3 7 2 1"], Err("moves apart"));
    items(["3 2 1", "1 2 3", "2 3 1"], Err("different orders"));
}

#[test]
fn in_doubt_items_conflict() {
    items(["1 2", "1 8", "1 9"], Err("different values"));
    items(["1 2", "1 8", "1"], Err("which theirs removes"));
    items(["1", "1 2", "1 2 3"], Err("at the same position"));
    items(["1", "5 1", "1 5"], Err("at different positions"));
    items(["1 2", "1 3", "1 2 3"], Err("at different positions"));
    // Either of the two may have become the 9.
    items(["1 2 3", "1 9", "1 2"], Err("replace the same items"));
    items(["1 2", "1 7 8", "1 9"], Err("replace the same items"));
}

#[test]
fn the_markers_take_in_only_the_items_concerned() {
    conflict(
        ["l: [\n\t1\n\t2\n]\n", "l: [\n\t9\n\t2\n\t# three\n\t3\n]\n", "l: [\n\t1\n\t2\n\t4\n]\n"],
        expect![[r#"
            l: [
            	9
            	2
            <<<<<<< ours
            	# three
            	3
            =======
            	4
            >>>>>>> theirs
            ]
            ! Order: the two sides add different items at the same position in `l`; `--union-lists` keeps both
        "#]],
    );
    conflict(
        ["a 1\nl: [1 2]\n", "a 2\nl: [9 2 3]\n", "a 1\nl: [1 2 4]\n"],
        expect![[r#"
        a 2
        <<<<<<< ours
        l: [9 2 3]
        =======
        l: [9 2 4]
        >>>>>>> theirs
        ! Order: the two sides add different items at the same position in `l`; `--union-lists` keeps both
    "#]],
    );
}

#[test]
fn a_union_takes_both_and_each_once() {
    let union = |texts: [&str; 3]| show(&merge_with(&Merger::new().union_lists(true), texts));
    assert_eq!(union([&line("1"), &line("1 2 3"), &line("1 3 4")]), line("1 2 3 4"));
    assert_eq!(union([&line("1"), &line("5 1"), &line("1 5")]), line("5 1"));
    assert_eq!(union(["", &line("1"), &line("2")]), line("1 2"));
    let [ours, theirs] = [sections(&["id 1, a 1"]), sections(&["id 1, b 1", "id 2"])];
    assert_eq!(union([&line(""), &ours, &theirs]), sections(&["id 1, a 1, b 1", "id 2"]));
    assert!(union([&line("1"), &line("2"), &line("3")]).contains("different values"));
}

#[test]
fn sections_are_known_by_their_name_or_by_most_of_their_keys() {
    let base = sections(&["id 1, a 1, b 1", "id 2, a 1, b 1"]);
    let ours = sections(&["id 0", "id 2, a 2, b 2, c 1", "id 1, a 1, b 1"]);
    let theirs = sections(&["id 1, a 1, b 1", "id 2, a 1, b 1, d 1"]);
    clean(
        [&base, &ours, &theirs],
        &sections(&["id 0", "id 2, a 2, b 2, c 1, d 1", "id 1, a 1, b 1"]),
    );

    let base = sections(&["host 1, port 80", "host 2, port 80"]);
    let (ours, theirs) = (
        sections(&["host 2, port 81"]),
        sections(&["host 1, port 80", "host 2, port 80, tls true"]),
    );
    clean([&base, &ours, &theirs], &sections(&["host 2, port 81, tls true"]));
}

#[test]
fn a_change_never_passes_to_another_section() {
    let is_clean =
        |texts: [&[&str]; 3]| merge(texts.map(sections).each_ref().map(String::as_str)).is_clean();
    assert!(!is_clean([&["id 1, a 1, b 1"], &["id 2, a 1, b 1"], &["id 1, a 1, b 2"]]));
    assert!(!is_clean([&["host 1"], &["host 2"], &["host 1, port 1"]]));
    let (first, second) = ("host 1, port 80", "host 2, port 443");
    assert!(!is_clean([
        &[first, second],
        &[second, "host 3, port 80"],
        &["host 1, port 81", second]
    ]));
}

#[test]
fn one_change_of_a_repeated_item_is_not_made_twice() {
    items(["1 1", "1", "9 1"], Err("duplicate item"));
    items(["1 5 5 2", "1 5 2", "5 2"], Err("duplicate item"));
    items(["1 2", "1 1 2", "9 1 1 2"], Err("add"));
    items(["1 2 1 3 4", "2 1 3 4 1", "2 1 3 4"], Err("different orders"));
    items(["1 1 2", "1 2", "1 2 3"], Ok("1 2 3"));
}

#[test]
fn a_section_with_another_name_or_first_text_is_another() {
    let is_clean = |texts: [String; 3]| merge(texts.each_ref().map(String::as_str)).is_clean();
    let user = |name: &str, admin| sections(&[&format!("user \"{name}\", admin {admin}")]);
    assert!(!is_clean([user("a", false), user("b", false), user("a", true)]));
    let beside_scalar = sections(&["id 2, p 1, q 1"]).replace("]\n", "\t7\n]\n");
    assert!(!is_clean([
        sections(&["id 1, p 1, q 1"]),
        beside_scalar,
        sections(&["id 1, p 2, q 1"])
    ]));
    assert!(!is_clean([line("1"), sections(&["a 1"]), sections(&["b 1"])]));
}

#[test]
fn a_number_that_seems_to_move_takes_no_change_along() {
    conflict(
        ["v: [5 10]\n", "v: [10 20]\n", "v: [5 15]\n"],
        expect![[r#"
        <<<<<<< ours
        v: [10 20]
        =======
        v: [5 15]
        >>>>>>> theirs
        ! Value: both sides change the numbers in `v`, and it is unclear whether a number moved or was replaced
    "#]],
    );
    for texts in [
        ["v: [1 2 3]\n", "v: [1 3 0]\n", "v: [1 2 4]\n"],
        ["v: [80 20]\n", "v: [20 80]\n", "v: [90 10]\n"],
        ["v: [1 2 0]\n", "v: [2 0 0]\n", "v: [1 2 1]\n"],
        ["v: [1 2 3]\n", "v: [1 3 0]\n", "v: [0 1 2 4]\n"],
    ] {
        assert!(!merge(texts).is_clean(), "{texts:?}");
    }
    clean(["v: [1 2 3]\n", "v: [0 1 2 3]\n", "v: [1 9 3]\n"], "v: [0 1 9 3]\n");
}

#[test]
fn a_new_comment_does_not_pass_to_what_replaces_its_item() {
    let list = |first: &str| format!("l: [\n\t{first}\n\t\"carol\"\n]\n");
    conflict(
        [&list("\"alice\""), &list("\"bob\""), &list("# away\n\t\"alice\"")],
        expect![[r#"
            l: [
            <<<<<<< ours
            	"bob"
            =======
            	# away
            	"alice"
            >>>>>>> theirs
            	"carol"
            ]
            ! Value: one side comments on `l[0]`, which the other side replaces
        "#]],
    );
    let [base, ours] = ["# away\n\t\"alice\"", "# away\n\t\"bob\""].map(list);
    clean([&base, &ours, &list("\"alice\"")], &list("\"bob\""));
}

#[test]
fn a_section_that_starts_with_another_text_is_another_one() {
    let list = |user: &str, role: &str| {
        format!("l: [\n\t{{\n\t\tuser {user:?}\n\t\trole {role:?}\n\t\ta 1\n\t\tb 1\n\t}}\n]\n")
    };
    assert!(
        !merge([&list("alice", "dev"), &list("bob", "dev"), &list("alice", "admin")]).is_clean()
    );
}

#[test]
fn a_trailing_comment_does_not_pass_to_what_replaces_its_item() {
    conflict(
        ["l: [\n\t1\n\t2\n]\n", "l: [\n\t3\n\t2\n]\n", "l: [\n\t1 # why\n\t2\n]\n"],
        expect![[r#"
            l: [
            <<<<<<< ours
            	3
            =======
            	1 # why
            >>>>>>> theirs
            	2
            ]
            ! Value: one side comments on `l[0]`, which the other side replaces
        "#]],
    );
}
