//! Puts the validator's errors in SDCL's words, and at the text that gave each value.

use jsonschema::ValidationError;
use jsonschema::error::{TypeKind, ValidationErrorKind as Kind};
use sdcl_hir::{KeyPath, Node, NodeKind, Problem, Resolver, Source, closest};
use sdcl_syntax::{Diagnostic, Label, TextRange, TextSize, excerpt};
use serde_json::Value as Json;

use super::doubt::Doubt;
use super::instance::Instance;
use super::{Schema, directive};
use crate::analysis::line_after;
use crate::codes;

/// How many allowed values or keys a help lists.
const MOST_LISTED: usize = 12;

pub(super) struct Violation {
    path: KeyPath,
    /// It is about the path's last key, and not about its value.
    of_key: bool,
    message: String,
    help: Option<String>,
}

pub(super) fn find(schema: &Schema, instance: &Instance) -> Vec<Violation> {
    let doubt = Doubt { schema, instance };
    let mut found = Vec::new();
    for error in schema.validator.iter_errors(&instance.json) {
        describe(&doubt, &error, &mut found);
    }
    let mut seen = foldhash::HashSet::default();
    found.retain(|it| seen.insert((it.path.clone(), it.message.clone())));
    found
}

fn describe(doubt: &Doubt<'_>, error: &ValidationError<'_>, found: &mut Vec<Violation>) {
    if !doubt.is_certain(error) {
        return;
    }
    let path = doubt.instance.path_of(error.instance_path().as_str());
    let name = name_of(&path);
    let value = doubt.instance.json.pointer(error.instance_path().as_str()).unwrap_or(&Json::Null);
    let (message, help) = match error.kind() {
        Kind::AdditionalProperties { unexpected } | Kind::UnevaluatedProperties { unexpected } => {
            let is_plain = matches!(error.kind(), Kind::AdditionalProperties { .. });
            let keys = unexpected.iter().filter(|key| is_plain || doubt.is_stray(error, key));
            let known = doubt.schema.outline(&path).keys();
            return found.extend(keys.map(|key| unexpected_key(&path, key, &known)));
        }
        Kind::FalseSchema
            if error.schema_path().as_str().ends_with("/additionalProperties")
                && value.is_object() =>
        {
            let keys = value.as_object().into_iter().flat_map(|it| it.keys());
            return found.extend(keys.map(|key| unexpected_key(&path, key, &[])));
        }
        Kind::PropertyNames { error } => {
            let path = path.key(error.instance().as_str().unwrap_or_default());
            let message = error.masked_with(format!("the key {}", name_of(&path))).to_string();
            return found.push(Violation { path, of_key: true, message, help: None });
        }
        Kind::AnyOf { context } | Kind::OneOfNotValid { context } => {
            if let Some(branch) = intended(error, context) {
                return branch.iter().for_each(|it| describe(doubt, it, found));
            }
            let firsts = context.iter().take(MOST_LISTED).filter_map(|branch| {
                let mut reasons = Vec::new();
                describe(doubt, branch.iter().find(|it| doubt.is_certain(it))?, &mut reasons);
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

impl Violation {
    fn at(self, source: &Source, range: TextRange) -> Problem {
        let diagnostic = Diagnostic::new(codes::SCHEMA_VIOLATION, range, self.message);
        Problem::error(source, self.help.into_iter().fold(diagnostic, Diagnostic::with_help))
    }

    /// The problem, at the `#:schema` comment or else on the first line.
    pub(super) fn at_start(self, source: &Source) -> Problem {
        let first_line = TextRange::up_to(TextSize::of(line_after(source.text(), 0.into())));
        self.at(source, directive(source.text()).unwrap_or(first_line))
    }

    /// The problem where the key or value is written, with a remark on each merge and reference
    /// that brings it to its path.
    pub(super) fn at_its_text(self, resolver: &mut Resolver) -> Problem {
        let lookup = resolver.lookup(resolver.root(), &self.path);
        let steps = lookup.as_ref().map_or(&[][..], |it| it.steps());
        let Some(last) = steps.last().map(|it| it.node()) else {
            return self.at_start(resolver.node(resolver.root()).source());
        };
        let end = if self.of_key { last } else { resolver.follow(last).unwrap_or(last) };
        let node = resolver.node(end);
        let range = if self.of_key { node.key_range().unwrap_or(node.range()) } else { mark(node) };
        let mut problem = self.at(node.source(), range);
        for step in steps {
            let merge = step.merge().map(|it| (it, "it comes through this merge"));
            let is_reference =
                step.node() != end && resolver.node(step.node()).reference().is_some();
            let reference =
                is_reference.then_some((step.node(), "it comes through this reference"));
            for (id, remark) in merge.into_iter().chain(reference) {
                let node = resolver.node(id);
                problem = problem.with_label(node.source(), Label::new(node.value_range(), remark));
            }
        }
        problem
    }
}

/// A scalar's text, or a block's key or opening bracket.
fn mark(node: Node<'_>) -> TextRange {
    match node.kind() {
        NodeKind::Section | NodeKind::List => {
            node.key_range().unwrap_or(TextRange::at(node.range().start(), 1.into()))
        }
        _ => node.value_range(),
    }
}
