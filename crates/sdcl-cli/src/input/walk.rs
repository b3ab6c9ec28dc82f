//! Turns the files and folders that a command is given into a list of files.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use sdcl_hir::{Error, Loader, Result, SystemLoader};
use sdcl_ide::folders::{self, Found, Search};

use crate::output;

/// The files among `paths`, and those in the folders among them that `wanted` takes: each once,
/// under its first name, in a stable order.
pub(crate) fn expand(paths: &[PathBuf], wanted: fn(&Path) -> bool) -> Vec<Result<PathBuf>> {
    let here = [PathBuf::from(".")];
    let mut list = List::default();
    for path in if paths.is_empty() { &here } else { paths } {
        // A file that is not there is reported by whatever reads it.
        let real = SystemLoader.locate(path).unwrap_or_else(|_| path.clone());
        if path.is_dir() && !super::is_stdin(path) {
            let search = Search { wanted: &wanted, is_recursive: true };
            for found in folders::search(&SystemLoader, &real, search) {
                list.add_found(path, found);
            }
        } else {
            list.add(path.clone(), real);
        }
    }
    list.files
}

#[derive(Default)]
struct List {
    files: Vec<Result<PathBuf>>,
    real_paths: HashSet<PathBuf>,
    warnings: HashSet<String>,
}

impl List {
    fn add(&mut self, file: PathBuf, real: PathBuf) {
        if self.real_paths.insert(real) {
            self.files.push(Ok(file));
        }
    }

    fn add_found(&mut self, folder: &Path, found: Found) {
        let shown = |name: PathBuf| {
            let path = folder.join(name);
            let plain = path.strip_prefix(".").ok().filter(|it| !it.as_os_str().is_empty());
            plain.unwrap_or(&path).to_owned()
        };
        match found {
            Found::File { name, real } => self.add(shown(name), real),
            Found::LinkOutside(name) => output::note(&format!(
                "skipped `{}`, which is a link to a file outside `{}`",
                shown(name).display(),
                folder.display()
            )),
            Found::Unreadable(name, error) => {
                let attempt = format!("can't search `{}`", shown(name).display());
                self.files.push(Err(Error::io(attempt, error)));
            }
            Found::BadPattern(warning) => {
                if self.warnings.insert(warning.clone()) {
                    output::warning(&warning);
                }
            }
        }
    }
}
