//! Measures this project against other configuration parsers, on the same data in one run.

mod data;
mod input;
mod measure;
mod tables;
mod work;

use std::io::Write;
use std::time::{Duration, Instant};

use anyhow::Result;
use clap::{Parser, Subcommand, ValueEnum};

use crate::input::{Format, Input, Shape};
pub use crate::measure::memory::probe;
use crate::work::{Case, Job};

/// Prints Markdown tables of SDCL's speed and memory, as ratios to its peers and against targets.
#[derive(Parser)]
#[command(bin_name = "cargo xtask bench", args_conflicts_with_subcommands = true)]
struct Args {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    plan: tables::Plan,
}

#[derive(Subcommand)]
enum Command {
    /// Repeat one piece of work, for a profiler: perf record bench/target/release/sdcl-bench loop fmt
    Loop {
        #[command(flatten)]
        case: Case,
        /// How many runs to make [default: as many as fit in five seconds]
        #[arg(long)]
        times: Option<u32>,
    },
    /// Print the nested config in each format, as one JSON object, for the benchmarks of the bindings
    Data {
        /// About how many bytes the SDCL has
        size: usize,
    },
}

/// Does what the command line asks.
pub fn run() -> Result<()> {
    let args = Args::parse();
    match args.command {
        Some(Command::Loop { case, times }) => repeat(case, times),
        Some(Command::Data { size }) => print_data(size),
        None => args.plan.print(),
    }
}

fn repeat(case: Case, times: Option<u32>) -> Result<()> {
    let input = Input::new(case.shape, case.size);
    let mut job = Job::require(case.work, case.tool, &input)?;
    let (start, mut runs, mut best) = (Instant::now(), 0, Duration::MAX);
    while times.map_or(start.elapsed().as_secs() < 5, |times| runs < times) {
        best = best.min(job.run()? / job.operations());
        runs += 1;
    }
    if runs > 0 {
        println!("best of {runs}: {best:.2?}");
    }
    Ok(())
}

fn print_data(size: usize) -> Result<()> {
    let input = Input::new(Shape::Nested, size);
    let data = serde_json::json!({
        "sdcl": input.text,
        "toml": input.text_in(Format::Toml),
        "json": input.text_in(Format::Json),
        "path_to_set": input.paths_to_set(1).first(),
    });
    Ok(writeln!(std::io::stdout(), "{data}")?)
}

/// How the command line spells a choice.
fn name(choice: impl ValueEnum) -> String {
    choice.to_possible_value().map(|it| it.get_name().to_owned()).unwrap_or_default()
}
