//! A diff as a JSON Patch.

use expect_test::{Expect, expect};
use sdcl_diff::ErrorKind;

use crate::support::{diff, tried_patch};

#[track_caller]
fn check(old: &str, new: &str, expected: Expect) {
    let patch = tried_patch(old, new);
    expected.assert_eq(
        &patch.as_array().unwrap().iter().map(|it| format!("{it}\n")).collect::<String>(),
    );
}

fn file(shared: &str, own: &str) -> String {
    format!("p: {{\n\t{own}\n\tsecret .[env].(A)\n}}\nbase: {{\n\t{shared}\n}}\n")
}

#[test]
fn each_index_counts_the_operations_before_it() {
    check(
        "l: [1 2 3 4]\n\"a/~\" 1\n",
        "l: [0 1 4 5]\n",
        expect![[r#"
        {"op":"add","path":"/l/0","value":0}
        {"op":"remove","path":"/l/2"}
        {"op":"remove","path":"/l/2"}
        {"op":"add","path":"/l/3","value":5}
        {"op":"remove","path":"/a~1~0"}
    "#]],
    );
}

#[test]
fn a_source_is_set_before_what_follows_it() {
    check(
        &file("t 1\n\tu 1", "(base)"),
        &file("t 2\n\tv 1", "(base)"),
        expect![[r#"
        {"op":"replace","path":"/base/t","value":2}
        {"op":"remove","path":"/base/u"}
        {"op":"add","path":"/base/v","value":1}
        {"op":"replace","path":"/p/t","value":2}
        {"op":"remove","path":"/p/u"}
        {"op":"add","path":"/p/v","value":1}
    "#]],
    );
    check(
        "a: [1 2]\nb (a)\n",
        "a: [2]\nb (a)\n",
        expect![[r#"
        {"op":"remove","path":"/a/0"}
        {"op":"add","path":"/b","value":[2]}
    "#]],
    );
}

#[test]
fn a_value_that_is_to_stay_is_set_again() {
    check(
        &file("t 1", "(base)"),
        &file("t 2", "(base)\n\tt 1"),
        expect![[r#"
        {"op":"replace","path":"/base/t","value":2}
        {"op":"add","path":"/p/t","value":1}
    "#]],
    );
    check(
        "a 1\nb (a)\nc (b)\n",
        "b 1\nc 1\n",
        expect![[r#"
        {"op":"remove","path":"/a"}
        {"op":"add","path":"/b","value":1}
        {"op":"add","path":"/c","value":1}
    "#]],
    );
    check(
        "a: {\n\tx 1\n}\nb (a)\n",
        "a: {\n\tx 1\n\ty 1\n}\nb: {\n\tx 1\n}\n",
        expect![[r#"
        {"op":"add","path":"/a/y","value":1}
        {"op":"add","path":"/b","value":{"x":1}}
    "#]],
    );
}

#[test]
fn a_hidden_entry_does_not_stand_in_the_way() {
    let file = |key: &str| format!("{key} 1\ns: {{\n\tk 1\n}}\np: {{\n\tk ({key})\n\t(s)\n}}\n");
    tried_patch(&file("a"), &file("b"));
}

#[test]
fn a_patch_holds_no_variable() {
    let error = diff("s 1\n", "s: [.[env].(A)]\n").to_patch().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unrepresentable);
    expect!["a JSON Patch can't represent `.[env].(A)`, which is needed for `s`"]
        .assert_eq(error.message());
    check(
        "s .[env].(A)\nt .[env].(B)\n",
        "s 1\n",
        expect![[r#"
        {"op":"replace","path":"/s","value":1}
        {"op":"remove","path":"/t"}
    "#]],
    );
}
