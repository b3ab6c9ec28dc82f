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
/// Only layout changes. A file with a syntax error is left as it is, and so is Markdown outside its
/// SDCL front matter.
#[derive(Debug, clap::Args)]
pub(crate) struct Fmt {
    /// The files, or `-` to filter; a folder stands for those in it that git would not ignore
    /// [default: .]
    #[arg(value_name = "FILE")]
    paths: Vec<PathBuf>,
    /// Write nothing; list the files that would change, and fail if there are any
    #[arg(long)]
    check: bool,
    /// Write nothing; show the changes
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
                output::note(&format!("{}, so it is left as it is", no_sdcl.describe(&source)));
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
