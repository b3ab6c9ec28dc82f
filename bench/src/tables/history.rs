//! The targets for diffs and merges, and the whole command against `mergiraf`.

use std::path::Path;
use std::process::Command;

use anyhow::Result;
use sdcl_convert::Format;

use super::{Plan, Table, Tally, bytes, figure, seconds, times};
use crate::input::{Input, MEDIUM, Shape};
use crate::measure::time;
use crate::name;
use crate::work::commands::built_command;
use crate::work::history::{Branches, list_len};
use crate::work::{Job, Tool, Work};

/// Each with how many full parses it may take.
const IN_LIBRARY: [(Work, Shape, Option<f64>); 6] = [
    (Work::Diff, Shape::Nested, Some(5.0)),
    (Work::Merge, Shape::Nested, Some(15.0)),
    (Work::Diff, Shape::References, None),
    (Work::Merge, Shape::References, None),
    (Work::DiffShuffled, Shape::Lists, None),
    (Work::MergeShuffled, Shape::Lists, None),
];

pub(super) fn print(plan: &Plan, tally: &mut Tally) -> Result<()> {
    in_library(plan, tally)?;
    if plan.work.is_empty() && plan.wants(Work::Merge, Shape::Nested) {
        commands(plan, tally)?;
    }
    Ok(())
}

fn in_library(plan: &Plan, tally: &mut Tally) -> Result<()> {
    let note = "Each side has 100 changes, and each time includes reading the texts.";
    let columns = ["work", "input", "time", "a full parse", "parses", "target"];
    let mut table = Table::new("Diffs and merges", note, &columns, tally);
    for (work, shape, most) in IN_LIBRARY.into_iter().filter(|row| plan.wants(row.0, row.1)) {
        let input = Input::new(shape, MEDIUM);
        let job = |work| Job::require(work, Tool::Sdcl, &input);
        let best = time::race(&mut [job(work)?, job(Work::Parse)?], plan.budget(1500))?;
        let (parses, target) =
            (best[0] / best[1], most.map_or(String::new(), |it| format!("≤ {it}")));
        let [what, parse, ratio] = match shape {
            Shape::Lists => [format!("{} items", list_len(&input)), String::new(), String::new()],
            _ => [
                format!("{}, {}", name(shape), bytes(input.text.len() as f64)),
                seconds(best[1]),
                figure(parses),
            ],
        };
        table.row(
            &[name(work), what, seconds(best[0]), parse, ratio, target],
            most.map(|it| parses <= it),
        );
    }
    Ok(())
}

fn commands(plan: &Plan, tally: &mut Tally) -> Result<()> {
    let Ok(version) = Command::new("mergiraf").arg("--version").output() else {
        println!("\nThe command is not compared, as `mergiraf` is not on the PATH.");
        return Ok(());
    };
    let note = format!(
        "The nested config, which {} gets as JSON.",
        String::from_utf8(version.stdout)?.trim()
    );
    let mut table =
        Table::new("A whole merge", &note, &["size", "sdcl", "`mergiraf`", "ratio"], tally);
    let (sdcl, folder) = (built_command()?, tempfile::tempdir()?);
    for &size in plan.sizes_or(&[MEDIUM / 10, MEDIUM]) {
        let input = Input::new(Shape::Nested, size);
        let branches = Branches::new(&input)?;
        let mut jobs = [
            branches.command(&sdcl, &[], Format::Sdcl, folder.path())?,
            // After its timeout it would merge by lines, and give up on every change.
            branches.command(
                Path::new("mergiraf"),
                &["--timeout", "0"],
                Format::Json,
                folder.path(),
            )?,
        ];
        let best = time::race(&mut jobs, plan.budget(3000))?;
        table.row(
            &[
                bytes(input.text.len() as f64),
                seconds(best[0]),
                seconds(best[1]),
                times(best[1] / best[0]),
            ],
            None,
        );
    }
    Ok(())
}
