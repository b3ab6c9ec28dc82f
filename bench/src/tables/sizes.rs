//! Every size and shape against each lossless peer.

use anyhow::Result;

use super::{Plan, Table, Tally, bytes, seconds, times};
use crate::input::{Input, LARGE, MEDIUM, SMALL, Shape};
use crate::measure::time::{self, Forecast};
use crate::name;
use crate::work::{Job, Tool, Work};

const WORKS: [Work; 3] = [Work::Parse, Work::Fmt, Work::Set];
const PEERS: [Tool; 4] = [Tool::TomlEdit, Tool::Taplo, Tool::JsoncParser, Tool::Kdl];

pub(super) fn print(plan: &Plan, tally: &mut Tally) -> Result<()> {
    let note = format!(
        "Each peer's time over ours; the target is more than 1× for every peer that ran.\n\
         A dash: the peer has no formatter, or its format no references. Skipped: going by smaller \
         inputs, one run would take over {} s (`--limit`).",
        plan.limit
    );
    let peers = PEERS.map(|it| format!("`{}`", name(it)));
    let mut columns = vec!["shape", "size", "work", "sdcl"];
    columns.extend(peers.iter().map(String::as_str));
    let mut table = Table::new("Sizes and shapes", &note, &columns, tally);
    let sizes = plan.sizes_or(&[SMALL, MEDIUM, LARGE]);
    for shape in Shape::SDCL {
        let works: Vec<_> = WORKS.into_iter().filter(|&it| plan.wants(it, shape)).collect();
        for &size in sizes.iter().filter(|_| !works.is_empty()) {
            let input = Input::new(shape, size);
            let forecast = Forecast::new(&input);
            for &work in &works {
                row(plan, &mut table, work, &input, &forecast)?;
            }
        }
    }
    Ok(())
}

fn row(
    plan: &Plan,
    table: &mut Table<'_>,
    work: Work,
    input: &Input,
    forecast: &Forecast,
) -> Result<()> {
    let mut cells = PEERS.map(|_| String::from("–"));
    let mut jobs = vec![Job::require(work, Tool::Sdcl, input)?];
    let mut columns = Vec::new();
    for (column, peer) in PEERS.into_iter().enumerate() {
        match Job::find(work, peer, input) {
            None => {}
            Some(_) if forecast.exceeds(work, peer, plan.limit)? => {
                cells[column] = "skipped".into();
            }
            Some(job) => {
                jobs.push(job);
                columns.push(column);
            }
        }
    }
    let best = time::race(&mut jobs, plan.budget(if input.size < MEDIUM { 30 } else { 150 }))?;
    let (ours, theirs) = (best[0], &best[1..]);
    for (&column, time) in columns.iter().zip(theirs) {
        cells[column] = times(time / ours);
    }
    let met = (!theirs.is_empty()).then(|| theirs.iter().all(|&it| it > ours));
    let ours = [name(input.shape), bytes(input.text.len() as f64), name(work), seconds(ours)];
    table.row(&[ours, cells].concat(), met);
    Ok(())
}
