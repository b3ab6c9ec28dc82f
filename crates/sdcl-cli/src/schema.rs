//! The flag that names a JSON Schema, for `check`.

use std::path::PathBuf;

use sdcl_hir::Options;
pub(crate) use sdcl_schema::Checker;

use crate::output::Failure;

#[derive(Debug, clap::Args)]
pub(crate) struct SchemaFlag {
    /// Check values against this JSON Schema, in place of the one that `#:schema` names
    #[arg(long, value_name = "FILE")]
    schema: Option<PathBuf>,
}

impl SchemaFlag {
    pub(crate) fn checker(&self, options: &Options) -> Result<Checker, Failure> {
        match &self.schema {
            Some(path) => Ok(Checker::with_schema(path, options)?),
            None => Ok(Checker::new()),
        }
    }
}
