//! The types and values that some rules all allow, going by their `type`, `const` and `enum`.

use std::slice;

use foldhash::HashSet;
use jsonschema::{JsonType, JsonTypeSet};
use serde_json::Value as Json;

use crate::rule::Rule;

pub(crate) struct Allowed<'s> {
    types: JsonTypeSet,
    /// `None` if no rule lists any.
    values: Option<HashSet<Gist<'s>>>,
}

impl<'s> Allowed<'s> {
    pub(crate) fn by_all(rules: &[Rule<'s>]) -> Allowed<'s> {
        let mut allowed = Allowed { types: JsonTypeSet::all(), values: None };
        for rule in rules {
            if let Some(names) = rule.types() {
                let named = names.flat_map(str::parse).fold(JsonTypeSet::empty(), with_type);
                allowed.types = allowed.types.intersect(named);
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
        name.parse().is_ok_and(|it| self.types.contains(it))
    }

    /// Of a section or a list, only the type is looked at.
    pub(crate) fn has(&self, value: &Json) -> bool {
        self.types.contains(type_of(value)) && self.lists(&Gist::of(value))
    }

    fn lists(&self, gist: &Gist<'_>) -> bool {
        self.values.as_ref().is_none_or(|it| it.contains(gist))
    }
}

/// What tells a value from others here: `1` is `1.0`, and all sections are alike, as are all lists.
#[derive(PartialEq, Eq, Hash)]
enum Gist<'v> {
    Number(u64),
    Block(JsonType),
    Other(&'v Json),
}

impl Gist<'_> {
    fn of(value: &Json) -> Gist<'_> {
        match value.as_f64() {
            // Adding zero turns `-0.0` into `0.0`.
            Some(number) => Gist::Number((number + 0.0).to_bits()),
            None if value.is_object() || value.is_array() => Gist::Block(value.into()),
            None => Gist::Other(value),
        }
    }
}

/// Every integer is a number.
fn with_type(types: JsonTypeSet, added: JsonType) -> JsonTypeSet {
    match added {
        JsonType::Number => types | added | JsonType::Integer,
        _ => types | added,
    }
}

fn type_of(value: &Json) -> JsonType {
    match value.as_f64() {
        Some(number) if number.fract() == 0.0 => JsonType::Integer,
        _ => value.into(),
    }
}
