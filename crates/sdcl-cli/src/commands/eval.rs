//! `sdcl eval`

use std::path::PathBuf;

use sdcl_hir::KeyPath;

use crate::flags::ReadFlags;
use crate::language::LanguageFlags;
use crate::output::{Outcome, Status};
use crate::{input, output};

/// Evaluate a file and print the result as JSON
#[derive(Debug, clap::Args)]
pub(crate) struct Eval {
    /// The file, or `-` for standard input
    file: PathBuf,
    #[command(flatten)]
    language: LanguageFlags,
    #[command(flatten)]
    read: ReadFlags,
}

impl Eval {
    pub(crate) fn run(self) -> Outcome {
        let (language, options) = (self.language.language_of(&self.file)?, self.read.options()?);
        let source = input::read(&self.file, &options)?;
        let value = output::warn(language.json(&source, &KeyPath::root(), &options)?);
        output::print(format_args!("{value:#}\n"))?;
        Ok(Status::Success)
    }
}
