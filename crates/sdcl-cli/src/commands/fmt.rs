//! `sdcl fmt`

use std::path::{Path, PathBuf};

use sdcl_edit::markdown::NoSdcl;
use sdcl_edit::{FileEdit, format_source};
use sdcl_hir::printable;

use crate::flags::SizeFlag;
use crate::output::{Failure, Outcome, Status, diff};
use crate::{input, language, output, rewrite};

/// Format files in place
///
/// Only the layout changes. Files with syntax errors are not changed. In a Markdown file, only the
/// SDCL front matter is formatted.
#[derive(Debug, clap::Args)]
pub(crate) struct Fmt {
    /// Files or folders to format, or `-` to read standard input and print the result. Folders are
    /// searched recursively, skipping what git ignores [default: .]
    #[arg(value_name = "FILE")]
    paths: Vec<PathBuf>,
    /// List the files that need formatting instead of writing them, and exit with 1 if there are
    /// any
    #[arg(long)]
    check: bool,
    /// Print the changes as a diff instead of writing them
    #[arg(long)]
    diff: bool,
    #[command(flatten)]
    size: SizeFlag,
}

/// What to print for a file, and whether it was not formatted.
type Formatted = (String, bool);

impl Fmt {
    pub(crate) fn run(self) -> Outcome {
        let files = input::expand(&self.paths, language::is_sdcl);
        if files.is_empty() {
            output::note("found no files to format");
        }
        let results = input::for_each(files, |file| self.format(&file?));
        let mut status = Status::Success;
        for result in results {
            status = status.max(match result {
                Ok((text, differs)) => {
                    if self.diff { diff::print(&text) } else { output::print(text) }?;
                    if differs && self.check { Status::Fault } else { Status::Success }
                }
                Err(failure) => failure.report(),
            });
        }
        Ok(status)
    }

    fn format(&self, file: &Path) -> Result<Formatted, Failure> {
        language::require_sdcl(file, "fmt")?;
        let plan = || -> Result<FileEdit, Failure> {
            let source = input::read(file, &self.size.options())?;
            if let Some(no_sdcl) = NoSdcl::of(&source) {
                output::note(&format!("{}, so it was not formatted", no_sdcl.describe(&source)));
                return Ok(FileEdit::new(&source, Vec::new()));
            }
            Ok(FileEdit::between(&source, &format_source(&source)?).into_utf8())
        };
        if !self.check && !self.diff && !input::is_stream(file) {
            return rewrite::in_place(|| Ok((vec![plan()?], Formatted::default())));
        }
        let edit = plan()?;
        let text = match (self.diff, self.check) {
            (true, _) if edit.source().was_utf16() && !edit.is_empty() => {
                let name = printable(edit.source().name());
                format!("{name} changes from UTF-16 to UTF-8\n{}", diff::unified(&edit))
            }
            (true, _) => diff::unified(&edit),
            (_, true) if edit.is_empty() => String::new(),
            (_, true) => format!("{}\n", printable(edit.source().name())),
            _ => edit.new_text(),
        };
        Ok((text, !edit.is_empty()))
    }
}
