//! Changes files in place, even while other commands change them too.

use sdcl_edit::{FileEdit, write_edits};
use sdcl_hir::ErrorKind;

use crate::output::Failure;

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
