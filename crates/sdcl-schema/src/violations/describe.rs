//! Puts the validator's errors in SDCL's words.

use jsonschema::ValidationError;
use jsonschema::error::{TypeKind, ValidationErrorKind as Kind};
use sdcl_hir::{KeyPath, closest};
use sdcl_syntax::excerpt;
use serde_json::Value as Json;

use super::wording::{MOST_LISTED, list, name_of, one_of, show, type_name};
use super::{Cause, MOST_VIOLATIONS, Violation, drop_repeats};
use crate::branches;
use crate::outline::Outline;
use crate::unknown_values::UnknownValues;

pub(super) fn describe(
    unknowns: &UnknownValues<'_>,
    error: &ValidationError<'_>,
    found: &mut Vec<Violation>,
) {
    if found.len() > MOST_VIOLATIONS || !unknowns.is_certain(error) {
        return;
    }
    let path = unknowns.instance.path_of(error.instance_path().as_str());
    let name = name_of(&path);
    let value =
        unknowns.instance.json.pointer(error.instance_path().as_str()).unwrap_or(&Json::Null);
    let (message, help) = match error.kind() {
        Kind::AdditionalProperties { unexpected } | Kind::UnevaluatedProperties { unexpected } => {
            let is_plain = matches!(error.kind(), Kind::AdditionalProperties { .. });
            let keys = unexpected.iter().filter(|key| is_plain || unknowns.is_stray(error, key));
            let known = unknowns.schema.outline(&path).keys();
            let rules = (!is_plain).then(|| unknowns.rule_of(error)).flatten();
            let outline = Outline::new(Vec::from_iter(rules), false);
            return found.extend(keys.take(MOST_VIOLATIONS + 1).map(|key| {
                let mut violation = unexpected_key(&path, key, &known);
                if outline.declares(key) {
                    violation.cause = Cause::Unevaluated(path.clone());
                }
                violation
            }));
        }
        Kind::FalseSchema
            if error.schema_path().as_str().ends_with("/additionalProperties")
                && value.is_object() =>
        {
            let keys = value.as_object().into_iter().flat_map(|it| it.keys());
            return found
                .extend(keys.take(MOST_VIOLATIONS + 1).map(|key| unexpected_key(&path, key, &[])));
        }
        Kind::PropertyNames { error } => {
            let path = path.key(error.instance().as_str().unwrap_or_default());
            let message = error.masked_with(format!("the key {}", name_of(&path))).to_string();
            return found.push(Violation { of_key: true, ..Violation::new(path, message, None) });
        }
        Kind::AnyOf { context } | Kind::OneOfNotValid { context } => {
            return found.extend(describe_branches(unknowns, error, context, path));
        }
        Kind::OneOfMultipleValid { .. } => (
            format!(
                "{name} matches several of the schema's alternatives, but must match exactly one"
            ),
            None,
        ),
        Kind::Required { property } => {
            let key = property.as_str().unwrap_or_default();
            let message = format!("{name} is missing the required key `{}`", excerpt(key));
            return found.push(Violation {
                cause: Cause::Lacks(key.into()),
                ..Violation::new(path, message, None)
            });
        }
        Kind::Type { kind } => {
            let types = match kind {
                TypeKind::Single(one) => vec![type_name(one.as_str())],
                TypeKind::Multiple(all) => all.iter().map(|it| type_name(it.as_str())).collect(),
            };
            return found.push(unwanted(path, value, types, Vec::new()));
        }
        Kind::Enum { options } => {
            let values = options.as_array().cloned().unwrap_or_default();
            return found.push(unwanted(path, value, Vec::new(), values));
        }
        Kind::Constant { expected_value } => {
            return found.push(unwanted(
                path,
                value,
                Vec::new(),
                vec![Json::clone(expected_value)],
            ));
        }
        Kind::Format { format } => {
            (format!("{name} does not have the format `{}`", excerpt(format)), None)
        }
        Kind::BacktrackLimitExceeded { .. } => {
            (format!("{name} takes too long to match against the schema's pattern"), None)
        }
        Kind::FalseSchema => (format!("the schema does not allow {name}"), None),
        Kind::Not { schema } => {
            let help = format!("it must not match `{}`", excerpt(&schema.to_string()));
            (format!("{name} matches something that the schema forbids"), Some(help))
        }
        _ => (error.masked_with(name).to_string(), None),
    };
    found.push(Violation::new(path, message, help));
}

/// The faults of the branches that were most likely meant, where all of those agree on them.
fn describe_branches(
    unknowns: &UnknownValues<'_>,
    error: &ValidationError<'_>,
    branches: &[Vec<ValidationError<'static>>],
    path: KeyPath,
) -> Vec<Violation> {
    let of_branch = |errors: branches::Branch<'_>| {
        let mut found = Vec::new();
        errors.iter().for_each(|it| describe(unknowns, it, &mut found));
        drop_repeats(&mut found);
        found
    };
    let mut all =
        Vec::from_iter(branches::likeliest(unknowns, error, branches).into_iter().map(of_branch));
    all.retain(|it| !it.is_empty());
    let is_shared = |it: &Violation| {
        all.iter().all(|other| other.iter().any(|other| other.message == it.message))
    };
    let shared = Vec::from_iter(all.first().into_iter().flatten().map(is_shared));
    if shared.contains(&true) {
        let first = all.swap_remove(0).into_iter().zip(shared);
        return first.filter_map(|(it, is_shared)| is_shared.then_some(it)).collect();
    }
    let firsts = Vec::from_iter(all.into_iter().filter_map(summary));
    vec![either(unknowns, &firsts, path)]
}

/// The first of a branch's faults. If it has more, its message tells those too.
fn summary(faults: Vec<Violation>) -> Option<Violation> {
    if faults.len() == 1 {
        return faults.into_iter().next();
    }
    let messages = Vec::from_iter(faults.iter().take(3).map(|it| it.message.as_str()));
    let message = messages.join(", and ");
    Some(Violation { message, cause: Cause::Other, ..faults.into_iter().next()? })
}

/// One violation for the value at `outer`, which would pass if any of `faults` were mended.
fn either(unknowns: &UnknownValues<'_>, faults: &[Violation], outer: KeyPath) -> Violation {
    let inner = faults.first().map(|it| &it.path);
    let inner = inner.filter(|&path| faults.iter().all(|it| it.path == *path && !it.of_key));
    let (mut types, mut values, mut keys, mut others) = (Vec::new(), Vec::new(), Vec::new(), 0);
    for fault in faults {
        match &fault.cause {
            Cause::Unwanted { types: its_types, values: its_values } => {
                types.extend(its_types);
                values.extend(its_values.iter().cloned());
            }
            Cause::Lacks(key) => keys.push(format!("`{}`", excerpt(key))),
            _ => others += 1,
        }
    }
    let path = inner.cloned().unwrap_or(outer);
    let name = name_of(&path);
    if inner.is_some() && others == 0 && keys.is_empty() {
        return unwanted(path.clone(), unknowns.instance.value_at(&path), types, values);
    }
    if inner.is_some() && keys.len() == faults.len() {
        let message = format!("{name} needs one of the keys {}", list(distinct(keys).into_iter()));
        return Violation::new(path, message, None);
    }
    let reasons = distinct(faults.iter().map(|it| it.message.as_str()).collect());
    let help = reasons[..reasons.len().min(MOST_LISTED)].join("; or ");
    let message = format!("{name} matches none of the schema's alternatives");
    Violation {
        cause: Cause::NoBranch,
        ..Violation::new(path, message, Some(help).filter(|it| !it.is_empty()))
    }
}

/// `value` has none of `types`, and is none of `values`.
fn unwanted(path: KeyPath, value: &Json, types: Vec<&'static str>, values: Vec<Json>) -> Violation {
    let (name, found, types, values) =
        (name_of(&path), show(value), distinct(types), distinct(values));
    let listed = || list(values.iter().map(show));
    let (message, help) = match &values[..] {
        _ if !types.is_empty() => {
            let help = (!values.is_empty()).then(|| format!("the schema also allows {}", listed()));
            (format!("{name} must be {}, but is {found}", one_of(types.clone())), help)
        }
        [only] => (format!("{name} must be {}, but is {found}", excerpt(&only.to_string())), None),
        _ => {
            let near =
                value.as_str().and_then(|it| closest(it, values.iter().filter_map(Json::as_str)));
            let help = match near {
                Some(near) => format!("did you mean {}?", show(&near.into())),
                None => format!("the schema allows {}", listed()),
            };
            (format!("{name} can't be {found}"), Some(help))
        }
    };
    Violation { cause: Cause::Unwanted { types, values }, ..Violation::new(path, message, help) }
}

fn distinct<T: Clone + Eq + std::hash::Hash>(mut items: Vec<T>) -> Vec<T> {
    let mut seen = foldhash::HashSet::default();
    items.retain(|it| seen.insert(it.clone()));
    items
}

fn unexpected_key(section: &KeyPath, key: &str, known: &[&str]) -> Violation {
    let help = match closest(key, known.iter().copied().filter(|it| *it != key)) {
        Some(near) => Some(format!("did you mean `{near}`?")),
        None if known.is_empty() => None,
        None => Some(format!("the schema has {}", list(known.iter().map(|it| format!("`{it}`"))))),
    };
    let path = section.clone().key(key);
    let message = format!("the schema does not allow the key {}", name_of(&path));
    Violation { of_key: true, cause: Cause::Unexpected, ..Violation::new(path, message, help) }
}
