//! The commands on SCC files.

use expect_test::{expect, expect_file};

use crate::support::{Folder, check, files_in, repository};

/// Compares the snapshot beside each file in a language's `ok` and `err` folders: its tree, then
/// its value or its faults.
pub(crate) fn check_fixtures(language: &str) {
    for (group, verb, status) in [("ok", "eval", 0), ("err", "check", 1)] {
        let path = repository().join("test_data").join(language).join(group);
        let (mut files, folder) = (files_in(&path), Folder::new());
        files.retain(|name, _| name.ends_with(language));
        assert!(!files.is_empty());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        for name in files.keys() {
            let tree = folder.sdcl_args(&["tree", name]).output().stdout;
            let output = folder.sdcl_args(&[verb, name]).output();
            assert_eq!(output.status, status, "{name}: {output}");
            expect_file![path.join(name).with_extension("snap")]
                .assert_eq(&format!("{output}--- tree\n{tree}"));
        }
    }
}

#[test]
fn fixtures() {
    check_fixtures("scc");
}

#[test]
fn a_variable_is_json_or_text_and_wins_over_a_file() {
    let files = [
        ("a.scc", "all : [$on; $n; $text; $big; $file; $pair]"),
        ("v.json", r#"{"n": 1, "file": {"z": 1, "a": null}}"#),
    ];
    let flags = "--var on --var n=2.5 --var text=07 --var big=123456789012345678901234567 \
                 --var pair=a=b --vars v.json";
    check(
        &files,
        &format!("get a.scc all {flags}"),
        expect![[r#"
        status 0
        --- stdout
        [
          true,
          2.5,
          "07",
          123456789012345678901234567,
          {
            "z": 1,
            "a": null
          },
          "a=b"
        ]
    "#]],
    );
}

#[test]
fn wrong_variables_are_wrong_usage() {
    let files = [("a.scc", ""), ("a.sdcl", ""), ("list.json", "[]"), ("cut.json", "{\"a\":")];
    check(
        &files,
        "eval a.scc --vars list.json",
        expect![[r#"
            status 2
            --- stderr
            error: `--vars` needs a JSON object, but `list.json` is not one: it contains a list
        "#]],
    );
    check(
        &files,
        "eval a.scc --vars cut.json",
        expect![[r#"
            status 2
            --- stderr
            error: `--vars` needs a JSON object, but `cut.json` is not one: invalid JSON: expected value after colon in object property at line 1, column 6
        "#]],
    );
    check(
        &files,
        "eval a.scc --var =1",
        expect![[r#"
        status 2
        --- stderr
        error: `--var =1` has no name
    "#]],
    );
    check(
        &files,
        "eval a.sdcl --var x",
        expect![[r#"
        status 2
        --- stderr
        error: `--var` and `--vars` apply only to SCC, but this file is read as sdcl
    "#]],
    );
}

#[test]
fn standard_input_needs_from() {
    Folder::new().sdcl("get - a.b[-1] --from scc").stdin("a.b : [1; 2]").check(expect![[r#"
        status 0
        --- stdout
        2
    "#]]);
}

#[test]
fn get_finds_keys_with_dots_and_explains_a_miss() {
    let files = [("a.scc", "\"a.b\".c : 1\na.b.port : [2]")];
    check(
        &files,
        "get a.scc a.b.c",
        expect![[r#"
        status 0
        --- stdout
        1
    "#]],
    );
    check(
        &files,
        "get a.scc a.b.prot",
        expect![[r#"
        status 1
        --- stderr
        error: there is no key `a.b.prot` in `a.scc`
          = help: did you mean `port`?
    "#]],
    );
    check(
        &files,
        "get a.scc a.b.port[1]",
        expect![[r#"
        status 1
        --- stderr
        error: there is no item `a.b.port[1]` in `a.scc`
          = help: the list's length is 1; indices start at 0
    "#]],
    );
}

#[test]
fn check_needs_no_variables_but_uses_those_it_gets() {
    let files = [("a.scc", "n : $n * 2"), ("b.sdcl", "a 1\n")];
    check(
        &files,
        "check",
        expect![[r#"
        status 0
    "#]],
    );
    check(
        &files,
        "check --var n=x",
        expect![[r#"
        status 1
        --- stderr
        error[scc-wrong-type]: `*` takes two numbers, not a string and a number
         --> a.scc:1:8
          |
        1 | n : $n * 2
          |        ^
    "#]],
    );
}

#[test]
fn convert_keeps_the_comments_of_keys_in_the_value() {
    let text = "# set apart\n\n# the default\nport : 80\n# behind TLS\nif tls port : 443\n\
                # never\nif off hidden : 1\ndb : { # storage\n  # its name\n  a.name : \"x\"\n}\n\
                list : [\n  # first\n  1\n  2 # second\n]\nold : {\n  # gone\n  x : 1\n}\nold = {}\n";
    check(
        &[("a.scc", text)],
        "convert a.scc --to sdcl --var tls",
        expect![[r#"
        status 0
        --- stdout
        # the default
        # behind TLS
        port 443
        # storage
        db: {
        	a: {
        		# its name
        		name "x"
        	}
        }
        list: [
        	# first
        	1
        	# second
        	2
        ]
        old: {
        }
    "#]],
    );
}

#[test]
fn includes_are_found_from_their_file_and_kept_in_the_root() {
    let files = [
        ("app/a.scc", "s : { include \"lib/b.scc\" }"),
        ("app/lib/b.scc", "include \"../../c.scc\"\ny : 2"),
        ("c.scc", "x : 1"),
    ];
    check(
        &files,
        "get app/a.scc s",
        expect![[r#"
        status 0
        --- stdout
        {
          "x": 1,
          "y": 2
        }
    "#]],
    );
    check(
        &files,
        "eval app/a.scc --root app",
        expect![[r#"
        status 1
        --- stderr
        error[file-denied]: `../../c.scc` is outside the root folder `app`
         --> app/lib/b.scc:1:9
          |
        1 | include "../../c.scc"
          |         ^^^^^^^^^^^^^
          |
          = help: the root folder is set by `--root` or `Options::root`; symlinks are resolved before the check
    "#]],
    );
}

#[test]
fn a_cycle_of_includes_is_an_error() {
    let files = [("a.scc", "include \"b.scc\""), ("b.scc", "x : 1\ninclude \"a.scc\"")];
    check(
        &files,
        "eval a.scc",
        expect![[r#"
        status 1
        --- stderr
        error[cycle]: `a.scc` includes itself
         --> b.scc:2:9
          |
        2 | include "a.scc"
          |         ^^^^^^^
          |
          = help: the cycle is a.scc → b.scc → a.scc
    "#]],
    );
}

#[test]
fn a_command_that_does_not_apply_says_so() {
    check(
        &[("a.scc", "a : 1")],
        "explain a.scc a",
        expect![[r#"
            status 2
            --- stderr
            error: `sdcl explain` supports only SDCL, but `a.scc` is a .scc file; use it with `eval`, `get`, `query`, `check`, `tree` or `convert`
        "#]],
    );
}
