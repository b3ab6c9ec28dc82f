//! What stands in for locks, modes and owners outside Unix.

use std::fs::{File, Metadata};
use std::io;
use std::path::Path;

/// Takes no lock: on Windows one would make other readers fail. The comparison of texts guards an edit.
pub(super) fn lock<'m>(
    file: &File,
    _path: &Path,
    _held: impl Iterator<Item = &'m Metadata>,
) -> io::Result<Option<Metadata>> {
    file.metadata().map(Some)
}

pub(super) fn create(path: &Path, _private: bool) -> io::Result<File> {
    File::create_new(path)
}

pub(super) fn copy_owner(_old: &Metadata, _file: &File) {}
