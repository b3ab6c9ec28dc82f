//! The entry to every chore: `cargo xtask TASK`.

mod bench;
mod codegen;
mod command;
mod dist;
mod install;
mod javascript;

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, bail, ensure};

const USAGE: &str = "\
usage: cargo xtask TASK

tasks:
  api [--check]   list the public API in api/, or check that the listings are current;
                  fails if something in api/released/ is gone or has changed
  bench [ARGS]    compare speed and memory with other parsers
  check-install   install and use the crates outside the checkout, as a new user would
  codegen         write the syntax kinds and typed ASTs from the .ungram files
  dist [PARTS]    build all that a user installs into target/dist, or only the parts named:
                  command, wheel, npm, extension, playground
  playground      build the playground and serve it on localhost; `--port N` chooses the port";

fn main() -> Result<()> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    match args.first().map(String::as_str) {
        Some("api") => api(&args[1..]),
        Some("bench") => bench::run(&args[1..]),
        Some("check-install") => install::run(),
        Some("codegen") => codegen::run(),
        Some("dist") => dist::run(&args[1..]),
        Some("playground") => javascript::serve_playground(&args[1..]),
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
    let mut folder = PathBuf::from(env!("CARGO_MANIFEST_DIR"));
    folder.pop();
    folder
}

fn target_folder() -> PathBuf {
    project_root().join(std::env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}
