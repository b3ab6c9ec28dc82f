//! Runs the benchmark, which is a workspace of its own.

use std::process::Command;

use anyhow::{Result, ensure};

pub(crate) fn run(args: &[String]) -> Result<()> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args(["run", "--release", "--"])
        .args(args)
        .current_dir(crate::project_root().join("bench"));
    ensure!(cargo.status()?.success(), "the benchmark failed");
    Ok(())
}
