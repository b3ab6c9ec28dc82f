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

#[test]
fn eval_prints_json_and_its_warnings_apart() {
    check(
        &[("a.sdcl", "mode 0644\n")],
        "eval a.sdcl",
        expect![[r#"
        status 0
        --- stdout
        {
          "mode": 644
        }
        --- stderr
        warning[leading-zeros]: leading zeros are dropped, and the number is decimal
         --> a.sdcl:1:6
          |
        1 | mode 0644
          |      ^^^^
          |
          = help: remove the zeros, or put the digits in double quotes to keep them
    "#]],
    );
}

#[test]
fn get_prints_anything_else_as_json() {
    let folder = Folder::with(&[("a.sdcl", "l: [\"x\"]\nunused .[env].(UNSET)\n")]);
    folder.sdcl("get a.sdcl l").check(expect![[r#"
        status 0
        --- stdout
        [
          "x"
        ]
    "#]]);
    folder.sdcl("get a.sdcl 'l[-1]' --json").check(expect![[r#"
        status 0
        --- stdout
        "x"
    "#]]);
}

#[test]
fn get_suggests_a_key() {
    check(
        &[("a.sdcl", "db: {\n\tport 1\n}\n")],
        "get a.sdcl db.prot",
        expect![[r#"
        status 1
        --- stderr
        error: there is no key `db.prot` in `a.sdcl`
          = help: did you mean `db.port`?
    "#]],
    );
}

#[test]
fn the_status_tells_a_fault_from_wrong_usage() {
    let folder = Folder::with(&[
        ("sound.sdcl", "a .[env].(A)\nb .[warning.sdcl].(a)\n"),
        ("layout.sdcl", "a: 1\n"),
        ("addition.sdcl", "a: [[]]\n"),
        ("warning.sdcl", "a 01\n"),
        ("in/a.sdcl", "a .[../warning.sdcl].(a)\n"),
    ]);
    for (line, status) in [
        ("check sound.sdcl", 0),
        ("eval sound.sdcl", 1),
        ("check sound.sdcl --no-env", 1),
        ("check layout.sdcl", 1),
        ("check layout.sdcl --lenient", 0),
        ("check layout.sdcl --lenient --deny-warnings", 1),
        ("check addition.sdcl", 0),
        ("check addition.sdcl --strict", 1),
        ("eval warning.sdcl --strict", 0),
        ("eval warning.sdcl --deny-warnings", 1),
        ("eval warning.sdcl --max-file-size 4", 1),
        ("eval in/a.sdcl --root .", 0),
        ("eval in/a.sdcl --root in", 1),
        ("eval in/a.sdcl --root gone", 2),
        ("get warning.sdcl gone", 1),
        ("get warning.sdcl 'a['", 2),
        ("eval gone.sdcl", 2),
        ("eval in", 2),
        ("check layout.sdcl gone.sdcl", 2),
        ("check --strict --lenient", 2),
    ] {
        let output = folder.sdcl(line).output();
        assert_eq!(output.status, status, "{line}\n{output}");
        assert!(status == 0 || output.stdout.is_empty() && !output.stderr.is_empty(), "{line}");
    }
}

#[test]
fn check_tells_of_a_shared_file_once() {
    let user = "x .[base.sdcl].(x)\n";
    let files = [("a.sdcl", user), ("b.sdcl", user), ("base.sdcl", "x True\n")];
    check(
        &files,
        "check",
        expect![[r#"
        status 1
        --- stderr
        error[misspelled-keyword]: `True` is not a value
         --> base.sdcl:1:3
          |
        1 | x True
          |   ^^^^
          |
          = help: write `true`, or `"True"` in quotes for text
    "#]],
    );
}

#[test]
fn check_as_json() {
    check(
        &[("a.sdcl", "é True\n")],
        "check --format json",
        expect![[r#"
            status 1
            --- stdout
            [
              {"file":"a.sdcl","range":{"start":{"line":1,"column":3,"offset":3},"end":{"line":1,"column":7,"offset":7}},"severity":"error","class":"error","code":"misspelled-keyword","message":"`True` is not a value","help":"write `true`, or `\"True\"` in quotes for text","labels":[],"fix":{"title":"Write `true`","edits":[{"range":{"start":{"line":1,"column":3,"offset":3},"end":{"line":1,"column":7,"offset":7}},"new_text":"true"}]}}
            ]
        "#]],
    );
    check(
        &[("a.sdcl", "")],
        "check --format json",
        expect![[r#"
        status 0
        --- stdout
        []
    "#]],
    );
}

#[test]
fn check_for_github_keeps_a_files_text_from_ending_a_command() {
    check(
        &[("a,b.sdcl", "a 100%0A\nb 01\n")],
        "check --format github",
        expect![[r#"
        status 1
        --- stdout
        ::error file=a%2Cb.sdcl,line=1,endLine=1,col=3,endColumn=9,title=unquoted-text::text must be in double quotes%0Ahelp: write `"100%250A"`
        ::warning file=a%2Cb.sdcl,line=2,endLine=2,col=3,endColumn=5,title=leading-zeros::leading zeros are dropped, and the number is decimal%0Ahelp: remove the zeros, or put the digits in double quotes to keep them
    "#]],
    );
}

#[test]
fn check_for_github_names_files_from_the_root_of_the_repository() {
    let folder = Folder::with(&[
        ("project/.git/HEAD", ""),
        ("project/app/a.sdcl", "a .[../lib/b.sdcl].(b)\nb 01\n"),
        ("project/lib/.git", "gitdir: ../.git/modules/lib\n"),
        ("project/lib/b.sdcl", "b 01\n"),
    ]);
    for (here, file) in
        [("project/app", "a.sdcl"), ("project", "./app"), (".", "project/app/a.sdcl")]
    {
        let mut command = folder.sdcl(&format!("check --format github {file}")).into_command();
        let stdout = command.current_dir(folder.path().join(here)).output().unwrap().stdout;
        let stdout = String::from_utf8(stdout).unwrap();
        let mut files =
            Vec::from_iter(stdout.lines().map(|it| it.split(['=', ',']).nth(1).unwrap()));
        files.sort_unstable();
        let submodule = if here == "." { "b.sdcl" } else { "lib/b.sdcl" };
        assert_eq!(files, ["app/a.sdcl", submodule], "{here}");
    }
}

#[test]
fn colours_are_for_terminals() {
    let folder = Folder::with(&[("a.sdcl", "a \u{1B}\n")]);
    let has_escape = |variables: &[&str]| {
        let run = variables.iter().fold(folder.sdcl("check"), |run, name| run.env(name, "1"));
        run.output().stderr.contains('\u{1B}')
    };
    assert!(!has_escape(&[]));
    assert!(has_escape(&["CLICOLOR_FORCE"]));
    assert!(!has_escape(&["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn explain_follows_a_value_into_other_files() {
    let files = [
        ("a.sdcl", "low: {\n\tport 1\n}\nweb: {\n\t(low)\n\t.[b.sdcl].(base)\n}\n"),
        ("b.sdcl", "base: {\n\tport (http)\n}\nhttp 80\n"),
    ];
    check(
        &files,
        "explain a.sdcl web.port",
        expect![[r#"
        status 0
        --- stdout
        web.port = 80
          a.sdcl:2:2  overridden  port 1
          a.sdcl:6:2  merge       .[b.sdcl].(base)
          b.sdcl:2:2  reference   port (http)
          b.sdcl:4:1  written     http 80
    "#]],
    );
}

#[test]
fn explain_names_a_variable_but_does_not_show_it() {
    let folder = Folder::with(&[("a.sdcl", "db: {\n\tkey .[env].(KEY)\n}\n")]);
    folder.sdcl("explain a.sdcl db.key").env("KEY", "secret").check(expect![[r#"
        status 0
        --- stdout
        db.key comes from the environment
          a.sdcl:2:2  variable    key .[env].(KEY)
    "#]]);
    folder.sdcl("explain a.sdcl db").env("KEY", "secret").check(expect![[r#"
        status 0
        --- stdout
        db = {
          "key": ".[env].(KEY)"
        }
          a.sdcl:1:1  written     db: {…
    "#]]);
}

#[test]
fn tree_shows_a_broken_file_too() {
    check(
        &[("a.sdcl", "a x\n")],
        "tree a.sdcl",
        expect![[r#"
        status 1
        --- stdout
        SOURCE_FILE@0..4
          ENTRY@0..3
            BARE_KEY@0..1 "a"
            WHITESPACE@1..2 " "
            ERROR@2..3 "x"
          NEWLINE@3..4 "\n"
        --- stderr
        error[unquoted-text]: text must be in double quotes
         --> a.sdcl:1:3
          |
        1 | a x
          |   ^
          |
          = help: write `"x"`
    "#]],
    );
}
