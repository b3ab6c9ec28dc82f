//! Queries, edits at their matches and patches, each from the opening of the text.

use anyhow::{Result, ensure};
use sdcl_edit::{Document, Edit, KeyPath, Options, Patch, Source};
use serde_json::Value as Json;

use super::Job;
use super::reading::read;
use crate::input::{Input, NEW_VALUE, Shape};

/// A query with a match for every few lines, and the keys that lead to its matches; `*` is any.
fn many(shape: Shape) -> (&'static str, &'static [&'static str]) {
    match shape {
        Shape::Wide => ("$.settings.*", &["settings", "*"]),
        Shape::Lists => ("$.lists.*[*]", &["lists", "*", "*"]),
        Shape::References => ("$.services.*.port", &["services", "*", "port"]),
        _ => ("$.services.*.tags[*]", &["services", "*", "tags", "*"]),
    }
}

fn each(value: &mut Json, keys: &[&str], visit: &mut impl FnMut(&mut Json)) {
    match (keys, value) {
        ([], value) => visit(value),
        (["*", rest @ ..], Json::Array(items)) => {
            items.iter_mut().for_each(|it| each(it, rest, visit))
        }
        (["*", rest @ ..], Json::Object(map)) => {
            map.values_mut().for_each(|it| each(it, rest, visit))
        }
        ([key, rest @ ..], value) => each(&mut value[key], rest, visit),
    }
}

/// The values of the matches that the jobs here are about.
pub(crate) fn matches(input: &Input) -> Vec<Json> {
    let mut found = Vec::new();
    each(&mut input.value().clone(), many(input.shape).1, &mut |it| found.push(it.clone()));
    found
}

fn with_all_set(input: &Input) -> Json {
    let mut value = input.value().clone();
    each(&mut value, many(input.shape).1, &mut |it| *it = NEW_VALUE.into());
    value
}

pub(super) fn query(input: &Input) -> Job<'_> {
    Job::new(
        move || Ok(input.text.parse::<Document>()?.query(many(input.shape).0)?),
        move |found| {
            let values = found.iter().map(|it| serde_json::from_str(&it.value().to_string()));
            ensure!(
                values.collect::<Result<Vec<Json>, _>>()? == matches(input),
                "other values match"
            );
            Ok(())
        },
    )
}

pub(super) fn set_matches(input: &Input) -> Job<'_> {
    let edit =
        move || Ok(Edit::set(KeyPath::root(), NEW_VALUE).at_matches(many(input.shape).0.parse()?));
    edited(input, edit, with_all_set(input))
}

pub(super) fn remove_matches(input: &Input) -> Job<'_> {
    let (query, keys) = many(input.shape);
    let mut expected = input.value().clone();
    each(&mut expected, &keys[..keys.len() - 1], &mut |it| match it {
        Json::Array(items) => items.clear(),
        Json::Object(map) => map.clear(),
        _ => {}
    });
    edited(input, move || Ok(Edit::remove(KeyPath::root()).at_matches(query.parse()?)), expected)
}

/// The overlay is as large as the document, and has all its comments.
pub(super) fn overlay(input: &Input) -> Job<'_> {
    let mut changed: Document = input.text.parse().expect("the generated text parses");
    changed.set_matches(many(input.shape).0, NEW_VALUE).expect("the query matches");
    let edit =
        move || Ok(Edit::patch(Patch::from_sdcl(&Source::new(changed.text()), &Options::new())?));
    edited(input, edit, with_all_set(input))
}

fn edited<'i>(input: &'i Input, edit: impl Fn() -> Result<Edit> + 'i, expected: Json) -> Job<'i> {
    Job::new(
        move || {
            let mut document: Document = input.text.parse()?;
            document.apply(&edit()?)?;
            Ok(document)
        },
        move |document| {
            ensure!(read(document.text())? == expected, "the edit gave another value");
            Ok(())
        },
    )
}
