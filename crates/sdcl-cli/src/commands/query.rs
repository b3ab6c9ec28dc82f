//! `sdcl query`

use std::fmt;
use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use sdcl_convert::{Conversion, Format};
use sdcl_edit::Match;
use sdcl_edit::markdown::is_markdown;
use sdcl_hir::{KeyPath, Map, Value};

use crate::flags::{ReadFlags, StepsFlag};
use crate::language::VariableFlags;
use crate::output::{Failure, Outcome, Status};
use crate::{formats, input, output};

/// Print the values that a JSONPath query finds, one a line
///
/// It reads any file that `convert` reads. A string is printed bare, and anything else as JSON. The
/// status is 1 if nothing matches.
#[derive(Debug, clap::Args)]
pub(crate) struct Query {
    /// The file, or `-` for standard input
    file: PathBuf,
    /// The query, such as '$..image' or '$.services[?@.name == "web"].port'
    query: String,
    /// Print one JSON array
    #[arg(long)]
    json: bool,
    /// Print the path of each match, not its value
    #[arg(long)]
    paths: bool,
    /// The format to read [default: by the file's name, or else SDCL or JSON]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    #[arg(value_parser = PossibleValuesParser::new(formats::sources()))]
    from: Option<String>,
    /// Read YAML's `!Tag value` as a section with the one key `!Tag`
    #[arg(long)]
    keep_tags: bool,
    /// Read YAML's documents as a list, which is the root
    #[arg(long)]
    documents: bool,
    /// Put the root under this key first, as `convert` does
    #[arg(long, value_name = "KEY")]
    wrap: Option<String>,
    #[command(flatten)]
    steps: StepsFlag,
    #[command(flatten)]
    variables: VariableFlags,
    #[command(flatten)]
    read: ReadFlags,
}

impl Query {
    pub(crate) fn run(self) -> Outcome {
        let query = self.steps.query(&self.query)?;
        output::problems(query.warnings());
        let matches = self.matches(&if self.paths { query.without_values() } else { query })?;
        let status = if matches.is_empty() { Status::Fault } else { Status::Success };
        let shown =
            |it: Match| if self.paths { it.path().to_string().into() } else { it.into_value() };
        let values = Vec::from_iter(matches.into_iter().map(shown));
        match self.json {
            true => output::print(format_args!("{:#}\n", Value::Array(values)))?,
            false => output::print(fmt::from_fn(|f| {
                values.iter().try_for_each(|value| match value.as_str() {
                    Some(text) => writeln!(f, "{text}"),
                    None => writeln!(f, "{value}"),
                })
            }))?,
        }
        Ok(status)
    }

    fn matches(&self, query: &sdcl_edit::Query) -> Result<Vec<Match>, Failure> {
        let options = self.read.options()?;
        let source = input::read(&self.file, &options)?;
        let front_matter =
            is_markdown(&self.file).then(|| Format::of_front_matter(&source)).flatten();
        let name = self.from.as_deref().or(front_matter.map(Format::name));
        let name = name.or(formats::name_of(&self.file));
        if let Some(name) = name.filter(|it| Format::from_name(it).is_none()) {
            let language = self.variables.language(name)?;
            let mut value = output::warn(language.get(&source, &KeyPath::root(), &options)?);
            if let Some(key) = &self.wrap {
                value = Map::from_iter([(key, value)]).into();
            }
            return Ok(query.run_on_value(&value)?);
        }
        self.variables.require_none(name.unwrap_or(Format::Sdcl.name()))?;
        let mut reading = Conversion::new()
            .keep_tags(self.keep_tags)
            .documents(self.documents)
            .front_matter(front_matter.is_some());
        if let Some(key) = &self.wrap {
            reading = reading.wrap(key);
        }
        let run = |format| reading.query(&source, format, query, &options);
        Ok(output::warn(match name.and_then(Format::from_name) {
            Some(format) => run(format)?,
            None => formats::read_unnamed(&source, run)?,
        }))
    }
}
