//! `sdcl convert`

use expect_test::expect;

use crate::support::{Folder, check};

#[test]
fn the_extension_says_what_is_read() {
    let folder = Folder::with(&[
        ("a.json", "\u{FEFF}{\"port\": 80}"),
        ("a.jsonc", "{\n  // why\n  \"port\": 80,\n}\n"),
        ("a.TOML", "port = 80 # why\n"),
        ("a.yaml", "# why\nport: 80\n"),
        ("a.yml", "port: 80 # why\n"),
    ]);
    assert_eq!(folder.sdcl("convert a.json --to sdcl").output().stdout, "port 80\n");
    for name in ["a.jsonc", "a.TOML", "a.yaml", "a.yml"] {
        let output = folder.sdcl(&format!("convert {name} --to sdcl")).output();
        assert_eq!((output.status, &*output.stdout, &*output.stderr), (0, "# why\nport 80\n", ""));
    }
}

#[test]
fn from_wins_over_the_extension() {
    check(
        &[("a.json", "a: 1\n")],
        "convert a.json --from YML --to toml",
        expect![[r#"
        status 0
        --- stdout
        a = 1
    "#]],
    );
}

#[test]
fn standard_input_is_sdcl_unless_it_is_named() {
    let folder = Folder::new();
    folder.sdcl("convert - --to yaml").stdin("a 1\n").check(expect![[r#"
        status 0
        --- stdout
        a: 1
    "#]]);
    folder.sdcl("convert - --from toml --to sdcl -o -").stdin("a = 1\n").check(expect![[r#"
        status 0
        --- stdout
        a 1
    "#]]);
}

#[test]
fn the_output_file_implies_the_format() {
    let files = [("a.toml", "a = 1\n")];
    check(
        &files,
        "convert a.toml --output a.sdcl",
        expect![[r#"
        status 0
        --- a.sdcl
        a 1
    "#]],
    );
    check(
        &files,
        "convert a.toml --output a.txt --to json",
        expect![[r#"
        status 0
        --- a.txt
        {
          "a": 1
        }
    "#]],
    );
}

#[test]
fn a_failure_leaves_the_output_file_as_it_was() {
    let files = [("a.sdcl", "s: {\n\tk null\n}\n"), ("a.toml", "old = true\n")];
    check(
        &files,
        "convert a.sdcl -o a.toml",
        expect![[r#"
        status 1
        --- stderr
        error[unrepresentable]: `s.k` is null, which TOML can't hold
         --> a.sdcl:2:4
          |
        2 |     k null
          |       ^^^^
          |
          = help: remove it, or give it a value
    "#]],
    );
}

#[test]
fn wrong_usage_says_what_to_add() {
    let files = [("a.sdcl", "a 1\n"), ("a.conf", "a 1\n")];
    check(
        &files,
        "convert a.sdcl",
        expect![[r#"
        status 2
        --- stderr
        error: can't tell which format to write; name it with `--to sdcl|json|jsonc|toml|yaml`
    "#]],
    );
    check(
        &files,
        "convert a.sdcl -o ./a.sdcl",
        expect![[r#"
        status 2
        --- stderr
        error: `--output` would overwrite the input, `a.sdcl`
    "#]],
    );
    check(
        &files,
        "convert a.sdcl --to json --var x",
        expect![[r#"
        status 2
        --- stderr
        error: `--var` and `--vars` are for SCC, but this is read as sdcl
    "#]],
    );
    check(
        &files,
        "convert missing.toml --to json",
        expect![[r#"
        status 2
        --- stderr
        error: can't read `missing.toml`: No such file or directory
    "#]],
    );
    let output = Folder::with(&files).sdcl("convert a.conf --to json").output();
    assert_eq!(output.status, 2);
    assert!(
        output.stderr.contains("can't tell the format of `a.conf`; name it with `--from sdcl|")
    );
}

#[test]
fn sdcl_is_evaluated_with_its_files_and_variables() {
    let folder = Folder::with(&[
        ("a.sdcl", "# of the user\nuser .[env].(USER)\nport .[b.sdcl].(port)\n"),
        ("b.sdcl", "port 80\n"),
    ]);
    folder.sdcl("convert a.sdcl --to toml").env("USER", "root").check(expect![[r#"
        status 0
        --- stdout
        # of the user
        user = "root"
        port = 80
    "#]]);
    let denied = folder.sdcl("convert a.sdcl --to toml --no-env").env("USER", "root").output();
    assert_eq!((denied.status, &*denied.stdout), (1, ""));
}

#[test]
fn notes_and_warnings_go_to_standard_error() {
    let files = [("a.yaml", "a: 1\n---\nmode: 0644\n")];
    check(
        &files,
        "convert a.yaml --to sdcl",
        expect![[r#"
        status 0
        --- stdout
        a 1

        mode 644
        --- stderr
        warning[yaml-version]: `mode` and any like it are decimal in YAML 1.2
         --> a.yaml:3:7
          |
        3 | mode: 0644
          |       ^^^^
          |
          = help: YAML 1.1 reads an octal number; if that is meant, write `420`

        note: joined the 2 documents of a.yaml into one
    "#]],
    );
    let denied = Folder::with(&files).sdcl("convert a.yaml -o a.sdcl --deny-warnings").output();
    assert_eq!((denied.status, denied.changed.len()), (1, 0));
}

#[test]
fn a_legacy_code_page_is_named() {
    let folder = Folder::new();
    folder.write("a.toml", b"name = \"caf\xE9\"\n");
    folder.sdcl("convert a.toml --to sdcl").check(expect![[r#"
        status 1
        --- stderr
        error[not-utf8]: this file is not UTF-8: the byte 0xE9 is not valid here
         --> a.toml:1:12
          |
        1 | name = "caf�"
          |            ^
          |
          = help: it may be in a legacy code page, such as Windows-1252, Big5, GBK or Shift JIS; save it as UTF-8
    "#]]);
}
