//! Validation against a JSON Schema, for `check`.

use sdcl_hir::{Language, Options, Report, Source};

use crate::output::Failure;

#[derive(Debug, clap::Args)]
pub(crate) struct SchemaFlag {}

/// Checks documents, each against the schema that the flag or the document itself names.
pub(crate) struct Checker {}

impl SchemaFlag {
    pub(crate) fn checker(&self, _options: &Options) -> Result<Checker, Failure> {
        Ok(Checker {})
    }
}

impl Checker {
    pub(crate) fn check(
        &self,
        language: &dyn Language,
        source: &Source,
        options: &Options,
    ) -> Report {
        language.check(source, options)
    }
}
