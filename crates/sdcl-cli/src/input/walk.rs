//! Turns the files and folders that a command is given into a list of files.

use std::collections::HashSet;
use std::io;
use std::path::{Path, PathBuf};

use ignore::{DirEntry, WalkBuilder};
use sdcl_hir::{Error, Result};

use crate::output;

/// The files among `paths`, and those in the folders among them that `wanted` takes: each once,
/// under its first name, in a stable order.
pub(crate) fn expand(paths: &[PathBuf], wanted: fn(&Path) -> bool) -> Vec<Result<PathBuf>> {
    let here = [PathBuf::from(".")];
    let mut found = Found::default();
    for path in if paths.is_empty() { &here } else { paths } {
        // A file that is not there is reported by whatever reads it.
        let real = path.canonicalize().unwrap_or_else(|_| path.clone());
        if path.is_dir() && !super::is_stdin(path) {
            found.search(path, &real, wanted);
        } else {
            found.add(path, real);
        }
    }
    found.files
}

#[derive(Default)]
struct Found {
    files: Vec<Result<PathBuf>>,
    real_paths: HashSet<PathBuf>,
}

impl Found {
    fn add(&mut self, file: &Path, real: PathBuf) {
        if self.real_paths.insert(real) {
            self.files.push(Ok(file.into()));
        }
    }

    fn search(&mut self, folder: &Path, real_folder: &Path, wanted: fn(&Path) -> bool) {
        // Only when it requires a repository does the walker ignore the `.gitignore` files above it.
        let in_repository = real_folder.ancestors().any(|it| it.join(".git").exists());
        let mut walk = WalkBuilder::new(folder);
        walk.require_git(in_repository).hidden(false).filter_entry(|it| !is_bookkeeping(it));
        for entry in walk.sort_by_file_name(Ord::cmp).build() {
            match entry {
                Ok(entry) if wanted(entry.path()) && entry.path().is_file() => {
                    self.add_entry(&entry, folder, real_folder);
                }
                Ok(_) => {}
                Err(error) => {
                    let attempt = format_args!("can't search `{}`", folder.display());
                    self.files.push(Err(Error::io(attempt, io::Error::other(error))));
                }
            }
        }
    }

    fn add_entry(&mut self, entry: &DirEntry, folder: &Path, real_folder: &Path) {
        let path = entry.path();
        let name = path.strip_prefix(".").unwrap_or(path);
        if !entry.path_is_symlink() {
            return self.add(name, real_folder.join(path.strip_prefix(folder).unwrap_or(path)));
        }
        // Whoever wrote the folder could else have any file quoted in a message, or rewritten.
        match path.canonicalize() {
            Ok(real) if real.starts_with(real_folder) => self.add(name, real),
            _ => output::note(&format!(
                "skipped `{}`, which is a link that leaves `{}`",
                name.display(),
                folder.display()
            )),
        }
    }
}

/// A version control system's own folder, or the `._` twin that macOS gives a file.
fn is_bookkeeping(entry: &DirEntry) -> bool {
    let name = entry.file_name().as_encoded_bytes();
    matches!(name, b".git" | b".hg" | b".jj" | b".svn" | [b'.', b'_', ..])
}
