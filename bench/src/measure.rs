//! The three measures of a job: time, peak memory and instructions.

pub(crate) mod instructions;
pub(crate) mod memory;
pub(crate) mod time;

use std::process::{Command, Output};

use anyhow::{Context, Result, ensure};

/// Runs a child process to its end; its failure is an error.
fn output_of(command: &mut Command) -> Result<Output> {
    let program = command.get_program().display().to_string();
    let output = command.output().with_context(|| format!("can't run {program}"))?;
    ensure!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    Ok(output)
}
