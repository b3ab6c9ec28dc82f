//! Tells which branches of a failed `oneOf` or `anyOf` the writer most likely meant.

use std::cmp::Reverse;

use jsonschema::error::{TypeKind, ValidationErrorKind as Kind};
use jsonschema::{JsonType, ValidationError};
use serde_json::Value as Json;

use crate::instance::parts;
use crate::outline::Outline;
use crate::unknown_values::UnknownValues;

/// The errors that a value has under one branch.
pub(crate) type Branch<'e> = Vec<&'e ValidationError<'static>>;

/// The branches that suit the value best. There are several only if nothing tells them apart.
pub(crate) fn likeliest<'e>(
    unknowns: &UnknownValues<'_>,
    error: &ValidationError<'_>,
    branches: &'e [Vec<ValidationError<'static>>],
) -> Vec<Branch<'e>> {
    let keyword = if matches!(error.kind(), Kind::AnyOf { .. }) { "anyOf" } else { "oneOf" };
    let rules = unknowns.rule_of(error).map(|it| it.under(keyword)).unwrap_or_default();
    let candidates = branches.iter().enumerate().map(|(at, errors)| Candidate {
        errors: errors.iter().filter(|it| unknowns.is_certain(it)).collect(),
        outline: Outline::new(Vec::from_iter(rules.get(at).cloned()), false),
    });
    let mut candidates: Vec<Candidate<'_, 'e>> = candidates.collect();
    let (level, value) =
        (depth(error), unknowns.instance.json.pointer(error.instance_path().as_str()));
    let keys = Vec::from_iter(value.and_then(Json::as_object).into_iter().flat_map(|it| it.keys()));

    keep_best(&mut candidates, |it| !it.errors.iter().any(|it| is_wrong_type(it, level)));
    if let Some(key) = unknown_kind(&candidates, level) {
        let about_kind = |it: Candidate<'_, 'e>| {
            it.errors
                .into_iter()
                .filter(|it| unlisted_key(it, level).as_ref() == Some(&key))
                .collect()
        };
        return candidates.into_iter().map(about_kind).collect();
    }
    // Such as `kind "web"`, where a branch lists that value for the key.
    let is_kind = |key: &String| {
        candidates.iter().any(|it| it.outline.key(key).lists_values() && !it.refuses(key, level))
    };
    let mut kinds = Vec::from_iter(candidates.iter().flat_map(|it| it.unlisted_keys(level)));
    kinds.sort_unstable();
    kinds.dedup();
    kinds.retain(is_kind);
    keep_best(&mut candidates, |it| {
        Reverse(kinds.iter().filter(|key| it.refuses(key, level)).count())
    });

    keep_best(&mut candidates, |it| keys.iter().filter(|key| it.outline.declares(key)).count());
    keep_best(&mut candidates, |it| it.errors.iter().map(|it| progress(it)).min());
    keep_best(&mut candidates, |it| Reverse(it.errors.len()));
    candidates.into_iter().map(|it| it.errors).collect()
}

struct Candidate<'s, 'e> {
    errors: Branch<'e>,
    outline: Outline<'s>,
}

impl Candidate<'_, '_> {
    /// The keys whose values are none of those that it lists for them.
    fn unlisted_keys(&self, level: usize) -> impl Iterator<Item = String> {
        self.errors.iter().filter_map(move |it| unlisted_key(it, level))
    }

    fn refuses(&self, key: &str, level: usize) -> bool {
        self.unlisted_keys(level).any(|it| it == key)
    }
}

/// A key for which each of several branches lists other values. The rest can't be judged without it.
fn unknown_kind(all: &[Candidate<'_, '_>], level: usize) -> Option<String> {
    all.first()?
        .unlisted_keys(level)
        .find(|key| all.len() > 1 && all.iter().all(|it| it.refuses(key, level)))
}

fn keep_best<T, K: Ord>(items: &mut Vec<T>, rank: impl Fn(&T) -> K) {
    if items.len() > 1 {
        let ranks = Vec::from_iter(items.iter().map(rank));
        let (best, mut ranks) = (ranks.iter().max(), ranks.iter());
        items.retain(|_| ranks.next() == best);
    }
}

fn depth(error: &ValidationError<'_>) -> usize {
    error.instance_path().as_str().matches('/').count()
}

/// The key, of the section at `level`, whose value `error` misses in a `const` or an `enum`.
fn unlisted_key(error: &ValidationError<'_>, level: usize) -> Option<String> {
    let is_unlisted = matches!(error.kind(), Kind::Constant { .. } | Kind::Enum { .. });
    (is_unlisted && depth(error) == level + 1)
        .then(|| parts(error.instance_path().as_str()).last())?
}

/// Whether `error` says that the value at `level` is of a type that the branch is not for.
fn is_wrong_type(error: &ValidationError<'_>, level: usize) -> bool {
    let differs =
        |listed: &Json| std::mem::discriminant(listed) != std::mem::discriminant(error.instance());
    depth(error) == level
        && match error.kind() {
            // A fraction is of the right type for an integer, as far as a writer's intent goes.
            Kind::Type { kind: TypeKind::Single(JsonType::Integer) } => {
                !error.instance().is_number()
            }
            Kind::Type { .. } | Kind::FalseSchema => true,
            Kind::Constant { expected_value } => differs(expected_value),
            Kind::Enum { options } => options.as_array().is_some_and(|it| it.iter().all(differs)),
            Kind::AnyOf { context } | Kind::OneOfNotValid { context } => {
                context.iter().all(|branch| branch.iter().any(|it| is_wrong_type(it, level)))
            }
            _ => false,
        }
}

/// How far into the value a branch agrees with it: the depth, and whether the type is right there.
fn progress(error: &ValidationError<'_>) -> (usize, bool) {
    match error.kind() {
        Kind::AnyOf { context } | Kind::OneOfNotValid { context } => {
            let of_branches = context.iter().filter_map(|branch| branch.iter().map(progress).min());
            of_branches.max().unwrap_or((depth(error), false))
        }
        _ => (depth(error), !is_wrong_type(error, depth(error))),
    }
}
