//! Locks and new files on Windows, and on other systems that are not Unix.

use std::fs::{File, Metadata};
use std::io;
use std::path::Path;

/// An open file can't be replaced on Windows, so the lock is on a file beside the target.
pub(super) struct Lock {
    _file: Option<File>,
}

/// The system deletes the lock file when it is closed, even if the process is killed. `None` if
/// another writer has it.
#[cfg(windows)]
pub(super) fn try_lock(path: &Path, _held: &[&Lock]) -> io::Result<Option<Lock>> {
    use std::os::windows::fs::OpenOptionsExt;

    const FILE_ATTRIBUTE_HIDDEN: u32 = 2;
    const FILE_FLAG_DELETE_ON_CLOSE: u32 = 0x0400_0000;
    const SHARING_VIOLATION: i32 = 32;
    /// A name has at most 255 UTF-16 units. Its end tells most, since long names share their start.
    const LONGEST_NAME: usize = 240;

    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let name = &name[name.ceil_char_boundary(name.len().saturating_sub(LONGEST_NAME))..];
    let lock = path.with_file_name(format!(".sdcl-{name}.lock"));
    let mut options = File::options();
    options.write(true).create(true).share_mode(0);
    options.attributes(FILE_ATTRIBUTE_HIDDEN).custom_flags(FILE_FLAG_DELETE_ON_CLOSE);
    // While the last holder's file is being deleted, access is denied.
    sdcl_hir::toolkit::retry_while_busy(|| match options.open(&lock) {
        Err(error) if error.raw_os_error() == Some(SHARING_VIOLATION) => Ok(None),
        opened => opened.map(|file| Some(Lock { _file: Some(file) })),
    })
}

/// Takes no lock, so only the comparison of texts guards an edit.
#[cfg(not(windows))]
pub(super) fn try_lock(_path: &Path, _held: &[&Lock]) -> io::Result<Option<Lock>> {
    Ok(Some(Lock { _file: None }))
}

pub(super) fn create(path: &Path, _private: bool) -> io::Result<File> {
    File::create_new(path)
}

pub(super) fn copy_owner(_old: &Metadata, _file: &File) {}

pub(super) fn sync_folder(_folder: &Path) {}
