//! Which values differ, why, and how that is shown.

use expect_test::{Expect, expect};
use sdcl_diff::{ChangeKind, Differ, ErrorKind, Options, Source, Value, Version};

use crate::support::{diff, options, version};

/// The changes, each as its sign, its path and any cause.
#[track_caller]
fn check(old: &str, new: &str, expected: &[&str]) {
    let show = |it: &sdcl_diff::Change| {
        let sign = match it.kind() {
            ChangeKind::Add => '+',
            ChangeKind::Remove => '-',
            ChangeKind::Change => '~',
        };
        format!("{sign}{}{}", it.path(), it.cause().map_or(String::new(), |it| format!(" by {it}")))
    };
    assert_eq!(Vec::from_iter(diff(old, new).changes().iter().map(show)), expected);
}

#[track_caller]
fn shown(old: &str, new: &str, expected: Expect) {
    expected.assert_eq(&diff(old, new).to_string());
}

#[test]
fn only_values_differ() {
    check(
        "a 1.50\nb: {\n\tc \"x\"\n}\nd (b)\n",
        "# new\nd: {\n  c \"\\u{78}\"\n}\nb (d)\n\"a\"  1.5",
        &[],
    );
    check("a 1\nb 0.0\nc: []\n", "a 1.0\nb -0.0\nc: {\n}\n", &["~a", "~b", "~c"]);
    assert_eq!(diff("a 1\n", "a 1\n").to_string(), "");
}

#[test]
fn a_removal_comes_after_what_stood_before_it() {
    check(
        "z 1\na 1\nb 1\nc 1\nd 1\n",
        "c 2\nnew 1\na 2\n",
        &["-z", "~c", "-d", "+new", "~a", "-b"],
    );
}

#[test]
fn items_are_aligned() {
    check("l: [1 2 3]", "l: [1 9 2 3]", &["+l[1]"]);
    check("l: [1 2 3]", "l: [0 1 3]", &["+l[0]", "-l[1]"]);
    check("l: [1 2 3 4]", "l: [1 9 4]", &["~l[1]", "-l[2]"]);
    check("l: [1 2 3]", "l: [2 3 1]", &["-l[0]", "+l[2]"]);
    check("l: [0 0 1 0]", "l: [0 0 0 1 0]", &["+l[2]"]);
}

fn list(items: &[&str]) -> String {
    let section = |it: &&str| format!("{{\n{}\n}}\n", it.replace(", ", "\n"));
    format!("l: [\n{}]\n", items.iter().map(section).collect::<String>())
}

#[test]
fn sections_are_matched_by_a_key() {
    check(
        &list(&["id 1, a 1", "id 2, a 2, b 1"]),
        &list(&["id 2, a 1"]),
        &["-l[0]", "~l[0].a", "-l[1].b"],
    );
    check(&list(&["id 1, a 1"]), &list(&["id 2, a 1"]), &["-l[0]", "+l[0]"]);
    check(
        &list(&["h 1, a 1, b 1", "h 2, a 1, b 1"]),
        &list(&["h 2, a 1, b 2"]),
        &["-l[0]", "~l[0].b"],
    );

    let (old, new) = (version(&list(&["id 1, h 1", "id 2, h 2"])), version(&list(&["id 1, h 2"])));
    let changes = Differ::new().match_by("h").diff(&old, &new);
    assert!(changes.changes().iter().map(|it| it.path().to_string()).eq(["l[0]", "l[0].id"]));
}

#[test]
fn a_cause_is_where_the_change_is_written() {
    check("a 1\nx (a)\ny (x)\n", "a 2\nx (a)\ny (x)\n", &["~a", "~x by a", "~y by a"]);
    check("a 1\nb 2\nx (a)\ny (x)\n", "a 1\nb 2\nx (b)\ny (x)\n", &["~x", "~y by x"]);
    check(
        "l: [1 2]\nx (l)\n",
        "l: [2 3]\nx (l)\n",
        &["-l[0]", "+l[1]", "-x[0] by l[0]", "+x[1] by l[1]"],
    );
    let file = |shared: &str, own: &str| {
        format!("a: {{\n{shared}\n}}\nb: {{\nt 7\n}}\np: {{\n{own}\n}}\nx (p.t)\n")
    };
    let old = file("t 1\nu 1", "(a)");
    check(&old, &file("t 1\nv 1", "(a)"), &["-a.u", "+a.v", "-p.u by a.u", "+p.v by a.v"]);
    check(&old, &file("t 1\nu 1", "(a)\nt 5"), &["~p.t", "~x by p.t"]);
    check(&file("t 1\nu 1", "(a)\nt 5"), &old, &["~p.t", "~x by p.t"]);
    check(&old, &file("t 1\nu 1", "(b)"), &["~p.t by p", "-p.u by p", "~x by p"]);
    check(&old, &file("t 1\nu 1", "(a)\n(b)"), &["~p.t by p", "~x by p"]);
    check(
        "d: {\na 1\nb 1\n}\nc (d)\n",
        "d: {\na 2\nb 1\n}\nc: {\n(d)\nb 2\n}\n",
        &["~d.a", "~c.a by d.a", "~c.b"],
    );
}

#[test]
fn a_cause_may_be_in_another_file() {
    let folder = tempfile::tempdir().unwrap();
    let [old, new] = [("old", 1), ("new", 2)].map(|(name, port)| {
        let folder = folder.path().join(name);
        std::fs::create_dir_all(folder.join("app")).unwrap();
        std::fs::write(folder.join("common.sdcl"), format!("port {port}\nalias (port)\n")).unwrap();
        std::fs::write(folder.join("app/a.sdcl"), "p .[../common.sdcl].(alias)\n").unwrap();
        Source::open(folder.join("app/a.sdcl"), &Options::new()).unwrap()
    });
    let [one, other] =
        [&old, &new].map(|it| Version::from_sdcl(it, &Options::new()).unwrap().into_value());
    let changes = sdcl_diff::diff(&one, &other);
    assert_eq!(changes.changes()[0].cause_file(), Some("../common.sdcl"));
    assert_eq!(changes.to_json()[0]["cause"], ".[../common.sdcl].(port)");
    let [one, other] =
        [&old, &new].map(|it| Version::from_sdcl_alone(it, &Options::new()).unwrap().into_value());
    assert!(sdcl_diff::diff(&one, &other).is_empty());
}

#[test]
fn references_to_unread_files_are_compared_as_written() {
    let alone =
        |text| Version::from_sdcl_alone(&Source::new(text), &options()).unwrap().into_value();
    let old = alone("a .[f].(x)\np: {\n\t.[f].(base)\n\tt 1\n}\nq: {\n\t.[f].(base)\n}\n");
    let new = alone("a .[f].(y)\np: {\n\tt 1\n\t.[f].(base)\n}\nq: {\n\t.[g].(base)\n}\n");
    expect![[r#"
        ~ a: .[f].(x) -> .[f].(y)
        ~ p has the line: .[f].(base) -> .[f].(base) below t
        - q has the line: .[f].(base)
        + q has the line: .[g].(base)

        2 changed, 1 added, 1 removed
    "#]]
    .assert_eq(&sdcl_diff::diff(&old, &new).to_string());
}

#[test]
fn a_variable_is_its_reference_and_no_string() {
    check("a .[env].(A)\nb (a)\n", "b .[env].(A)\na (b)\n", &[]);
    shown(
        "a .[env].(A)\nb .[env].(B)\n",
        "a .[env].(C)\nb \".[env].(B)\"\n",
        expect![[r#"
        ~ a: .[env].(A) -> .[env].(C)
        ~ b: .[env].(B) -> ".[env].(B)"

        2 changed
    "#]],
    );
    assert_eq!(diff("", "a .[env].(A)").changes()[0].new_value(), Some(".[env].(A)".into()));
}

#[test]
fn an_error_in_a_document_is_an_error() {
    let error = Version::from_sdcl(&Source::new("a (gone)\n"), &options()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Document);
}

#[test]
fn a_plain_value_may_have_any_root() {
    let [old, new] = [Value::Float(f64::NAN), Value::from_iter([1])].map(Version::from_value);
    assert!(sdcl_diff::diff(&old, &old).is_empty());
    assert_eq!(sdcl_diff::diff(&old, &new).to_string(), "~ .: NaN -> [1]\n\n1 changed\n");
}

#[test]
fn people_see_the_changes_by_their_causes() {
    let file = |t, last: &str| {
        format!("web: {{\n\t(base)\n}}\nbase: {{\n\tt {t}\n}}\napi (web)\njob: {{\n\t{last}\n}}\n")
    };
    shown(
        &file(30, "old true"),
        &file(60, "(base)"),
        expect![[r#"
        ~ base.t: 30 -> 60
            ~ web.t: 30 -> 60
            ~ api.t: 30 -> 60
            + job.t: 60
        - job.old: true

        3 changed, 1 added, 1 removed (3 through references)
    "#]],
    );
    shown(
        &file(30, "old true"),
        &file(30, "(base)"),
        expect![[r#"
        - job.old: true
        through job
            + job.t: 30

        1 added, 1 removed (1 through a reference)
    "#]],
    );
}

#[test]
fn long_values_get_lines_of_their_own() {
    let lines = |changed: &str| format!("text \"1\n2\n3\n4\n5\n{changed}\n7\"\n");
    shown(
        &lines("six"),
        &lines("SIX\tand \u{1B}more"),
        expect![[r#"
        ~ text:
            @@ -3,5 +3,5 @@
              3
              4
              5
            - six
            + SIX	and ␛more
              7

        1 changed
    "#]],
    );
    let long = "x".repeat(70);
    shown(
        &format!("a \"{long}\"\n"),
        &format!(
            "a \"{long}y\"\ns: {{\n\t\"my key\": [1 2]\n\tl: [\"{long}\"]\n\tt \"a\nb\"\n}}\n"
        ),
        expect![[r#"
            ~ a:
                - "xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx"
                + "xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxy"
            + s:
                + {
                +   "my key": [1, 2]
                +   l: [
                +     "xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx"
                +   ]
                +   t: |
                +     a
                +     b
                + }

            1 changed, 1 added
        "#]],
    );
}

#[test]
fn colours_come_only_when_asked_for() {
    let coloured = format!("{:#}", diff("a 1\n", "a 2\n"));
    assert!(
        coloured.starts_with("\u{1B}[33m~ a:\u{1B}[0m \u{1B}[31m1\u{1B}[0m -> \u{1B}[32m2"),
        "{coloured:?}"
    );
}

#[test]
fn an_item_that_has_moved_is_shown_once() {
    shown(
        &list(&["id 1, a 1", "id 2", "id 3"]),
        &list(&["id 2", "id 3", "id 1, a 2"]),
        expect![[r#"
            > l[2]: {id: 1, a: 2} moved from [0]
                ~ l[2].a: 1 -> 2

            1 moved
        "#]],
    );
}

#[test]
fn a_character_that_cannot_be_seen_is_spelled() {
    shown(
        "a \"x\"\n",
        "a \"x\u{200B}\"\n",
        expect![[r#"
        ~ a: "x" -> "x\u{200b}"

        1 changed
    "#]],
    );
}
