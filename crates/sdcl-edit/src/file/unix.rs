//! Locks, modes and owners on Unix.

use std::fs::{self, File, Metadata, TryLockError};
use std::io;
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};
use std::path::Path;

/// A lock on the target itself, so that `flock FILE …` keeps our writers waiting too.
pub(super) struct Lock {
    /// The file and its device and inode, if there is one yet.
    file: Option<(File, (u64, u64))>,
}

/// `None` if another writer has the lock, or has just put another file at `path`. A hard link to a
/// file that is `held` needs no lock of its own.
pub(super) fn try_lock(path: &Path, held: &[&Lock]) -> io::Result<Option<Lock>> {
    let file = match File::open(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            return Ok(Some(Lock { file: None }));
        }
        opened => opened?,
    };
    let identity = |it: Metadata| (it.dev(), it.ino());
    let opened = identity(file.metadata()?);
    let is_held = held.iter().any(|it| it.file.as_ref().is_some_and(|(_, id)| *id == opened));
    // Some network file systems have no locks. There only the comparison of texts guards an edit.
    if !is_held && matches!(file.try_lock(), Err(TryLockError::WouldBlock)) {
        return Ok(None);
    }
    Ok((identity(fs::metadata(path)?) == opened).then_some(Lock { file: Some((file, opened)) }))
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

/// Makes a rename last, where a folder can be synced at all.
pub(super) fn sync_folder(folder: &Path) {
    _ = File::open(folder).and_then(|folder| folder.sync_all());
}
