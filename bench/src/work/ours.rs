//! The work as this project's crates do it.

use anyhow::{Context, Result, ensure};
use sdcl_convert::Format;
use sdcl_edit::{Document, Edit};
use sdcl_hir::{KeyPath, Language, Options, Source, Value};
use sdcl_syntax::{Class, Diagnostic, Parse, TextEdit, TextSize};
use serde_json::Value as Json;

use super::{Job, Work, editor};
use crate::data::plain::Config;
use crate::input::{Input, NEW_VALUE, Shape, spread};

pub(super) fn job(work: Work, input: &Input) -> Option<Job<'_>> {
    let text = input.text.as_str();
    Some(match (work, input.shape) {
        (Work::Eval, Shape::Scc) => evaluate(sdcl_scc::Scc::default(), input),
        (Work::Eval, Shape::Suzu) => evaluate(sdcl_suzu::Suzu, input),
        (_, Shape::Scc | Shape::Suzu) => return None,
        (Work::Parse, _) => Job::new(
            move || Ok(sdcl_syntax::parse(text)),
            move |parse| {
                let is_fault = |it: &&Diagnostic| it.class() != Class::Addition;
                let fault = parse.diagnostics().iter().find(is_fault);
                ensure!(fault.is_none(), "{fault:?}");
                input.expect(read(&parse.syntax().to_string())?)
            },
        ),
        (Work::Eval, _) => {
            Job::new(move || Ok(text.parse::<Value>()?), move |it| input.expect(to_json(it)?))
        }
        (Work::Deserialize, Shape::Nested) => Job::new(
            move || Ok(sdcl::from_str::<Config>(text)?),
            move |it| input.expect(serde_json::to_value(it)?),
        ),
        (Work::Deserialize, _) => return None,
        (Work::Fmt, _) => {
            Job::new(move || Ok(sdcl_edit::format(text)?), move |it| input.expect(read(it)?))
        }
        (Work::Set, _) => {
            let paths = input.paths_to_set(1);
            let expected = paths.clone();
            Job::new(
                move || Ok(set_each(text, &paths)?.to_string()),
                move |it| input.expect_set(read(it)?, &expected),
            )
        }
        (Work::SetMany, _) => {
            let paths = input.paths_to_set(1000);
            let expected = paths.clone();
            Job::new(
                move || set_each(text, &paths),
                move |it| input.expect_set(read(&it.to_string())?, &expected),
            )
        }
        (Work::Reparse, _) => reparse(text),
        (Work::Sort, _) => sort(input),
        (Work::Rename, _) => rename(input),
        (Work::Diagnose, Shape::Nested | Shape::References) => editor::diagnose(input),
        (Work::Complete, Shape::Nested | Shape::References) => editor::complete(input),
        (Work::Hover, Shape::Nested | Shape::References) => editor::hover(input),
        (Work::Diagnose | Work::Complete | Work::Hover, _) => return None,
        (Work::ToJson, _) => conversion(input, Format::Sdcl, Format::Json),
        (Work::ToToml, _) => conversion(input, Format::Sdcl, Format::Toml),
        (Work::ToYaml, _) => conversion(input, Format::Sdcl, Format::Yaml),
        (Work::FromJson, _) => conversion(input, Format::Jsonc, Format::Sdcl),
        (Work::FromToml, _) => conversion(input, Format::Toml, Format::Sdcl),
        (Work::FromYaml, _) => conversion(input, Format::Yaml, Format::Sdcl),
    })
}

fn evaluate<'i>(language: impl Language + 'i, input: &'i Input) -> Job<'i> {
    Job::new(
        move || Ok(language.get(&Source::new(&input.text), &KeyPath::root(), &Options::new())?),
        move |it| input.expect(to_json(it.value())?),
    )
}

fn set_each(text: &str, paths: &[Vec<&str>]) -> Result<Document> {
    let mut document: Document = text.parse()?;
    for path in paths {
        document.set(path.as_slice(), NEW_VALUE)?;
    }
    Ok(document)
}

/// Types a letter at the end of a string, in 100 places all over the text.
fn reparse(text: &str) -> Job<'_> {
    let old = sdcl_syntax::parse(text);
    let ends: Vec<_> = text.match_indices("\"\n").map(|(at, _)| TextSize::new(at as u32)).collect();
    let edits: Vec<_> =
        spread(&ends, 100).into_iter().map(|at| TextEdit::insert(at, "x")).collect();
    // From the end backwards, so that no edit moves the place of the next.
    let typed = TextEdit::apply_all(&edits, text);
    let count = edits.len();
    Job::new(
        move || Ok(edits.iter().rev().fold(old.clone(), |parse, edit| parse.reparse(edit))),
        move |new: &Parse| {
            ensure!(*new == sdcl_syntax::parse(&typed), "the tree differs from a full parse");
            Ok(())
        },
    )
    .of_operations(count)
}

fn sort(input: &Input) -> Job<'_> {
    let section = input.main_section();
    Job::new(
        move || edited(&input.text, &Edit::sort(KeyPath::root().key(section))),
        move |text| {
            let value = read(text)?;
            let members = value[section].as_object().context("the section is gone")?;
            let initials = members.keys().map(|key| key.chars().next());
            ensure!(initials.is_sorted(), "the keys are not in order");
            input.expect(value)
        },
    )
}

/// In the shape with references, every service has one that the new name changes.
fn rename(input: &Input) -> Job<'_> {
    let section = input.main_section();
    Job::new(
        move || edited(&input.text, &Edit::rename(KeyPath::root().key(section), "renamed")),
        move |text| {
            let mut value = read(text)?;
            let renamed = value.as_object_mut().and_then(|root| root.remove("renamed"));
            value[section] = renamed.context("the new key is missing")?;
            input.expect(value)
        },
    )
}

fn conversion(input: &Input, from: Format, to: Format) -> Job<'_> {
    let text = match from {
        Format::Sdcl => input.text.clone(),
        _ => convert(&input.text, Format::Sdcl, from).expect("every format holds the data"),
    };
    Job::new(
        move || convert(&text, from, to),
        move |it| input.expect(serde_json::from_str(&convert(it, to, Format::Json)?)?),
    )
}

fn convert(text: &str, from: Format, to: Format) -> Result<String> {
    let converted = sdcl_convert::convert(&Source::new(text), from, to, &Options::new())?;
    Ok(converted.into_value().into_text())
}

fn edited(text: &str, edit: &Edit) -> Result<String> {
    let mut document: Document = text.parse()?;
    document.apply(edit)?;
    Ok(document.to_string())
}

fn read(text: &str) -> Result<Json> {
    to_json(&text.parse()?)
}

fn to_json(value: &Value) -> Result<Json> {
    Ok(serde_json::from_str(&value.to_string())?)
}
