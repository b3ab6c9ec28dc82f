//! Completes keys, from merges and the schema, and values, from the schema.

use foldhash::HashSet;
use sdcl_hir::{Member, NodeId, NodeKind, Resolver, Role};
use sdcl_syntax::literal;
use serde_json::Value as Json;

use super::context::Word;
use super::{Completion, CompletionKind, Completions};
use crate::Analysis;
use crate::analysis::{has_role, node_at};
use crate::preview::Summaries;
use crate::text::line_after;

pub(super) fn complete_key(file: &Analysis<'_>, word: &Word<'_>, found: &mut Completions) {
    let resolver = &mut file.resolver();
    let section = block_of(resolver, word);
    let (schema, path) = (file.schema(), resolver.path_of(section));
    let outline = schema.as_ref().map(|it| it.outline(&path));
    let is_new_entry = line_after(file.text(), word.range.end()).trim().is_empty();
    let item = |key: &str, kind| {
        let (gap, closer) = match kind {
            _ if !is_new_entry => ("", ""),
            Some(NodeKind::Section) => (": {\n\t", "\n}"),
            Some(NodeKind::List) => (": [", "]"),
            _ => (" ", ""),
        };
        let is_section = kind == Some(NodeKind::Section);
        let kind = if is_section { CompletionKind::Section } else { CompletionKind::Key };
        let item = Completion::new(literal::encode_key(key), kind, word.range);
        Completion { text: format!("{}{gap}", item.label), closer: closer.into(), ..item }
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
        let described = || outline.as_ref()?.key(member.key()).description();
        found.items.push(Completion {
            detail: summaries.of(resolver, member.node()).map(|it| format!("overrides {it}")),
            documentation: sdcl_edit::comment_of(resolver.node(member.node())).or_else(described),
            ..item(member.key(), kind)
        });
    }

    let Some(outline) = outline else { return };
    let mut keys = outline.keys();
    keys.retain(|key| !taken.contains(*key));
    keys.sort_by_cached_key(|key| !outline.requires(key));
    for key in found.narrow(keys, word.typed, |it| it) {
        let value = outline.key(key);
        let types = value.types();
        let kind = match types.iter().filter(|it| **it != "null").collect::<Vec<_>>()[..] {
            [&"object"] => Some(NodeKind::Section),
            [&"array"] => Some(NodeKind::List),
            _ => None,
        };
        let types = (!types.is_empty()).then(|| types.join(" or "));
        let detail: Vec<_> =
            types.into_iter().chain(outline.requires(key).then(|| "required".into())).collect();
        found.items.push(Completion {
            detail: (!detail.is_empty()).then(|| detail.join(", ")),
            documentation: value.description(),
            ..item(key, kind)
        });
    }
}

pub(super) fn complete_value(file: &Analysis<'_>, word: &Word<'_>, found: &mut Completions) {
    let resolver = &mut file.resolver();
    let block = block_of(resolver, word);
    let path = match &word.key {
        Some(key) => resolver.path_of(block).key(key),
        None => {
            let items = resolver.node(block).children();
            let index = items.take_while(|it| it.range().start() < word.range.start()).count();
            resolver.path_of(block).index(index as i64)
        }
    };
    let schema = file.schema();
    let outline = schema.as_ref().map(|it| it.outline(&path));
    let listed = outline.as_ref().map_or(Vec::new(), |it| it.values());
    let mut seen = HashSet::default();
    let spelled = listed.iter().filter_map(|(value, about)| {
        let text = match value {
            Json::String(text) => literal::encode_string(text),
            Json::Array(_) | Json::Object(_) => return None,
            scalar => scalar.to_string(),
        };
        seen.insert(text.clone()).then_some((text, about))
    });
    for (text, about) in found.narrow(spelled.collect(), word.typed, |it| &it.0) {
        let documentation = about.map(Into::into);
        found.items.push(Completion {
            documentation,
            ..Completion::new(text, CompletionKind::Value, word.range)
        });
    }
    let types = outline.map_or(Vec::new(), |it| it.types());
    let is_untyped = types.is_empty() && listed.is_empty();
    let may_be_keyword = word.typed.chars().all(|it| it.is_ascii_alphabetic());
    for (keyword, kind) in [("true", "boolean"), ("false", "boolean"), ("null", "null")] {
        if may_be_keyword && (is_untyped || types.contains(&kind)) && !seen.contains(keyword) {
            found.items.push(Completion::new(keyword, CompletionKind::Keyword, word.range));
        }
    }
}

fn block_of(resolver: &Resolver, word: &Word<'_>) -> NodeId {
    word.block.map_or(resolver.root(), |start| node_at(resolver, start).id())
}
