//! `query`, `patch`, `--query`, and the smaller forms for scripts.

use expect_test::expect;

use crate::support::{Folder, check};

const APP: (&str, &str) = (
    "app.sdcl",
    "token .[env].(TOKEN)\nweb: {\n\t# public\n\tport 80\n\thosts: [\"b\" \"a\"]\n}\ndb: {\n\tport 5432\n}\n",
);

/// What a command prints, if it succeeds and has no message.
#[track_caller]
fn prints(folder: &Folder, line: &str) -> String {
    let output = folder.sdcl(line).output();
    assert_eq!((output.status, &*output.stderr), (0, ""), "{line}");
    output.stdout
}

/// The file after a command that succeeds and has no message.
#[track_caller]
fn edited(line: &str) -> String {
    let folder = Folder::with(&[APP]);
    prints(&folder, line);
    folder.read(APP.0)
}

#[test]
fn query_prints_a_match_a_line() {
    let folder = Folder::with(&[APP]);
    assert_eq!(prints(&folder, "query app.sdcl $.web..*"), "80\n[\"b\",\"a\"]\nb\na\n");
    assert_eq!(prints(&folder, "query app.sdcl $..port --json"), "[\n  80,\n  5432\n]\n");
    assert_eq!(prints(&folder, "query app.sdcl $.* --paths"), "token\nweb\ndb\n");
    assert_eq!(prints(&folder, "query app.sdcl $..port --no-env"), "80\n5432\n");
}

#[test]
fn the_status_of_query_tells_no_match_from_a_bad_query() {
    let folder = Folder::with(&[APP]);
    let run = |line| Some(folder.sdcl(line).output()).map(|it| (it.status, it.stdout)).unwrap();
    assert_eq!(run("query app.sdcl $.none"), (1, String::new()));
    assert_eq!(run("query app.sdcl $.none --json"), (1, "[]\n".into()));
    assert_eq!(run("query app.sdcl .web --json"), (2, String::new()));
    assert_eq!(run("query app.sdcl $..* --paths --max-steps 9"), (2, String::new()));
}

#[test]
fn query_reads_what_convert_reads() {
    let folder = Folder::with(&[
        ("a.yaml", "x: &x {n: 1}\ny:\n  <<: *x\nz: *x\n"),
        ("b.yaml", "n: !T 1\n---\nn: 2\n"),
        ("a.toml", "[x]\nn = 1.50\n"),
        ("a.jsonc", "[{\"n\": 1}] // one\n"),
        ("a.scc", "n : 1\n"),
        (".env", "n=1\nm=${UNSET}\n"),
        ("a.md", "---\nn: [1, 2]\n---\ntext\n"),
        ("b.md", "---\nn 1\n---\ntext\n"),
    ]);
    let found = |arguments| prints(&folder, &format!("query {arguments} $..n")).replace('\n', " ");
    assert_eq!(found("a.yaml --paths"), "x.n y.n z.n ");
    assert_eq!(found("b.yaml --documents --keep-tags"), "{\"!T\":1} 2 ");
    assert_eq!(found("b.yaml --documents --keep-tags --wrap all --paths"), "all[0].n all[1].n ");
    assert_eq!(
        ["a.toml", "a.jsonc", "a.scc", ".env", "a.md", "b.md"].map(found),
        ["1.5 ", "1 ", "1 ", "1 ", "[1,2] ", "1 "]
    );
    assert_eq!(folder.sdcl("query - $.n").stdin("{\"n\": 1}").output().stdout, "1\n");
}

#[test]
fn no_message_shows_a_variable() {
    let secret = "((s3cret){1000}){1000}";
    let folder =
        Folder::with(&[APP, ("p.json", r#"[{"op": "test", "path": "/token", "value": "x"}]"#)]);
    for line in [
        "query app.sdcl \"$[?match('a', $.token)]\"",
        "patch app.sdcl p.json",
        "sort app.sdcl --query $.token",
    ] {
        let output = folder.sdcl(line).env("TOKEN", secret).output();
        assert!(output.status > 0 && !output.to_string().contains("s3cret"), "{output}");
    }
}

#[test]
fn every_edit_takes_a_query() {
    let turns = |line, old, new| assert_eq!(edited(line), APP.1.replace(old, new), "{line}");
    turns("set app.sdcl --query '$[?@.port > 100].port' 1", "5432", "1");
    turns("append app.sdcl --query $..hosts 1", "\"a\"", "\"a\" \"1\"");
    turns("remove app.sdcl --query \"$..[?@ == 'b']\"", "\"b\" ", "");
    turns("rename app.sdcl --query $..port listen", "port", "listen");
    turns("comment app.sdcl --query $..port ''", "\t# public\n", "");
    turns("sort app.sdcl --query $..hosts", "\"b\" \"a\"", "\"a\" \"b\"");
}

#[test]
fn a_rename_at_matches_reaches_the_workspace() {
    let folder =
        Folder::with(&[APP, ("b.sdcl", "l: [.[app.sdcl].(web.port) .[app.sdcl].(db.port)]\n")]);
    prints(&folder, "rename app.sdcl --query $..port n --workspace .");
    assert_eq!(folder.read("b.sdcl"), "l: [.[app.sdcl].(web.n) .[app.sdcl].(db.n)]\n");
}

#[test]
fn several_values_are_set_all_or_not_at_all() {
    assert_eq!(
        edited("set app.sdcl web.port 1 db.port -2"),
        APP.1.replace("80", "1").replace("5432", "-2")
    );
    assert_eq!(edited("set app.sdcl web.port 1 a 2 --if-missing"), format!("{}a 2\n", APP.1));
    check(
        &[APP],
        "set app.sdcl web.port 1 db.port.x 2",
        expect![[r#"
        status 1
        --- stderr
        error: there is no key `db.port.x` in `app.sdcl`
          = help: `db.port` is a number, not a section
    "#]],
    );
    check(
        &[APP],
        "set app.sdcl title two words",
        expect![[r#"
        status 2
        --- stderr
        error: the PATH `words` has no VALUE; put quotes around a VALUE that contains spaces
    "#]],
    );
}

#[test]
fn slips_get_a_word() {
    check(
        &[("a.sdcl", "a 1\n")],
        "set a.sdcl $.a 2",
        expect![[r#"
        status 0
        --- stderr
        note: `$` is treated as a key; pass `--query` if PATH is a JSONPath query
        --- a.sdcl
        a 1
        $: {
        	a 2
        }
    "#]],
    );
    check(
        &[("a.sdcl", "a 1\n")],
        "set a.sdcl --query $.* 8O",
        expect![[r#"
        status 0
        --- stderr
        warning: `a` was a number, but VALUE is treated as a string; pass `--string` if you meant that, or else `--json` or `--raw`
        --- a.sdcl
        a "8O"
    "#]],
    );
    check(
        &[APP],
        "remove app.sdcl $.web.hosts[*]",
        expect![[r#"
            status 2
            --- stderr
            note: `$` is treated as a key; pass `--query` if PATH is a JSONPath query
            error: `$.web.hosts[*]` is not a valid path: an index must be an integer
              = help: a path looks like `db.host`, `servers[0].port` or `labels."my key"`
        "#]],
    );
    check(
        &[APP],
        "comment app.sdcl --query $..port",
        expect![[r#"
        status 2
        --- stderr
        error: `comment --query` needs TEXT; `sdcl query --paths` lists the matches
    "#]],
    );
}

#[test]
fn a_value_file_is_taken_exactly() {
    let folder = Folder::with(&[("a.sdcl", "l: []\n"), ("pin", "0123"), ("v.json", "[1]\n")]);
    let secret = "(a)\r\n\"b\" \n";
    assert_eq!(folder.sdcl("set a.sdcl s --value-file -").stdin(secret).output().status, 0);
    assert_eq!(prints(&folder, "get a.sdcl s"), format!("{secret}\n"));
    prints(&folder, "append a.sdcl l --value-file pin");
    prints(&folder, "insert a.sdcl l[0] --value-file v.json --json");
    assert_eq!(prints(&folder, "query a.sdcl $.l"), "[[1],\"0123\"]\n");
    assert_eq!(folder.sdcl("set - s --value-file -").stdin("a 1").output().status, 2);
}

#[test]
fn no_message_quotes_a_value_file() {
    let folder = Folder::with(&[APP, ("word", "s3cret")]);
    folder.write("bytes", b"s3cret\xFF");
    let run = |it| folder.sdcl(&format!("set app.sdcl a --value-file {it}")).output().to_string();
    expect![[r#"
        status 1
        --- stderr
        error: bytes:1:7: this file is not UTF-8: the byte 0xFF is not valid here
        status 1
        --- stderr
        error: word:1:1: the value is not valid JSON
        status 1
        --- stderr
        error: word:1:1: the text is not a single SDCL value
    "#]]
    .assert_eq(&["bytes", "word --json", "word --raw"].map(run).concat());
}

#[test]
fn a_patch_is_read_as_convert_reads() {
    let folder = Folder::with(&[
        ("a.sdcl", ""),
        ("p.yaml", "a: !Ref x\n\n# alone\n\nb: 1\n# end\n"),
        ("n.md", "hello"),
    ]);
    folder.sdcl("patch a.sdcl p.yaml --keep-tags --wrap s").check(expect![[r#"
        status 0
        --- a.sdcl
        s: {
        	a: {
        		!Ref "x"
        	}

        	# alone

        	b 1
        	# end
        }
    "#]]);
    folder.write("a.sdcl", "");
    folder.sdcl("patch a.sdcl -").stdin(r#"{"op": "remove", "path": "/a"}"#).check(expect![[r#"
        status 0
        --- stderr
        warning[lone-operation]: this is read as an overlay, which sets the keys `op` and `path`
         --> <stdin>:1:8
          |
        1 | {"op": "remove", "path": "/a"}
          |        ^^^^^^^^
          |
          = help: if you meant a JSON Patch, put the operation in a list
        --- a.sdcl
        op "remove"
        path "/a"
    "#]]);
    folder.sdcl("query n.md $").check(expect![[r#"
        status 1
        --- stderr
        error[no-front-matter]: there is no front matter: the first line must be `---` for SDCL or YAML, or `+++` for TOML
         --> n.md:1:1
          |
        1 | hello
          | ^^^^^
    "#]]);
}

#[test]
fn insert_goes_before_an_item() {
    let hosts = |it| APP.1.replace("\"b\" \"a\"", it);
    assert_eq!(edited("insert app.sdcl web.hosts[0] 1"), hosts("\"1\" \"b\" \"a\""));
    assert_eq!(edited("insert app.sdcl web.hosts[-1] 1"), hosts("\"b\" \"1\" \"a\""));
    assert_eq!(edited("insert app.sdcl web.hosts[2] 1"), hosts("\"b\" \"a\" \"1\""));
    assert_eq!(edited("append app.sdcl web.hosts a --unique"), APP.1);
    check(
        &[APP],
        "insert app.sdcl web.hosts[-3] x",
        expect![[r#"
        status 1
        --- stderr
        error: there is no item `web.hosts[-3]` in `app.sdcl`
          = help: `web.hosts` has 2 items, and indices start at 0
    "#]],
    );
    check(
        &[APP],
        "insert app.sdcl web.hosts x",
        expect![[r#"
        status 2
        --- stderr
        error: `insert` needs the path of a list item, such as `servers[0]`; to add a key, use `set`
    "#]],
    );
}

#[test]
fn get_has_a_default_keys_and_formats() {
    let scc = "s : {\n  # one\n  n : 1\n}\n";
    let folder = Folder::with(&[APP, ("a.scc", scc), ("bad.sdcl", "a (nowhere)\nb\n")]);
    assert_eq!(prints(&folder, "get app.sdcl db.host --default none"), "none\n");
    assert_eq!(prints(&folder, "get app.sdcl db.port --default none"), "5432\n");
    assert_eq!(prints(&folder, "get app.sdcl . --keys"), "token\nweb\ndb\n");
    assert_eq!(prints(&folder, "get a.scc s --keys --json"), "[\n  \"n\"\n]\n");
    assert_eq!(
        prints(&folder, "get app.sdcl web --to toml"),
        "# public\nport = 80\nhosts = [\"b\", \"a\"]\n"
    );
    assert_eq!(prints(&folder, "get app.sdcl web.port --to yaml"), "80\n");
    assert_eq!(prints(&folder, "get a.scc s --to yaml"), "# one\n\"n\": 1\n");
    for line in [
        "bad.sdcl c --default x",
        "app.sdcl token --default x",
        "app.sdcl db.port --keys",
        "app.sdcl db.port --to toml",
    ] {
        assert_eq!(folder.sdcl(&format!("get {line}")).output().status, 1, "{line}");
    }
}

#[test]
fn overlays_of_any_format_bring_their_comments() {
    let folder = Folder::with(&[
        ("a.sdcl", "a 1\n"),
        ("p.yaml", "# Copyright us\n\n# b\nb: &b 1.50\nc: *b # c\n"),
        ("p.toml", "# s\n[s]\nd = 2020-01-02 # d\n"),
        ("p.jsonc", "{\n  // e\n  \"e\": [1], \"a\": null\n}"),
        ("p.env", "# F\nF=${UNSET}\n"),
        ("p.scc", "g : 1\n"),
    ]);
    folder.sdcl("patch a.sdcl p.yaml p.toml p.jsonc p.env p.scc -").stdin("h (g)").check(expect![
        [r#"
            status 0
            --- a.sdcl
            # b
            b 1.50
            # c
            c 1.50
            # s
            s: {
            	# d
            	d "2020-01-02"
            }
            # e
            e: [1]
            # F
            F .[env].(UNSET)
            g 1
            h (g)
        "#]
    ]);
}

#[test]
fn a_bad_patch_is_marked_in_its_own_file() {
    let patches = [
        ("good.yaml", "a: 1\n"),
        (
            "test.yaml",
            "- op: add\n  path: /a\n  value: 1\n- op: test\n  path: /db/port\n  value: 1\n",
        ),
        ("op.json", "[\n  {\"op\": \"delete\", \"path\": \"/db\"}\n]\n"),
        (
            "gone.json",
            "[\n  {\"op\": \"remove\", \"path\": \"/db\"},\n  {\"op\": \"remove\", \"path\": \"/token\"}\n]\n",
        ),
    ];
    let folder = Folder::with(&patches);
    folder.write(APP.0, format!("{}port (db.port)\n", APP.1));
    folder.sdcl("patch app.sdcl good.yaml test.yaml").check(expect![[r#"
        status 1
        --- stderr
        error[edit-refused]: can't pass the test of `/db/port`: the document has `5432`
         --> test.yaml:5:9
          |
        5 |   path: /db/port
          |         ^^^^^^^^
          |
         ::: app.sdcl:8:2
          |
        8 |     port 5432
          |     ---- this differs
    "#]]);
    folder.sdcl("patch app.sdcl good.yaml op.json").check(expect![[r#"
        status 1
        --- stderr
        error[invalid-patch]: there is no operation `delete`
         --> op.json:2:10
          |
        2 |   {"op": "delete", "path": "/db"}
          |          ^^^^^^^^
          |
          = help: the operations are `add`, `remove`, `replace`, `move`, `copy`, `test`
    "#]]);
    folder.sdcl("patch app.sdcl gone.json good.yaml").check(expect![[r#"
        status 1
        --- stderr
        error[edit-refused]: can't apply the patch: that would cause the errors below
          --> gone.json:2:28
           |
         2 |   {"op": "remove", "path": "/db"},
           |                            ^^^^^
           |
          ::: app.sdcl:10:7
           |
        10 | port (db.port)
           |       ------- there is no key `db.port`
    "#]]);
}
