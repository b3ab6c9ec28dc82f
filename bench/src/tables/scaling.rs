//! What ten times the input costs in instructions, memory and time.

use anyhow::Result;

use super::{Plan, Table, Tally, bytes, figure, times};
use crate::input::{Input, MEDIUM, Shape};
use crate::measure::{instructions, memory, time};
use crate::name;
use crate::work::{Case, Job, Tool, Work};

const WORKS: [Work; 13] = [
    Work::Parse,
    Work::Eval,
    Work::Fmt,
    Work::Sort,
    Work::Rename,
    Work::HalveLists,
    Work::Query,
    Work::SetMatches,
    Work::RemoveMatches,
    Work::Overlay,
    Work::Diff,
    Work::Merge,
    Work::ToJson,
];
/// To keep a whole run short, these have the nested shape alone unless `--work` names them.
const MORE_CONVERSIONS: [Work; 8] = [
    Work::ToToml,
    Work::ToYaml,
    Work::FromJson,
    Work::FromToml,
    Work::FromYaml,
    Work::ToShell,
    Work::FromDotenv,
    Work::FromManifests,
];
const MOST_GROWTH: f64 = 12.0;

pub(super) fn print(plan: &Plan, tally: &mut Tally) -> Result<()> {
    let note = format!(
        "The cost at the size shown, and its growth from a tenth of that size. The target is at \
         most {MOST_GROWTH}× for instructions and for memory."
    );
    let columns =
        ["shape", "size", "work", "instructions", "growth", "peak memory", "growth", "time growth"];
    let mut table = Table::new("Ten times the input", &note, &columns, tally);
    for shape in Shape::SDCL.into_iter().chain([Shape::Scc, Shape::Suzu]) {
        let has_more = shape == Shape::Nested || !plan.work.is_empty();
        let works = WORKS.into_iter().chain(MORE_CONVERSIONS.into_iter().filter(|_| has_more));
        let works: Vec<_> = works.filter(|&it| plan.wants(it, shape)).collect();
        // Valgrind is slow, so the usual size is modest; the table's target names 100,000 rows.
        let usual = [if shape == Shape::Suzu { MEDIUM } else { MEDIUM / 3 }];
        for &size in plan.sizes_or(&usual).iter().filter(|_| !works.is_empty()) {
            let inputs = [size / 10, size].map(|size| Input::new(shape, size));
            works.iter().try_for_each(|&work| row(plan, &mut table, work, &inputs))?;
        }
    }
    Ok(())
}

fn row(plan: &Plan, table: &mut Table<'_>, work: Work, inputs: &[Input; 2]) -> Result<()> {
    let jobs = inputs.iter().map(|input| Job::find(work, Tool::Sdcl, input));
    let Some(mut jobs) = jobs.collect::<Option<Vec<_>>>() else { return Ok(()) };
    let best = time::race(&mut jobs, plan.budget(40))?;
    let [small, large] = inputs.each_ref().map(|it| Case::new(work, Tool::Sdcl, it));
    let (count, peak) = (instructions::count(large)?, memory::peak(large)?);
    let growth = [count / instructions::count(small)?, peak / memory::peak(small)?];
    let size = match large.shape {
        Shape::Suzu => {
            format!("{} rows", inputs[1].value()["Items"].as_array().map_or(0, Vec::len))
        }
        _ => bytes(inputs[1].text.len() as f64),
    };
    let cells = [
        name(large.shape),
        size,
        name(work),
        format!("{} M", figure(count / 1e6)),
        times(growth[0]),
        bytes(peak),
        times(growth[1]),
        times(best[1] / best[0]),
    ];
    table.row(&cells, Some(growth.iter().all(|&it| it <= MOST_GROWTH)));
    Ok(())
}
