//! Chooses the language that a file is read as.

use std::path::Path;

use sdcl_hir::{Language, Sdcl};

use crate::output::Failure;

/// The flags that choose a language and give it variables.
#[derive(Debug, clap::Args)]
pub(crate) struct LanguageFlags {}

impl LanguageFlags {
    /// The language of `file`, ready to evaluate.
    pub(crate) fn language_of(&self, _file: &Path) -> Result<Box<dyn Language>, Failure> {
        Ok(Box::new(Sdcl))
    }
}

/// Whether `check` reads this file when it finds it in a folder.
pub(crate) fn is_known(file: &Path) -> bool {
    is_sdcl(file)
}

pub(crate) fn is_sdcl(file: &Path) -> bool {
    file.extension().is_some_and(|it| it.eq_ignore_ascii_case("sdcl"))
}

/// Refuses a file of another language, for a command that only SDCL has.
pub(crate) fn require_sdcl(_file: &Path, _verb: &str) -> Result<(), Failure> {
    Ok(())
}
