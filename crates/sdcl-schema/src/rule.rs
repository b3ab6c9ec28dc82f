//! One part of a schema, and the parts under it.

use std::slice;
use std::sync::Mutex;

use foldhash::HashMap;
use jsonschema::{Draft, Validator};
use sdcl_hir::Segment;
use serde_json::Value as Json;

/// The regular expressions of a schema, each compiled once, and read as its validator reads them.
#[derive(Default)]
pub(crate) struct Patterns(Mutex<HashMap<String, Option<Validator>>>);

impl Patterns {
    fn matches(&self, pattern: &str, key: &str) -> bool {
        let Ok(mut compiled) = self.0.lock() else { return false };
        let validator = compiled.entry(pattern.into()).or_insert_with(|| {
            jsonschema::options().offline().build(&serde_json::json!({ "pattern": pattern })).ok()
        });
        validator.as_ref().is_some_and(|it| it.is_valid(&key.into()))
    }
}

/// A schema or a part of one, with the means to follow its `$ref`s.
#[derive(Clone)]
pub(crate) struct Rule<'s> {
    pub(crate) json: &'s Json,
    resolver: referencing::Resolver<'s>,
    draft: Draft,
    patterns: &'s Patterns,
}

impl<'s> Rule<'s> {
    pub(crate) fn at(
        resolver: &referencing::Resolver<'s>,
        patterns: &'s Patterns,
        reference: &str,
    ) -> Option<Rule<'s>> {
        let (json, resolver, draft) = resolver.lookup(reference).ok()?.into_inner();
        let rule = Rule { json, resolver, draft, patterns };
        // A lookup inside a document has already entered each `$id` on its way.
        let is_document = reference.split_once('#').is_none_or(|(_, part)| part.is_empty());
        Some(if is_document { rule.enter(json) } else { rule })
    }

    /// The rule that `json`, which is written in this one, is.
    pub(crate) fn enter(&self, json: &'s Json) -> Rule<'s> {
        let inner = self.resolver.in_subresource(self.draft.create_resource_ref(json));
        Rule { json, resolver: inner.unwrap_or_else(|_| self.resolver.clone()), ..*self }
    }

    /// The rules under a keyword: one, those of a list, or the target of a reference.
    pub(crate) fn under(&self, keyword: &str) -> Vec<Rule<'s>> {
        match self.json.get(keyword) {
            Some(Json::String(reference)) => {
                Vec::from_iter(Rule::at(&self.resolver, self.patterns, reference))
            }
            Some(Json::Array(all)) => all.iter().map(|it| self.enter(it)).collect(),
            one => Vec::from_iter(one.map(|it| self.enter(it))),
        }
    }

    /// The rules that apply if a section has a certain key.
    pub(crate) fn dependents(&self) -> Vec<Rule<'s>> {
        let keywords = ["dependentSchemas", "dependencies"].into_iter();
        let by_key = keywords.filter_map(|it| self.json.get(it)?.as_object());
        by_key.flat_map(|it| it.values()).map(|it| self.enter(it)).collect()
    }

    /// The names of the JSON types that it allows, if it says.
    pub(crate) fn types(&self) -> Option<impl Iterator<Item = &'s str> + use<'s>> {
        let names = self.json.get("type")?;
        Some(names.as_array().map_or(slice::from_ref(names), |it| it).iter().flat_map(Json::as_str))
    }

    pub(crate) fn for_segment(&self, segment: &Segment) -> Vec<Rule<'s>> {
        match segment {
            Segment::Key(key) => self.for_key(key),
            Segment::Index(index) => self.for_item(*index as usize),
            _ => Vec::new(),
        }
    }

    /// The rules that it has for a key by name or by pattern.
    pub(crate) fn declared_for(&self, key: &str) -> Vec<Rule<'s>> {
        let patterns = self.json.get("patternProperties").and_then(Json::as_object);
        let matching = patterns.into_iter().flatten().filter(|it| self.patterns.matches(it.0, key));
        let named = self.json.get("properties").and_then(|it| it.get(key));
        named.into_iter().chain(matching.map(|it| it.1)).map(|it| self.enter(it)).collect()
    }

    /// The rules that apply to the value of a key.
    pub(crate) fn for_key(&self, key: &str) -> Vec<Rule<'s>> {
        let rules = self.declared_for(key);
        if rules.is_empty() { self.under("additionalProperties") } else { rules }
    }

    pub(crate) fn for_item(&self, index: usize) -> Vec<Rule<'s>> {
        let is_tuple = self.json.get("items").is_some_and(Json::is_array);
        let (first, rest) =
            if is_tuple { ("items", "additionalItems") } else { ("prefixItems", "items") };
        let own = self.json.get(first).and_then(|it| it.get(index));
        own.map_or_else(|| self.under(rest), |it| vec![self.enter(it)])
    }
}
