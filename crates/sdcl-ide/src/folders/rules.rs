//! The ignore rules that hold in a folder.

use std::path::Path;
use std::rc::Rc;

use ignore::gitignore::{Gitignore, GitignoreBuilder, gitconfig_excludes_path};
use sdcl_hir::Loader;

use super::Found;
use super::repository::{Repository, read_text};

const GIT_FILE: &str = ".gitignore";
const OWN_FILE: &str = ".ignore";

pub(crate) fn is_ignore_file(path: &Path) -> bool {
    path.file_name().is_some_and(|it| it == GIT_FILE || it == OWN_FILE)
}

#[derive(Clone)]
pub(super) struct Rules<'l> {
    loader: &'l dyn Loader,
    /// Those of `.ignore` files, the outermost first.
    own: Vec<Rc<Gitignore>>,
    /// Those of git, the weakest first.
    git: Vec<Rc<Gitignore>>,
    repository: Option<Rc<Repository<'l>>>,
    /// Git ignores a folder around this one, so only what it tracks is left.
    is_in_ignored: bool,
}

impl<'l> Rules<'l> {
    /// The rules that come from the folders around `folder`. They don't hide `folder` itself.
    pub(super) fn above(loader: &'l dyn Loader, folder: &Path, found: &mut Vec<Found>) -> Self {
        let (own, git) = Default::default();
        let mut rules = Rules { loader, own, git, repository: None, is_in_ignored: false };
        let root = super::repository_root(loader, folder);
        if root.is_none() {
            let global = gitconfig_excludes_path();
            rules.git.extend(global.and_then(|it| rules.read(&it, folder, found)));
        }
        for outer in Vec::from_iter(folder.ancestors().skip(1)).into_iter().rev() {
            let has = |name: &str| match name {
                ".git" => root == Some(outer),
                GIT_FILE => root.is_none_or(|root| outer.starts_with(root)),
                _ => true,
            };
            rules = rules.inside(outer, has, found);
        }
        rules
    }

    /// These rules and those that `folder` adds. `has` says which of its files to look at.
    pub(super) fn inside(
        &self,
        folder: &Path,
        has: impl Fn(&str) -> bool,
        found: &mut Vec<Found>,
    ) -> Rules<'l> {
        let mut rules = self.clone();
        if has(".git") {
            let repository = Repository::at(self.loader, folder);
            let files = gitconfig_excludes_path().into_iter().chain([repository.exclude_file()]);
            rules.git = files.filter_map(|it| self.read(&it, folder, found)).collect();
            (rules.repository, rules.is_in_ignored) = (Some(Rc::new(repository)), false);
        }
        for (name, layers) in [(GIT_FILE, &mut rules.git), (OWN_FILE, &mut rules.own)] {
            layers
                .extend(has(name).then(|| self.read(&folder.join(name), folder, found)).flatten());
        }
        rules
    }

    /// Whether the file at `path` is left out.
    pub(super) fn hide(&self, path: &Path) -> bool {
        verdict(&self.own, path, false)
            .unwrap_or_else(|| self.git_ignores(path, false) && !self.is_tracked(path))
    }

    /// The rules to enter the folder at `path` with, unless all of it is left out.
    pub(super) fn for_folder(&self, path: &Path) -> Option<Rules<'l>> {
        let is_in_ignored = match verdict(&self.own, path, true) {
            Some(true) => return None,
            Some(false) => false,
            None => self.git_ignores(path, true),
        };
        (!is_in_ignored || self.is_tracked(path)).then(|| Rules { is_in_ignored, ..self.clone() })
    }

    fn git_ignores(&self, path: &Path, is_folder: bool) -> bool {
        self.is_in_ignored || verdict(&self.git, path, is_folder) == Some(true)
    }

    fn is_tracked(&self, path: &Path) -> bool {
        self.repository.as_ref().is_some_and(|it| it.tracks(path))
    }

    /// The patterns of `file`, which are about the paths in `folder`.
    fn read(&self, file: &Path, folder: &Path, found: &mut Vec<Found>) -> Option<Rc<Gitignore>> {
        let text = read_text(self.loader, file)?;
        let mut builder = GitignoreBuilder::new(folder);
        let mut warn = |place: String, error: ignore::Error| {
            let why = match error {
                ignore::Error::Glob { err, .. } => err,
                other => other.to_string(),
            };
            found.push(Found::BadPattern(format!("skipped {place}: {why}")));
        };
        for (line, number) in text.trim_start_matches('\u{FEFF}').lines().zip(1..) {
            if let Err(error) = builder.add_line(None, line) {
                warn(format!("the pattern on line {number} of `{}`", file.display()), error);
            }
        }
        let built = builder.build();
        built
            .map_err(|it| warn(format!("the patterns of `{}`", file.display()), it))
            .ok()
            .map(Rc::new)
    }
}

/// Whether the strongest of `layers` that names `path` hides it.
fn verdict(layers: &[Rc<Gitignore>], path: &Path, is_folder: bool) -> Option<bool> {
    let mut matches = layers.iter().rev().map(|it| it.matched(path, is_folder));
    matches.find(|it| !it.is_none()).map(|it| it.is_ignore())
}
