//! `sdcl convert`

use crate::output::{Failure, Outcome};

/// Convert a file to another format
#[derive(Debug, clap::Args)]
pub(crate) struct Convert {}

impl Convert {
    pub(crate) fn run(self) -> Outcome {
        Err(Failure::usage("`sdcl convert` is not built yet"))
    }
}
