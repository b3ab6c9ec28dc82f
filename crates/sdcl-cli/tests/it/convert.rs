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
        error[unrepresentable]: `s.k` is null, which TOML can't represent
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
            error: can't tell which format to write; specify the format with `--to sdcl|json|jsonc|toml|yaml|shell`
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
        error: `--var` and `--vars` apply only to SCC, but this file is read as sdcl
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
        output
            .stderr
            .contains("can't tell the format of `a.conf`; specify the format with `--from sdcl|")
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
            warning[yaml-version]: `0644` is read as 644, but YAML 1.1 reads 420
             --> a.yaml:3:7
              |
            3 | mode: 0644
              |       ^^^^
              |
              = help: write `644` or `420`, which mean the same in both versions

            note: joined the 2 documents of a.yaml into one; `--documents --wrap KEY` keeps them apart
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

#[test]
fn a_refusal_ends_with_the_command_that_works() {
    let folder = Folder::with(&[
        ("tags.yaml", "a: !Ref x\n"),
        ("list.json", "[1]"),
        ("same keys.yaml", "a: 1\n---\na: 2\n"),
        ("all.yaml", "- !Ref x\n---\n- 2\n"),
        ("page.md", "---\na: x\n---\n"),
        ("twice.yaml", "a: 1\na: 2\n"),
    ]);
    let lines = [
        "tags.yaml",
        "list.json",
        "'same keys.yaml'",
        "-o a.sdcl -- all.yaml",
        "all.yaml --wrap k",
        "page.md",
    ];
    let commands = lines.map(|line| {
        let refused = folder.sdcl(&format!("convert --to sdcl {line}")).output();
        assert_eq!((&*refused.stdout, refused.changed.len()), ("", 0));
        let command = refused.stderr.rsplit_once(": sdcl ").unwrap().1;
        assert_eq!(folder.sdcl(command).output().status, 0, "{command}");
        command.replace('"', "'")
    });
    expect![[r#"
        convert --to sdcl tags.yaml --keep-tags
        convert --to sdcl list.json --wrap items
        convert --to sdcl 'same keys.yaml' --documents --wrap items
        convert --to sdcl -o a.sdcl --keep-tags --documents --wrap items -- all.yaml
        convert --to sdcl all.yaml --wrap k --keep-tags --documents
        convert --to sdcl page.md --front-matter
    "#]]
    .assert_eq(&commands.concat());
    assert!(!folder.sdcl("convert twice.yaml --to sdcl").output().stderr.contains("help"));
}

#[test]
fn front_matter_becomes_sdcl_in_place_and_only_that_way() {
    let folder = Folder::with(&[("a.md", "+++\na = 1\n+++\nbody")]);
    assert_eq!(folder.sdcl("convert a.md --front-matter -o a.md").output().status, 0);
    assert_eq!(folder.read("a.md"), "---\na 1\n---\nbody");
    let back = folder.sdcl("convert a.md --front-matter --to yaml -o a.md").output();
    assert_eq!((back.status, back.changed.len()), (2, 0));
}

#[test]
fn dotenv_and_shell_are_known_by_name() {
    let folder = Folder::with(&[(".env.local", "A=$B\n"), ("old.env", "a 1\n")]);
    assert_eq!(folder.sdcl("convert .env.local --to sdcl").output().stdout, "A .[env].(B)\n");
    folder.sdcl("convert .env.local -o a.sh").env("B", "b").output();
    assert_eq!(folder.read("a.sh"), "A='b'\n");
    // The other commands read a file of such a name as SDCL.
    assert_eq!(folder.sdcl("get old.env a").output().stdout, "1\n");
    for wrong in ["a.sh --to sdcl", "old.env -o b.env", "old.env --to yaml --documents"] {
        assert_eq!(folder.sdcl(&format!("convert {wrong}")).output().status, 2, "{wrong}");
    }
}
