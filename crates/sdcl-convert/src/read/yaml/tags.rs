//! Applies the tags of YAML's core schema, and refuses any other.

use granit_parser::{Event, ScalarKind, Tag};
use sdcl_hir::{Error, Result, Value};
use sdcl_syntax::codes::NUMBER_OUT_OF_RANGE;
use sdcl_syntax::{TextRange, excerpt};

use super::scalar;
use crate::codes;
use crate::tree::{Id, Tree};

/// The value of a scalar, by its tag or else its spelling.
pub(super) fn scalar(tree: &Tree, id: Id, event: &Event<'_>, range: TextRange) -> Result<Value> {
    let Some((text, _)) = event.scalar() else { return Ok(Value::Null) };
    let value = match event.tag() {
        None if plain_text(event).is_some() => scalar::plain(text),
        Some(tag) if tag_name(tag).is_none_or(|name| name != "!") => tag_name(tag)
            .and_then(|name| scalar::tagged(&name, text))
            .ok_or_else(|| bad_tag(tree, id, tag, range))?,
        _ => Ok(Value::String(text.into())),
    };
    value.map_err(|what| tree.fault(id, NUMBER_OUT_OF_RANGE, range, what))
}

/// An error if a mapping or a sequence has a tag that is not `own`.
pub(super) fn check(
    tree: &Tree,
    id: Id,
    event: &Event<'_>,
    own: &str,
    range: TextRange,
) -> Result<()> {
    let other = event.tag().filter(|it| tag_name(it).is_none_or(|it| it != own && it != "!"));
    other.map_or(Ok(()), |tag| Err(bad_tag(tree, id, tag, range)))
}

fn bad_tag(tree: &Tree, id: Id, tag: &Tag, range: TextRange) -> Error {
    let original = tag.original();
    let what = match (tag.core_suffix(), excerpt(&original)) {
        (Some(_), tag) => format!("does not fit its tag `{tag}`"),
        (None, tag) => format!("has the tag `{tag}`, whose meaning would be lost"),
    };
    tree.fault(id, codes::YAML_TAG, range, &what)
}

/// The name of one of YAML's own tags, such as `str`, or `!` for the tag that says nothing.
fn tag_name(tag: &Tag) -> Option<String> {
    let name = tag.suffix_in_namespace("tag:yaml.org,2002:").map(String::from);
    name.or_else(|| Some(tag.original()).filter(|tag| tag == "!"))
}

/// The text of a scalar that has no quotes and no tag.
pub(super) fn plain_text<'e>(event: &'e Event<'_>) -> Option<&'e str> {
    let (text, style) = event.scalar()?;
    (style.kind() == ScalarKind::Plain && event.tag().is_none()).then_some(text)
}

pub(super) fn is_merge_key(event: &Event<'_>) -> bool {
    plain_text(event).is_some() || event.tag().and_then(tag_name).is_some_and(|it| it == "merge")
}
