//! Names values, types and lists of them in messages.

use sdcl_hir::KeyPath;
use sdcl_syntax::excerpt;
use serde_json::Value as Json;

/// How many allowed values or keys a help lists.
pub(super) const MOST_LISTED: usize = 12;

pub(super) fn name_of(path: &KeyPath) -> String {
    if path.is_root() { "the document".into() } else { format!("`{}`", excerpt(&path.to_string())) }
}

pub(super) fn show(value: &Json) -> String {
    match value {
        Json::Object(_) => type_name("object").into(),
        Json::Array(_) => type_name("array").into(),
        Json::String(text) => sdcl_syntax::literal::encode_string(&excerpt(text)),
        scalar => scalar.to_string(),
    }
}

pub(super) fn type_name(json_name: &str) -> &'static str {
    match json_name {
        "object" => "a section",
        "array" => "a list",
        "string" => "a string",
        "integer" => "an integer",
        "number" => "a number",
        "boolean" => "a boolean",
        _ => "null",
    }
}

/// "a, b or c", with null last.
pub(super) fn one_of(mut names: Vec<&str>) -> String {
    names.sort_by_key(|it| *it == "null");
    let last = names.pop().unwrap_or_default();
    if names.is_empty() { last.into() } else { format!("{} or {last}", names.join(", ")) }
}

pub(super) fn list(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = items.len().checked_sub(MOST_LISTED).filter(|it| *it > 0);
    let more = more.map(|it| format!("and {it} more"));
    items.take(MOST_LISTED).chain(more).collect::<Vec<_>>().join(", ")
}
