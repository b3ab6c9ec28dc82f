//! Recognizes what other languages write, to tell how SDCL says the same.

use crate::lexer::{at_line_end, is_blank};
use crate::text_edit::range;
use crate::{Diagnostic, codes, excerpt};

pub(super) const LONG_STRING: &str = "a string may span lines: put one `\"` at each end of it";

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
    Some(format!("SDCL has no headers: write {instead}; `sdcl convert` reads TOML"))
}

/// Help for YAML's `|`, `&anchor` or `*alias`. Quoting one would hide that its meaning is lost.
pub(super) fn yaml_value(text: &str, after: &str) -> Option<String> {
    let (sign, tail) = text.split_at_checked(1)?;
    let has_name = tail.starts_with(char::is_alphabetic);
    match sign {
        "|" | ">" if matches!(tail, "" | "-" | "+") && at_line_end(after) => {
            Some(LONG_STRING.into())
        }
        "&" if has_name => Some(
            "SDCL needs no anchors, since `(path)` refers to any key; put text in quotes".into(),
        ),
        "*" if has_name && name_len(tail) == tail.len() => Some(format!(
            "write `(path)` for an alias, alone on its line for `<<`, or `\"{}\"` for text",
            excerpt(text)
        )),
        _ => None,
    }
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
