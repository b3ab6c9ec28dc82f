//! `sdcl completions`

use clap::CommandFactory;
use clap_complete::Shell;

use crate::output::{Outcome, Status};
use crate::{Cli, output};

/// Print a shell completion script
#[derive(Debug, clap::Args)]
pub(crate) struct Completions {
    /// The shell to generate the script for
    shell: Shell,
}

impl Completions {
    pub(crate) fn run(self) -> Outcome {
        // The generator panics on a closed pipe, so it gets a buffer.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "sdcl", &mut script);
        output::print(String::from_utf8_lossy(&script))?;
        Ok(Status::Success)
    }
}
