//! The loader that puts unsaved buffers before the disk.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::io;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex};

use foldhash::HashMap;
use sdcl_hir::{FileKind, Loader, Options, Source};

use super::Workspace;

#[derive(Clone)]
pub(super) struct Overlay {
    disk: Arc<dyn Loader>,
    /// What relative paths start from.
    home: PathBuf,
    buffers: HashMap<PathBuf, Source>,
    needed: Arc<Mutex<BTreeSet<PathBuf>>>,
}

impl Overlay {
    pub(super) fn new(workspace: &Workspace) -> Overlay {
        let sources = workspace.buffers.values().map(|it| it.source());
        Overlay {
            disk: workspace.options.current_loader().clone(),
            home: workspace.home().into(),
            buffers: sources.filter_map(|it| Some((it.path()?.into(), it.clone()))).collect(),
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
}

impl Loader for Overlay {
    fn locate(&self, path: &Path) -> io::Result<PathBuf> {
        let path = self.home.join(path);
        let on_disk = self.disk.locate(&path);
        let real = on_disk.as_ref().map_or_else(|_| real_path(&*self.disk, &path), Clone::clone);
        if let Ok(mut needed) = self.needed.lock() {
            needed.insert(real.clone());
        }
        if self.buffers.contains_key(&real) { Ok(real) } else { on_disk }
    }

    fn read(&self, path: &Path, limit: u64) -> io::Result<Vec<u8>> {
        match self.buffers.get(path) {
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
    let (mut real, found) = nearest.unwrap_or((PathBuf::new(), Path::new("")));
    for part in path.strip_prefix(found).unwrap_or(path).components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir => _ = real.pop(),
            part => real.push(part),
        }
    }
    real
}
