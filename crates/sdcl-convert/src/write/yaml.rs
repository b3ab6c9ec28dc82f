//! Writes YAML that versions 1.1 and 1.2 read alike.

use std::fmt::Write;

use sdcl_hir::Value;

use super::lines::Lines;
use crate::tree::{Block, Entry, Kind, Tree, View};

const STEP: usize = 2;

/// The most characters that a key may have without a `?` before it.
const LONGEST_KEY: usize = 1024;

/// Words that some version or parser does not read as text, in one case or another.
const KEYWORDS: [&str; 12] =
    ["y", "n", "yes", "no", "on", "off", "true", "false", "null", "nan", "inf", "infinity"];

pub(super) fn write(tree: &Tree) -> String {
    let (mut out, root) = (Lines::new(Some("#")), tree.root());
    out.remarks(0, root.above());
    out.blank_line();
    if root.members().next().is_some() {
        block(&mut out, root, 0, 0);
    } else {
        out.line(0, scalar(root));
        out.remarks(0, root.block().end);
    }
    out.finish()
}

/// Writes a mapping or a sequence that is not empty. Its first line starts with the dashes of
/// `open_items` sequences around it.
fn block(out: &mut Lines, view: View<'_>, indentation: usize, mut open_items: usize) {
    let Block { entries, end } = view.block();
    for Entry { above, view } in entries {
        let dashes = std::mem::take(&mut open_items);
        let mut start = indentation - dashes * STEP;
        out.remarks(start, above);
        let has_members = view.members().next().is_some();
        let mut head = "- ".repeat(dashes);
        match view.key().map(string) {
            None if has_members => {
                block(out, view, indentation + STEP, dashes + 1);
                continue;
            }
            None => head.push('-'),
            Some(key) if key.len() < LONGEST_KEY => _ = write!(head, "{key}:"),
            Some(key) => {
                out.line(start, format_args!("{head}? {key}"));
                (start, head) = (indentation, ":".into());
            }
        }
        if has_members {
            out.open(start, head);
            block(out, view, indentation + STEP, 0);
        } else {
            let value = view.to_value();
            let literal = value.as_str().and_then(|text| literal(text, indentation + STEP));
            out.line(start, format_args!("{head} {}", literal.unwrap_or_else(|| scalar(view))));
            out.remarks(indentation + STEP, view.block().end);
        }
    }
    out.remarks(indentation, end);
}

/// A scalar, or an empty mapping or sequence.
fn scalar(view: View<'_>) -> String {
    let Kind::Scalar(value) = view.kind() else { return view.to_json() };
    match *value {
        Value::String(ref text) => string(text),
        Value::Float(float) if float.is_nan() => ".nan".into(),
        Value::Float(f64::INFINITY) => ".inf".into(),
        Value::Float(f64::NEG_INFINITY) => "-.inf".into(),
        // YAML 1.1 needs a point in every float, and a sign in its exponent.
        Value::Float(_) => match value.to_string().split_once('e') {
            Some((digits, exponent)) => {
                let point = if digits.contains('.') { "" } else { ".0" };
                let sign = if exponent.starts_with('-') { "" } else { "+" };
                format!("{digits}{point}e{sign}{exponent}")
            }
            None => value.to_string(),
        },
        _ => value.to_string(),
    }
}

/// `text` on one line, in quotes unless it starts like a word or a path and can't be misread.
fn string(text: &str) -> String {
    let is_plain =
        text.trim_start_matches('_').starts_with(|c: char| c.is_alphabetic() || c == '/')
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

/// Several lines as a `|` block, unless that would need indicators or hide blanks.
fn literal(text: &str, indentation: usize) -> Option<String> {
    let (body, header) = text.strip_suffix('\n').map_or((text, "|-"), |body| (body, "|"));
    let suits = body.contains('\n')
        && !body.starts_with(char::is_whitespace)
        && !body.ends_with('\n')
        && body.split('\n').all(|line| {
            !line.ends_with([' ', '\t']) && line.chars().all(|c| c == '\t' || is_printable(c))
        });
    suits.then(|| {
        body.split('\n').fold(header.to_owned(), |mut block, line| {
            let indentation = if line.is_empty() { 0 } else { indentation };
            _ = write!(block, "\n{:indentation$}{line}", "");
            block
        })
    })
}

/// Whether both versions take `c` as itself.
fn is_printable(c: char) -> bool {
    !c.is_control() && !matches!(c, '\u{2028}' | '\u{2029}' | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}')
}
