//! Finds a git repository's own files. Git is never run, since a repository's settings can make it
//! run anything.

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use sdcl_hir::Loader;

use super::git_index;

/// The index of a repository of a million files has about a tenth of this.
const LARGEST_FILE: u64 = 1 << 30;

/// The nearest folder with a `.git` in it, from the real path `path` upwards.
pub fn repository_root<'p>(loader: &dyn Loader, path: &'p Path) -> Option<&'p Path> {
    path.ancestors().find(|it| loader.locate(&it.join(".git")).is_ok())
}

pub(super) struct Repository<'l> {
    loader: &'l dyn Loader,
    root: PathBuf,
    /// Where the index is.
    own: PathBuf,
    /// Where the files are that all work trees of the repository share.
    common: PathBuf,
    tracked: OnceCell<BTreeSet<Vec<u8>>>,
}

impl<'l> Repository<'l> {
    pub(super) fn at(loader: &'l dyn Loader, root: &Path) -> Repository<'l> {
        // In a submodule and in a second work tree, `.git` is a file that names the folder.
        let pointer = read_text(loader, &root.join(".git"));
        let named = pointer.as_deref().and_then(|it| it.strip_prefix("gitdir:"));
        let own = root.join(named.map_or(".git", str::trim));
        let common = own.join(read_text(loader, &own.join("commondir")).unwrap_or_default().trim());
        Repository { loader, root: root.into(), own, common, tracked: OnceCell::new() }
    }

    pub(super) fn exclude_file(&self) -> PathBuf {
        self.common.join("info").join("exclude")
    }

    /// Whether git tracks `path`, or anything in it.
    pub(super) fn tracks(&self, path: &Path) -> bool {
        let Ok(relative) = path.strip_prefix(&self.root) else { return false };
        let mut name = Vec::from_iter(relative.iter().map(|it| it.as_encoded_bytes())).join(&b'/');
        let tracked = self.tracked.get_or_init(|| self.read_index().unwrap_or_default());
        if tracked.contains(&name) {
            return true;
        }
        name.push(b'/');
        tracked.range(name.clone()..).next().is_some_and(|it| it.starts_with(&name))
    }

    fn read_index(&self) -> Option<BTreeSet<Vec<u8>>> {
        let config = read_text(self.loader, &self.common.join("config")).unwrap_or_default();
        let is_sha256 = (config.to_ascii_lowercase().lines())
            .any(|it| it.trim_start().starts_with("objectformat") && it.contains("sha256"));
        let parse = |name: &str| {
            git_index::parse(
                &read(self.loader, &self.own.join(name))?,
                if is_sha256 { 32 } else { 20 },
            )
        };
        let index = parse("index")?;
        let shared = index.shared.and_then(|hash| parse(&format!("sharedindex.{hash}")));
        Some(index.paths.into_iter().chain(shared.into_iter().flat_map(|it| it.paths)).collect())
    }
}

fn read(loader: &dyn Loader, path: &Path) -> Option<Vec<u8>> {
    loader.read(&loader.locate(path).ok()?, LARGEST_FILE).ok()
}

pub(super) fn read_text(loader: &dyn Loader, path: &Path) -> Option<String> {
    read(loader, path).map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
}
