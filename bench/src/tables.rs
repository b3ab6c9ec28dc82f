//! The tables that the benchmark prints, in Markdown, a row as soon as it is measured.

mod editor;
mod headline;
mod history;
mod merges;
mod scaling;
mod scripts;
mod sizes;

use std::time::Duration;

use anyhow::{Result, ensure};
use clap::ValueEnum;

use crate::input::Shape;
use crate::work::Work;

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Kind {
    /// The main targets, on 1.5 MB of nested config
    Headline,
    /// Edits, keystrokes and memory in files with many merges
    Merges,
    /// Queries and overlays with many matches, and whole commands against `yq` if that is installed
    Scripts,
    /// Diffs and three-way merges, and the whole command against `mergiraf` if that is installed
    History,
    /// Every size and shape against the lossless peers
    Sizes,
    /// The cost of ten times the input; needs Valgrind
    Scaling,
    /// Diagnostics, completion and hover after a change, and memory over 10,000 changes
    Editor,
}

/// Which rows to measure, and for how long.
#[derive(Debug, clap::Args)]
pub(crate) struct Plan {
    /// The tables to print [default: all]
    tables: Vec<Kind>,
    /// Only the rows of this work
    #[arg(long, value_delimiter = ',')]
    work: Vec<Work>,
    /// Only the rows of this shape
    #[arg(long, value_delimiter = ',')]
    shape: Vec<Shape>,
    /// Sizes in bytes [default: 7000,1500000,15000000 for `sizes`, 500000 for `scaling`, 7000 for the many changes of `editor`]
    #[arg(long, value_delimiter = ',')]
    size: Vec<usize>,
    /// Time everything this many times as long, for steadier figures
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    effort: u32,
    /// In the table `sizes`, skip a peer if one run would take more seconds than this
    #[arg(long, default_value_t = 4.0)]
    limit: f64,
}

impl Plan {
    pub(crate) fn print(&self) -> Result<()> {
        let mut tally = Tally::default();
        for kind in Kind::value_variants().iter().filter(|it| selects(&self.tables, it)) {
            match kind {
                Kind::Headline => headline::print(self, &mut tally),
                Kind::Merges => merges::print(self, &mut tally),
                Kind::Scripts => scripts::print(self, &mut tally),
                Kind::History => history::print(self, &mut tally),
                Kind::Sizes => sizes::print(self, &mut tally),
                Kind::Editor => editor::print(self, &mut tally),
                Kind::Scaling => scaling::print(self, &mut tally),
            }?;
        }
        ensure!(tally.rows > 0, "no row matches these arguments");
        println!("\nTargets: {} met, {} missed.", tally.met, tally.missed);
        Ok(())
    }

    fn wants(&self, work: Work, shape: Shape) -> bool {
        selects(&self.work, &work) && selects(&self.shape, &shape)
    }

    fn sizes_or<'s>(&'s self, usual: &'s [usize]) -> &'s [usize] {
        if self.size.is_empty() { usual } else { &self.size }
    }

    fn budget(&self, millis: u64) -> Duration {
        Duration::from_millis(millis) * self.effort
    }
}

fn selects<T: PartialEq>(chosen: &[T], item: &T) -> bool {
    chosen.is_empty() || chosen.contains(item)
}

#[derive(Default)]
struct Tally {
    rows: usize,
    met: usize,
    missed: usize,
}

/// A table that prints its heading with its first row.
struct Table<'t> {
    heading: Option<String>,
    tally: &'t mut Tally,
}

impl<'t> Table<'t> {
    fn new(title: &str, note: &str, columns: &[&str], tally: &'t mut Tally) -> Table<'t> {
        let (names, rule) = (columns.join(" | "), " --- |".repeat(columns.len() + 1));
        let heading = format!("\n## {title}\n\n{note}\n\n| {names} | result |\n|{rule}");
        Table { heading: Some(heading), tally }
    }

    /// `met` is `None` in a row that has no target.
    fn row(&mut self, cells: &[String], met: Option<bool>) {
        if let Some(heading) = self.heading.take() {
            println!("{heading}");
        }
        self.tally.rows += 1;
        self.tally.met += usize::from(met == Some(true));
        self.tally.missed += usize::from(met == Some(false));
        let result = met.map_or("", |met| if met { "met" } else { "**missed**" });
        println!("| {} | {result} |", cells.join(" | "));
    }
}

/// Three significant digits, or all that stand before the point.
fn figure(number: f64) -> String {
    let decimals = (2.0 - number.abs().log10().floor()).clamp(0.0, 6.0) as usize;
    format!("{number:.decimals$}")
}

fn times(ratio: f64) -> String {
    format!("{}×", figure(ratio))
}

fn seconds(time: f64) -> String {
    match time {
        1.0.. => format!("{} s", figure(time)),
        1e-3.. => format!("{} ms", figure(time * 1e3)),
        _ => format!("{} µs", figure(time * 1e6)),
    }
}

fn bytes(count: f64) -> String {
    match count {
        1e6.. => format!("{} MB", figure(count / 1e6)),
        _ => format!("{} KB", figure(count / 1e3)),
    }
}
