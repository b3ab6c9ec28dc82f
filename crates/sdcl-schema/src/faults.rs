//! Says what is wrong with a schema, at the place in its files where that is written.

use jsonschema::ValidationError;
use jsonschema::error::ValidationErrorKind as Kind;
use referencing::Error as RefError;
use sdcl_hir::Problem;
use sdcl_syntax::excerpt;
use serde_json::Value as Json;

use crate::instance::join;
use crate::schema_file::SchemaFile;

/// A keyword has a value that it can't have. `files` are the schema's own, and those it refers to.
pub(crate) fn of_keyword(files: &[SchemaFile], error: &ValidationError<'_>) -> Box<Problem> {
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
    let has_it = |file: &&SchemaFile| file.json.pointer(pointer) == Some(error.instance());
    let file = files.iter().find(has_it).unwrap_or(&files[0]);
    file.problem(Some(pointer), format!("this is not a JSON Schema: {why}"))
}

/// A `$ref` or a `$schema` leads nowhere.
pub(crate) fn of_reference(files: &[SchemaFile], error: &RefError) -> Box<Problem> {
    let (target, why) = match error {
        RefError::Unretrievable { uri, source } => (uri.clone(), source.to_string()),
        RefError::UnknownSpecification { specification } => {
            (specification.clone(), "the supported drafts are 4, 6, 7, 2019-09 and 2020-12".into())
        }
        RefError::PointerToNowhere { pointer } => {
            (format!("#{pointer}"), "it does not exist".into())
        }
        RefError::NoSuchAnchor { anchor } => {
            (format!("#{anchor}"), "there is no such anchor".into())
        }
        other => return files[0].problem(None, format!("this is not a JSON Schema: {other}")),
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
        files.iter().find_map(|file| Some((file, find_reference(&file.json, &leads_there)?)));
    let (file, at, written) = match &found {
        Some((file, (pointer, written))) => (*file, Some(pointer.as_str()), decoded(written)),
        None => (&files[0], None, target),
    };
    file.problem(at, format!("the schema can't use `{}`: {why}", excerpt(&written)))
}

/// The JSON Pointer and the text of a reference in `value` that `is_it`.
fn find_reference<'j>(value: &'j Json, is_it: &dyn Fn(&str) -> bool) -> Option<(String, &'j str)> {
    let inside = |part: &str, child| {
        find_reference(child, is_it).map(|(rest, written)| (join("", part) + &rest, written))
    };
    match value {
        Json::Array(items) => {
            items.iter().enumerate().find_map(|(at, it)| inside(&at.to_string(), it))
        }
        Json::Object(map) => map.iter().find_map(|(key, it)| match (key.as_str(), it) {
            ("$ref" | "$dynamicRef" | "$schema", Json::String(text)) => {
                is_it(text).then(|| (join("", key), text.as_str()))
            }
            _ => inside(key, it),
        }),
        _ => None,
    }
}
