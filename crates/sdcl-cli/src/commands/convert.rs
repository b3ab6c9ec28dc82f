//! `sdcl convert`

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, PossibleValuesParser};
use sdcl_convert::{ErrorKind, Format};

use crate::flags::ReadFlags;
use crate::language::{self, VariableFlags, format_of};
use crate::output::{Failure, Outcome, Status};
use crate::{input, output};

/// Convert a file between SDCL, JSON, TOML and YAML, with its comments
///
/// SDCL is evaluated first, so the output has the values of references and of environment variables.
#[derive(Debug, clap::Args)]
pub(crate) struct Convert {
    /// The file, or `-` for standard input
    file: PathBuf,
    /// The format to write [default: by the extension of `--output`]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    #[arg(value_parser = PossibleValuesParser::new(targets()))]
    to: Option<String>,
    /// The format to read [default: by the file's extension; sdcl for standard input]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    #[arg(value_parser = PossibleValuesParser::new(sources()))]
    from: Option<String>,
    /// Write to this file, not to standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    variables: VariableFlags,
    #[command(flatten)]
    read: ReadFlags,
}

impl Convert {
    pub(crate) fn run(self) -> Outcome {
        let destination = self.output.as_deref().filter(|path| !input::is_stdin(path));
        let (from, to) = (self.source_name()?, self.target(destination)?);
        let options = self.read.options()?;
        let loaded = match Format::from_name(from) {
            Some(format) => {
                self.variables.require_none(format.name())?;
                sdcl_convert::convert(&input::read(&self.file, &options)?, format, to, &options)
            }
            None => {
                let language = self.variables.language(from)?;
                let source = input::read(&self.file, &options)?;
                sdcl_convert::convert_language(&source, &*language, to, &options)
            }
        };
        let is_guess = self.from.is_none() && input::is_stdin(&self.file);
        if is_guess && loaded.as_ref().is_err_and(|error| error.kind() == ErrorKind::Document) {
            let cure = ask("--from", sources());
            output::note(&format!("standard input is read as SDCL; if it is not, {cure}"));
        }
        let converted = output::warn(loaded?);
        converted.notes().iter().for_each(|note| output::note(note));
        match destination {
            Some(path) => sdcl_edit::write_file(path, converted.text())?,
            None => output::print(converted.text())?,
        }
        Ok(Status::Success)
    }

    /// The name of the format or the language to read.
    fn source_name(&self) -> Result<&str, Failure> {
        let by_file = format_of(&self.file).map(Format::name).or(language::name_of(&self.file));
        let of_stdin = input::is_stdin(&self.file).then_some(Format::Sdcl.name());
        self.from.as_deref().or(by_file).or(of_stdin).ok_or_else(|| {
            let file = self.file.display();
            Failure::usage(format!(
                "can't tell the format of `{file}`; {}",
                ask("--from", sources())
            ))
        })
    }

    fn target(&self, destination: Option<&Path>) -> Result<Format, Failure> {
        let named = self.to.as_deref().and_then(Format::from_name);
        let to = named.or(destination.and_then(format_of)).ok_or_else(|| {
            Failure::usage(format!("can't tell which format to write; {}", ask("--to", targets())))
        })?;
        // Evaluation replaces references and variables by their values, for good.
        let real = |path: &Path| path.canonicalize().ok();
        if destination.and_then(real).is_some_and(|path| Some(path) == real(&self.file)) {
            let file = self.file.display();
            return Err(Failure::usage(format!("`--output` would overwrite the input, `{file}`")));
        }
        Ok(to)
    }
}

fn targets() -> Vec<PossibleValue> {
    let value = |&format: &Format| {
        PossibleValue::new(format.name()).aliases((format == Format::Yaml).then_some("yml"))
    };
    Format::ALL.iter().map(value).collect()
}

fn sources() -> Vec<PossibleValue> {
    let languages = language::all().into_iter().map(|language| language.name());
    let others = languages.filter(|name| Format::from_name(name).is_none());
    targets().into_iter().chain(others.map(PossibleValue::new)).collect()
}

fn ask(flag: &str, choices: Vec<PossibleValue>) -> String {
    let names: Vec<&str> = choices.iter().map(PossibleValue::get_name).collect();
    format!("name it with `{flag} {}`", names.join("|"))
}
