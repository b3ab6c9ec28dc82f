//! What a check without variables finds, and what it must not.

use sdcl_scc::{Options, Program, Source};

fn faulty_lines(text: &str) -> Vec<usize> {
    text.parse::<Program>().unwrap().check().errors().map(|it| it.position().line).collect()
}

#[test]
fn faults_that_no_variable_mends_are_all_found() {
    assert_eq!(faulty_lines("a : 1\nif x b : $b\na.b : 2\nc : 1 / 0"), [3, 4]);
    assert_eq!(faulty_lines("a.n : 1\nfor ($i : $l) a.m : $i\na.n.z : 1"), [3]);
    assert_eq!(faulty_lines("if x {\na : 1\na.b : 2\n}"), [3]);
    assert_eq!(faulty_lines(".($k) : 1\na = 1\nfor ($i : [1; 2]) a.b : 2"), [3]);
}

#[test]
fn a_file_that_only_some_variables_include_may_be_missing() {
    let folder = tempfile::tempdir().unwrap();
    let codes = |text: &str| {
        let source = Source::new(text).with_path(folder.path().join("a.scc"));
        let report = Program::new(&source, &Options::new()).unwrap().check();
        let code = report.problems()[0].diagnostic().code().name();
        (code, report.has_errors())
    };
    assert_eq!(codes("if local include 'local.scc'"), ("scc-doubtful-include", false));
    assert_eq!(codes("include 'local.scc'"), ("unreadable-file", true));
}

#[test]
fn what_some_variables_make_right_is_no_fault() {
    for text in [
        "a : $a a.b : $b + 1 a.c += 1",
        "a : 1 if x a = {} if x a.b : 2",
        "a : 1 if x a = {} a.b : 2",
        "if x a.b : 1 a : [1]",
        "if x n : 1 n += 1",
        "let $d = 0 if x let $d = 1 a : 1 / $d",
        "let $d = 0 for ($i : $l) { if ($i > 1) a : 1 / $d let $d = 1 }",
        "let $d = 0 let $$k = 1 a : 1 / $d",
        "a : 1 .($k) = {} a.b : 1",
        "a.n : 1 if x a = $base :+: {m : 1} a.n.z : 1",
        "a : if x 1",
        "a : 1 / ([$x] == [1] /\\ 1 \\/ 0)",
    ] {
        assert_eq!(faulty_lines(text), [0; 0], "{text}");
    }
}
