//! Narrows an outline to the branches that a document has taken, which may be half typed.

use std::cmp::Reverse;
use std::slice;

use sdcl_hir::{KeyPath, NodeId, NodeKind, Resolver, Segment};
use serde_json::{Value as Json, json};

use crate::allowed::Allowed;
use crate::instance::to_json;
use crate::load::Schema;
use crate::outline::{Branches, Heads, Outline};
use crate::rule::Rule;

/// A branch is judged by this many keys of a section.
const MOST_KEYS: usize = 100;
/// Once a key has been held against a rule this often, the remaining branches all stay open.
const MOST_COMPARISONS: usize = 500_000;
/// An `if` may refer to itself, so only this many of its rules are looked at.
const MOST_TESTS: usize = 100;

impl Schema {
    /// The rules for the value that the resolver's document has at `path`.
    pub fn outline_of_value(&self, resolver: &mut Resolver, path: &KeyPath) -> Outline<'_> {
        Document::new(resolver).outline(self, path)
    }

    /// The rules for any value that could stand at `path`, in place of the one that does.
    pub fn outline_of_place(&self, resolver: &mut Resolver, path: &KeyPath) -> Outline<'_> {
        let mut document = Document::new(resolver);
        let root = document.resolver.root();
        document.undecided = path.segments().iter().try_fold(root, |id, it| document.child(id, it));
        document.outline(self, path)
    }
}

/// Whether a value passes a test.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    No,
    Unknown,
    Yes,
}

impl Verdict {
    fn of(passes: bool) -> Verdict {
        if passes { Verdict::Yes } else { Verdict::No }
    }

    fn all(verdicts: impl Iterator<Item = Verdict>) -> Verdict {
        verdicts.min().unwrap_or(Verdict::Yes)
    }
}

struct Document<'r> {
    resolver: &'r mut Resolver,
    /// A value that counts as unknown.
    undecided: Option<NodeId>,
    comparisons: usize,
}

impl Document<'_> {
    fn new(resolver: &mut Resolver) -> Document<'_> {
        Document { resolver, undecided: None, comparisons: 0 }
    }

    fn outline<'s>(&mut self, schema: &'s Schema, path: &KeyPath) -> Outline<'s> {
        let mut node = Some(self.resolver.root());
        let mut outline = self.expand(Heads::binding(Vec::from_iter(schema.root())), node);
        for segment in path.segments() {
            node = node.and_then(|it| self.child(it, segment));
            outline = self.expand(outline.heads_of(|it| it.for_segment(segment)), node);
        }
        outline
    }

    fn child(&mut self, id: NodeId, segment: &Segment) -> Option<NodeId> {
        match segment {
            Segment::Key(key) => Some(self.resolver.member(id, key)?.node()),
            Segment::Index(index) => {
                let list = self.resolver.follow(id)?;
                Some(self.resolver.node(list).children().nth(*index as usize)?.id())
            }
            _ => None,
        }
    }

    /// A scalar, or an empty section or list in place of a full one.
    fn glance(&mut self, id: NodeId) -> Option<Json> {
        let end = self.resolver.follow(id).filter(|_| self.undecided != Some(id))?;
        let node = self.resolver.node(end);
        match node.kind() {
            NodeKind::Section => Some(json!({})),
            NodeKind::List => Some(json!([])),
            _ => node.scalar().map(to_json),
        }
    }

    fn expand<'s>(&mut self, heads: Heads<'s>, node: Option<NodeId>) -> Outline<'s> {
        let Some((id, value)) = node.and_then(|id| Some((id, self.glance(id)?))) else {
            return Outline::expand(heads, Branches::all_open);
        };
        Outline::expand(heads, |rule| {
            let conditional = match rule.under("if").first() {
                Some(test) => match self.test(test, id, &mut { MOST_TESTS }) {
                    Verdict::Yes => rule.under("then"),
                    Verdict::No => rule.under("else"),
                    Verdict::Unknown => return Branches::all_open(rule),
                },
                None => Vec::new(),
            };
            let mut branches = Branches { taken: conditional, open: rule.dependents() };
            for keyword in ["anyOf", "oneOf"] {
                match self.likeliest(rule.under(keyword), id, &value) {
                    one if one.len() == 1 => branches.taken.extend(one),
                    several => branches.open.extend(several),
                }
            }
            branches
        })
    }

    /// The branches that the value contradicts least, with those that know most of its keys first.
    /// A key that it lacks counts for nothing, since that may be the next to be typed.
    fn likeliest<'s>(&mut self, all: Vec<Rule<'s>>, id: NodeId, value: &Json) -> Vec<Rule<'s>> {
        if all.len() < 2 || self.comparisons > MOST_COMPARISONS {
            return all;
        }
        let members = self.resolver.members(id).unwrap_or_default();
        let members = members.iter().take(MOST_KEYS);
        let members = Vec::from_iter(members.map(|it| (it.key(), self.glance(it.node()))));
        let rank = |outline: &Outline<'s>| {
            let known = Vec::from_iter(members.iter().filter(|(key, _)| outline.declares(key)));
            let unlisted = known.iter().filter(|(key, value)| {
                let rules = outline.key(key);
                rules.lists_values() && value.as_ref().is_some_and(|it| !rules.allows(it))
            });
            let strays = if outline.is_closed() { members.len() - known.len() } else { 0 };
            ((!outline.allows(value), unlisted.count(), strays), Reverse(known.len()))
        };
        let mut ranked = Vec::new();
        for branch in &all {
            let outline = Outline::new(vec![branch.clone()], false);
            self.comparisons += outline.rules.len() * (members.len() + 1);
            if self.comparisons > MOST_COMPARISONS {
                return all;
            }
            ranked.push((rank(&outline), branch.clone()));
        }
        ranked.sort_by_key(|(rank, _)| *rank);
        let ((fewest, _), _) = ranked[0];
        ranked.into_iter().take_while(|((faults, _), _)| *faults == fewest).map(|it| it.1).collect()
    }

    /// It knows the keywords that an `if` usually has. Any other leaves the verdict unknown.
    fn test(&mut self, rule: &Rule<'_>, id: NodeId, budget: &mut usize) -> Verdict {
        let Some(value) = self.glance(id).filter(|_| *budget > 0) else { return Verdict::Unknown };
        *budget -= 1;
        let Json::Object(keywords) = rule.json else { return Verdict::of(*rule.json == true) };
        let is_block = value.is_object() || value.is_array();
        Verdict::all(keywords.iter().map(|(keyword, argument)| {
            let inner = || rule.under(keyword).into_iter();
            match keyword.as_str() {
                "const" | "enum" if is_block => Verdict::Unknown,
                "type" | "const" | "enum" => {
                    Verdict::of(Allowed::by_all(slice::from_ref(rule)).has(&value))
                }
                "$ref" | "allOf" => Verdict::all(inner().map(|it| self.test(&it, id, budget))),
                "anyOf" => {
                    inner().map(|it| self.test(&it, id, budget)).max().unwrap_or(Verdict::No)
                }
                "not" => match self.test(&rule.enter(argument), id, budget) {
                    Verdict::Unknown => Verdict::Unknown,
                    verdict => Verdict::of(verdict == Verdict::No),
                },
                "required" => {
                    let mut keys = argument.as_array().into_iter().flatten().flat_map(Json::as_str);
                    let has = |key| self.resolver.member(id, key).is_some();
                    Verdict::of(!value.is_object() || keys.all(has))
                }
                "properties" => {
                    Verdict::all(argument.as_object().into_iter().flatten().filter_map(|it| {
                        let member = self.resolver.member(id, it.0)?;
                        Some(self.test(&rule.enter(it.1), member.node(), budget))
                    }))
                }
                "title" | "description" | "$comment" => Verdict::Yes,
                _ => Verdict::Unknown,
            }
        }))
    }
}
