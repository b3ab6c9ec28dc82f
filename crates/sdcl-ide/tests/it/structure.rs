//! Symbols, folds, selection ranges and tokens.

use expect_test::{Expect, expect};
use sdcl_ide::Symbol;
use sdcl_syntax::{TextRange, TextSize};

use crate::fixture::{Fixture, annotated, lines};

fn outline(symbols: &[Symbol], indent: &str) -> String {
    let show = |it: &Symbol| {
        let detail = it.detail.as_ref().map_or(String::new(), |it| format!(" {it}"));
        format!(
            "{indent}{} {:?}{detail}\n{}",
            it.name,
            it.kind,
            outline(&it.children, &format!("{indent}  "))
        )
    };
    symbols.iter().map(show).collect()
}

#[track_caller]
fn check_symbols(text: &str, expect: Expect) {
    expect.assert_eq(&outline(&Fixture::new(text).analysis().symbols(), ""));
}

#[track_caller]
fn check_search(text: &str, query: &str, expect: Expect) {
    let fixture = Fixture::new(text);
    let found = fixture.workspace.symbols(query);
    expect.assert_eq(&lines(
        found.iter().map(|it| format!("{} {}", it.path, fixture.show(&it.location))),
    ));
}

#[track_caller]
fn check_folds(text: &str, expect: Expect) {
    let folds = Fixture::new(text).analysis().folds();
    expect.assert_eq(&lines(folds.iter().map(|it| format!("{:?} {:?}", it.kind, &text[it.range]))));
}

#[track_caller]
fn check_selection(text: &str, expect: Expect) {
    let fixture = Fixture::new(text);
    let file = fixture.analysis();
    let ranges = file.selection_ranges(fixture.offset);
    expect.assert_eq(&lines(ranges.iter().map(|it| format!("{:?}", &file.source().text()[*it]))));
}

/// Shows the tokens from the cursor on.
#[track_caller]
fn check_tokens(text: &str, expect: Expect) {
    let fixture = Fixture::new(text);
    let file = fixture.analysis();
    let tokens = file.tokens(TextRange::new(fixture.offset, TextSize::new(u32::MAX)));
    let labels = tokens.iter().map(|it| (it.range.end(), format!("{:?}", it.kind)));
    expect.assert_eq(&annotated(file.source().text(), labels));
}

#[test]
fn the_outline_has_entries_and_blocks_in_lists() {
    check_symbols(
        "\"\" 1\n(base)\nlist: [\n\t1\n\t{\n\t\tname (x)\n\t}\n]\nhalf: {\n\ttyped\n",
        expect![[r#"
            "" Integer 1
            list List
              [1] Section
                name Reference (x)
            half Section
              typed Broken
        "#]],
    );
}

#[test]
fn a_search_puts_close_matches_first() {
    check_search(
        "d: {\n\tbig 1\n}\n//- sub/b.sdcl\nDB: [\n\t{\n\t\tport 1\n\t}\n]\nother 1\n",
        "db",
        expect![[r#"
            DB sub/b.sdcl:1: «DB»: [
            DB[0].port sub/b.sdcl:3: «port» 1
            d.big main.sdcl:2: «big» 1
        "#]],
    );
}

#[test]
fn blocks_strings_and_comments_fold() {
    check_folds(
        "# a\n# b\n\n# alone\na: {\n\tb: [1 2] # c\n\t# d\n\ts \"x\ny\"\n}\nempty: {\n}\nopen: [\n\t1\n",
        expect![[r##"
            Comment "# a\n# b"
            Value "{\n\tb: [1 2] # c\n\t# d\n\ts \"x\ny\""
            Value "\"x\ny\""
            Value "[\n\t1"
        "##]],
    );
}

#[test]
fn a_selection_grows_outwards() {
    check_selection(
        "a: {\n\tb (x.y$0y.z)\n}\n",
        expect![[r#"
        "yy"
        "x.yy.z"
        "(x.yy.z)"
        "b (x.yy.z)"
        "{\n\tb (x.yy.z)\n}"
        "a: {\n\tb (x.yy.z)\n}"
        "a: {\n\tb (x.yy.z)\n}\n"
    "#]],
    );
    check_selection(
        "a: [\"x$0y\"]",
        expect![[r#"
        "xy"
        "\"xy\""
        "[\"xy\"]"
        "a: [\"xy\"]"
    "#]],
    );
}

#[test]
fn tokens() {
    check_tokens(
        "skipped 1\n$0# c\n\"k\": [1 1.5 \"s\" true null]\nr .[f.sdcl].(a.b)\ne .[env].(X)\nbad True\n",
        expect![[r#"
            skipped 1
            # c‹Comment›
            "k"‹Key›: [1‹Number› 1.5‹Number› "s"‹String› true‹Keyword› null‹Keyword›]
            r‹Key› .[f.sdcl‹File›].(a.b‹Path›)
            e‹Key› .[env‹Keyword›].(X‹Variable›)
            bad‹Key› True
        "#]],
    );
}
