//! Finds and reads the files that a command is given.

mod walk;

use std::fs::File;
use std::io;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use rayon::prelude::*;
use sdcl_hir::{Error, ErrorKind, Options, Result, Source};

pub(crate) use self::walk::expand;

pub(crate) fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// Whether `path` is standard input, a pipe or a device: it is read once, and can't be replaced.
pub(crate) fn is_stream(path: &Path) -> bool {
    is_stdin(path) || path.metadata().is_ok_and(|it| !it.is_file() && !it.is_dir())
}

/// Reads a file or standard input. Unlike a reference, the user may name a pipe.
pub(crate) fn read(path: &Path, options: &Options) -> Result<Source> {
    static STDIN_IS_SPENT: AtomicBool = AtomicBool::new(false);
    if is_stdin(path) {
        // A second reading would pass for an empty file.
        if STDIN_IS_SPENT.swap(true, Ordering::Relaxed) {
            return Err(Error::new(ErrorKind::Io, "only one argument can be `-`, standard input"));
        }
        return Source::from_reader("<stdin>", io::stdin().lock(), options);
    }
    if is_stream(path) {
        let name = path.display().to_string();
        let file = File::open(path)
            .map_err(|error| Error::io(format_args!("can't read `{name}`"), error))?;
        return Source::from_reader(name, file, options);
    }
    Source::open(path, options)
}

/// Works on all cores, and keeps the order. One file starts no thread.
pub(crate) fn for_each<T: Send, R: Send>(files: Vec<T>, work: impl Fn(T) -> R + Sync) -> Vec<R> {
    match files.len() {
        0 | 1 => files.into_iter().map(work).collect(),
        _ => files.into_par_iter().map(&work).collect(),
    }
}
