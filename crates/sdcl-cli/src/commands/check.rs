//! `sdcl check`

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use sdcl_edit::FileEdit;
use sdcl_edit::markdown::NoSdcl;
use sdcl_hir::{ErrorKind, Language, Options, Problem, Report, Sdcl, Source};

use crate::flags::ReadFlags;
use crate::language::LanguageFlags;
use crate::output::{Failure, Outcome, Status, diff, machine};
use crate::schema::{Checker, SchemaFlag};
use crate::{input, language, output, rewrite};

/// Check files for errors and warnings
///
/// Environment variables are not read, so they don't need to be set.
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  sdcl check
  sdcl check app.sdcl --fix
  sdcl check config/ --schema app.schema.json")]
pub(crate) struct Check {
    /// Files or folders to check, or `-` for standard input. Folders are searched recursively,
    /// skipping what git ignores [default: .]
    #[arg(value_name = "FILE")]
    paths: Vec<PathBuf>,
    /// The report format. `human` goes to standard error, the others to standard output
    #[arg(long, value_enum, default_value_t = Format::Human)]
    format: Format,
    /// First fix unambiguous mistakes in place, such as commas. To fix layout, use `sdcl fmt`
    #[arg(long)]
    fix: bool,
    /// With `--fix`, print the fixes as a diff instead of writing them
    #[arg(long, requires = "fix")]
    diff: bool,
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
        let prints = self.diff || self.fix && self.paths.iter().any(|it| input::is_stream(it));
        if prints && self.format != Format::Human {
            return Err(Failure::usage(
                "the output of `--fix` and the `--format` report can't both go to standard output",
            ));
        }
        let options = self.read.options()?;
        let checker = self.schema.checker(&options)?;
        let files = input::expand(&self.paths, language::is_known);
        if files.is_empty() {
            output::note("found no files to check");
        }
        let mut status = match self.fix && !self.diff {
            true => self.fix_all(&files, &options),
            false => Status::Success,
        };
        let results = input::for_each(files, |file| self.check(&file?, &checker, &options));

        let mut report = Report::new();
        for result in results {
            match result {
                Ok((found, repairs)) => {
                    if self.diff { diff::print(&repairs) } else { output::print(repairs) }?;
                    report.extend(found);
                }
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

    /// The problems of a file, and the repairs to print because they are not written to it.
    fn check(
        &self,
        file: &Path,
        checker: &Checker,
        options: &Options,
    ) -> Result<(Report, String), Failure> {
        let language = self.language.language_among_many(file)?;
        let source = input::read(file, options)?;
        // Its faults would else send the user to `fmt` and `--fix`, which leave it alone.
        if let Some(foreign @ NoSdcl::Foreign(_)) = NoSdcl::of(&source) {
            output::note(&format!("{}; {}", foreign.describe(&source), foreign.help()));
        }
        let check = |source: &Source| checker.check(&*language, source, options);
        let fixed = || match language.name() == Sdcl.name() {
            true => sdcl_edit::fix(&source, options),
            false => source.text().into(),
        };
        Ok(if self.diff {
            (check(&source), diff::unified(&FileEdit::between(&source, &fixed())))
        } else if self.fix && input::is_stream(file) {
            let fixed = fixed();
            (check(&source.with_text(&fixed)), fixed)
        } else {
            (check(&source), String::new())
        })
    }

    /// Returns whether there was anything to repair.
    fn fix_in_place(&self, file: &Path, options: &Options) -> Result<bool, Failure> {
        if self.language.language_among_many(file)?.name() != Sdcl.name() {
            return Ok(false);
        }
        rewrite::in_place(|| {
            let source = input::read(file, options)?;
            let edit = FileEdit::between(&source, &sdcl_edit::fix(&source, options));
            let changes = !edit.is_empty();
            Ok((vec![edit], changes))
        })
    }

    /// Every file is repaired before any is checked, since they may refer to each other.
    fn fix_all(&self, files: &[sdcl_hir::Result<PathBuf>], options: &Options) -> Status {
        let files: Vec<_> =
            files.iter().flatten().filter(|it| !input::is_stream(it) && it.exists()).collect();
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
