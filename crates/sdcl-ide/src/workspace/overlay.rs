//! The loader that puts unsaved buffers before the disk.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::io;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, Weak};

use sdcl_hir::{FileKind, Loader, Options, Source};

use super::buffer::Buffers;
use super::{FileId, Workspace};

#[derive(Clone)]
pub(super) struct Overlay {
    disk: Arc<dyn Loader>,
    /// What relative paths start from.
    home: PathBuf,
    /// A compiled schema keeps its loader, which must not make an edit copy the buffers.
    buffers: Weak<Buffers>,
    needed: Arc<Mutex<BTreeSet<PathBuf>>>,
}

impl Overlay {
    pub(super) fn new(workspace: &Workspace) -> Overlay {
        Overlay {
            disk: workspace.options.current_loader().clone(),
            home: workspace.home().into(),
            buffers: Arc::downgrade(&workspace.buffers),
            needed: Arc::default(),
        }
    }

    /// The workspace's options with this loader. An untitled buffer reaches what a file would.
    pub(super) fn options(&self, workspace: &Workspace, document: &Source) -> Options {
        let as_file = Source::named(document.name(), "").with_path(&self.home);
        let options = &workspace.options;
        let (env, files) = (options.allows_env(&as_file), options.allows_files(&as_file));
        options.clone().allow_env(env).allow_files(files).loader(self.clone())
    }

    /// Every file that has been looked for, found or not.
    pub(super) fn needed(&self) -> Vec<PathBuf> {
        self.needed.lock().map_or(Vec::new(), |it| it.iter().cloned().collect())
    }

    fn buffer(&self, path: &Path) -> Option<Source> {
        Some(self.buffers.upgrade()?.get(&FileId::at(path))?.source().clone())
    }
}

impl Loader for Overlay {
    fn locate(&self, path: &Path) -> io::Result<PathBuf> {
        let path = self.home.join(path);
        let on_disk = self.disk.locate(&path);
        let real = on_disk.as_ref().map_or_else(|_| real_path(&*self.disk, &path), Clone::clone);
        if let Ok(mut needed) = self.needed.lock() {
            // The path as it is spelled may have a symlink, which can change too.
            needed.extend([real.clone(), follow(PathBuf::new(), &path)]);
        }
        if self.buffer(&real).is_some() { Ok(real) } else { on_disk }
    }

    fn read(&self, path: &Path, limit: u64) -> io::Result<Vec<u8>> {
        match self.buffer(path) {
            Some(source) => Ok(source.text().into()),
            None => self.disk.read(path, limit),
        }
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<(OsString, FileKind)>> {
        self.disk.list(folder)
    }

    fn var(&self, _name: &str) -> Option<OsString> {
        None
    }
}

/// Where a file really is, or would be if it were saved.
pub(super) fn real_path(disk: &dyn Loader, path: &Path) -> PathBuf {
    let nearest = path.ancestors().find_map(|it| Some((disk.locate(it).ok()?, it)));
    let (real, found) = nearest.unwrap_or((PathBuf::new(), Path::new("")));
    follow(real, path.strip_prefix(found).unwrap_or(path))
}

/// Where `path` leads from `place`, going by its text alone.
fn follow(mut place: PathBuf, path: &Path) -> PathBuf {
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir => _ = place.pop(),
            part => place.push(part),
        }
    }
    place
}
