//! The main targets, on 1.5 MB of nested config.

use anyhow::Result;

use super::{Plan, Table, Tally, bytes, seconds, times};
use crate::input::{Format, Input, MEDIUM, Shape};
use crate::measure::{memory, time};
use crate::name;
use crate::work::{Case, Job, Tool, Work};

/// What we compare with, and the least ratio of its cost to ours, if there is a target.
#[derive(Clone, Copy)]
enum Rival {
    Peer(Tool, Option<f64>),
    /// Our own full parse; the work may take this many of them.
    Parses(f64),
}

const ROWS: [(Work, &str, &[Rival]); 8] = {
    use Rival::{Parses, Peer};
    use Tool::*;
    [
        (
            Work::Parse,
            "text → lossless tree",
            &[
                Peer(TomlEdit, Some(4.0)),
                Peer(Taplo, Some(2.5)),
                Peer(JsoncParser, None),
                Peer(Kdl, None),
            ],
        ),
        (Work::Eval, "text → `Value`", &[Peer(Toml, Some(3.0)), Peer(SerdeJson, Some(1.4))]),
        (Work::Check, "check", &[Peer(TomlSpanner, Some(1.0))]),
        (Work::Deserialize, "text → derived struct", &[Peer(Toml, Some(2.0))]),
        (Work::Fmt, "format", &[Peer(Taplo, Some(6.0))]),
        (Work::Set, "open, set one key, print", &[Peer(TomlEdit, Some(2.0))]),
        (Work::SetMany, "open, 1,000 `set` calls", &[Parses(30.0)]),
        (Work::Reparse, "one typed character, reparsed", &[Parses(0.01)]),
    ]
};

const MEMORY_RIVALS: [Rival; 4] = [
    Rival::Peer(Tool::TomlEdit, Some(4.0)),
    Rival::Peer(Tool::Taplo, None),
    Rival::Peer(Tool::JsoncParser, None),
    Rival::Peer(Tool::Kdl, None),
];

pub(super) fn print(plan: &Plan, tally: &mut Tally) -> Result<()> {
    let input = Input::new(Shape::Nested, MEDIUM);
    let columns = ["work", "sdcl", "against", "its cost", "ratio", "target"];
    let mut table = Table::new("Nested config", &note(&input), &columns, tally);
    for (work, label, rivals) in ROWS.into_iter().filter(|row| plan.wants(row.0, input.shape)) {
        let mut jobs = vec![Job::require(work, Tool::Sdcl, &input)?];
        for rival in rivals {
            let case = rival.case(work, &input);
            jobs.push(Job::require(case.work, case.tool, &input)?);
        }
        let best = time::race(&mut jobs, plan.budget(2000))?;
        for (rival, &theirs) in rivals.iter().zip(&best[1..]) {
            rival.print(&mut table, label, [best[0], theirs], seconds);
        }
        if work == Work::Parse {
            let ours = memory::peak(Case::new(work, Tool::Sdcl, &input))?;
            for rival in MEMORY_RIVALS {
                let theirs = memory::peak(rival.case(work, &input))?;
                rival.print(&mut table, "peak memory of that", [ours, theirs], bytes);
            }
        }
    }
    Ok(())
}

fn note(input: &Input) -> String {
    let size = |format| bytes(input.text_in(format).map_or(0, str::len) as f64);
    let [toml, json, jsonc, kdl] =
        [Format::Toml, Format::Json, Format::Jsonc, Format::Kdl].map(size);
    format!(
        "The same data is {} of SDCL, {toml} of TOML, {json} of JSON, {jsonc} of JSONC and {kdl} of \
         KDL.\nTimes include dropping the result. A ratio with × is the peer's cost over ours.",
        bytes(input.text.len() as f64)
    )
}

impl Rival {
    fn case(self, work: Work, input: &Input) -> Case {
        match self {
            Rival::Peer(tool, _) => Case::new(work, tool, input),
            Rival::Parses(_) => Case::new(Work::Parse, Tool::Sdcl, input),
        }
    }

    fn print(self, table: &mut Table<'_>, label: &str, costs: [f64; 2], unit: fn(f64) -> String) {
        let [ours, theirs] = costs;
        let (against, ratio, target, met) = match self {
            Rival::Peer(tool, least) => (
                format!("`{}`", name(tool)),
                times(theirs / ours),
                least.map(|it| format!("≥ {it}×")).unwrap_or_default(),
                least.map(|it| theirs / ours >= it),
            ),
            Rival::Parses(most) => (
                "a full parse".into(),
                format!("{} parses", super::figure(ours / theirs)),
                format!("≤ {most}"),
                Some(ours / theirs <= most),
            ),
        };
        table.row(&[label.into(), unit(ours), against, unit(theirs), ratio, target], met);
    }
}
