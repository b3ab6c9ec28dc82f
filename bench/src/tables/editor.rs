//! The language server's answers against a full parse, with many buffers, and its memory over many changes.

use anyhow::Result;

use super::{Plan, Table, Tally, bytes, figure, seconds, times};
use crate::input::{Input, MEDIUM, SMALL, Shape};
use crate::measure::{instructions, memory, time};
use crate::name;
use crate::work::buffers::BYTES_PER_BUFFER;
use crate::work::{Case, Job, Tool, Work};

const SHAPES: [Shape; 2] = [Shape::Nested, Shape::References];
const MOST_PARSES: f64 = 3.0;
const MOST_GROWTH_WITH_BUFFERS: f64 = 12.0;
const MOST_GROWTH: f64 = 1.05;

pub(super) fn print(plan: &Plan, tally: &mut Tally) -> Result<()> {
    answers(plan, tally)?;
    many_buffers(plan, tally)?;
    many_changes(plan, tally)
}

fn answers(plan: &Plan, tally: &mut Tally) -> Result<()> {
    let note = format!(
        "The time from a change to the answer. The target is under {MOST_PARSES} full parses."
    );
    let columns = ["shape", "size", "work", "time", "a full parse", "parses"];
    let mut table = Table::new("In an editor", &note, &columns, tally);
    for shape in SHAPES {
        let input = Input::new(shape, MEDIUM);
        let works = [Work::Diagnose, Work::Complete, Work::Hover];
        for work in works.into_iter().filter(|&it| plan.wants(it, shape)) {
            let job = |work| Job::require(work, Tool::Sdcl, &input);
            let best = time::race(&mut [job(work)?, job(Work::Parse)?], plan.budget(200))?;
            let (size, parses) = (bytes(input.text.len() as f64), best[0] / best[1]);
            let cells =
                [name(shape), size, name(work), seconds(best[0]), seconds(best[1]), figure(parses)];
            table.row(&cells, Some(parses < MOST_PARSES));
        }
    }
    Ok(())
}

fn many_buffers(plan: &Plan, tally: &mut Tally) -> Result<()> {
    let (work, shape) = (Work::DiagnoseDependents, Shape::Nested);
    if !plan.wants(work, shape) {
        return Ok(());
    }
    let note = format!(
        "One keystroke in a file that every open buffer refers to, until the server has sent the \
         diagnostics of them all. The file grows with the buffers. The target is at most \
         {MOST_GROWTH_WITH_BUFFERS}× for ten times as many."
    );
    let columns = ["cost", "200 buffers", "2,000 buffers", "growth"];
    let mut table = Table::new("Many buffers", &note, &columns, tally);
    let [few, many] = &[200, 2000].map(|count| Input::new(shape, count * BYTES_PER_BUFFER));
    let job = |input| Job::require(work, Tool::Sdcl, input);
    // The set-up's cost depends on how the threads of client and server take turns.
    let count = |input| instructions::mean_over(Case::new(work, Tool::Sdcl, input), 30);
    let mut row = |cost: &str, costs: &[f64], show: fn(f64) -> String| {
        let growth = costs[1] / costs[0];
        let cells = [cost.into(), show(costs[0]), show(costs[1]), times(growth)];
        table.row(&cells, Some(growth <= MOST_GROWTH_WITH_BUFFERS));
    };
    row("time", &time::race(&mut [job(few)?, job(many)?], plan.budget(1000))?, seconds);
    row("instructions", &[count(few)?, count(many)?], |it| format!("{} M", figure(it / 1e6)));
    Ok(())
}

fn many_changes(plan: &Plan, tally: &mut Tally) -> Result<()> {
    let note = format!(
        "Peak memory beyond that of the open buffer, with diagnostics after every change. The \
         target is at most {MOST_GROWTH}×."
    );
    let columns = ["shape", "size", "100 changes", "10,000 changes", "growth"];
    let mut table = Table::new("Many changes", &note, &columns, tally);
    for shape in SHAPES.into_iter().filter(|&it| plan.wants(Work::Diagnose, it)) {
        for &size in plan.sizes_or(&[SMALL]) {
            let input = Input::new(shape, size);
            let case = Case::new(Work::Diagnose, Tool::Sdcl, &input);
            // A run has 100 changes.
            let (early, late) = (memory::peak(case)?, memory::peak_over(case, 100)?);
            let size = bytes(input.text.len() as f64);
            let cells = [name(shape), size, bytes(early), bytes(late), times(late / early)];
            table.row(&cells, Some(late / early <= MOST_GROWTH));
        }
    }
    Ok(())
}
