//! Finds and reads the files that a command is given.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use sdcl_hir::{Error, Options, Result, Source};

pub(crate) fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// Reads a file or standard input. Unlike a reference, the user may name a pipe.
pub(crate) fn read(path: &Path, options: &Options) -> Result<Source> {
    if is_stdin(path) {
        return Source::from_reader("<stdin>", io::stdin().lock(), options);
    }
    if path.metadata().is_ok_and(|it| !it.is_file() && !it.is_dir()) {
        let name = path.display().to_string();
        let file = File::open(path)
            .map_err(|error| Error::io(format_args!("can't read `{name}`"), error))?;
        return Source::from_reader(name, file, options);
    }
    Source::open(path, options)
}

/// The files among `paths`, and those in the folders among them that `wanted` takes, in a stable
/// order. Hidden files and those that a `.gitignore` names are left out of folders.
pub(crate) fn expand(paths: &[PathBuf], wanted: impl Fn(&Path) -> bool) -> Vec<Result<PathBuf>> {
    let here = [PathBuf::from(".")];
    let mut files = Vec::new();
    for path in if paths.is_empty() { &here } else { paths } {
        if !path.is_dir() {
            files.push(Ok(path.clone()));
            continue;
        }
        for entry in
            ignore::WalkBuilder::new(path).require_git(false).sort_by_file_name(Ord::cmp).build()
        {
            match entry {
                Ok(entry) if wanted(entry.path()) && entry.path().is_file() => {
                    files.push(Ok(entry.path().strip_prefix(".").unwrap_or(entry.path()).into()));
                }
                Ok(_) => {}
                Err(error) => {
                    let attempt = format_args!("can't search `{}`", path.display());
                    files.push(Err(Error::io(attempt, io::Error::other(error))));
                }
            }
        }
    }
    let mut seen = std::collections::HashSet::new();
    files.retain(|file| !file.as_ref().is_ok_and(|path| !seen.insert(path.clone())));
    files
}
