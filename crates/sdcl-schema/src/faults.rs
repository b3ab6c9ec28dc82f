//! Says what is wrong with a schema, at the place in its files where that is written.

use jsonc_parser::ast::Value as Ast;
use jsonc_parser::common::Ranged;
use jsonschema::ValidationError;
use jsonschema::error::ValidationErrorKind as Kind;
use referencing::Error as RefError;
use sdcl_hir::{Problem, Source};
use sdcl_syntax::{Diagnostic, TextRange, TextSize, excerpt};
use serde_json::Value as Json;

use crate::codes;
use crate::instance::parts;

pub(crate) fn parse(source: &Source) -> Result<Json, Box<Problem>> {
    let text = without_mark(source);
    serde_json::from_str(text).map_err(|error| {
        let lines = text.split_inclusive('\n').take(error.line().saturating_sub(1));
        let offset = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        let offset = text.floor_char_boundary(offset);
        let error = error.to_string();
        let why = error.split(" at line ").next().unwrap_or(&error);
        problem(source, offset..offset, format!("the schema is not JSON: {why}"))
    })
}

/// A keyword has a value that it can't have. `files` are the schema's own, and those it refers to.
pub(crate) fn of_keyword(files: &[Source], error: &ValidationError<'_>) -> Box<Problem> {
    let pointer = error.instance_path().as_str();
    let name = match pointer {
        "" => "it".into(),
        _ => format!("`{}`", excerpt(pointer)),
    };
    let why = match error.kind() {
        Kind::Referencing(error) => return of_reference(files, error),
        Kind::AnyOf { .. } | Kind::OneOfNotValid { .. } => {
            format!("{name} can't be {}", excerpt(&error.instance().to_string()))
        }
        _ => error.masked_with(name).to_string(),
    };
    let has_it = |file: &&Source| {
        parse(file).is_ok_and(|json| json.pointer(pointer) == Some(error.instance()))
    };
    let file = files.iter().find(has_it).unwrap_or(&files[0]);
    let tree = tree(file);
    let found = parts(pointer).fold(tree.as_ref(), |value, part| match value? {
        Ast::Object(object) => Some(&object.get(&part)?.value),
        Ast::Array(array) => array.elements.get(part.parse::<usize>().ok()?),
        _ => None,
    });
    problem(file, found.map_or(0..0, mark), format!("this is not a JSON Schema: {why}"))
}

/// A `$ref` or a `$schema` leads nowhere.
pub(crate) fn of_reference(files: &[Source], error: &RefError) -> Box<Problem> {
    let (target, why) = match error {
        RefError::Unretrievable { uri, source } => (uri.clone(), source.to_string()),
        RefError::UnknownSpecification { specification } => {
            (specification.clone(), "the drafts are 4, 6, 7, 2019-09 and 2020-12".into())
        }
        RefError::PointerToNowhere { pointer } => {
            (format!("#{pointer}"), "nothing is there".into())
        }
        RefError::NoSuchAnchor { anchor } => {
            (format!("#{anchor}"), "there is no such anchor".into())
        }
        other => return problem(&files[0], 0..0, format!("this is not a JSON Schema: {other}")),
    };
    let decoded =
        |it: &str| percent_encoding::percent_decode_str(it).decode_utf8_lossy().into_owned();
    let wanted = decoded(target.trim_end_matches('#'));
    let leads_there = |written: &str| {
        let written = decoded(written);
        let file = written.split('#').next().unwrap_or_default().trim_start_matches(['.', '/']);
        written.ends_with(&wanted)
            || !file.is_empty() && wanted.ends_with(&format!("/{file}"))
            || file == wanted
    };
    let found =
        files.iter().find_map(|file| Some((file, find_reference(&tree(file)?, &leads_there)?)));
    let (file, (written, at)) = found.unwrap_or((&files[0], (target, 0..0)));
    problem(file, at, format!("the schema can't use `{}`: {why}", excerpt(&written)))
}

type Span = std::ops::Range<usize>;

fn find_reference(value: &Ast<'_>, is_it: &dyn Fn(&str) -> bool) -> Option<(String, Span)> {
    match value {
        Ast::Array(array) => array.elements.iter().find_map(|it| find_reference(it, is_it)),
        Ast::Object(object) => object.properties.iter().find_map(|it| match &it.value {
            Ast::StringLit(text) => {
                let is_reference = matches!(it.name.as_str(), "$ref" | "$dynamicRef" | "$schema");
                (is_reference && is_it(&text.value))
                    .then(|| (text.value.to_string(), mark(&it.value)))
            }
            inner => find_reference(inner, is_it),
        }),
        _ => None,
    }
}

/// The JSON with its places. Only a file that [`parse`] took is asked, so it is not too deep.
fn tree(source: &Source) -> Option<Ast<'_>> {
    let parsed =
        jsonc_parser::parse_to_ast(without_mark(source), &Default::default(), &Default::default());
    parsed.ok()?.value
}

/// A scalar, or the opening bracket of anything larger.
fn mark(value: &Ast<'_>) -> Span {
    match value {
        Ast::Object(_) | Ast::Array(_) => value.start()..value.start() + 1,
        _ => value.start()..value.end(),
    }
}

fn without_mark(source: &Source) -> &str {
    source.text().trim_start_matches('\u{FEFF}')
}

/// `span` counts from after the byte-order mark.
fn problem(source: &Source, span: Span, message: String) -> Box<Problem> {
    let mark = source.text().len() - without_mark(source).len();
    let [start, end] = [span.start, span.end].map(|it| TextSize::new((mark + it) as u32));
    let diagnostic = Diagnostic::new(codes::INVALID_SCHEMA, TextRange::new(start, end), message);
    Box::new(Problem::error(source, diagnostic))
}
