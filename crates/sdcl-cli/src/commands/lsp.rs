//! `sdcl lsp`

use crate::output::{Failure, Outcome};

/// Run the language server over standard input and output
#[derive(Debug, clap::Args)]
pub(crate) struct Lsp {}

impl Lsp {
    pub(crate) fn run(self) -> Outcome {
        Err(Failure::usage("`sdcl lsp` is not built yet"))
    }
}
