//! The pieces of work that are measured, each with a check of its result.

pub(crate) mod buffers;
pub(crate) mod commands;
mod conversions;
mod editor;
mod edits;
pub(crate) mod history;
mod ours;
mod peers;
mod reading;
pub(crate) mod scripts;

use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use clap::ValueEnum;

use crate::input::{Input, MEDIUM, Shape};
use crate::name;

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Work {
    /// Text to a lossless tree with diagnostics
    Parse,
    /// Text to an evaluated value
    Eval,
    /// Text to its problems; for a peer, to its own structure
    Check,
    /// Text to JSON, which is counted and dropped as it comes
    Print,
    /// Text to a derived struct
    Deserialize,
    /// Text to formatted text
    Fmt,
    /// Open, set one key, print
    Set,
    /// Open, then 1,000 separate calls of `set`
    SetMany,
    /// Open, then 200 separate additions and removals
    AddAndRemove,
    /// Open, then `modify` that removes every other item of each list
    HalveLists,
    /// Reparse after one typed character
    Reparse,
    /// Open, sort the largest section, print
    Sort,
    /// Open, rename the largest section, print
    Rename,
    /// Open, then find the many matches of a query
    Query,
    /// Open, then set those matches
    SetMatches,
    /// Open, then remove those matches
    RemoveMatches,
    /// Open, then read and apply an overlay that sets them
    Overlay,
    /// Read two texts that differ in 100 values, and compare them
    Diff,
    /// Merge two sides that have each changed 100 values
    Merge,
    /// Compare a list with the same one shuffled
    DiffShuffled,
    /// Merge a side that has shuffled a list with one that has changed 100 of its items
    MergeShuffled,
    /// Convert SDCL to JSON
    ToJson,
    /// Convert SDCL to TOML
    ToToml,
    /// Convert SDCL to YAML
    ToYaml,
    /// Convert JSONC to SDCL
    FromJson,
    /// Convert TOML to SDCL
    FromToml,
    /// Convert YAML to SDCL
    FromYaml,
    /// Convert SDCL to assignments for a shell
    ToShell,
    /// Convert those assignments, as dotenv, to SDCL
    FromDotenv,
    /// Convert YAML of many documents to SDCL, each with tags, comments and a doubtful value
    FromManifests,
    /// Change an open buffer, then get its diagnostics
    Diagnose,
    /// The same while a `{` is open
    DiagnoseUnclosed,
    /// Change a buffer that many others refer to, then get the diagnostics of all from the server
    DiagnoseDependents,
    /// Change an open buffer, then complete a path
    Complete,
    /// Change an open buffer, then hover over a reference
    Hover,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Tool {
    Sdcl,
    #[value(name = "toml_edit")]
    TomlEdit,
    Taplo,
    JsoncParser,
    Kdl,
    Toml,
    TomlSpanner,
    #[value(name = "serde_json")]
    SerdeJson,
}

/// One tool's work on one input, as a command line can name it.
#[derive(Debug, Clone, Copy, clap::Args)]
pub(crate) struct Case {
    pub(crate) work: Work,
    #[arg(long, default_value = "sdcl")]
    pub(crate) tool: Tool,
    #[arg(long, default_value = "nested")]
    pub(crate) shape: Shape,
    /// The input's rough size in bytes
    #[arg(long, default_value_t = MEDIUM)]
    pub(crate) size: usize,
}

impl Case {
    pub(crate) fn new(work: Work, tool: Tool, input: &Input) -> Case {
        Case { work, tool, shape: input.shape, size: input.size }
    }

    pub(crate) fn args(self) -> [String; 4] {
        [
            name(self.work),
            format!("--tool={}", name(self.tool)),
            format!("--shape={}", name(self.shape)),
            format!("--size={}", self.size),
        ]
    }
}

/// Work that is set up and can be run again and again.
pub(crate) struct Job<'i> {
    label: String,
    /// How many operations one run makes.
    operations: u32,
    /// Runs the work, checks it if asked, and drops its result. Gives the time without the check.
    run: Box<dyn FnMut(bool) -> Result<Duration> + 'i>,
}

impl<'i> Job<'i> {
    /// `None` if the tool has no such function, or its format can't hold the input.
    pub(crate) fn find(work: Work, tool: Tool, input: &'i Input) -> Option<Job<'i>> {
        let job = match tool {
            Tool::Sdcl => ours::job(work, input),
            _ => peers::job(work, tool, input),
        };
        Some(Job { label: Case::new(work, tool, input).args().join(" "), ..job? })
    }

    pub(crate) fn require(work: Work, tool: Tool, input: &'i Input) -> Result<Job<'i>> {
        Job::find(work, tool, input).with_context(|| {
            format!("{} has no `{}` for the shape `{}`", name(tool), name(work), name(input.shape))
        })
    }

    fn new<T>(
        mut work: impl FnMut() -> Result<T> + 'i,
        check: impl Fn(&T) -> Result<()> + 'i,
    ) -> Job<'i> {
        let run = move |checked| {
            let start = Instant::now();
            let result = black_box(work()?);
            let working = start.elapsed();
            if checked {
                check(&result)?;
            }
            let start = Instant::now();
            drop(result);
            Ok(working + start.elapsed())
        };
        Job { label: String::new(), operations: 1, run: Box::new(run) }
    }

    fn of_operations(self, count: usize) -> Job<'i> {
        Job { operations: count as u32, ..self }
    }

    pub(crate) fn operations(&self) -> u32 {
        self.operations
    }

    /// The time of one run, with the dropping of its result.
    pub(crate) fn run(&mut self) -> Result<Duration> {
        (self.run)(false).with_context(|| self.label.clone())
    }

    /// Like [`Job::run`], but a wrong result is an error.
    pub(crate) fn run_checked(&mut self) -> Result<Duration> {
        (self.run)(true).with_context(|| self.label.clone())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::SMALL;

    #[test]
    fn every_job_gives_the_generated_value() -> Result<()> {
        for &shape in Shape::value_variants() {
            let input = Input::new(shape, SMALL);
            Job::require(
                if shape == Shape::FanOut { Work::Print } else { Work::Eval },
                Tool::Sdcl,
                &input,
            )?;
            for &work in Work::value_variants() {
                for &tool in Tool::value_variants() {
                    Job::find(work, tool, &input).map(|mut it| it.run_checked()).transpose()?;
                }
            }
        }
        Ok(())
    }

    #[test]
    fn another_value_fails_the_check() -> Result<()> {
        let mut input = Input::new(Shape::Nested, SMALL);
        input.text += "extra 1\n";
        for work in [
            Work::Parse,
            Work::Eval,
            Work::Fmt,
            Work::Set,
            Work::Sort,
            Work::Rename,
            Work::SetMatches,
        ] {
            let mut job = Job::require(work, Tool::Sdcl, &input)?;
            job.run()?;
            assert!(job.run_checked().is_err(), "{work:?}");
        }
        Ok(())
    }
}
