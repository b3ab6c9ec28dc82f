//! `sdcl get`

use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use sdcl_convert::Format;
use sdcl_hir::{ErrorKind, KeyPath, Language, Options, Source, Value};

use crate::flags::ReadFlags;
use crate::language::LanguageFlags;
use crate::output::{Failure, Outcome, Status};
use crate::{formats, input, output, usage};

/// Print the value at a path
///
/// A string is printed without quotes, and any other value as JSON.
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  sdcl get app.sdcl db.host
  sdcl get app.sdcl db --to yaml")]
pub(crate) struct Get {
    /// The file, or `-` for standard input
    file: PathBuf,
    /// The value's path, such as `db.host` or `servers[0]."app.name"`. Use `.` for the whole file
    path: String,
    /// Always print JSON: strings in quotes, and `--keys` as an array
    #[arg(long)]
    json: bool,
    /// Print this text if the path does not exist
    #[arg(long, value_name = "TEXT", allow_negative_numbers = true)]
    default: Option<String>,
    /// Print a section's keys, one per line
    #[arg(long)]
    keys: bool,
    /// Print the value in this format, including its comments
    #[arg(long, value_name = "FORMAT", ignore_case = true, conflicts_with_all = ["json", "keys"])]
    #[arg(value_parser = PossibleValuesParser::new(formats::targets()))]
    to: Option<String>,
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
        match (self.print(&*language, &source, &path, &options), &self.default) {
            (Err(Failure::Library(error)), Some(text)) if error.kind() == ErrorKind::NotFound => {
                output::print(format_args!("{text}\n"))?
            }
            (printed, _) => printed?,
        }
        Ok(Status::Success)
    }

    fn print(
        &self,
        language: &dyn Language,
        source: &Source,
        path: &KeyPath,
        options: &Options,
    ) -> Result<(), Failure> {
        if let Some(format) = self.to.as_deref().and_then(Format::from_name) {
            let converted = sdcl_convert::get_output(source, language, path, format, options)?;
            return output::print(output::warn(converted));
        }
        if self.keys {
            let keys = output::warn(language.keys(source, path, options)?);
            return match self.json {
                true => output::print(format_args!("{:#}\n", Value::from_iter(keys))),
                false => output::print(String::from_iter(keys.into_iter().map(|it| it + "\n"))),
            };
        }
        let value = output::warn(language.json(source, path, options)?);
        match value.as_str().filter(|_| !self.json) {
            Some(text) => output::print(format_args!("{text}\n")),
            None => output::print(format_args!("{value:#}\n")),
        }
    }
}
