//! The work as this project's crates do it.

use std::fmt::Write;

use anyhow::ensure;
use sdcl_convert::Format;
use sdcl_hir::{KeyPath, Language, Options, Sdcl, Source, Value};
use sdcl_syntax::{Class, Diagnostic, Parse, TextEdit, TextSize};

use super::reading::{read, to_json};
use super::{Job, Work, buffers, conversions, editor, edits, history, scripts};
use crate::data::plain::Config;
use crate::data::spread;
use crate::input::{Input, Shape, fan_out};

pub(super) fn job(work: Work, input: &Input) -> Option<Job<'_>> {
    let text = input.text.as_str();
    Some(match (work, input.shape) {
        (Work::Eval, Shape::Scc) => evaluate(sdcl_scc::Scc::default(), input),
        (Work::Eval, Shape::Suzu) => evaluate(sdcl_suzu::Suzu, input),
        (_, Shape::Scc | Shape::Suzu) => return None,
        (Work::Check, _) => Job::new(
            move || Ok(sdcl::check(&Source::new(text), &Options::new())),
            |report| {
                ensure!(report.is_empty(), "{report}");
                Ok(())
            },
        ),
        (Work::Print, Shape::FanOut) => print(input),
        (Work::Print, _) | (_, Shape::FanOut) => return None,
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
        (Work::Set, _) => edits::set(input),
        (Work::SetMany, _) => edits::set_many(input),
        (Work::AddAndRemove, Shape::Nested | Shape::Merges) => edits::add_and_remove(input),
        (Work::HalveLists, Shape::Lists) => edits::halve_lists(input),
        (Work::AddAndRemove | Work::HalveLists, _) => return None,
        (Work::Reparse, _) => reparse(text),
        (Work::Sort, _) => edits::sort(input),
        (Work::Rename, _) => edits::rename(input),
        (Work::Query, _) => scripts::query(input),
        // Other values follow those that would change.
        (Work::SetMatches | Work::RemoveMatches | Work::Overlay, Shape::References) => return None,
        (Work::SetMatches, _) => scripts::set_matches(input),
        (Work::RemoveMatches, _) => scripts::remove_matches(input),
        (Work::Overlay, _) => scripts::overlay(input),
        (Work::Diff, _) => history::diff(input),
        (Work::Merge, _) => history::merge(input),
        (Work::DiffShuffled, Shape::Lists) => history::diff_shuffled(input),
        (Work::MergeShuffled, Shape::Lists) => history::merge_shuffled(input),
        (Work::DiffShuffled | Work::MergeShuffled, _) => return None,
        (
            Work::Diagnose | Work::DiagnoseUnclosed | Work::Complete | Work::Hover,
            Shape::Wide | Shape::Lists,
        ) => return None,
        (Work::Diagnose, _) => editor::diagnose(input),
        (Work::DiagnoseUnclosed, _) => editor::diagnose_unclosed(input),
        (Work::DiagnoseDependents, Shape::Nested) => buffers::diagnose_dependents(input),
        (Work::DiagnoseDependents, _) => return None,
        (Work::Complete, _) => editor::complete(input),
        (Work::Hover, _) => editor::hover(input),
        (Work::ToJson, _) => conversions::between(input, Format::Sdcl, Format::Json),
        (Work::ToToml, _) => conversions::between(input, Format::Sdcl, Format::Toml),
        (Work::ToYaml, _) => conversions::between(input, Format::Sdcl, Format::Yaml),
        (Work::FromJson, _) => conversions::between(input, Format::Jsonc, Format::Sdcl),
        (Work::FromToml, _) => conversions::between(input, Format::Toml, Format::Sdcl),
        (Work::FromYaml, _) => conversions::between(input, Format::Yaml, Format::Sdcl),
        (Work::ToShell, _) => conversions::to_shell(input),
        (Work::FromDotenv, _) => conversions::from_dotenv(input),
        (Work::FromManifests, Shape::Nested) => conversions::from_manifests(input),
        (Work::FromManifests, _) => return None,
    })
}

fn evaluate<'i>(language: impl Language + 'i, input: &'i Input) -> Job<'i> {
    Job::new(
        move || Ok(language.get(&Source::new(&input.text), &KeyPath::root(), &Options::new())?),
        move |it| input.expect(to_json(it.value())?),
    )
}

/// Prints as `sdcl eval` does.
fn print(input: &Input) -> Job<'_> {
    struct LineCount(usize);

    impl Write for LineCount {
        fn write_str(&mut self, text: &str) -> std::fmt::Result {
            self.0 += text.matches('\n').count();
            Ok(())
        }
    }

    Job::new(
        move || {
            let json = Sdcl.json(&Source::new(&input.text), &KeyPath::root(), &Options::new())?;
            let mut lines = LineCount(0);
            writeln!(lines, "{:#}", json.value())?;
            Ok(lines.0)
        },
        move |&lines| {
            let (keys, heirs) = fan_out(input.size);
            ensure!(lines == (heirs + 1) * (keys + 2) + 2, "the JSON has {lines} lines");
            Ok(())
        },
    )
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
