//! The types and values that some rules all allow, going by their `type`, `const` and `enum`.

use std::slice;

use foldhash::HashSet;
use serde_json::Value as Json;

use crate::rule::Rule;

const TYPES: [&str; 7] = ["null", "boolean", "integer", "number", "string", "array", "object"];

pub(crate) struct Allowed<'s> {
    types: Vec<&'static str>,
    /// `None` if no rule lists any.
    values: Option<HashSet<Gist<'s>>>,
}

impl<'s> Allowed<'s> {
    pub(crate) fn by_all(rules: &[Rule<'s>]) -> Allowed<'s> {
        let mut allowed = Allowed { types: TYPES.into(), values: None };
        for rule in rules {
            if let Some(names) = rule.types() {
                let mut names = Vec::from_iter(names);
                names.extend(names.contains(&"number").then_some("integer"));
                allowed.types.retain(|it| names.contains(it));
            }
            let constant = rule.json.get("const").map(slice::from_ref);
            for listed in constant.into_iter().chain(rule.json["enum"].as_array().map(|it| &**it)) {
                let gists = listed.iter().map(Gist::of);
                allowed.values = Some(gists.filter(|it| allowed.lists(it)).collect());
            }
        }
        allowed
    }

    pub(crate) fn has_type(&self, name: &str) -> bool {
        self.types.contains(&name)
    }

    /// Of a section or a list, only the type is looked at.
    pub(crate) fn has(&self, value: &Json) -> bool {
        self.has_type(type_of(value)) && self.lists(&Gist::of(value))
    }

    fn lists(&self, gist: &Gist<'_>) -> bool {
        self.values.as_ref().is_none_or(|it| it.contains(gist))
    }
}

/// What tells a value from others here: `1` is `1.0`, and all sections are alike, as are all lists.
#[derive(PartialEq, Eq, Hash)]
enum Gist<'v> {
    Number(u64),
    Block(&'static str),
    Other(&'v Json),
}

impl Gist<'_> {
    fn of(value: &Json) -> Gist<'_> {
        match value.as_f64() {
            // Adding zero turns `-0.0` into `0.0`.
            Some(number) => Gist::Number((number + 0.0).to_bits()),
            None if value.is_object() || value.is_array() => Gist::Block(type_of(value)),
            None => Gist::Other(value),
        }
    }
}

fn type_of(value: &Json) -> &'static str {
    match value {
        Json::Null => "null",
        Json::Bool(_) => "boolean",
        Json::Number(it) if it.as_f64().is_some_and(|it| it.fract() == 0.0) => "integer",
        Json::Number(_) => "number",
        Json::String(_) => "string",
        Json::Array(_) => "array",
        Json::Object(_) => "object",
    }
}
