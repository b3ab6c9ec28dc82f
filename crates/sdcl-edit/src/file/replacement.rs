//! Replaces any number of files, all or none, with few of them open at once.

use std::collections::BTreeSet;
use std::io;

use sdcl_hir::{Error, ErrorKind, Result};
use tempfile::TempPath;

use super::system::{self, Lock};
use super::target::Target;

/// Each lock is an open file, and a process may be allowed as few as 256. The files past these are
/// locked and compared again when their turn comes.
const MOST_HELD: usize = 64;

/// What a file must hold now, if it exists, and what it is to hold.
pub(super) struct Replacement {
    pub(super) old: Option<Vec<u8>>,
    pub(super) new: Vec<u8>,
}

/// Files whose new texts are on the disk, waiting to take their places.
#[derive(Default)]
pub(super) struct Batch<'n> {
    files: Vec<File<'n>>,
    staged: Vec<(TempPath, Option<Lock>)>,
}

struct File<'n> {
    name: &'n str,
    target: Target,
    replacement: Replacement,
}

impl<'n> Batch<'n> {
    /// `plan` is given what the file holds, to learn its encoding.
    pub(super) fn stage(
        &mut self,
        name: &'n str,
        target: Target,
        plan: impl FnOnce(Option<&[u8]>) -> Replacement,
    ) -> Result<()> {
        let failed = |error| cant_write(name, error);
        let held: Vec<&Lock> = self.staged.iter().map_while(|(_, lock)| lock.as_ref()).collect();
        let lock = (held.len() < MOST_HELD).then(|| target.lock(&held));
        let lock = lock.transpose().map_err(failed)?;
        let old = target.read().map_err(failed)?;
        let replacement = plan(old.as_deref());
        if old != replacement.old {
            return Err(conflict(name));
        }
        self.staged.push((target.stage(&replacement.new).map_err(failed)?, lock));
        self.files.push(File { name, target, replacement });
        Ok(())
    }

    pub(super) fn commit(self) -> Result<()> {
        let mut turns = self.files.iter().zip(self.staged).enumerate();
        let failure = turns.find_map(|(done, (file, (staged, lock)))| {
            file.replace(staged, lock).err().map(|error| (done, error))
        });
        drop(turns);
        let outcome = match failure {
            Some((done, error)) => Err(roll_back(&self.files[..done], error)),
            None => Ok(()),
        };
        let folders: BTreeSet<_> = self.files.iter().map(|it| it.target.folder()).collect();
        folders.into_iter().for_each(system::sync_folder);
        outcome
    }
}

impl File<'_> {
    fn replace(&self, staged: TempPath, lock: Option<Lock>) -> Result<()> {
        let failed = |error| cant_write(self.name, error);
        let _lock = lock.map_or_else(|| self.target.lock(&[]), Ok).map_err(failed)?;
        if self.target.read().map_err(failed)? != self.replacement.old {
            return Err(conflict(self.name));
        }
        match self.replacement.old {
            Some(_) => self.target.replace_with(staged).map_err(failed),
            None => self.target.create_from(staged).map_err(|error| match error.kind() {
                io::ErrorKind::AlreadyExists => conflict(self.name),
                _ => failed(error),
            }),
        }
    }

    /// Brings the old text back, unless another writer has built on the new one.
    fn restore(&self) -> io::Result<()> {
        let _lock = self.target.lock(&[])?;
        if self.target.read()?.as_ref() != Some(&self.replacement.new) {
            return Err(io::Error::other("it has changed again"));
        }
        match &self.replacement.old {
            Some(old) => self.target.replace_with(self.target.stage(old)?),
            None => self.target.remove(),
        }
    }
}

/// Undoes `done` after `cause`, and returns the error to report.
fn roll_back(done: &[File<'_>], cause: Error) -> Error {
    let stuck = done.iter().filter(|file| file.restore().is_err());
    let names: Vec<String> = stuck.map(|file| format!("`{}`", file.name)).collect();
    if names.is_empty() {
        return cause;
    }
    // This is no conflict, as repeating the edit would not mend it.
    Error::new(ErrorKind::Io, cause.message()).with_help(format!(
        "the change could not be rolled back in {}; the other files are unchanged",
        names.join(", ")
    ))
}

fn conflict(name: &str) -> Error {
    Error::new(ErrorKind::Conflict, format!("`{name}` has changed since it was read"))
        .with_help("nothing was written; read it again and repeat the edit")
}

pub(super) fn cant_write(name: &str, error: io::Error) -> Error {
    Error::io(format_args!("can't write `{name}`"), error)
}

#[test]
fn a_file_that_changes_at_the_last_moment_undoes_the_others() {
    let folder = tempfile::tempdir().unwrap();
    let paths = Vec::from_iter((0..MOST_HELD + 2).map(|it| folder.path().join(it.to_string())));
    let mut batch = Batch::default();
    for path in &paths {
        std::fs::write(path, "old").unwrap();
        let plan = |_: Option<&[u8]>| Replacement { old: Some("old".into()), new: "new".into() };
        batch.stage("file", Target::behind(path).unwrap(), plan).unwrap();
    }
    let (last, others) = paths.split_last().unwrap();
    std::fs::write(last, "theirs").unwrap();
    assert_eq!(batch.commit().unwrap_err().kind(), ErrorKind::Conflict);
    assert!(others.iter().all(|it| std::fs::read(it).unwrap() == b"old"));
    assert_eq!(std::fs::read(last).unwrap(), b"theirs");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), paths.len());
}
