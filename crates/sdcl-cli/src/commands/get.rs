//! `sdcl get`

use std::path::PathBuf;

use crate::flags::ReadFlags;
use crate::language::LanguageFlags;
use crate::output::{Outcome, Status};
use crate::{input, output, usage};

/// Print one value: a string bare, anything else as JSON
#[derive(Debug, clap::Args)]
pub(crate) struct Get {
    /// The file, or `-` for standard input
    file: PathBuf,
    /// The value's path, such as `db.host` or `servers[0]."app.name"`; `.` is the root
    path: String,
    /// Print a string as JSON too
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    language: LanguageFlags,
    #[command(flatten)]
    read: ReadFlags,
}

impl Get {
    pub(crate) fn run(self) -> Outcome {
        let (language, options) = (self.language.language_of(&self.file)?, self.read.options()?);
        let path = usage::key_path(&self.path)?;
        let source = input::read(&self.file, &options)?;
        let value = output::warn(language.json(&source, &path, &options)?);
        match value.as_str().filter(|_| !self.json) {
            Some(text) => output::print(format_args!("{text}\n"))?,
            None => output::print(format_args!("{value:#}\n"))?,
        }
        Ok(Status::Success)
    }
}
