//! `sdcl check`

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use sdcl_edit::FileEdit;
use sdcl_hir::{ErrorKind, Language, Options, Problem, Report, Sdcl};

use crate::flags::ReadFlags;
use crate::language::LanguageFlags;
use crate::output::{Failure, Outcome, Status, machine};
use crate::schema::{Checker, SchemaFlag};
use crate::{input, language, output, rewrite};

/// Report everything that is wrong with files
///
/// No environment variable is read, so none needs to be set.
#[derive(Debug, clap::Args)]
pub(crate) struct Check {
    /// The files, or `-` for standard input; a folder stands for those in it that git would not
    /// ignore [default: .]
    #[arg(value_name = "FILE")]
    paths: Vec<PathBuf>,
    /// How to report: `human` on standard error, the others on standard output
    #[arg(long, value_enum, default_value_t = Format::Human)]
    format: Format,
    /// First repair, in place, the mistakes that have only one reading
    #[arg(long)]
    fix: bool,
    #[command(flatten)]
    schema: SchemaFlag,
    #[command(flatten)]
    language: LanguageFlags,
    #[command(flatten)]
    read: ReadFlags,
}

#[derive(Debug, Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Human,
    Json,
    Github,
}

impl Check {
    pub(crate) fn run(self) -> Outcome {
        let is_filter = self.fix && self.paths.iter().any(|it| input::is_stream(it));
        if is_filter && self.format != Format::Human {
            return Err(Failure::usage(
                "`--fix` and `--format` can't both write to standard output; name a file to repair",
            ));
        }
        let options = self.read.options()?;
        let checker = self.schema.checker(&options)?;
        let files = input::expand(&self.paths, language::is_known);
        if files.is_empty() {
            output::note("found no files to check");
        }
        let mut status = self.fix_all(&files, &options);
        let results = input::for_each(files, |file| self.check(&file?, &checker, &options));

        let mut report = Report::new();
        for result in results {
            match result {
                Ok(found) => report.extend(found),
                Err(Failure::Library(error)) if error.kind() == ErrorKind::Document => {
                    report.extend(error.report().clone());
                }
                Err(failure) => status = status.max(failure.report()),
            }
        }
        let report = without_repeats(report);
        match self.format {
            Format::Human => output::problems(&report),
            Format::Json => output::print(machine::json(&report))?,
            Format::Github => output::print(machine::github(&report))?,
        }
        Ok(status.max(Status::of(&report)))
    }

    fn check(&self, file: &Path, checker: &Checker, options: &Options) -> Result<Report, Failure> {
        let language = self.language.language_among_many(file)?;
        if !self.fix || !input::is_stream(file) || language.name() != Sdcl.name() {
            return Ok(checker.check(&*language, &input::read(file, options)?, options));
        }
        let source = input::read(file, options)?;
        let fixed = source.with_text(sdcl_edit::fix(&source, options));
        output::print(fixed.text())?;
        Ok(checker.check(&*language, &fixed, options))
    }

    /// Returns whether there was anything to repair.
    fn fix_in_place(&self, file: &Path, options: &Options) -> Result<bool, Failure> {
        if self.language.language_among_many(file)?.name() != Sdcl.name() {
            return Ok(false);
        }
        rewrite::in_place(|| {
            let source = input::read(file, options)?;
            let edit = FileEdit::between(&source, &sdcl_edit::fix(&source, options)).into_utf8();
            let changes = !edit.is_empty();
            Ok((vec![edit], changes))
        })
    }

    /// Every file is repaired before any is checked, since they may refer to each other.
    fn fix_all(&self, files: &[sdcl_hir::Result<PathBuf>], options: &Options) -> Status {
        let files: Vec<_> = files.iter().flatten().filter(|it| self.fix && it.is_file()).collect();
        let results = input::for_each(files.clone(), |file| self.fix_in_place(file, options));
        let statuses = files.iter().zip(results).map(|(file, result)| match result {
            Ok(true) => {
                output::note(&format!("fixed `{}`", file.display()));
                Status::Success
            }
            Err(Failure::Library(error)) if error.kind() != ErrorKind::Document => {
                Failure::from(error).report()
            }
            // Checking the file tells of whatever else kept it from being read.
            _ => Status::Success,
        });
        statuses.max().unwrap_or(Status::Success)
    }
}

/// A file that several others refer to is checked with each of them, but told of once.
fn without_repeats(report: Report) -> Report {
    let mut seen = HashSet::new();
    let is_new = |problem: &Problem| {
        let (source, diagnostic) = (problem.source(), problem.diagnostic());
        let file = source.path().unwrap_or(Path::new(source.name())).as_os_str().to_owned();
        seen.insert((file, diagnostic.range(), diagnostic.message().to_owned()))
    };
    let mut report: Report = report.into_iter().filter(is_new).collect();
    report.sort();
    report
}
