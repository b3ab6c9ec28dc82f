//! What a schema may say about one place in a document, whatever stands there.

use std::fmt;

use foldhash::HashSet;
use sdcl_hir::{KeyPath, Segment};
use serde_json::Value as Json;

use crate::load::Schema;
use crate::rule::Rule;

/// The keywords whose rules apply to the same value as the rule that has them.
const REFERENCES_AND_ALL: &[&str] = &["$ref", "$dynamicRef", "$recursiveRef", "allOf"];
const CHOICES: &[&str] = &["anyOf", "oneOf", "then", "else", "dependentSchemas", "dependencies"];
const TESTS: &[&str] = &["if", "not"];

/// Every rule that may apply to one value.
pub struct Outline<'s> {
    pub(crate) rules: Vec<Rule<'s>>,
    /// How many of them, from the first on, apply for sure.
    certain: usize,
}

impl Schema {
    /// The rules for the value at `path`.
    pub fn outline(&self, path: &KeyPath) -> Outline<'_> {
        let root = Outline::new(Vec::from_iter(self.root()), false);
        path.segments().iter().fold(root, |outline, segment| match segment {
            Segment::Key(key) => outline.key(key),
            Segment::Index(index) => outline.child(|it| it.for_item(*index as usize)),
            _ => outline.child(|_| Vec::new()),
        })
    }
}

impl<'s> Outline<'s> {
    /// `rules` and all that they bring along; `with_tests`, also those under `if` and `not`.
    pub(crate) fn new(mut rules: Vec<Rule<'s>>, with_tests: bool) -> Outline<'s> {
        let mut seen = HashSet::default();
        rules.retain(|it| seen.insert(std::ptr::from_ref(it.json)));
        let mut expand = |keywords: &[&str]| {
            let mut next = 0;
            while let Some(rule) = rules.get(next).cloned() {
                let brought = keywords.iter().flat_map(|&keyword| match rule.json.get(keyword) {
                    Some(Json::Object(by_key)) if keyword.starts_with("depend") => {
                        by_key.values().map(|it| rule.enter(it)).collect()
                    }
                    _ => rule.under(keyword),
                });
                rules.extend(brought.filter(|it| seen.insert(std::ptr::from_ref(it.json))));
                next += 1;
            }
            next
        };
        let certain = expand(REFERENCES_AND_ALL);
        expand(&[REFERENCES_AND_ALL, CHOICES, if with_tests { TESTS } else { &[] }].concat());
        Outline { rules, certain }
    }

    fn child(&self, rules_of: impl Fn(&Rule<'s>) -> Vec<Rule<'s>>) -> Outline<'s> {
        Outline::new(self.rules.iter().flat_map(rules_of).collect(), false)
    }

    /// The rules for the value under `key`.
    pub fn key(&self, key: &str) -> Outline<'s> {
        self.child(|it| it.for_key(key))
    }

    fn each(&self, keyword: &'static str) -> impl Iterator<Item = &'s Json> {
        self.rules.iter().filter_map(move |it| it.json.get(keyword))
    }

    /// Its first description, or else its first title.
    pub fn description(&self) -> Option<String> {
        self.each("description").chain(self.each("title")).find_map(Json::as_str).map(Into::into)
    }

    /// The keys that it names and allows.
    pub fn keys(&self) -> Vec<&'s str> {
        let declared = self.each("properties").filter_map(Json::as_object).flatten();
        let allowed = declared.filter(|(_, rule)| **rule != Json::Bool(false));
        let mut keys: Vec<&str> = allowed.map(|(key, _)| key.as_str()).collect();
        keys.sort_unstable();
        keys.dedup();
        keys
    }

    /// Whether it has a rule for `key` by name or by pattern.
    pub(crate) fn declares(&self, key: &str) -> bool {
        self.rules
            .iter()
            .flat_map(|it| it.declared_for(key))
            .any(|it| *it.json != Json::Bool(false))
    }

    /// Whether it has a `const` or an `enum`.
    pub(crate) fn lists_values(&self) -> bool {
        self.each("const").chain(self.each("enum")).next().is_some()
    }

    /// Whether a rule that applies for sure requires `key`.
    pub fn requires(&self, key: &str) -> bool {
        let lists =
            self.rules[..self.certain].iter().filter_map(|it| it.json.get("required")?.as_array());
        lists.flatten().any(|it| it == key)
    }

    /// The names of the JSON types that it mentions.
    pub fn types(&self) -> Vec<&'s str> {
        let names = self
            .each("type")
            .flat_map(|it| it.as_array().map_or(std::slice::from_ref(it), |it| it));
        let mut seen = HashSet::default();
        names.filter_map(Json::as_str).filter(|it| seen.insert(*it)).collect()
    }

    /// The values that it lists, each with its own description if it has one.
    pub fn values(&self) -> Vec<(&'s Json, Option<&'s str>)> {
        let constants = self.rules.iter().filter_map(|rule| {
            Some((rule.json.get("const")?, rule.json.get("description").and_then(Json::as_str)))
        });
        let listed = |keyword| self.each(keyword).filter_map(Json::as_array).flatten();
        let plain = self.each("default").chain(listed("enum")).chain(listed("examples"));
        constants.chain(plain.map(|it| (it, None))).collect()
    }
}

impl fmt::Debug for Outline<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.rules.iter().map(|it| it.json)).finish()
    }
}
