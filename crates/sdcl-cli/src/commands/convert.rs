//! `sdcl convert`

use std::path::{Path, PathBuf};

use clap::builder::PossibleValuesParser;
use sdcl_convert::{Conversion, ErrorKind, Format, Output};
use sdcl_edit::markdown::is_markdown;
use sdcl_hir::{Loaded, Options, Source};

use crate::flags::ReadFlags;
use crate::formats::{self, ask, sources, targets};
use crate::language::VariableFlags;
use crate::output::{Failure, Outcome, Status};
use crate::{input, output, usage};

/// Convert a file between SDCL, JSON, TOML and YAML, keeping its comments
///
/// It can also read dotenv files and write shell variables. SDCL input is evaluated first, so
/// references and environment variables are replaced by their values.
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  sdcl convert app.yaml --output app.sdcl
  sdcl convert app.sdcl --to json
  sdcl convert hosts.json --wrap hosts --to sdcl")]
pub(crate) struct Convert {
    /// The file, or `-` for standard input
    file: PathBuf,
    /// The output format [default: from the extension of `--output`]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    #[arg(value_parser = PossibleValuesParser::new(targets()))]
    to: Option<String>,
    /// The input format [default: from the file name; sdcl for standard input]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    #[arg(value_parser = PossibleValuesParser::new(sources()))]
    from: Option<String>,
    /// Write to this file instead of standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Keep YAML tags: read `!Tag value` as a section with the single key `!Tag`, and write such a
    /// section back as a tag
    #[arg(long)]
    keep_tags: bool,
    /// Nest the whole input under this key. Use it when the top level is a list or a scalar
    #[arg(long, value_name = "KEY", conflicts_with = "unwrap")]
    wrap: Option<String>,
    /// Convert only the value of this top-level key
    #[arg(long, value_name = "KEY")]
    unwrap: Option<String>,
    /// Convert multi-document YAML: with `--wrap`, read the documents as a list; with `--unwrap`,
    /// write a list as documents
    #[arg(long)]
    documents: bool,
    /// Convert only the front matter of a Markdown file (to SDCL by default), and keep the text
    /// after it
    #[arg(long)]
    front_matter: bool,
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
                let source = input::read(&self.file, &options)?;
                let is_open = self.front_matter && self.from.is_none();
                let found = is_open.then(|| Format::from_front_matter(&source)).flatten();
                match self.convert(&source, [found.unwrap_or(format), to], &options) {
                    Ok(loaded) => loaded,
                    Err(status) => return Ok(status),
                }
            }
            None => {
                let language = self.variables.language(from)?;
                let source = input::read(&self.file, &options)?;
                self.conversion().output_of_language(&source, &*language, to, &options)?
            }
        };
        let converted = output::warn(loaded);
        converted.notes().iter().for_each(|note| output::note(note));
        match destination {
            Some(path) => sdcl_edit::write_file(path, converted.into_converted().text())?,
            None => output::print(converted)?,
        }
        Ok(Status::Success)
    }

    /// It reports a failure itself, to follow that with the command that works.
    fn convert(
        &self,
        source: &Source,
        [from, to]: [Format; 2],
        options: &Options,
    ) -> Result<Loaded<Output>, Status> {
        let conversion = self.conversion();
        conversion.output(source, from, to, options).map_err(|error| {
            let is_guess = self.from.is_none() && input::is_stdin(&self.file) && !self.front_matter;
            if is_guess && error.kind() == ErrorKind::Document {
                let cure = ask("--from", sources());
                output::note(&format!("standard input is read as SDCL; if it is not, {cure}"));
            }
            let remedy = conversion.remedy(&error, source, [from, to], options);
            let status = Failure::from(error).report();
            if let Some(flags) = remedy {
                output::help(&format!("to convert it, run: {}", usage::command_with(&flags)));
            }
            status
        })
    }

    fn conversion(&self) -> Conversion {
        let conversion = Conversion::new()
            .keep_tags(self.keep_tags)
            .documents(self.documents)
            .front_matter(self.front_matter);
        match (&self.wrap, &self.unwrap) {
            (Some(key), _) => conversion.wrap(key),
            (_, Some(key)) => conversion.unwrap(key),
            _ => conversion,
        }
    }

    /// The name of the format or the language to read. Front matter may turn out to be another.
    fn source_name(&self) -> Result<&str, Failure> {
        let by_file = formats::name_of(&self.file);
        let by_default = match self.front_matter {
            true => Some(Format::Sdcl.name()),
            false => by_file.or(input::is_stdin(&self.file).then_some(Format::Sdcl.name())),
        };
        self.from.as_deref().or(by_default).ok_or_else(|| {
            let cure = match is_markdown(&self.file) {
                true => format!(
                    "to convert its front matter, run: {}",
                    usage::command_with(&["--front-matter"])
                ),
                false => ask("--from", sources()),
            };
            Failure::usage(format!("can't tell the format of `{}`; {cure}", self.file.display()))
        })
    }

    fn target(&self, destination: Option<&Path>) -> Result<Format, Failure> {
        let named = self.to.as_deref().and_then(Format::from_name);
        let by_file =
            destination.and_then(Format::from_path).filter(|it| Format::WRITABLE.contains(it));
        let to =
            named.or(by_file).or(self.front_matter.then_some(Format::Sdcl)).ok_or_else(|| {
                Failure::usage(format!(
                    "can't tell which format to write; {}",
                    ask("--to", targets())
                ))
            })?;
        // Evaluation replaces references and variables by their values, for good. Front matter that
        // becomes SDCL is not evaluated, and has to keep its file.
        let loses_nothing =
            self.front_matter && to == Format::Sdcl && self.wrap.is_none() && self.unwrap.is_none();
        let real = |path: &Path| path.canonicalize().ok();
        if !loses_nothing
            && destination.and_then(real).is_some_and(|path| Some(path) == real(&self.file))
        {
            let file = self.file.display();
            return Err(Failure::usage(format!("`--output` would overwrite the input, `{file}`")));
        }
        Ok(to)
    }
}
