//! Tells which of the validator's errors hold whatever the unknown values are.
//!
//! The validator saw a stand-in for each. An error is uncertain if it is about one, or if a rule
//! that led to it (`if`, `not`, `oneOf`, `contains` and so on) looked at one.

use std::cell::RefCell;

use foldhash::HashMap;
use jsonschema::ValidationError;
use jsonschema::error::ValidationErrorKind as Kind;
use serde_json::Value as Json;

use crate::instance::{Instance, join, parts};
use crate::load::Schema;
use crate::outline::Outline;
use crate::rule::Rule;

/// Keywords that say nothing about a value, or only bring other rules along.
const NO_ASSERTIONS: &[&str] = &[
    "allOf",
    "anyOf",
    "oneOf",
    "not",
    "if",
    "then",
    "else",
    "title",
    "description",
    "default",
    "examples",
    "definitions",
    "deprecated",
    "readOnly",
    "writeOnly",
];

/// Judges the errors of one instance, some of whose values are not known.
pub(crate) struct UnknownValues<'a> {
    pub(crate) schema: &'a Schema,
    pub(crate) instance: &'a Instance,
    /// Whether a rule's `if` looks at an unknown value at a place. Many errors may lie behind one.
    tests: RefCell<HashMap<(*const Json, String), bool>>,
}

impl<'a> UnknownValues<'a> {
    pub(crate) fn new(schema: &'a Schema, instance: &'a Instance) -> UnknownValues<'a> {
        UnknownValues { schema, instance, tests: RefCell::default() }
    }

    pub(crate) fn is_certain(&self, error: &ValidationError<'_>) -> bool {
        let at = error.instance_path().as_str();
        if !self.instance.holds_unknown("") {
            return true;
        }
        let rule = match self.trace(error) {
            Trace::Uncertain => return false,
            _ if !self.instance.holds_unknown(at) => return true,
            Trace::Rule(rule) => Some(rule),
            Trace::Lost => None,
        };
        let is_blind = |keyword| rule.as_ref().is_some_and(|it| !self.looks(it.under(keyword), at));
        match error.kind() {
            // These refuse a key, whatever its value.
            Kind::FalseSchema | Kind::AdditionalProperties { .. } | Kind::PropertyNames { .. } => {
                true
            }
            _ if self.instance.is_unknown(at) => false,
            Kind::AnyOf { context } | Kind::OneOfNotValid { context } => {
                context.iter().all(|branch| branch.iter().any(|it| self.is_certain(it)))
            }
            Kind::OneOfMultipleValid { context } => rule.as_ref().is_some_and(|rule| {
                let passed =
                    rule.under("oneOf").into_iter().zip(context).filter(|it| it.1.is_empty());
                passed.filter(|(branch, _)| !self.looks(vec![branch.clone()], at)).count() > 1
            }),
            Kind::Not { .. } => is_blind("not"),
            Kind::UniqueItems => self.known_items_repeat(at),
            Kind::Constant { .. } | Kind::Enum { .. } | Kind::UnevaluatedItems { .. } => false,
            Kind::Contains | Kind::MinContains { .. } | Kind::MaxContains { .. } => false,
            Kind::UnevaluatedProperties { unexpected } => {
                unexpected.iter().any(|it| self.is_stray(error, it))
            }
            _ => true,
        }
    }

    /// Whether a key that `unevaluatedProperties` refused is refused for sure. A rule that fails
    /// on a stand-in evaluates none of its keys.
    pub(crate) fn is_stray(&self, error: &ValidationError<'_>, key: &str) -> bool {
        let at = error.instance_path().as_str();
        if !self.instance.holds_unknown(at) {
            return true;
        }
        let Trace::Rule(rule) = self.trace(error) else { return false };
        let refuses_all = rule.json.get("unevaluatedProperties") == Some(&Json::Bool(false));
        (refuses_all || !self.instance.holds_unknown(&join(at, key)))
            && Outline::new(vec![rule], true).rules.iter().all(|it| it.for_key(key).is_empty())
    }

    /// The rule that has the keyword which `error` is about.
    pub(crate) fn rule_of(&self, error: &ValidationError<'_>) -> Option<Rule<'a>> {
        if let Trace::Rule(rule) = self.trace(error) { Some(rule) } else { None }
    }

    /// Follows the keywords that led to an error, to the rule that has the last of them.
    fn trace(&self, error: &ValidationError<'_>) -> Trace<'a> {
        let keywords: Vec<String> = parts(error.evaluation_path().as_str()).collect();
        let mut way = keywords.iter().map(String::as_str).peekable();
        let (mut places, mut at) = (parts(error.instance_path().as_str()), String::new());
        let mut rule = self.schema.root();
        while let Some(current) = rule.take() {
            let Some(keyword) = way.next() else { return Trace::Rule(current) };
            if matches!(keyword, "then" | "else") && self.test_looks(&current, &at) {
                return Trace::Uncertain;
            }
            // What is left unevaluated depends on every other rule for this value.
            if keyword.starts_with("unevaluated")
                && way.peek().is_some()
                && self.instance.holds_unknown(&at)
            {
                return Trace::Uncertain;
            }
            if way.peek().is_none() {
                return Trace::Rule(current);
            }
            let has_many = matches!(
                keyword,
                "properties" | "patternProperties" | "dependentSchemas" | "dependencies"
            );
            rule = match current.json.get(keyword) {
                Some(Json::Array(all)) => way
                    .next()
                    .and_then(|it| all.get(it.parse::<usize>().ok()?))
                    .map(|it| current.enter(it)),
                Some(by_key) if has_many => {
                    way.next().and_then(|it| by_key.get(it)).map(|it| current.enter(it))
                }
                _ => current.under(keyword).pop(),
            };
            let name = keyword.to_ascii_lowercase();
            if name.ends_with("properties") || name.ends_with("items") || name == "contains" {
                at = places.next().map_or(at.clone(), |it| join(&at, &it));
            }
        }
        if way.any(|it| matches!(it, "then" | "else")) { Trace::Uncertain } else { Trace::Lost }
    }

    fn test_looks(&self, rule: &Rule<'a>, at: &str) -> bool {
        let mut tests = self.tests.borrow_mut();
        *tests
            .entry((std::ptr::from_ref(rule.json), at.into()))
            .or_insert_with(|| self.looks(rule.under("if"), at))
    }

    /// Whether any of `rules` may test an unknown value, when given the value at `at`.
    fn looks(&self, rules: Vec<Rule<'a>>, at: &str) -> bool {
        if rules.is_empty() || !self.instance.holds_unknown(at) {
            return false;
        }
        let rules = Outline::new(rules, true).rules;
        let mut keywords =
            rules.iter().filter_map(|it| it.json.as_object()).flat_map(|it| it.keys());
        if self.instance.is_unknown(at) {
            return keywords
                .any(|it| !it.starts_with('$') && !NO_ASSERTIONS.contains(&it.as_str()));
        }
        if keywords.any(|it| {
            matches!(it.as_str(), "const" | "enum" | "uniqueItems") || it.starts_with("unevaluated")
        }) {
            return true;
        }
        let child_looks = |part: &str, rules_of: &dyn Fn(&Rule<'a>) -> Vec<Rule<'a>>| {
            let at = join(at, part);
            self.instance.holds_unknown(&at)
                && self.looks(rules.iter().flat_map(rules_of).collect(), &at)
        };
        match self.instance.json.pointer(at) {
            Some(Json::Object(map)) => {
                map.keys().any(|key| child_looks(key, &|it| it.for_key(key)))
            }
            Some(Json::Array(items)) => (0..items.len()).any(|index| {
                child_looks(&index.to_string(), &|it| {
                    [it.for_item(index), it.under("contains")].concat()
                })
            }),
            _ => false,
        }
    }

    fn known_items_repeat(&self, at: &str) -> bool {
        let items = self.instance.json.pointer(at).and_then(Json::as_array).into_iter().flatten();
        let mut known = items
            .enumerate()
            .filter(|(index, _)| !self.instance.holds_unknown(&format!("{at}/{index}")));
        let mut seen = foldhash::HashSet::default();
        known.any(|(_, item)| !seen.insert(item))
    }
}

enum Trace<'s> {
    Rule(Rule<'s>),
    /// An unknown value chose the way.
    Uncertain,
    /// The way could not be followed.
    Lost,
}
