//! `sdcl query`

use std::fmt;
use std::path::PathBuf;

use sdcl_edit::Match;
use sdcl_hir::Value;

use crate::data::DataFlags;
use crate::flags::{ReadFlags, StepsFlag};
use crate::language::VariableFlags;
use crate::output::{Failure, Outcome, Status};
use crate::{input, output};

/// Print the values that match a JSONPath query, one per line
///
/// FILE can be in any format that `convert` reads. A string is printed without quotes, and any
/// other value as JSON. The exit status is 1 if nothing matches.
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  sdcl query app.sdcl '$..port'
  sdcl query app.yaml '$.servers[?@.port > 1024].name'")]
pub(crate) struct Query {
    /// The file, or `-` for standard input
    file: PathBuf,
    /// The query, such as '$..image' or '$.services[?@.name == "web"].port'
    query: String,
    /// Print all matches as one JSON array
    #[arg(long)]
    json: bool,
    /// Print the path of each match instead of its value
    #[arg(long)]
    paths: bool,
    #[command(flatten)]
    data: DataFlags,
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
        let matches =
            self.matches(&if self.paths { query.without_values() } else { query.without_paths() })?;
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
        if let Some(name) = self.data.other_language(&self.file) {
            let value = self.data.evaluate(&*self.variables.language(name)?, &source, &options)?;
            return Ok(query.run_on_value(&value)?);
        }
        self.variables.require_none("another format")?;
        Ok(self
            .data
            .read(&self.file, &source, |it, format| it.query(&source, format, query, &options))?)
    }
}
