//! Recognizes what other languages write, to tell how SDCL says the same.

use crate::lexer::{at_line_end, is_blank};
use crate::text_edit::range;
use crate::{Diagnostic, codes, excerpt};

pub(super) const LONG_STRING: &str = "SDCL strings can span lines: put a single `\"` at each end";

/// The length of the name that `text` starts with.
fn name_len(text: &str) -> usize {
    text.find(|c: char| !c.is_alphanumeric() && !matches!(c, '_' | '-')).unwrap_or(text.len())
}

/// Help for TOML's `[table]` or `[[table]]`, if `rest` starts with one.
pub(super) fn table_header(rest: &str) -> Option<String> {
    let (inner, is_list) = match rest.strip_prefix("[[") {
        Some(inner) => (inner, true),
        None => (rest.strip_prefix('[')?, false),
    };
    let (name, after) = inner.split_at(name_len(inner));
    if !name.starts_with(char::is_alphabetic) || !after.starts_with([']', '.']) {
        return None;
    }
    let name = excerpt(name);
    let instead = match (after.starts_with('.'), is_list) {
        (true, _) => format!("`{name}: {{`, and nest the other keys in it"),
        (_, true) => format!("`{name}: [`, a `{{ }}` for each item, and `]`"),
        _ => format!("`{name}: {{`, its entries, and `}}`"),
    };
    Some(format!("SDCL has no table headers: write {instead}; to convert TOML, use `sdcl convert`"))
}

/// Help for YAML's `|`, `!tag`, `&anchor` or `*alias`. Quoting one would hide that its meaning is
/// lost.
pub(super) fn yaml_value(text: &str, after: &str) -> Option<String> {
    let (sign, tail) = text.split_at_checked(1)?;
    let has_name = tail.starts_with(char::is_alphabetic);
    match sign {
        "|" | ">" if is_block_header(tail) && (at_line_end(after) || after.starts_with('#')) => {
            Some(format!("{LONG_STRING}; to convert YAML, use `sdcl convert`"))
        }
        "!" if has_name || tail.starts_with('!') => {
            Some("SDCL has no tags: put text in quotes; to convert YAML, use `sdcl convert`".into())
        }
        "&" if has_name => Some(
            "SDCL has no anchors: refer to any key with `(path)`, or put text in quotes".into(),
        ),
        "*" if has_name && name_len(tail) == tail.len() => Some(format!(
            "write `(path)` instead of an alias (alone on its line instead of `<<`), \
             or `\"{}\"` for text",
            excerpt(text)
        )),
        _ => None,
    }
}

/// What may follow the `|` of a YAML block: how far it is indented, and how it ends.
fn is_block_header(tail: &str) -> bool {
    tail.len() <= 2 && tail.chars().all(|c| c.is_ascii_digit() || matches!(c, '+' | '-'))
}

/// Help for a line such as `export PORT=80` or `let x = 1`, if `text` is what follows its first word.
pub(super) fn assignment(text: &str) -> Option<String> {
    let (name, rest) = text.split_at(name_len(text));
    let sign = rest.trim_start_matches(is_blank).trim_start_matches(['+', '-', '?', ':', '*', '|']);
    // Neither `--flag=on` nor the `abc==` of Base64 assigns.
    let is_name = !name.starts_with('-') || name == "-";
    (is_name && sign.starts_with('=') && !sign.trim_matches('=').is_empty()).then(|| {
        let key = if name.trim_matches('-').is_empty() { "key".into() } else { excerpt(name) };
        format!(
            "SDCL has no assignments: write `{key} value`, or put all the text in \
             quotes; to convert another format, use `sdcl convert`"
        )
    })
}

/// The mistake of a line that starts with `/*`, which has been read as a key. `before` is that line
/// up to `offset`.
pub(super) fn block_comment(before: &str, offset: usize) -> Option<Diagnostic> {
    let written = before.trim_end_matches(is_blank);
    let marker = ["/**", "/*"].into_iter().find(|it| written.ends_with(it))?;
    let indentation = &written[..written.len() - marker.len()];
    let start = offset - before.len() + indentation.len();
    indentation.chars().rev().all(is_blank).then(|| {
        let message = format!("a comment starts with `#`, not `{marker}`");
        Diagnostic::new(codes::FOREIGN_COMMENT, range(start, start + marker.len()), message)
            .with_help("write `#` before each of its lines")
    })
}
