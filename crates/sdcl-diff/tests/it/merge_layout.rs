//! What a merge does with blank lines, lone comments, line endings and indentation.

use expect_test::expect;

use crate::support::{clean, conflict, merge};

#[test]
fn each_new_group_keeps_its_blank_line() {
    clean(["a 1\n", "a 1\n\nx 1\n", "a 1\n\ny 1\n"], "a 1\n\nx 1\n\ny 1\n");
    clean(["a 1\n\nb 1\n", "a 1\nx 1\n\nb 1\n", "a 1\n\ny 1\nb 1\n"], "a 1\nx 1\n\ny 1\nb 1\n");
    clean(
        ["a 1\n\nb 1\n\nc 1\n", "a 1\n\nc 1\n", "a 1\n\nb 1\ny 1\n\nc 1\n"],
        "a 1\n\ny 1\n\nc 1\n",
    );
}

#[test]
fn removals_leave_no_spare_blank_line() {
    clean(
        ["a 1\n\nb 1\nc 1\n\nd 1\n", "a 1\n\nc 1\n\nd 1\n", "a 1\n\nb 1\n\nd 1\n"],
        "a 1\n\nd 1\n",
    );
    clean(["a 1\n\nb 1\nc 1\n", "a 1\n\nc 1\n", "a 1\n\nb 1\n"], "a 1\n");
}

#[test]
fn a_comment_that_stands_alone_stays_so() {
    clean(["a 1\n", "a 1\n# the end\n", "a 1\nb 1\n"], "a 1\n# the end\n\nb 1\n");
    let header = "# Copyright 2001\n";
    clean(["a 1\n", &format!("{header}a 1\n"), "# why\na 1\n"], &format!("{header}\n# why\na 1\n"));
    clean(["a 1\nb 1\n", "a 1 # a\nb 1\n", "a 1\n    # b\nb 1\n"], "a 1 # a\n\n    # b\nb 1\n");
}

#[test]
fn a_trailing_comment_stays_whole_and_out_of_a_string() {
    clean(["a 1\n", "a 1000\n", "a 1 # one\n    # two\n"], "a 1000 # one\n       # two\n");
    clean(["a 1\n", "a \"x\ny\"\n", "a 1 # why\n"], "# why\na \"x\ny\"\n");
}

#[test]
fn a_heading_stays_once() {
    let base = "z 1\n\n# network\nhost 1\nport 1\n";
    let (ours, theirs) =
        ("z 1\n\n# network\nx 1\nhost 1\nport 1\n", "z 1\n\n# network\ny 2\nhost 1\nport 1\n");
    clean([base, ours, theirs], "z 1\n\n# network\nx 1\ny 2\nhost 1\nport 1\n");
    let without_host = "z 1\n\n# network\nport 1\n";
    clean([base, without_host, "z 1\n\n# network\nhost 1\n"], "z 1\n\n# network\n");
    clean(
        [base, without_host, "z 1\n\n# network\nhost 1\n# why\nport 1\n"],
        "z 1\n\n# network\n\n# why\nport 1\n",
    );
}

#[test]
fn a_text_whose_lines_end_in_cr_is_not_taken_for_one_comment() {
    let sides = ["# why\na 1\n", "# why\na 2\n", "# why\na 1\nb 1\n"];
    for side in 0..3 {
        let (mut texts, with_crs) = (sides, sides[side].replace('\n', "\r"));
        texts[side] = &with_crs;
        let merged = merge(texts);
        assert!(merged.is_by_lines() && !merged.is_clean(), "{}", merged.text());
    }
}

#[test]
fn a_base_with_no_line_break_merges_alike_whichever_side_is_ours() {
    let bases = ["# S", "# S\r", "a 1", "a 1\r"];
    for (base, ending) in bases.into_iter().flat_map(|it| [(it, "\n"), (it, "\r\n")]) {
        let (one, other) =
            (format!("# top\n{base}"), format!("{}{ending}d 1{ending}", base.trim()));
        assert!(!merge([base, &one, &other]).is_by_lines());
    }
    clean(["# S\r", "# top\n# S\r", "# S\r\nd 1\r\n"], "# top\n# S\r\nd 1\r\n");
}

#[test]
fn line_endings_are_kept_or_changed_for_all_lines() {
    clean(["a 1\r\nb 1", "a 1\r\nb 1\r\nx 1", "a 1\r\nb 1\r\ny 1"], "a 1\r\nb 1\r\nx 1\r\ny 1");
    clean(["a 1\nb 1\n", "a 2\r\nb 1\r\n", "a 1\nb 2\nc 1\n"], "a 2\r\nb 2\r\nc 1\r\n");
    clean(["a 1", "a 1\n", "\u{FEFF}a 2"], "\u{FEFF}a 2\n");
    let merged = crate::support::merge(["a 1\r\n", "a 2\r\n", "a 3\r\n"]);
    assert_eq!(merged.text(), "<<<<<<< ours\r\na 2\r\n=======\r\na 3\r\n>>>>>>> theirs\r\n");
}

#[test]
fn new_lines_take_the_layout_that_the_other_side_has_given_the_file() {
    let (base, theirs) =
        ("s: {\n  a 1 # one\n}\n", "s: {\n  a 2 # one\n  b: {\n    c \"x\n  y\"\n  }\n}\n");
    clean(
        [base, "s: {\n\t# one\n\ta 1\n}\n", theirs],
        "s: {\n\t# one\n\ta 2\n\tb: {\n\t\tc \"x\n  y\"\n\t}\n}\n",
    );
    clean(
        [base, "s: {\n   a 1 # one\n}\n", theirs],
        "s: {\n   a 2 # one\n   b: {\n      c \"x\n  y\"\n   }\n}\n",
    );
}

#[test]
fn a_list_takes_the_form_that_one_side_gives_it() {
    clean(["l: [1 2]\n", "l: [\n\t1\n\t2\n]\n", "l: [0 1 2]\n"], "l: [\n\t0\n\t1\n\t2\n]\n");
    clean(["l: [\n\t1\n]\n", "l: [1]\n", "l: [\n\t0\n\t1\n]\n"], "l: [0 1]\n");
    clean(
        ["l: [\n\t1\n]\n", "l: [1 2]\n", "l: [\n\t# why\n\t1\n]\n"],
        "l: [\n\t# why\n\t1\n\t2\n]\n",
    );
    clean(["l: [ 1 2 ]\n", "l: [ 2 ]\n", "l: [ 1 2 3 ]\n"], "l: [ 2 3 ]\n");
}

#[test]
fn faults_of_layout_are_left_as_they_are() {
    clean(["s { a 1 }\n", "s { a 2 }\n", "s  { a 1 } # why\n"], "s  { a 2 } # why\n");
    clean(
        ["l: [\n\t1 2\n\t3 4\n]\n", "l: [\n\t1 9\n\t3 4\n]\n", "l: [\n\t1 2\n\t8 4\n]\n"],
        "l: [\n\t1 9\n\t8 4\n]\n",
    );
    conflict(
        ["l: [\n\t1 2\n\t3 4\n]\n", "l: [\n\t1 9\n\t3 4\n]\n", "l: [\n\t0 8\n\t3 4\n]\n"],
        expect![[r#"
            l: [
            <<<<<<< ours
            	0 9
            =======
            	0 8
            >>>>>>> theirs
            	3 4
            ]
            ! Value: the two sides set `l[1]` to different values
        "#]],
    );
}

#[test]
fn a_comment_that_has_lost_its_row_comes_out_once_or_conflicts() {
    clean(
        ["a 1\n# port\np 80\n", "a 1\n# port\n", "a 1\n# port\n# p 80\n"],
        "a 1\n# port\n# p 80\n",
    );
    let renamed = "a 1\n\n# port\nq 81\n\nb 1\n";
    clean(["a 1\n\n# port\np 80\n\nb 1\n", "a 1\n\n# port\n\nb 1\n", renamed], renamed);
    conflict(
        ["x 1\n\n# net\na 1\n", "x 1\n\n# net\nn 2\na 1\n", "x 1\n\na 1\n"],
        expect![[r#"
        x 1

        <<<<<<< ours
        # net
        n 2
        =======
        >>>>>>> theirs
        a 1
        ! Comment: the two sides change a comment in the root differently
    "#]],
    );
}

#[test]
fn a_file_gets_one_schema() {
    conflict(
        ["a 1\n", "#:schema x\na 1\n", "#:schema y\na 1\n"],
        expect![[r#"
        <<<<<<< ours
        #:schema x
        =======
        #:schema y
        >>>>>>> theirs
        a 1
        ! Comment: the two sides name different schemas
    "#]],
    );
}

#[test]
fn a_new_header_stays_at_the_top() {
    clean(["a 1\n", "z 0\na 1\n", "#:schema s\na 1\n"], "#:schema s\nz 0\na 1\n");
    clean(["a 1\n", "z 0\na 1\n", "# licence\n\ny 0\na 1\n"], "# licence\n\nz 0\ny 0\na 1\n");
}

#[test]
fn a_new_key_stays_out_of_the_other_sides_new_group() {
    clean(["a 1\n", "a 1\n\n# cache\nc 1\n", "a 1\nb 1\n"], "a 1\nb 1\n\n# cache\nc 1\n");
    clean(["n 1\na 1\n", "n 1\n\n# why\na 1\n", "n 1\nx 1\na 1\n"], "n 1\nx 1\n\n# why\na 1\n");
}

#[test]
fn lines_of_a_comment_that_are_apart_are_merged_as_git_would() {
    let options = ["# a 1\n# b 2\n# c 3\n", "a 1\n# b 2\n# c 3\n", "# a 1\n# b 2\nc 3\n"];
    clean(options, "a 1\n# b 2\nc 3\n");
    let header = |year, more: &str| format!("# {year}\n# MIT\n{more}\na 1\n");
    clean([&header(1, ""), &header(2, ""), &header(1, "# more\n")], &header(2, "# more\n"));
    let twice = ["# a 1\n# b 2\n# a 3\n", "a 1\n# b 2\n# a 3\n", "# a 1\n# b 2\na 3\n"];
    assert!(!merge(twice).is_clean());
}

#[test]
fn a_key_that_comes_to_the_top_keeps_its_invisible_first_character() {
    let base = "a 1\nc 1\n\u{FEFF}b 1\n";
    clean([base, "a 1\n\u{FEFF}b 1\n", "c 1\n\u{FEFF}b 1\n"], "\n\u{FEFF}b 1\n");
}

#[test]
fn words_that_come_to_touch_get_a_space() {
    clean(["a []# c\n", "# new\na []# c\n", "a 1 # c\n"], "# new\na 1 # c\n");
    clean(["a \"x\"\n", "a\"x\"\n", "a 1\n"], "a 1\n");
    clean(["a: [[1] 2]\n", "a: [[1]2]\n", "a: [3 2]\n"], "a: [3 2]\n");
}
