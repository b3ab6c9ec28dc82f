//! Spells strings so that YAML 1.1 and 1.2 read them alike.

use std::fmt::Write;

use sdcl_hir::Value;

/// Words that some version or parser does not read as text, in one case or another.
const KEYWORDS: [&str; 12] =
    ["y", "n", "yes", "no", "on", "off", "true", "false", "null", "nan", "inf", "infinity"];

/// `text` on one line, in quotes unless no reader can take it for anything else.
pub(super) fn string(text: &str) -> String {
    let is_plain = (starts_as_text(text) || is_quantity(text))
        && !text.ends_with([' ', ':'])
        && !text.contains(": ")
        && !text.contains(" #")
        && text.chars().all(|c| is_printable(c) && (c == ' ' || !c.is_whitespace()))
        && !KEYWORDS.iter().any(|word| word.eq_ignore_ascii_case(text));
    if is_plain {
        return text.into();
    }
    // JSON's escapes are YAML's too.
    let mut quoted = String::with_capacity(text.len() + 2);
    for c in Value::from(text).to_string().chars() {
        match is_printable(c) {
            true => quoted.push(c),
            false => _ = write!(quoted, "\\u{:04x}", u32::from(c)),
        }
    }
    quoted
}

/// Whether it starts like a word, a path, a variable or a flag.
fn starts_as_text(text: &str) -> bool {
    let word = text.strip_prefix("--").unwrap_or(text).trim_start_matches('_');
    word.starts_with(|c: char| c.is_alphabetic() || matches!(c, '/' | '$' | '('))
        || text.trim_start_matches('.').starts_with('/')
}

/// Whether it is a number with a unit, such as `30s` or `25%`. An exponent or a radix is no unit.
fn is_quantity(text: &str) -> bool {
    let unit = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    text.starts_with(|c: char| c.is_ascii_digit())
        && unit
            .starts_with(|c: char| c == '%' || c.is_ascii_alphabetic() && !"bBeEoOxX".contains(c))
}

/// Text with line breaks, as a `|` block.
pub(super) struct Literal<'t> {
    /// The text without its last line break.
    body: &'t str,
    /// Whether the first line is indented, so that the header must say how far the block is.
    pub(super) is_indented: bool,
    chomping: &'static str,
}

impl<'t> Literal<'t> {
    /// `None` if `text` has no line break, is only white space, or needs escapes.
    pub(super) fn new(text: &'t str) -> Option<Literal<'t>> {
        let suits = text.contains('\n')
            && !text.trim().is_empty()
            && text.chars().all(|c| matches!(c, '\t' | '\n') || is_printable(c));
        let (body, chomping) = match text.strip_suffix('\n') {
            None => (text, "-"),
            Some(body) => (body, if body.ends_with('\n') { "+" } else { "" }),
        };
        let is_indented = text.trim_start_matches('\n').starts_with([' ', '\t']);
        suits.then_some(Literal { body, is_indented, chomping })
    }

    /// The header, for lines that are indented `step` further than their key.
    pub(super) fn header(&self, step: usize) -> String {
        let step = if self.is_indented { step.to_string() } else { String::new() };
        format!("|{step}{}", self.chomping)
    }

    /// Its lines, each with a line break before it.
    pub(super) fn lines(&self, indentation: usize) -> String {
        let mut lines = String::with_capacity(self.body.len());
        for line in self.body.split('\n') {
            let indentation = if line.is_empty() { 0 } else { indentation };
            _ = write!(lines, "\n{:indentation$}{line}", "");
        }
        lines
    }

    /// Whether a blank line after it would be a part of it.
    pub(super) fn keeps_blank_lines(&self) -> bool {
        self.chomping == "+"
    }
}

/// Whether both versions take `c` as itself.
fn is_printable(c: char) -> bool {
    !c.is_control() && !matches!(c, '\u{2028}' | '\u{2029}' | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}')
}
