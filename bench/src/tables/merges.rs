//! The targets for files with merges: edits, keystrokes and memory.

use anyhow::Result;

use super::{Plan, Table, Tally, bytes, figure, seconds};
use crate::input::{FAN_OUT, Input, MEDIUM, Shape};
use crate::measure::{memory, time};
use crate::work::{Case, Job, Tool, Work};

/// Each with how many full parses it may take.
const CHANGES: [(Work, &str, f64); 3] = [
    (Work::AddAndRemove, "open, then 200 separate additions and removals", 10.0),
    (Work::Diagnose, "a keystroke with its diagnostics", 0.05),
    (Work::DiagnoseUnclosed, "the same while a `{` is open", 0.25),
];

/// Each with how many bytes it may hold.
const READS: [(Work, &str, f64); 2] =
    [(Work::Check, "check", 64e6), (Work::Print, "print as JSON", 128e6)];

pub(super) fn print(plan: &Plan, tally: &mut Tally) -> Result<()> {
    changes(plan, tally)?;
    fan_out(plan, tally)
}

fn changes(plan: &Plan, tally: &mut Tally) -> Result<()> {
    let input = Input::new(Shape::Merges, MEDIUM);
    let note = format!(
        "The nested config, in which 200 sections merge another: {}.",
        bytes(input.text.len() as f64)
    );
    let columns = ["work", "time", "a full parse", "parses", "target"];
    let mut table = Table::new("Changes to a file with merges", &note, &columns, tally);
    for (work, label, most) in CHANGES.into_iter().filter(|row| plan.wants(row.0, input.shape)) {
        let job = |work| Job::require(work, Tool::Sdcl, &input);
        let best = time::race(&mut [job(work)?, job(Work::Parse)?], plan.budget(2000))?;
        let parses = best[0] / best[1];
        let cells =
            [label.into(), seconds(best[0]), seconds(best[1]), figure(parses), format!("≤ {most}")];
        table.row(&cells, Some(parses <= most));
    }
    Ok(())
}

fn fan_out(plan: &Plan, tally: &mut Tally) -> Result<()> {
    let input = Input::new(Shape::FanOut, FAN_OUT);
    let note = format!(
        "A section of 3,000 keys that 3,200 others merge: {}.",
        bytes(input.text.len() as f64)
    );
    let columns = ["work", "time", "peak memory", "target"];
    let mut table = Table::new("One section, merged many times", &note, &columns, tally);
    for (work, label, most) in READS.into_iter().filter(|row| plan.wants(row.0, input.shape)) {
        let time = Job::require(work, Tool::Sdcl, &input)?.run_checked()?.as_secs_f64();
        let peak = memory::peak(Case::new(work, Tool::Sdcl, &input))?;
        let cells = [label.into(), seconds(time), bytes(peak), format!("≤ {}", bytes(most))];
        table.row(&cells, Some(peak <= most));
    }
    Ok(())
}
