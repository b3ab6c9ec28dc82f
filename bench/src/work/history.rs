//! Diffs and three-way merges, each from the texts.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use sdcl_convert::Format;
use sdcl_diff::{Diff, Merged, Options, Source, Version};
use sdcl_edit::Document;
use serde_json::Value as Json;

use super::Job;
use super::reading::read;
use crate::data::spread;
use crate::input::{Input, NEW_VALUE, Shape};

const CHANGES: usize = 100;

/// The base, ours, theirs, and what they merge to.
pub(crate) struct Branches([String; 4]);

impl Branches {
    /// Ours sets integers. Theirs adds a key on the line below each, so lines alone would conflict.
    pub(crate) fn new(input: &Input) -> Result<Branches> {
        let base: Document = input.text.parse()?;
        let [mut ours, mut theirs, mut both] = [base.clone(), base.clone(), base];
        for path in input.paths_to_set(CHANGES) {
            let (key, section) = path.split_last().expect("a path has a key");
            let new_path =
                sdcl_edit::IntoKeyPath::into_key_path(section)?.key(format!("{key}_limit"));
            let addition = sdcl_edit::Edit::insert(new_path, 1).after(*key);
            for document in [&mut ours, &mut both] {
                document.set(path.as_slice(), NEW_VALUE)?;
            }
            for document in [&mut theirs, &mut both] {
                document.apply(&addition)?;
            }
        }
        Ok(Branches([input.text.clone(), ours.to_string(), theirs.to_string(), both.to_string()]))
    }

    /// One list of as many numbers as the three of `input` have. Ours shuffles it, and theirs
    /// changes some items.
    fn shuffled(input: &Input) -> Branches {
        let items = Vec::from_iter(0..list_len(input) as i64);
        let (mut shuffled, changed) = (items.clone(), spread(&items, CHANGES));
        fastrand::Rng::with_seed(1).shuffle(&mut shuffled);
        let write = |items: &[i64], changed: &[i64]| {
            let line = |it: &i64| {
                format!("\t{}\n", if changed.binary_search(it).is_ok() { -1 - it } else { *it })
            };
            format!("accounts: [\n{}]\n", items.iter().map(line).collect::<String>())
        };
        Branches([
            write(&items, &[]),
            write(&shuffled, &[]),
            write(&items, &changed),
            write(&shuffled, &changed),
        ])
    }

    fn diff(&self) -> Result<Diff> {
        let version = |text: &str| Version::from_sdcl(&Source::new(text), &Options::new());
        Ok(sdcl_diff::diff(version(&self.0[0])?.value(), version(&self.0[1])?.value()))
    }

    fn merge<'i>(self) -> Job<'i> {
        let Branches([base, ours, theirs, expected]) = self;
        Job::new(
            move || {
                let [base, ours, theirs] = [&base, &ours, &theirs].map(Source::new);
                Ok(sdcl_diff::merge(&base, &ours, &theirs, &Options::new())?)
            },
            move |merged: &Merged| {
                ensure!(merged.text() == expected, "the merge gave another text");
                Ok(())
            },
        )
    }

    /// `program merge FLAGS BASE OURS THEIRS`, on files of `format` in `folder`.
    pub(crate) fn command<'b>(
        &'b self,
        program: &Path,
        flags: &[&str],
        format: Format,
        folder: &Path,
    ) -> Result<Job<'b>> {
        let mut command = Command::new(program);
        command.arg("merge").args(flags);
        for (name, text) in ["base", "ours", "theirs"].iter().zip(&self.0) {
            let file = folder.join(format!("{name}.{}", format.name()));
            let converted =
                sdcl_convert::convert(&Source::new(text), Format::Sdcl, format, &Options::new())?;
            fs::write(&file, converted.value().text())?;
            command.arg(file);
        }
        Ok(Job::new(
            move || Ok(command.output()?),
            move |output| {
                ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
                let text = str::from_utf8(&output.stdout)?;
                let merged: Json =
                    if format == Format::Json { serde_json::from_str(text)? } else { read(text)? };
                ensure!(merged == read(&self.0[3])?, "the merge has another value");
                Ok(())
            },
        ))
    }
}

pub(crate) fn list_len(input: &Input) -> usize {
    input.size / 15
}

fn branches(input: &Input) -> Branches {
    Branches::new(input).expect("the generated text takes the edits")
}

pub(super) fn diff(input: &Input) -> Job<'_> {
    let branches = branches(input);
    Job::new(
        move || branches.diff(),
        move |diff| {
            let written = diff.changes().iter().filter(|it| it.cause().is_none());
            ensure!(written.count() == input.paths_to_set(CHANGES).len(), "other values differ");
            ensure!(
                input.shape == Shape::References
                    || diff.changes().iter().all(|it| it.cause().is_none())
            );
            Ok(())
        },
    )
}

pub(super) fn merge(input: &Input) -> Job<'_> {
    branches(input).merge()
}

pub(super) fn diff_shuffled(input: &Input) -> Job<'_> {
    let branches = Branches::shuffled(input);
    Job::new(
        move || branches.diff(),
        move |diff| {
            // Most items have moved, and each of those is removed and added.
            ensure!(
                (list_len(input)..2 * list_len(input)).contains(&diff.changes().len()),
                "other items differ"
            );
            Ok(())
        },
    )
}

pub(super) fn merge_shuffled(input: &Input) -> Job<'_> {
    Branches::shuffled(input).merge()
}
