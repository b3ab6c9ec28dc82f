//! Completes keys, from merges and the schema, and values, from the schema.

use foldhash::HashSet;
use sdcl_hir::{Member, NodeId, NodeKind, Resolver, Role};
use sdcl_schema::{Outline, Schema};
use sdcl_syntax::literal;

use super::context::Word;
use super::{Completion, CompletionKind, Completions};
use crate::analysis::{has_role, node_at};
use crate::annotations::spell_scalar;
use crate::preview::Summaries;
use crate::text::line_after;
use crate::{Analysis, Annotations};

pub(super) fn complete_key(file: &Analysis<'_>, word: &Word<'_>, found: &mut Completions) {
    let resolver = &mut file.resolver();
    let section = block_of(resolver, word);
    let (schema, path) = (file.schema(), resolver.path_of(section));
    let outline = schema.as_ref().map(|it| it.outline_of_value(resolver, &path));
    let is_new_entry = line_after(file.text(), word.range.end()).trim().is_empty();
    let item = |key: &str, kind, value: Option<&Outline<'_>>| {
        let has_more = value.is_some_and(|value| match kind {
            Some(NodeKind::Section) => !value.keys().is_empty(),
            Some(NodeKind::List) => offers_values(&value.item(0)),
            _ => offers_values(value),
        });
        let (gap, closer) = match kind {
            _ if !is_new_entry => ("", ""),
            Some(NodeKind::Section) => (": {\n\t", "\n}"),
            Some(NodeKind::List) => (": [", "]"),
            _ => (" ", ""),
        };
        let is_section = kind == Some(NodeKind::Section);
        let kind = if is_section { CompletionKind::Section } else { CompletionKind::Key };
        let item = Completion::new(literal::encode_key(key), kind, word.range);
        Completion {
            text: format!("{}{gap}", item.label),
            closer: closer.into(),
            documentation: value.and_then(|it| it.description().plain).map(Into::into),
            annotations: value.map(Annotations::of).unwrap_or_default(),
            opens_completions: is_new_entry && has_more,
            ..item
        }
    };

    // The key that is being typed hides the one that it would override, so each merge is asked.
    let mut taken = HashSet::default();
    let mut merges = Vec::new();
    for child in resolver.node(section).children() {
        match child.key() {
            Some(key) if child.key_range() != Some(word.range) => {
                _ = taken.insert(key.into_owned())
            }
            None if child.range().end() <= word.range.start() => merges.push(child.id()),
            _ => {}
        }
    }
    let mut inherited = Vec::new();
    for merge in merges.into_iter().rev() {
        if has_role(resolver.node(merge), Role::Merge) {
            let members = resolver.members(merge).unwrap_or_default();
            inherited.extend(members.into_iter().filter(|it| taken.insert(it.key().into())));
        }
    }
    let mut summaries = Summaries::default();
    for member in found.narrow(inherited, word.typed, Member::key) {
        let kind = resolver.follow(member.node()).map(|it| resolver.node(it).kind());
        let value = outline.as_ref().map(|it| it.key(member.key()));
        let mut item = item(member.key(), kind, value.as_ref());
        item.detail = summaries.of(resolver, member.node()).map(|it| format!("overrides {it}"));
        if let Some(comment) = sdcl_edit::comment_of(resolver.node(member.node())) {
            (item.documentation, item.annotations.markdown_description) = (Some(comment), None);
        }
        found.items.push(item);
    }

    let Some(outline) = &outline else { return };
    let mut keys = outline.keys();
    keys.retain(|key| !taken.contains(*key));
    keys.sort_by_cached_key(|key| !outline.requires(key));
    let first = found.items.len();
    for key in found.narrow(keys, word.typed, |it| it) {
        let value = outline.key(key);
        let types = value.types();
        let kind = match types.iter().filter(|it| **it != "null").collect::<Vec<_>>()[..] {
            [&"object"] => Some(NodeKind::Section),
            [&"array"] => Some(NodeKind::List),
            _ => None,
        };
        let item = item(key, kind, Some(&value));
        let detail = key_detail(&item.annotations, outline.requires(key));
        found.items.push(Completion { detail, ..item });
    }
    found.items[first..].sort_by_key(|it| it.annotations.is_deprecated);
}

fn key_detail(annotations: &Annotations, is_required: bool) -> Option<String> {
    let Annotations { types, default, is_deprecated, .. } = annotations;
    let parts = [
        (!types.is_empty()).then(|| types.join(" or ")),
        is_required.then(|| "required".into()),
        default.as_ref().map(|it| format!("default {it}")),
        is_deprecated.then(|| "deprecated".into()),
    ];
    Some(Vec::from_iter(parts.into_iter().flatten()).join(", ")).filter(|it| !it.is_empty())
}

pub(super) fn complete_value(file: &Analysis<'_>, word: &Word<'_>, found: &mut Completions) {
    let schema = file.schema();
    let outline = schema.as_ref().map(|it| outline_for(file, it, word));
    let listed = outline.as_ref().map_or(Vec::new(), |it| it.values());
    let default = outline.as_ref().and_then(Outline::default);
    let mut seen = HashSet::default();
    let spelled = listed.iter().filter_map(|it| {
        Some((spell_scalar(it.value).filter(|text| seen.insert(text.clone()))?, it))
    });
    for (text, listed) in found.narrow(spelled.collect(), word.typed, |it| &it.0) {
        found.items.push(Completion {
            detail: (Some(listed.value) == default).then(|| "default".into()),
            documentation: listed.description.plain.map(Into::into),
            annotations: Annotations::of_value(listed),
            ..Completion::new(text, CompletionKind::Value, word.range)
        });
    }
    found.items.sort_by_key(|it| it.annotations.is_deprecated);
    let types = outline.map_or(Vec::new(), |it| it.types());
    let is_untyped = types.is_empty() && listed.is_empty();
    let may_be_keyword = word.typed.chars().all(|it| it.is_ascii_alphabetic());
    for (keyword, kind) in [("true", "boolean"), ("false", "boolean"), ("null", "null")] {
        if may_be_keyword && (is_untyped || types.contains(&kind)) && !seen.contains(keyword) {
            found.items.push(Completion::new(keyword, CompletionKind::Keyword, word.range));
        }
    }
}

/// Whether the schema has values to offer for `word`.
pub(super) fn has_values(file: &Analysis<'_>, word: &Word<'_>) -> bool {
    file.schema().is_some_and(|it| offers_values(&outline_for(file, &it, word)))
}

fn offers_values(outline: &Outline<'_>) -> bool {
    outline.types().contains(&"boolean")
        || outline.values().iter().any(|it| spell_scalar(it.value).is_some())
}

/// The rules for any value that `word` could become.
fn outline_for<'s>(file: &Analysis<'_>, schema: &'s Schema, word: &Word<'_>) -> Outline<'s> {
    let mut resolver = file.resolver();
    let block = block_of(&resolver, word);
    let path = match &word.key {
        Some(key) => resolver.path_of(block).key(key),
        None => {
            let items = resolver.node(block).children();
            let index = items.take_while(|it| it.range().start() < word.range.start()).count();
            resolver.path_of(block).index(index as i64)
        }
    };
    schema.outline_of_place(&mut resolver, &path)
}

fn block_of(resolver: &Resolver, word: &Word<'_>) -> NodeId {
    word.block.map_or(resolver.root(), |start| node_at(resolver, start).id())
}
