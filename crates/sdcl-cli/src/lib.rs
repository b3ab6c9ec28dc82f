//! The `sdcl` command.

mod commands;
mod data;
mod flags;
mod formats;
mod input;
mod language;
mod output;
mod rewrite;
mod schema;
mod usage;

use std::ffi::OsString;

use clap::Parser;

use crate::commands::Command;
use crate::output::Failure;

/// Read, check, format, edit and convert SDCL files, keeping their comments.
#[derive(Debug, Parser)]
#[command(name = "sdcl", bin_name = "sdcl", version, max_term_width = 100, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "\
Use `-` as FILE to read standard input. Run `sdcl COMMAND --help` for details of a command.
Exit status: 0 on success, 1 for an invalid document or a refused edit, 2 for bad usage or I/O.";

/// Runs the command, once in a process, and returns its exit status. `arguments` are those after the
/// program's name.
#[doc(hidden)]
pub fn run(arguments: Vec<OsString>) -> u8 {
    let status = match usage::parse(arguments) {
        Ok(cli) => cli.command.run().unwrap_or_else(Failure::report),
        Err(status) => status,
    };
    status as u8
}
