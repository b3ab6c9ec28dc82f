//! Makes texts that are rich in SDCL and in mistakes. The tests of `sdcl-hir` use it too.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use sdcl_syntax::{TextEdit, TextRange, TextSize};

/// The same cases on every run. `PROPTEST_CASES` asks for more.
pub(crate) fn seeded() -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(0x5DC1);
    ProptestConfig { rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    "\n", "\n", "\n", "\n", "\n\t", "\n\t\t", "\r\n", "\r", " ", " ", " ", "\t", "  ",
    "a", "b", "a.b", "名", "\"k\"", "a 1\n", "b \"x\"\n", "a: {\n", "b: [\n", "}\n", "]\n", "c:\n",
    "{", "}", "[", "]", "(", ")", "((", "))", ":", ": ", ".", "(a)", "((b))", "( a )",
    ".[env].(A)", ".[", ".[f].", "\"", "\"", "\"\"", "\"x\ny\"", "\\", "\\\"", "\\\\", "\\n",
    "\\u{41}", "\\u{", "#", "# c", "# \"\n", "---", "---\n", "\n---\n", "-", "\u{FEFF}",
    "1", "-2.5", "007", "1e999", "+1", ".5", "0x1F", "1_000", "true", "null", "True", "no",
    ",", ", ", ";", "//", "=", " = ", "：", "'", "'x'", "“", "”", "$", "\u{A0}", "\u{3000}",
    "\0", "\u{1B}", "\u{85}", "\u{202E}", "\u{2028}", "😀", "e\u{301}",
    "<<<<<<< a\n", "=======\n", "\n>>>>>>> 1\n",
];

/// Up to `most` fragments in a row.
pub(crate) fn fragments(most: usize) -> impl Strategy<Value = String> {
    prop::collection::vec(select(FRAGMENTS), 0..=most).prop_map(|parts| parts.concat())
}

fn block(opener: &str, lines: &[String], closer: &str) -> String {
    let lines: String =
        lines.iter().map(|line| format!("\n{line}").replace('\n', "\n\t")).collect();
    format!("{opener}{lines}\n{closer}")
}

/// A document with no syntax error, though its keys may repeat and its references lead nowhere.
pub(crate) fn document() -> impl Strategy<Value = String> {
    #[rustfmt::skip]
    const VALUES: &[&str] = &[
        "1", "2.5", "007", "null", "\"x\"", "\"é ] #\"", "\"x\ny\"", r#""C:\dir\""#, r#""a\"b\\""#,
        "(a)", "((b))", ".[env].(A)",
    ];
    let key = || select(&["a", "b", "c", "a.b", "名", "\"k k\""][..]);
    let line = prop_oneof![
        4 => (key(), select(VALUES)).prop_map(|(key, value)| format!("{key} {value}")),
        1 => (key(), prop::collection::vec(select(VALUES), 0..3))
            .prop_map(|(key, items)| format!("{key}: [{}]", items.join(" "))),
        2 => select(&["# c", "# \"{", "", "(a)", "((b))"][..]).prop_map(String::from),
    ];
    let statement = line.prop_recursive(3, 16, 4, move |inner| {
        let section = prop::collection::vec(inner, 0..4).prop_map(|it| block("{", &it, "}"));
        let item = prop_oneof![select(VALUES).prop_map(String::from), section.clone()];
        let list = prop::collection::vec(item, 0..3).prop_map(|it| block("[", &it, "]"));
        (key(), prop_oneof![2 => section, 1 => list]).prop_map(|(key, it)| format!("{key}: {it}"))
    });
    (prop::collection::vec(statement, 0..6), 0..8).prop_map(|(lines, style)| {
        let text = lines.join("\n");
        match style {
            0 => text,
            1 => format!("\u{FEFF}{text}\n").replace('\n', "\r\n"),
            2 => format!("---\n{text}\n---\nA \"body {{\n"),
            // Longer than a reparse looks ahead.
            3 => format!("{text}\n{}z \"end\"\n", "filler_of_the_text 12345678\n".repeat(24)),
            _ => text + "\n",
        }
    })
}

/// An edit that fits any text.
#[derive(Debug, Clone)]
pub(crate) struct Change {
    at: Index,
    removed: usize,
    inserted: String,
}

impl Change {
    pub(crate) fn in_text(&self, text: &str) -> TextEdit {
        let start = text.floor_char_boundary(self.at.index(text.len() + 1));
        let end = text.ceil_char_boundary(start + self.removed);
        let range = TextRange::new(TextSize::of(&text[..start]), TextSize::of(&text[..end]));
        TextEdit::replace(range, &self.inserted)
    }
}

pub(crate) fn change() -> impl Strategy<Value = Change> {
    (any::<Index>(), select(&[0, 0, 0, 1, 1, 2, 5, 20][..]), fragments(2))
        .prop_map(|(at, removed, inserted)| Change { at, removed, inserted })
}

/// A document with a few slips in it, or a heap of fragments.
pub(crate) fn text() -> impl Strategy<Value = String> {
    let slips = (document(), prop::collection::vec(change(), 0..3)).prop_map(|(mut text, it)| {
        it.iter().for_each(|change| change.in_text(&text).apply(&mut text));
        text
    });
    prop_oneof![2 => slips, 1 => fragments(16)]
}

/// A document that has lost one of its brackets.
pub(crate) fn unpaired() -> impl Strategy<Value = String> {
    (document(), any::<Index>()).prop_map(|(mut text, index)| {
        let brackets = Vec::from_iter(text.match_indices(['{', '}', '[', ']']).map(|it| it.0));
        if !brackets.is_empty() {
            text.remove(*index.get(&brackets));
        }
        text
    })
}
