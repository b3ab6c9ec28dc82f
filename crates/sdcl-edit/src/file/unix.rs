//! Locks, modes and owners on Unix.

use std::fs::{self, File, Metadata};
use std::io;
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};
use std::path::Path;

/// Waits for the lock on `file`. `None` if its holder has put another file at `path` meanwhile.
pub(super) fn lock(file: &File, path: &Path) -> io::Result<Option<Metadata>> {
    // Some network file systems have no locks. There only the comparison of texts guards an edit.
    _ = file.lock();
    let (locked, current) = (file.metadata()?, fs::metadata(path)?);
    Ok(((locked.dev(), locked.ino()) == (current.dev(), current.ino())).then_some(locked))
}

/// A file that is to get another's mode starts private, as that one may hold secrets.
pub(super) fn create(path: &Path, private: bool) -> io::Result<File> {
    File::options()
        .write(true)
        .create_new(true)
        .mode(if private { 0o600 } else { 0o666 })
        .open(path)
}

/// Only root may give a file away, but a member may keep its group.
pub(super) fn copy_owner(old: &Metadata, file: &File) {
    _ = fchown(file, Some(old.uid()), Some(old.gid()))
        .or_else(|_| fchown(file, None, Some(old.gid())));
}
