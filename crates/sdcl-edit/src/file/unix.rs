//! Locks, modes and owners on Unix.

use std::fs::{self, File, Metadata, TryLockError};
use std::io;
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};
use std::path::Path;
use std::time::{Duration, Instant};

/// Far longer than any of our own writers holds a lock.
const PATIENCE: Duration = Duration::from_secs(30);

/// Waits for the lock on `file`, unless it is a hard link to one of the files that we hold already.
/// `None` if the lock's holder has put another file at `path` meanwhile.
pub(super) fn lock<'m>(
    file: &File,
    path: &Path,
    mut held: impl Iterator<Item = &'m Metadata>,
) -> io::Result<Option<Metadata>> {
    let identity = |it: &Metadata| (it.dev(), it.ino());
    let opened = file.metadata()?;
    if opened.nlink() == 1 || !held.any(|it| identity(it) == identity(&opened)) {
        wait_for_lock(file, PATIENCE)?;
    }
    let current = fs::metadata(path)?;
    Ok((identity(&current) == identity(&opened)).then_some(current))
}

/// The wait has an end, as the holder may be waiting for us, like `flock FILE sdcl set FILE …`.
fn wait_for_lock(file: &File, patience: Duration) -> io::Result<()> {
    let start = Instant::now();
    // Some network file systems have no locks. There only the comparison of texts guards an edit.
    while let Err(TryLockError::WouldBlock) = file.try_lock() {
        if start.elapsed() >= patience {
            return Err(io::Error::new(io::ErrorKind::TimedOut, "another program keeps it locked"));
        }
        std::thread::sleep(Duration::from_millis(2));
    }
    Ok(())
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

#[test]
fn the_wait_for_a_lock_has_an_end() {
    let holder = tempfile::NamedTempFile::new().unwrap();
    holder.as_file().lock().unwrap();
    let error = wait_for_lock(&holder.reopen().unwrap(), Duration::ZERO).unwrap_err();
    assert_eq!(error.kind(), io::ErrorKind::TimedOut);
}
