//! Finds and reads the files that a command is given.

mod walk;

use std::fs::File;
use std::io::{self, Read};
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
    match is_stream(path) {
        true => open(path).and_then(|(name, reader)| Source::from_reader(name, reader, options)),
        false => Source::open(path, options),
    }
}

/// The same, in whatever encoding it has. More than `most` bytes are an error.
pub(crate) fn read_bytes(path: &Path, most: u64) -> Result<Vec<u8>> {
    let ((name, reader), mut bytes) = (open(path)?, Vec::new());
    reader
        .take(most.saturating_add(1))
        .read_to_end(&mut bytes)
        .map_err(|it| cant_read(&name, it))?;
    if bytes.len() as u64 > most {
        Source::from_reader(name, &bytes[..], &Options::new().max_file_size(most))?;
    }
    Ok(bytes)
}

/// Also gives the name for messages.
fn open(path: &Path) -> Result<(String, Box<dyn Read>)> {
    static STDIN_IS_SPENT: AtomicBool = AtomicBool::new(false);
    if is_stdin(path) {
        // A second reading would pass for an empty file.
        if STDIN_IS_SPENT.swap(true, Ordering::Relaxed) {
            return Err(Error::new(ErrorKind::Io, "only one argument can be `-` (standard input)"));
        }
        return Ok(("<stdin>".into(), Box::new(io::stdin().lock())));
    }
    let name = path.display().to_string();
    let file = File::open(path).map_err(|it| cant_read(&name, it))?;
    Ok((name, Box::new(file)))
}

fn cant_read(name: &str, error: io::Error) -> Error {
    Error::io(format_args!("can't read `{name}`"), error)
}

/// Works on all cores, and keeps the order. One file starts no thread.
pub(crate) fn for_each<T: Send, R: Send>(files: Vec<T>, work: impl Fn(T) -> R + Sync) -> Vec<R> {
    match files.len() {
        0 | 1 => files.into_iter().map(work).collect(),
        _ => files.into_par_iter().map(&work).collect(),
    }
}
