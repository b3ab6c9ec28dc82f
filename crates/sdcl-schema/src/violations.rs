//! Puts the validator's errors in SDCL's words.

use jsonschema::ValidationError;
use jsonschema::error::{TypeKind, ValidationErrorKind as Kind};
use sdcl_hir::{KeyPath, closest};
use sdcl_syntax::excerpt;
use serde_json::Value as Json;

use crate::instance::Instance;
use crate::load::Schema;
use crate::unknown_values::UnknownValues;

/// How many allowed values or keys a help lists.
const MOST_LISTED: usize = 12;

/// Checking stops after this many errors.
const MOST_VIOLATIONS: usize = 1000;
/// The validator holds all of its errors at once, so of a larger value it is asked for the first.
const MOST_VALUES_FOR_ALL_ERRORS: usize = 1_000_000;

pub(crate) struct Violation {
    pub(crate) path: KeyPath,
    /// It is about the path's last key, and not about its value.
    pub(crate) of_key: bool,
    pub(crate) message: String,
    pub(crate) help: Option<String>,
}

pub(crate) fn find(schema: &Schema, instance: &Instance) -> Vec<Violation> {
    if instance.has_too_long_paths {
        let message = "the document is not checked against the schema: its paths are too long";
        let help = Some("shorten the keys that have many values below them".into());
        let path = KeyPath::root();
        return vec![Violation { path, of_key: false, message: message.into(), help }];
    }
    let Err(first) = schema.validator.validate(&instance.json) else { return Vec::new() };
    let (unknowns, mut found) = (UnknownValues::new(schema, instance), Vec::new());
    if count_values(&instance.json) > MOST_VALUES_FOR_ALL_ERRORS {
        describe(&unknowns, &first, &mut found);
    }
    let mut is_partial = !found.is_empty();
    if !is_partial {
        schema
            .validator
            .iter_errors(&instance.json)
            .for_each(|it| describe(&unknowns, &it, &mut found));
        is_partial = found.len() > MOST_VIOLATIONS;
    }
    found.truncate(MOST_VIOLATIONS);
    let mut seen = foldhash::HashSet::default();
    found.retain(|it| seen.insert((it.path.clone(), it.message.clone())));
    if is_partial {
        let message =
            "the check against the schema stopped early, and may have missed errors".into();
        let help = Some("mend those that it found, and check again".into());
        found.push(Violation { path: KeyPath::root(), of_key: false, message, help });
    }
    found
}

fn count_values(json: &Json) -> usize {
    1 + match json {
        Json::Array(items) => items.iter().map(count_values).sum(),
        Json::Object(map) => map.values().map(count_values).sum(),
        _ => 0,
    }
}

fn describe(unknowns: &UnknownValues<'_>, error: &ValidationError<'_>, found: &mut Vec<Violation>) {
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
            return found.extend(
                keys.take(MOST_VIOLATIONS + 1).map(|key| unexpected_key(&path, key, &known)),
            );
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
            return found.push(Violation { path, of_key: true, message, help: None });
        }
        Kind::AnyOf { context } | Kind::OneOfNotValid { context } => {
            if let Some(branch) = intended(error, context) {
                return branch.iter().for_each(|it| describe(unknowns, it, found));
            }
            let firsts = context.iter().take(MOST_LISTED).filter_map(|branch| {
                let mut reasons = Vec::new();
                describe(unknowns, branch.iter().find(|it| unknowns.is_certain(it))?, &mut reasons);
                Some(reasons.into_iter().next()?.message)
            });
            let help = firsts.collect::<Vec<_>>().join("; or ");
            (format!("{name} has none of the forms that the schema allows"), Some(help))
        }
        Kind::OneOfMultipleValid { .. } => {
            (format!("{name} has several of the schema's forms, and must have exactly one"), None)
        }
        Kind::Required { property } => {
            let key = excerpt(property.as_str().unwrap_or_default());
            (format!("{name} lacks the required key `{key}`"), None)
        }
        Kind::Type { kind } => {
            let names: Vec<&str> = match kind {
                TypeKind::Single(one) => vec![type_name(one.as_str())],
                TypeKind::Multiple(all) => all.iter().map(|it| type_name(it.as_str())).collect(),
            };
            (format!("{name} must be {}, but is {}", one_of(names), show(value)), None)
        }
        Kind::Enum { options } => {
            let options = options.as_array().map_or(&[][..], |it| it);
            let near =
                value.as_str().and_then(|it| closest(it, options.iter().filter_map(Json::as_str)));
            let help = match near {
                Some(near) => format!("did you mean {}?", show(&near.into())),
                None => format!("the schema allows {}", list(options.iter().map(show))),
            };
            (format!("{name} can't be {}", show(value)), Some(help))
        }
        Kind::Constant { expected_value } => (
            format!(
                "{name} must be {}, but is {}",
                excerpt(&expected_value.to_string()),
                show(value)
            ),
            None,
        ),
        Kind::Format { format } => {
            (format!("{name} does not have the format `{}`", excerpt(format)), None)
        }
        Kind::BacktrackLimitExceeded { .. } => {
            (format!("{name} takes too long to match against the schema's pattern"), None)
        }
        Kind::FalseSchema => (format!("the schema does not allow {name}"), None),
        Kind::Not { schema } => {
            let help = format!("it must not match `{}`", excerpt(&schema.to_string()));
            (format!("{name} has a form that the schema forbids"), Some(help))
        }
        _ => (error.masked_with(name).to_string(), None),
    };
    found.push(Violation { path, of_key: false, message, help });
}

/// The one alternative that the value was meant to be: the others are for other types, or else
/// fix a key to another constant.
fn intended<'e>(
    error: &ValidationError<'_>,
    branches: &'e [Vec<ValidationError<'static>>],
) -> Option<&'e [ValidationError<'static>]> {
    let depth = |error: &ValidationError<'_>| error.instance_path().as_str().matches('/').count();
    let mut left: Vec<_> = branches.iter().collect();
    left.retain(|branch| {
        !branch.iter().any(|it| matches!(it.kind(), Kind::Type { .. }) && depth(it) == depth(error))
    });
    if left.len() > 1 {
        let is_tag = |it: &ValidationError<'_>| {
            matches!(it.kind(), Kind::Constant { .. }) && depth(it) == depth(error) + 1
        };
        left.retain(|branch| !branch.iter().any(is_tag));
    }
    if let [only] = left[..] { Some(only) } else { None }
}

fn unexpected_key(section: &KeyPath, key: &str, known: &[&str]) -> Violation {
    let help = match closest(key, known.iter().copied().filter(|it| *it != key)) {
        Some(near) => Some(format!("did you mean `{near}`?")),
        None if known.is_empty() => None,
        None => Some(format!("the schema has {}", list(known.iter().map(|it| format!("`{it}`"))))),
    };
    let path = section.clone().key(key);
    let message = format!("the schema does not allow the key {}", name_of(&path));
    Violation { path, of_key: true, message, help }
}

fn name_of(path: &KeyPath) -> String {
    if path.is_root() { "the document".into() } else { format!("`{}`", excerpt(&path.to_string())) }
}

fn show(value: &Json) -> String {
    match value {
        Json::Object(_) => type_name("object").into(),
        Json::Array(_) => type_name("array").into(),
        Json::String(text) => sdcl_syntax::literal::encode_string(&excerpt(text)),
        scalar => scalar.to_string(),
    }
}

fn type_name(json_name: &str) -> &'static str {
    match json_name {
        "object" => "a section",
        "array" => "a list",
        "string" => "a string",
        "integer" => "an integer",
        "number" => "a number",
        "boolean" => "a boolean",
        _ => "null",
    }
}

/// "a, b or c", with null last.
fn one_of(mut names: Vec<&str>) -> String {
    names.sort_by_key(|it| *it == "null");
    let last = names.pop().unwrap_or_default();
    if names.is_empty() { last.into() } else { format!("{} or {last}", names.join(", ")) }
}

fn list(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = items.len().checked_sub(MOST_LISTED).filter(|it| *it > 0);
    let more = more.map(|it| format!("and {it} more"));
    items.take(MOST_LISTED).chain(more).collect::<Vec<_>>().join(", ")
}
