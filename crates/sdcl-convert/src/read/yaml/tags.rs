//! Applies the tags of YAML's core schema, and keeps or refuses any other.

use granit_parser::{Event, ScalarKind, Tag};
use sdcl_hir::{Error, Result, Value};
use sdcl_syntax::codes::NUMBER_OUT_OF_RANGE;
use sdcl_syntax::{Diagnostic, TextRange, excerpt};

use super::scalar;
use crate::tree::{Id, Kind, Tree};
use crate::{Format, codes, number, tag};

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
    let (name, original) = (tree.path(id).describe(), tag.original());
    let original = excerpt(&original);
    let fault = |message| Diagnostic::new(codes::YAML_TAG, range, message);
    let diagnostic = match key_for(tag) {
        None => fault(format!("{name} does not match its tag `{original}`")),
        Some(_) => fault(format!("{name} has the tag `{original}`, whose meaning would be lost"))
            .with_help(
                "`--keep-tags` (`Conversion::keep_tags`) keeps a tag as a section with one key",
            ),
    };
    tree.error(diagnostic).with_path(tree.path(id))
}

/// The key that stands for `tag`, unless it is one of those that are applied.
pub(super) fn key_for(tag: &Tag) -> Option<String> {
    let (handle, suffix) = tag.parts();
    tag::key_for(&[handle, suffix].concat())
}

/// The scalar under a tag that is kept. Only the tag's owner knows its type, so it is text unless
/// every format writes it back as it is.
pub(super) fn kept_scalar(event: &Event<'_>) -> Kind {
    let Some((text, style)) = event.scalar() else { return Kind::Scalar(Value::Null) };
    let is_stable = |kind: &Kind| {
        [Format::Sdcl, Format::Yaml].into_iter().all(|format| match kind {
            Kind::Number(it) => it.spell(format) == text,
            Kind::Scalar(it) => number::spell(it, format) == text,
            _ => false,
        })
    };
    let typed = scalar::plain(text).ok().filter(|_| style.kind() == ScalarKind::Plain);
    typed.map(|it| Kind::spelled(it, text)).filter(is_stable).unwrap_or(Kind::Scalar(text.into()))
}

/// An error if the mapping `id` would be written back as a tag.
pub(super) fn check_unlike_a_tag(tree: &Tree, id: Id) -> Result<()> {
    let Some(entry) = tree.view(id).tag_entry() else { return Ok(()) };
    let what = "has only this key, so with `--keep-tags` it would be mistaken for a tag";
    Err(tree.fault(id, codes::YAML_TAG, entry.node().key_range, what))
}

/// The name of one of YAML's own tags, such as `str`, or `!` for the tag that says nothing.
fn tag_name(tag: &Tag) -> Option<String> {
    let name = tag.suffix_in_namespace(tag::STANDARD_PREFIX).map(String::from);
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
