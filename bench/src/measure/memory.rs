//! Counts heap bytes in a second binary, since a counting allocator would slow the timed one.

use std::process::Command;
use std::sync::OnceLock;

use anyhow::{Result, ensure};
use clap::Parser;
use peak_alloc::PeakAlloc;

use super::output_of;
use crate::input::Input;
use crate::work::{Case, Job};

#[derive(Parser)]
struct Probe {
    #[command(flatten)]
    case: Case,
    #[arg(long, default_value_t = 1)]
    times: u32,
}

/// The most heap bytes that the case holds at once, beyond its input.
pub(crate) fn peak(case: Case) -> Result<f64> {
    peak_over(case, 1)
}

/// Like [`peak`], over many runs in a row, so that it shows what they leave behind.
pub(crate) fn peak_over(case: Case, times: u32) -> Result<f64> {
    build_probe()?;
    let probe = std::env::current_exe()?.with_file_name("memory");
    let output = output_of(Command::new(probe).args(case.args()).arg(format!("--times={times}")))?;
    Ok(String::from_utf8(output.stdout)?.trim().parse()?)
}

/// `cargo run` builds only the binary that it runs.
fn build_probe() -> Result<()> {
    static BUILT: OnceLock<bool> = OnceLock::new();
    let built = BUILT.get_or_init(|| {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--quiet", "--bin=memory"]).current_dir(env!("CARGO_MANIFEST_DIR"));
        cargo.args((!cfg!(debug_assertions)).then_some("--release"));
        cargo.status().is_ok_and(|it| it.success())
    });
    ensure!(*built, "can't build the binary that counts memory");
    Ok(())
}

/// Prints the peak of the case that the arguments name. `heap` must be the global allocator.
pub fn probe(heap: &PeakAlloc) -> Result<()> {
    let Probe { case, times } = Probe::parse();
    let input = Input::new(case.shape, case.size);
    let mut job = Job::require(case.work, case.tool, &input)?;
    let before = heap.current_usage();
    heap.reset_peak_usage();
    for _ in 0..times {
        job.run()?;
    }
    println!("{}", heap.peak_usage() - before);
    Ok(())
}
