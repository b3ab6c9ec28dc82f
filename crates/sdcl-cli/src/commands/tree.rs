//! `sdcl tree`

use std::path::PathBuf;

use crate::flags::ReadFlags;
use crate::language::LanguageFlags;
use crate::output::{Outcome, Status};
use crate::{input, output};

/// Print a file's syntax tree
#[derive(Debug, clap::Args)]
pub(crate) struct Tree {
    /// The file, or `-` for standard input
    file: PathBuf,
    #[command(flatten)]
    language: LanguageFlags,
    #[command(flatten)]
    read: ReadFlags,
}

impl Tree {
    pub(crate) fn run(self) -> Outcome {
        let (language, options) = (self.language.language_of(&self.file)?, self.read.options()?);
        let (tree, report) = language.dump(&input::read(&self.file, &options)?, &options);
        output::print(tree)?;
        output::problems(&report);
        Ok(Status::of(&report))
    }
}
