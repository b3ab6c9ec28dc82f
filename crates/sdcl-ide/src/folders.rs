//! Lists the files of a folder, for the commands and the editor alike, through the loader.

mod git_index;
mod repository;
mod rules;

use std::ffi::{OsStr, OsString};
use std::io;
use std::path::{Path, PathBuf};

use sdcl_edit::markdown;
use sdcl_hir::{FileKind, Loader};

pub use self::repository::repository_root;
use self::rules::Rules;
pub(crate) use self::rules::is_ignore_file;

/// A file that a search found, or something to tell the user about that search.
#[derive(Debug)]
pub enum Found {
    /// A file.
    File {
        /// Its path from the folder that was searched.
        name: PathBuf,
        /// Where it really is.
        real: PathBuf,
    },
    /// A link that is not followed, since whoever wrote the folder could else have any file quoted
    /// in a message, or rewritten. The path is from the folder that was searched.
    LinkOutside(PathBuf),
    /// A folder that can't be listed, by its path from the one that was searched.
    Unreadable(PathBuf, io::Error),
    /// A pattern of an ignore file that is passed over, as a sentence.
    BadPattern(String),
}

/// Which files a search is for.
#[expect(missing_debug_implementations, reason = "a closure has nothing to show")]
#[derive(Clone, Copy)]
pub struct Search<'s> {
    /// Judges a file by its name.
    pub wanted: &'s dyn Fn(&Path) -> bool,
    /// Whether it enters the folders in the folder.
    pub is_recursive: bool,
}

/// Whether a file of this name is searched for references: SDCL, and Markdown for its front matter.
pub fn may_hold_sdcl(path: &Path) -> bool {
    has_extension(path, "sdcl") || markdown::is_markdown(path)
}

pub(crate) fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case(extension))
}

/// The wanted files in `folder`, a real path, that no ignore file hides, in the order of their names.
pub fn search(loader: &dyn Loader, folder: &Path, search: Search<'_>) -> Vec<Found> {
    let mut walk = Walk { loader, top: folder, found: Vec::new() };
    let rules = Rules::above(loader, folder, &mut walk.found);
    let mut open = Vec::from_iter(walk.enter(folder.into(), &rules));
    while let Some(Folder { path, entries, rules }) = open.last_mut() {
        let Some((name, kind)) = entries.next() else {
            open.pop();
            continue;
        };
        let path = path.join(&name);
        match kind {
            _ if is_bookkeeping(&name) => {}
            FileKind::Folder if search.is_recursive => {
                let inner = rules.for_folder(&path).and_then(|it| walk.enter(path, &it));
                open.extend(inner);
            }
            FileKind::File | FileKind::Link if (search.wanted)(&path) && !rules.hide(&path) => {
                walk.add(path, kind);
            }
            _ => {}
        }
    }
    walk.found
}

struct Walk<'w> {
    loader: &'w dyn Loader,
    top: &'w Path,
    found: Vec<Found>,
}

/// A folder that the walk is in.
struct Folder<'w> {
    path: PathBuf,
    entries: std::vec::IntoIter<(OsString, FileKind)>,
    rules: Rules<'w>,
}

impl<'w> Walk<'w> {
    fn enter(&mut self, path: PathBuf, outer: &Rules<'w>) -> Option<Folder<'w>> {
        let mut entries = match self.loader.list(&path) {
            Ok(entries) => entries,
            Err(error) => {
                self.found.push(Found::Unreadable(self.name_of(&path), error));
                return None;
            }
        };
        entries.sort_by(|a, b| a.0.cmp(&b.0));
        let has = |name: &str| entries.iter().any(|(it, _)| it == name);
        let rules = outer.inside(&path, has, &mut self.found);
        Some(Folder { path, entries: entries.into_iter(), rules })
    }

    fn add(&mut self, path: PathBuf, kind: FileKind) {
        let name = self.name_of(&path);
        if kind == FileKind::File {
            return self.found.push(Found::File { name, real: path });
        }
        // The loader reads nothing but regular files.
        let real = self.loader.locate(&path).ok().filter(|it| self.loader.read(it, 0).is_ok());
        match real {
            Some(real) if real.starts_with(self.top) => self.found.push(Found::File { name, real }),
            Some(_) => self.found.push(Found::LinkOutside(name)),
            None => {}
        }
    }

    fn name_of(&self, path: &Path) -> PathBuf {
        path.strip_prefix(self.top).unwrap_or(path).into()
    }
}

/// A version control system's own folder, or the `._` twin that macOS gives a file.
fn is_bookkeeping(name: &OsStr) -> bool {
    matches!(name.as_encoded_bytes(), b".git" | b".hg" | b".jj" | b".svn" | [b'.', b'_', ..])
}
