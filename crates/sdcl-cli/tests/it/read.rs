//! The commands that read: `eval`, `get`, `check`, `explain` and `tree`.

use expect_test::expect;

use crate::support::{Folder, check};

#[test]
fn get_prints_a_string_bare() {
    check(
        &[("a.sdcl", "a \"x\"\n")],
        "get a.sdcl a",
        expect![[r#"
        status 0
        --- stdout
        x
    "#]],
    );
}

#[test]
fn a_dash_is_standard_input() {
    Folder::new().sdcl("get - a").stdin("a .[env].(A)").env("A", "1").check(expect![[r#"
        status 0
        --- stdout
        1
    "#]]);
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let folder = Folder::with(&[("a.sdcl", &format!("a: [{}]", "1 ".repeat(40_000)))]);
    for verb in ["eval a.sdcl", "get a.sdcl a", "tree a.sdcl"] {
        let mut child = folder.sdcl(verb).into_command().spawn().unwrap();
        drop(child.stdout.take());
        let done = child.wait_with_output().unwrap();
        assert_eq!((done.status.code(), &done.stderr[..]), (Some(0), &b""[..]), "{verb}");
    }
}
