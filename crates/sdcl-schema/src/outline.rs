//! What a schema may say about one place in a document, whatever stands there.

use std::cell::OnceCell;
use std::collections::VecDeque;
use std::fmt;

use foldhash::{HashMap, HashSet};
use sdcl_hir::KeyPath;
use serde_json::Value as Json;

use crate::allowed::Allowed;
use crate::load::Schema;
use crate::rule::Rule;

/// The keywords whose rules apply to the same value as the rule that has them.
const REFERENCES_AND_ALL: &[&str] = &["$ref", "$dynamicRef", "$recursiveRef", "allOf"];

/// Every rule that may apply to one value.
pub struct Outline<'s> {
    pub(crate) rules: Vec<Rule<'s>>,
    /// How many of them, from the first on, lie in no open branch, here or further out.
    binding: usize,
    /// How many of them, from the first on, lie in no open branch here.
    certain: usize,
    allowed: OnceCell<Allowed<'s>>,
}

/// The rules that a section or a list has for one of its values.
pub(crate) struct Heads<'s> {
    binding: Vec<Rule<'s>>,
    others: Vec<Rule<'s>>,
}

/// The rules that one rule brings along for some values only.
pub(crate) struct Branches<'s> {
    /// Those that are known to apply.
    pub(crate) taken: Vec<Rule<'s>>,
    pub(crate) open: Vec<Rule<'s>>,
}

impl<'s> Heads<'s> {
    pub(crate) fn binding(binding: Vec<Rule<'s>>) -> Heads<'s> {
        Heads { binding, others: Vec::new() }
    }
}

impl<'s> Branches<'s> {
    pub(crate) fn all_open(rule: &Rule<'s>) -> Branches<'s> {
        let choices = ["anyOf", "oneOf", "then", "else"].into_iter().flat_map(|it| rule.under(it));
        Branches { taken: Vec::new(), open: choices.chain(rule.dependents()).collect() }
    }
}

/// What a schema says of a value in words.
#[derive(Debug, Clone, Copy, Default)]
pub struct Description<'s> {
    /// As plain text, or else as it is written in Markdown.
    pub plain: Option<&'s str>,
    /// In Markdown, by the keywords that VS Code has added.
    pub markdown: Option<&'s str>,
}

/// A value that a schema names.
#[derive(Debug, Clone, Copy)]
pub struct Listed<'s> {
    /// The value.
    pub value: &'s Json,
    /// What is said of this value alone.
    pub description: Description<'s>,
    /// As for [`Outline::deprecation`].
    pub deprecation: Option<&'s str>,
}

impl<'s> Description<'s> {
    fn new(plain: Option<&'s Json>, markdown: Option<&'s Json>) -> Description<'s> {
        let markdown = markdown.and_then(Json::as_str);
        Description { plain: plain.and_then(Json::as_str).or(markdown), markdown }
    }

    fn of(rule: &'s Json) -> Description<'s> {
        Description::new(rule.get("description"), rule.get("markdownDescription"))
    }
}

fn deprecation_of(rule: &Json) -> Option<&str> {
    let message = rule.get("deprecationMessage").and_then(Json::as_str);
    message.or((rule["deprecated"] == true).then_some(""))
}

impl Schema {
    /// The rules for the value at `path`, in every branch.
    pub(crate) fn outline(&self, path: &KeyPath) -> Outline<'_> {
        let root = Outline::new(Vec::from_iter(self.root()), false);
        path.segments().iter().fold(root, |outline, it| outline.child(|rule| rule.for_segment(it)))
    }
}

impl<'s> Outline<'s> {
    /// `rules` and all that they bring along; `with_tests`, also those under `if` and `not`.
    pub(crate) fn new(rules: Vec<Rule<'s>>, with_tests: bool) -> Outline<'s> {
        Outline::expand(Heads::binding(rules), |rule| {
            let mut branches = Branches::all_open(rule);
            if with_tests {
                branches.open.extend(["if", "not"].into_iter().flat_map(|it| rule.under(it)));
            }
            branches
        })
    }

    pub(crate) fn expand(
        heads: Heads<'s>,
        mut branches_of: impl FnMut(&Rule<'s>) -> Branches<'s>,
    ) -> Outline<'s> {
        let (mut rules, mut seen) = (Vec::new(), HashSet::default());
        // Adds the rules and what surely comes with them, and returns the open branches.
        let mut add = |first: Vec<Rule<'s>>| {
            let (mut waiting, mut open) = (VecDeque::from(first), Vec::new());
            while let Some(rule) = waiting.pop_front() {
                if seen.insert(std::ptr::from_ref(rule.json)) {
                    let branches = branches_of(&rule);
                    waiting.extend(REFERENCES_AND_ALL.iter().flat_map(|it| rule.under(it)));
                    waiting.extend(branches.taken);
                    open.extend(branches.open);
                    rules.push(rule);
                }
            }
            (rules.len(), open)
        };
        let (binding, mut open) = add(heads.binding);
        let (certain, more) = add(heads.others);
        open.extend(more);
        while !open.is_empty() {
            open = add(open).1;
        }
        Outline { rules, binding, certain, allowed: OnceCell::new() }
    }

    pub(crate) fn heads_of(&self, rules_of: impl Fn(&Rule<'s>) -> Vec<Rule<'s>>) -> Heads<'s> {
        let (binding, others) = self.rules.split_at(self.binding);
        let all_of = |rules: &[Rule<'s>]| rules.iter().flat_map(&rules_of).collect();
        Heads { binding: all_of(binding), others: all_of(others) }
    }

    fn child(&self, rules_of: impl Fn(&Rule<'s>) -> Vec<Rule<'s>>) -> Outline<'s> {
        Outline::expand(self.heads_of(rules_of), Branches::all_open)
    }

    /// The rules for the value under `key`.
    pub fn key(&self, key: &str) -> Outline<'s> {
        self.child(|it| it.for_key(key))
    }

    /// The rules for the item at `index`.
    pub fn item(&self, index: usize) -> Outline<'s> {
        self.child(|it| it.for_item(index))
    }

    fn each(&self, keyword: &'static str) -> impl Iterator<Item = &'s Json> {
        self.rules.iter().filter_map(move |it| it.json.get(keyword))
    }

    /// The rules that apply for sure.
    fn certain(&self) -> impl Iterator<Item = &'s Json> {
        self.rules[..self.certain].iter().map(|it| it.json)
    }

    /// Its first description, or else its first title.
    pub fn description(&self) -> Description<'s> {
        let mut descriptions = self.rules.iter().map(|it| Description::of(it.json));
        descriptions.find(|it| it.plain.is_some()).unwrap_or_else(|| Description {
            plain: self.each("title").find_map(Json::as_str),
            markdown: None,
        })
    }

    /// If it is deprecated, the message about that, which may be empty.
    pub fn deprecation(&self) -> Option<&'s str> {
        self.certain().filter_map(deprecation_of).max_by_key(|it| !it.is_empty())
    }

    /// Its first default.
    pub fn default(&self) -> Option<&'s Json> {
        self.each("default").next()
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
    pub fn declares(&self, key: &str) -> bool {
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
        let lists = self.certain().filter_map(|it| it.get("required")?.as_array());
        lists.flatten().any(|it| it == key)
    }

    /// Whether it allows only the keys that it declares.
    pub(crate) fn is_closed(&self) -> bool {
        self.certain().any(|it| it["additionalProperties"] == false)
    }

    fn allowed(&self) -> &Allowed<'s> {
        self.allowed.get_or_init(|| Allowed::by_all(&self.rules[..self.binding]))
    }

    /// Whether no `type`, `const` or `enum` that surely applies refuses `value`.
    pub fn allows(&self, value: &Json) -> bool {
        self.allowed().has(value)
    }

    /// The names of the JSON types that it mentions and allows.
    pub fn types(&self) -> Vec<&'s str> {
        let mut seen = HashSet::default();
        let names = self.rules.iter().flat_map(Rule::types).flatten();
        names.filter(|it| seen.insert(*it) && self.allowed().has_type(it)).collect()
    }

    /// The values of its `const`s and `enum`s.
    pub fn allowed_values(&self) -> Vec<Listed<'s>> {
        let of_rule = |rule: &'s Json| {
            let constant = rule.get("const").map(|value| Listed {
                value,
                description: Description::of(rule),
                deprecation: deprecation_of(rule),
            });
            let options = rule["enum"].as_array().into_iter().flatten().enumerate();
            constant.into_iter().chain(options.map(|(index, value)| {
                let nth = |keyword: &str| rule[keyword].get(index);
                let description =
                    Description::new(nth("enumDescriptions"), nth("markdownEnumDescriptions"));
                Listed { value, description, deprecation: None }
            }))
        };
        let listed = self.rules.iter().flat_map(|it| of_rule(it.json));
        listed.filter(|it| self.allows(it.value)).collect()
    }

    /// Its defaults, then the values that it allows, then its examples. A value may come twice.
    pub fn values(&self) -> Vec<Listed<'s>> {
        let allowed = self.allowed_values();
        let first: HashMap<&Json, _> = allowed.iter().rev().map(|it| (it.value, *it)).collect();
        let listed = |value: &'s Json| {
            let bare = Listed { value, description: Description::default(), deprecation: None };
            first.get(value).copied().unwrap_or(bare)
        };
        let is_allowed = |it: &&Json| self.allows(it);
        let defaults = self.each("default").filter(is_allowed).map(listed);
        let examples = self.each("examples").filter_map(Json::as_array).flatten();
        let examples = examples.filter(is_allowed).map(listed);
        defaults.chain(allowed.iter().copied()).chain(examples).collect()
    }
}

impl fmt::Debug for Outline<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.rules.iter().map(|it| it.json)).finish()
    }
}
