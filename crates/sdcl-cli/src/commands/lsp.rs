//! `sdcl lsp`

use std::io;

use sdcl_lsp::Exit;

use crate::flags::ReadFlags;
use crate::language;
use crate::output::{Outcome, Status};

/// Run the language server over standard input and output
#[derive(Debug, clap::Args)]
pub(crate) struct Lsp {
    /// Changes nothing; some editors always pass it
    #[arg(long, hide = true)]
    stdio: bool,
    /// Changes nothing, since the server ends when the editor closes its input
    #[arg(long = "clientProcessId", value_name = "ID", hide = true)]
    client_process_id: Option<String>,
    #[command(flatten)]
    read: ReadFlags,
}

impl Lsp {
    pub(crate) fn run(self) -> Outcome {
        let options = self.read.options()?;
        let exit = sdcl_lsp::serve(io::stdin(), io::stdout().lock(), &options, language::all())?;
        Ok(if exit == Exit::AfterShutdown { Status::Success } else { Status::Fault })
    }
}
