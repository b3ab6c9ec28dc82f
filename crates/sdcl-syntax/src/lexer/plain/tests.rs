use std::cell::Cell;

use super::{plain_entry, plain_newline};
use crate::{Diagnostic, dump, parse};

thread_local! {
    static IS_ON: Cell<bool> = const { Cell::new(true) };
}

pub(super) fn unless_turned_off() -> Option<()> {
    IS_ON.get().then_some(())
}

fn parsed(text: &str, in_one_step: bool) -> (String, Vec<Diagnostic>) {
    IS_ON.set(in_one_step);
    let parse = parse(text);
    IS_ON.set(true);
    (dump(&parse.syntax()), parse.diagnostics().to_vec())
}

/// Each text is one of the first `parts`, then one of the second, and so on.
fn combinations(parts: &[&[&str]]) -> Vec<String> {
    let mut texts = vec![String::new()];
    for choices in parts {
        texts =
            texts.iter().flat_map(|text| choices.iter().map(move |it| text.clone() + it)).collect();
    }
    texts
}

#[track_caller]
fn check(parts: &[&[&str]]) {
    for text in combinations(parts) {
        assert_eq!(parsed(&text, true), parsed(&text, false), "{text:?}");
    }
}

const ENDS: &[&str] = &[
    "",
    "\n",
    "\r\n",
    "\r",
    " ",
    "\t\n",
    " # c\n",
    " b 1\n",
    ",\n",
    "\"\n",
    "x\n",
    "}\n",
    "\nb \"y\"\n",
];

#[test]
fn common_lines_are_cut_in_one_step() {
    for line in ["port 80\n", "a.b-c \"x\"\n", "on true\r\n", "ratio 0.5 # c", "s: {", "l: ["] {
        assert!(plain_entry(line).is_some(), "{line:?}");
    }
    assert_eq!(plain_newline("\r\n\t\ta").map(|(it, tabs)| (it.text, tabs)), Some(("\r\n\t\t", 2)));
}

#[test]
fn keys_parse_as_they_do_token_by_token() {
    #[rustfmt::skip]
    let keys = &[
        "a", "a.b", "a.", "a..b", "a-", "a_1", "A", "true", "null", "nulls", "True", "env", "export",
        "1a", "_a", "a名", "a\rb", "a=", "a/b",
    ];
    let values = &["1", "\"x\"", "true", "{\n}", "[1]", "{"];
    check(&[keys, &[" ", "  ", "\t", ": ", ":", " : ", ":  "], values, &["", "\n"]]);
}

#[test]
fn values_parse_as_they_do_token_by_token() {
    let (long, too_large) = ("9".repeat(32), "9".repeat(40));
    #[rustfmt::skip]
    let values = &[
        "0", "00", "07", "0.0", "1.", "1.5", "1.5.2", "1e9", "1_0", &long, &too_large, "true", "truer",
        "false", "f", "\"\"", "\"\"\"", "\"x\"", "\"x", "\"x\ny\"", "\"x\\\"", "\"C:\\dir\"", "\"é\"",
        "\"\0\"", "\"\t\"", "\"\r\"", "\"\u{1B}\"", "\"\u{202E}\"", "\"\u{2028}\"", "\"${A}\"", "\"(a)\"",
    ];
    check(&[&["a ", "s: {\n\ta ", "s: { a "], values, ENDS, &["", "}\n"]]);
}

#[test]
fn line_breaks_parse_as_they_do_token_by_token() {
    let before = &["", "a 1", "s: {", "l: [", "l: [1", "s: {\n\tt: {", "---", "a:", "# c"];
    let breaks = &["\n", "\r\n", "\n\n", "\n\t", "\n\t\t", "\n\t ", "\n ", "\n\t\r", " \n\t"];
    let after = &["", "b 2", "b: {", "}", "]", "# c", "---", "\u{A0}b 2", "\0", "(a)"];
    check(&[before, breaks, after, &["", "\n}\n", "\n]\n"]]);
}
