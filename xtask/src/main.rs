//! The entry to every chore: `cargo xtask TASK`.

mod bench;
mod codegen;
mod install;

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, bail, ensure};

const USAGE: &str = "\
usage: cargo xtask TASK

tasks:
  api [--check]   list the public API in api/, or check that the listings are current
  bench [ARGS]    compare speed and memory with other parsers
  check-install   install and use the crates outside the checkout, as a new user would
  codegen         write the syntax kinds and typed ASTs from the .ungram files";

fn main() -> Result<()> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    match args.first().map(String::as_str) {
        Some("api") => api(&args[1..]),
        Some("bench") => bench::run(&args[1..]),
        Some("check-install") => install::run(),
        Some("codegen") => codegen::run(),
        _ => bail!("{USAGE}"),
    }
}

fn api(args: &[String]) -> Result<()> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--quiet", "--package=xtask", "--bin=api", "--features=api", "--"]);
    ensure!(cargo.args(args).status()?.success(), "the task failed");
    Ok(())
}

fn project_root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}
