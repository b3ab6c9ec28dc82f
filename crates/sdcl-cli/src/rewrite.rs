//! Delivers a changed text: to its file, as a diff, or to standard output.

use std::path::Path;

use sdcl_edit::{FileEdit, write_edits};
use sdcl_hir::ErrorKind;
use similar::TextDiff;

use crate::output::Failure;
use crate::{input, output};

/// Every conflict means that another writer got its turn, so this is a bound on their number.
const MOST_ATTEMPTS: usize = 1000;

/// Reads, plans and writes, and does it all again if a file changes in between.
pub(crate) fn in_place<T>(
    mut plan: impl FnMut() -> Result<(Vec<FileEdit>, T), Failure>,
) -> Result<T, Failure> {
    let mut attempts = 1..MOST_ATTEMPTS;
    loop {
        let (edits, result) = plan()?;
        match write_edits(&edits) {
            Err(error) if error.kind() == ErrorKind::Conflict && attempts.next().is_some() => {}
            written => return Ok(written.map(|()| result)?),
        }
    }
}

/// A unified diff that `patch` can apply.
pub(crate) fn diff(edit: &FileEdit) -> String {
    let (name, new) = (sdcl_hir::printable(edit.source().name()), edit.new_text());
    // Only LF ends a line, here as for `patch`.
    let lines = |text| -> Vec<&str> { str::split_inclusive(text, '\n').collect() };
    let (old, new) = (lines(edit.source().text()), lines(&new));
    TextDiff::configure()
        .newline_terminated(true)
        .diff_slices(&old, &new)
        .unified_diff()
        .header(&name, &name)
        .to_string()
}

/// Whether the result for `file` goes to standard output, because there is no file to replace.
pub(crate) fn is_filter(file: &Path) -> bool {
    input::is_stdin(file) || file.metadata().is_ok_and(|it| !it.is_file() && !it.is_dir())
}

pub(crate) fn print_diffs(edits: &[FileEdit]) -> Result<(), Failure> {
    output::print(edits.iter().map(diff).collect::<String>())
}
