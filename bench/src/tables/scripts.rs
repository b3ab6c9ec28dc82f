//! The targets for scripts: many matches at once, and whole commands against `yq`.

use anyhow::Result;
use sdcl_convert::Format;

use super::{Plan, Table, Tally, bytes, figure, seconds, times};
use crate::input::{Input, MEDIUM, Shape};
use crate::measure::time;
use crate::work::commands::Setup;
use crate::work::{Job, Tool, Work, scripts};

/// Each with how many full parses it may take.
const IN_LIBRARY: [(Work, &str, Option<f64>); 4] = [
    (Work::Query, "open, find them", None),
    (Work::SetMatches, "open, set them", Some(10.0)),
    (Work::RemoveMatches, "open, remove them", None),
    (Work::Overlay, "open, set them with an overlay as large as the file", None),
];

const LEAST_RATIO: f64 = 5.0;

pub(super) fn print(plan: &Plan, tally: &mut Tally) -> Result<()> {
    let input = Input::new(Shape::Nested, MEDIUM);
    many_matches(plan, &input, tally)?;
    if plan.work.is_empty() && plan.wants(Work::Query, input.shape) {
        commands(plan, &input, tally)?;
    }
    Ok(())
}

fn many_matches(plan: &Plan, input: &Input, tally: &mut Tally) -> Result<()> {
    let (count, size) = (scripts::matches(input).len(), bytes(input.text.len() as f64));
    let note = format!("A query has {count} matches in the nested config of {size}.");
    let columns = ["work", "time", "a full parse", "parses", "target"];
    let mut table = Table::new("Many matches at once", &note, &columns, tally);
    for (work, label, most) in IN_LIBRARY.into_iter().filter(|row| plan.wants(row.0, input.shape)) {
        let job = |work| Job::require(work, Tool::Sdcl, input);
        let best = time::race(&mut [job(work)?, job(Work::Parse)?], plan.budget(1500))?;
        let (parses, target) =
            (best[0] / best[1], most.map_or(String::new(), |it| format!("≤ {it}")));
        let cells = [label.into(), seconds(best[0]), seconds(best[1]), figure(parses), target];
        table.row(&cells, most.map(|it| parses <= it));
    }
    Ok(())
}

fn commands(plan: &Plan, input: &Input, tally: &mut Tally) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let Some((yq, version)) = Setup::yq(input, folder.path())? else {
        println!("\nThe commands are not compared, as mikefarah's `yq` is not on the PATH.");
        return Ok(());
    };
    let sdcl = Setup::ours(input, Format::Sdcl, folder.path())?;
    let yaml = Setup::ours(input, Format::Yaml, folder.path())?;
    let rows = [
        ("`query` with a filter", [sdcl.query(input), yq.query(input)], true),
        ("`set --query` with that filter, in place", [sdcl.edit(input), yq.edit(input)], true),
        ("that `query` on the YAML file", [yaml.query(input), yq.query(input)], false),
    ];
    let note =
        format!("The nested config, which `yq` {version} gets as YAML with the same comments.");
    let mut table =
        Table::new("Whole commands", &note, &["work", "sdcl", "`yq`", "ratio", "target"], tally);
    for (label, mut jobs, has_target) in rows {
        let best = time::race(&mut jobs, plan.budget(3000))?;
        let (ratio, target) = (best[1] / best[0], has_target.then(|| format!("≥ {LEAST_RATIO}×")));
        let cells = [
            label.into(),
            seconds(best[0]),
            seconds(best[1]),
            times(ratio),
            target.unwrap_or_default(),
        ];
        table.row(&cells, has_target.then_some(ratio >= LEAST_RATIO));
    }
    Ok(())
}
