//! `sdcl diff`

mod git;

use std::fmt::{self, Display};
use std::path::{Path, PathBuf};

use sdcl_convert::Format;
use sdcl_diff::{Differ, Version};
use sdcl_hir::{Loaded, Options, Report, Source};

use crate::data::DataFlags;
use crate::flags::ReadFlags;
use crate::language::VariableFlags;
use crate::output::{Failure, Outcome, Status};
use crate::{input, output};

/// Show which values differ between two files, in any supported format
///
/// Only values are compared. Layout, comments, key order, and whether a value is written out or
/// inherited are ignored. A change caused by a reference is listed under the change that caused it.
/// Environment variables are not read.
///
/// Exit status: 0 if no value differs, 1 if one does, 2 on any error.
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  sdcl diff old.sdcl new.sdcl
  sdcl diff app.yaml app.sdcl --format json")]
pub(crate) struct Diff {
    /// The old file, or `-` for standard input
    #[arg(allow_hyphen_values = true)]
    old: PathBuf,
    /// The new file, or `-` for standard input
    #[arg(allow_hyphen_values = true, required_unless_present = "git")]
    new: Option<PathBuf>,
    #[arg(allow_hyphen_values = true, hide = true)]
    more: Vec<PathBuf>,
    /// The output format
    #[arg(long, value_name = "FORMAT", value_enum, default_value_t = Form::Text)]
    format: Form,
    /// Pair up the sections in a list by the value of this key [default: `name`, `id` or `key`, if
    /// its values are unique]
    #[arg(long, value_name = "KEY")]
    match_by: Option<String>,
    /// Run as git's external diff command, with the arguments that git passes
    #[arg(long, conflicts_with = "format")]
    git: bool,
    #[command(flatten)]
    data: DataFlags,
    #[command(flatten)]
    variables: VariableFlags,
    #[command(flatten)]
    read: ReadFlags,
}

#[derive(Debug, Clone, Copy, clap::ValueEnum)]
enum Form {
    /// Readable text, with changes grouped by cause
    Text,
    /// An array of objects with `op`, `path`, `old`, `new` and `cause`
    Json,
    /// A JSON Patch from OLD to NEW
    Patch,
}

impl Diff {
    pub(crate) fn run(self) -> Outcome {
        let outcome = if self.git { self.run_for_git() } else { self.compare() };
        Ok(outcome.unwrap_or_else(Failure::report_as_trouble))
    }

    fn compare(&self) -> Outcome {
        let files = match (&self.new, &self.more[..]) {
            (Some(new), []) => [&self.old, new],
            _ => return Err(self.too_many_arguments()),
        };
        if files.iter().all(|it| self.data.other_language(it).is_none()) {
            self.variables.require_none("another format")?;
        }
        let options = self.read.options()?;
        let version = |file: &Path| self.version(file, &input::read(file, &options)?, &options);
        let diff = self.differ().diff(&version(files[0])?, &version(files[1])?);
        match self.format {
            Form::Text if output::diff::has_colours() => output::print(format_args!("{diff:#}"))?,
            Form::Text => output::print(&diff)?,
            Form::Json => output::print(json(&diff))?,
            Form::Patch => output::print(format_args!("{:#}\n", diff.to_patch()?))?,
        }
        Ok(if diff.is_empty() { Status::Success } else { Status::Fault })
    }

    fn arguments(&self) -> Vec<&Path> {
        [&self.old].into_iter().chain(&self.new).chain(&self.more).map(PathBuf::as_path).collect()
    }

    /// Git may pass a name that starts with a dash, so a misspelled flag comes here too.
    fn too_many_arguments(&self) -> Failure {
        let is_flag = |it: &&Path| it.to_string_lossy().starts_with('-') && !input::is_stdin(it);
        Failure::usage(match self.arguments().into_iter().find(is_flag) {
            Some(flag) => {
                format!("there is no flag `{}`; `sdcl diff --help` lists them", flag.display())
            }
            None => "`sdcl diff` takes two files, unless `--git` is given".into(),
        })
    }

    fn differ(&self) -> Differ {
        self.match_by.as_ref().map_or_else(Differ::new, |key| Differ::new().match_by(key))
    }

    /// `source` is the text of a file called `name`.
    fn version(&self, name: &Path, source: &Source, options: &Options) -> Result<Version, Failure> {
        if let Some(language) = self.data.other_language(name) {
            let value =
                self.data.evaluate(&*self.variables.language(language)?, source, options)?;
            return Ok(Version::from_value(value));
        }
        Ok(self.data.read(name, source, |conversion, format| {
            let version = match format {
                Format::Sdcl if self.git => Version::from_sdcl_alone(source, options)?,
                _ => conversion.read_version(source, format, options)?,
            };
            // A log would repeat them for every commit.
            if self.git {
                Loaded::new(Some(version.into_value()), Report::new())
            } else {
                Ok(version)
            }
        })?)
    }
}

/// What `to_json` displays as. There may be millions of changes, so only one is built at a time.
fn json(diff: &sdcl_diff::Diff) -> impl Display {
    fmt::from_fn(|f| {
        let mut before = "[";
        for change in diff.changes() {
            f.write_str(std::mem::replace(&mut before, ","))?;
            let item = format!("{:#}", change.to_json());
            item.split('\n').try_for_each(|line| write!(f, "\n  {line}"))?;
        }
        f.write_str(if diff.is_empty() { "[]\n" } else { "\n]\n" })
    })
}
