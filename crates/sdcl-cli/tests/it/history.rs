//! `sdcl diff` and `sdcl merge`, called by hand.

use expect_test::expect;

use crate::support::{Folder, check};

const SIDES: &[(&str, &str)] =
    &[("base", "a 1\nb 1\n"), ("ours", "a 2\nb 1\n"), ("theirs", "a 1\nb 2\n")];

#[test]
fn any_trouble_of_a_diff_has_status_2() {
    let files =
        &[("a.sdcl", "a 1\n"), ("secret.sdcl", "a .[env].(A)\n"), ("odd.sdcl", "a 1 # why\n")];
    check(
        files,
        "diff a.sdcl gone.sdcl --format json",
        expect![[r#"
        status 2
        --- stderr
        error: can't read `gone.sdcl`: No such file or directory
    "#]],
    );
    check(
        files,
        "diff a.sdcl secret.sdcl --format patch",
        expect![[r#"
        status 2
        --- stderr
        error: a JSON Patch can't represent `.[env].(A)`, which is needed for `a`
    "#]],
    );
    check(
        files,
        "diff a.sdcl a.sdcl --formt json",
        expect![[r#"
        status 2
        --- stderr
        error: there is no flag `--formt`; `sdcl diff --help` lists them
    "#]],
    );
    check(
        files,
        "diff --git a.sdcl a.sdcl",
        expect![[r#"
        status 2
        --- stderr
        error: `--git` takes the 1, 7 or 9 arguments that git gives an external diff command
    "#]],
    );
    let status = |line| Folder::with(files).sdcl(line).output().status;
    assert_eq!([status("diff a.sdcl odd.sdcl"), status("diff a.sdcl odd.sdcl --lenient")], [2, 0]);
}

#[test]
fn files_of_any_formats_are_compared() {
    let folder = Folder::with(&[
        ("old.yaml", "base: &b {t: 1}\np: {<<: *b}\nq: *b\n"),
        ("new.yaml", "base: &b {t: 2}\np: {<<: *b}\nq: *b\n"),
        ("list.json", "[1]"),
        ("a.env", "A=${HOME}\n"),
        ("a.sdcl", "A .[env].(HOME)\n"),
        ("a.scc", "A = 1 + 1\n"),
    ]);
    folder.sdcl("diff old.yaml new.yaml").check(expect![[r#"
        status 1
        --- stdout
        ~ base.t: 1 -> 2
            ~ p.t: 1 -> 2
            ~ q.t: 1 -> 2

        3 changed (2 through references)
    "#]]);
    folder.sdcl("diff a.env a.sdcl").check(expect![[r#"
        status 0
    "#]]);
    folder.sdcl("diff a.scc - ").stdin("A 3\n").check(expect![[r#"
        status 1
        --- stdout
        ~ A: 2 -> 3

        1 changed
    "#]]);
    folder.sdcl("diff list.json a.sdcl --wrap A").check(expect![[r#"
        status 1
        --- stdout
        ~ A: [1] -> .[env].(HOME)

        1 changed
    "#]]);
}

#[test]
fn a_diff_has_colours_on_a_terminal_or_in_gits_pager() {
    let folder = Folder::with(SIDES);
    let is_coloured = |run: crate::support::Run<'_>| run.output().stdout.contains("\u{1B}[3");
    let run = || folder.sdcl("diff base ours");
    assert!(!is_coloured(run()));
    assert!(is_coloured(run().env("CLICOLOR_FORCE", "1")));
    assert!(is_coloured(run().env("GIT_PAGER_IN_USE", "true")));
    assert!(!is_coloured(run().env("GIT_PAGER_IN_USE", "true").env("NO_COLOR", "1")));
}

#[test]
fn a_diff_for_git_hides_nothing() {
    let shown = |name: &str, old: &[u8], new: &[u8]| {
        let folder = Folder::new();
        folder.write("old", old);
        folder.write("new", new);
        let output = folder
            .sdcl_args(&["diff", "--git", name, "old", "0", "100644", "new", "1", "100644"])
            .output();
        assert_eq!((output.status, &*output.stderr), (0, ""));
        output.stdout
    };
    expect![[r#"
        diff --sdcl a/a.sdcl b/a.sdcl
        By lines, since no value differs:
        --- a/a.sdcl
        +++ b/a.sdcl
        @@ -1 +1,2 @@
        +# why
         a 1
    "#]]
    .assert_eq(&shown("a.sdcl", b"a 1\n", b"# why\na 1\n"));
    expect![[r#"
        diff --sdcl a/-a.sdcl b/-a.sdcl
        By lines, since b/-a.sdcl has an error:
        --- a/-a.sdcl
        +++ b/-a.sdcl
        @@ -1 +1 @@
        -a 1
        +a (gone)
    "#]]
    .assert_eq(&shown("-a.sdcl", b"a 1\n", b"a (gone)\n"));
    expect![[r#"
        diff --sdcl a/a.sdcl b/a.sdcl
        By lines, since b/a.sdcl has an error:
        --- a/a.sdcl
        +++ b/a.sdcl
        @@ -1 +1 @@
        -a 1
        +a "\xe9"
    "#]]
    .assert_eq(&shown("a.sdcl", b"a 1\n", b"a \"\xE9\"\n"));
    expect![[r#"
        diff --sdcl a/a.md b/a.md
        ~ a: 1 -> 2

        1 changed
        Comments or references differ too; `--no-ext-diff` shows them.
        The text after the front matter, by lines:
        --- a/a.md
        +++ b/a.md
        @@ -1 +1 @@
        -old
        +new

    "#]]
    .assert_eq(&shown("a.md", b"---\na 1\n---\nold\n", b"---\na 2 # why\n---\nnew\n"));
    expect![[r#"
        diff --sdcl a/a.sdcl b/a.sdcl
        ~ a: .[gone].(x) -> .[gone].(y)

        1 changed

    "#]]
    .assert_eq(&shown("a.sdcl", b"a .[gone].(x)\n", b"a .[gone].(y)\n"));
    for new in ["a 2\nb 1\n# x\nc (b)\nd 1\n", "a 2\n# x\nb 1\nc (d)\nd 1\n"] {
        assert!(
            shown("a.sdcl", b"a 1\n# x\nb 1\nc (b)\nd 1\n", new.as_bytes()).contains("differ too")
        );
    }
    check(
        &[],
        "diff --git 'a b.sdcl'",
        expect![[r#"
        status 0
        --- stdout
        * Unmerged path a b.sdcl
    "#]],
    );
}

#[test]
fn a_merge_is_printed_or_written_to_ours() {
    check(
        SIDES,
        "merge base ours theirs",
        expect![[r#"
        status 0
        --- stdout
        a 2
        b 2
    "#]],
    );
    check(
        SIDES,
        "merge --git base ours theirs",
        expect![[r#"
        status 0
        --- ours
        a 2
        b 2
    "#]],
    );
    check(
        &[("b", "a 1\n"), ("o", "a 2\n"), ("t", "a 3\n")],
        "merge --git b o t --marker-size 8 --name 'my app.sdcl'",
        expect![[r#"
            status 1
            --- stderr
            conflict: my app.sdcl:1: the two sides set `a` to different values
            --- o
            <<<<<<<< ours
            a 2
            ========
            a 3
            >>>>>>>> theirs
        "#]],
    );
}

#[test]
fn trouble_leaves_ours_as_it_was() {
    check(
        SIDES,
        "merge --git base ours gone",
        expect![[r#"
        status 2
        --- stderr
        error: can't read `gone`: No such file or directory
    "#]],
    );
    check(
        SIDES,
        "merge --git base ours theirs --max-file-size 4",
        expect![[r#"
        status 2
        --- stderr
        error[too-large]: the file is larger than the limit of 4 bytes
        --> base
         = help: raise the limit with `--max-file-size` or `Options::max_file_size`
    "#]],
    );
    check(
        SIDES,
        "merge --git base - theirs",
        expect![[r#"
        status 2
        --- stderr
        error: `--git` writes to OURS, which must be a file
    "#]],
    );
}

#[test]
fn other_formats_are_merged_by_lines() {
    check(
        SIDES,
        "merge base ours theirs --name notes.md",
        expect![[r#"
        status 1
        --- stdout
        <<<<<<< ours
        a 2
        b 1
        =======
        a 1
        b 2
        >>>>>>> theirs
        --- stderr
        note: `notes.md` was merged line by line, because at least one of the three versions is not valid SDCL
        conflict: notes.md:1: the two sides change these lines differently
    "#]],
    );
    assert_eq!(Folder::with(SIDES).sdcl("merge base ours theirs --name a.scc").output().status, 1);
}

#[test]
fn a_merge_keeps_the_encoding() {
    let merged = |texts: [&[u8]; 3]| {
        let folder = Folder::new();
        ["b", "o", "t"].into_iter().zip(texts).for_each(|(name, text)| folder.write(name, text));
        (
            folder.sdcl("merge --git b o t").output().status,
            std::fs::read(folder.path().join("o")).unwrap(),
        )
    };
    let wide = |text: &str| {
        Vec::from_iter(format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes))
    };
    let [base, ours, theirs] = [0, 1, 2].map(|it| wide(SIDES[it].1));
    assert_eq!(merged([&base, &ours, &theirs]), (0, wide("a 2\nb 2\n")));
    assert_eq!(merged([&base, &ours, b"a 1\nb 2\n"]), (0, b"a 2\nb 2\n".into()));
    assert_eq!(
        merged([b"a 1\n# \xE9\nb 1\n", b"a 2\n# \xE9\nb 1\n", b"a 1\n# \xE9\nb 2\n"]),
        (0, b"a 2\n# \xE9\nb 2\n".into())
    );
    assert_eq!(merged([b"\0\xFF1", b"\0\xFF2", b"\0\xFF3"]), (2, b"\0\xFF2".into()));
}

#[test]
fn a_file_with_markers_is_not_repaired_edited_or_formatted() {
    let text = "<<<<<<< ours\na 1\n=======\na 2\n>>>>>>> theirs\n";
    for line in [
        "check --fix a.sdcl",
        "fmt a.sdcl",
        "set a.sdcl a 3",
        "get a.sdcl a",
        "check a.scc",
        "check a.suzu",
    ] {
        let output = Folder::with(&[("a.sdcl", text), ("a.scc", text), ("a.suzu", text)])
            .sdcl(line)
            .output();
        let errors = Vec::from_iter(output.stderr.lines().filter(|it| it.starts_with("error[")));
        assert_eq!(
            errors,
            ["error[conflict-marker]: this is an unresolved merge conflict"],
            "{line}"
        );
        assert!(output.status == 1 && output.changed.is_empty(), "{line}");
    }
}
