//! Replaces one file on the disk: locks it, stores the new text beside it, and renames that.

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use sdcl_hir::toolkit::{may_be_busy, retry_while_busy};
use tempfile::TempPath;

use super::system::{self, Lock};

/// Far longer than any of our own writers holds a lock.
const PATIENCE: Duration = Duration::from_secs(30);

/// The real file behind a path. It is open only within a call, as Windows replaces no open file.
pub(super) struct Target {
    path: PathBuf,
}

impl Target {
    pub(super) fn behind(path: &Path) -> io::Result<Target> {
        let target = Target { path: follow_symlinks(path)? };
        match target.metadata()? {
            Some(it) if !it.is_file() => Err(io::Error::other("it is not a regular file")),
            _ => Ok(target),
        }
    }

    fn metadata(&self) -> io::Result<Option<Metadata>> {
        unless_missing(retry_while_busy(|| fs::metadata(&self.path)))
    }

    /// What the file holds, if there is one.
    pub(super) fn read(&self) -> io::Result<Option<Vec<u8>>> {
        unless_missing(retry_while_busy(|| fs::read(&self.path)))
    }

    pub(super) fn folder(&self) -> &Path {
        self.path.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new("."))
    }

    /// Keeps the other writers of this library away. `held` are the locks that the caller has.
    pub(super) fn lock(&self, held: &[&Lock]) -> io::Result<Lock> {
        self.lock_within(PATIENCE, held)
    }

    /// The wait has an end, as the holder may be waiting for us, like `flock FILE sdcl set FILE …`.
    fn lock_within(&self, patience: Duration, held: &[&Lock]) -> io::Result<Lock> {
        let start = Instant::now();
        loop {
            if let Some(lock) = system::try_lock(&self.path, held)? {
                return Ok(lock);
            }
            if start.elapsed() >= patience {
                let why = "another program has locked it";
                return Err(io::Error::new(io::ErrorKind::TimedOut, why));
            }
            std::thread::sleep(Duration::from_millis(2));
        }
    }

    /// Puts `bytes` safely on the disk, in a new file beside the target.
    pub(super) fn stage(&self, bytes: &[u8]) -> io::Result<TempPath> {
        let old = self.metadata()?;
        if let Some(old) = &old {
            // A rename asks only the folder, so the file's own permission is asked here. That also
            // finds a file that another program holds, before the first of several is replaced.
            let is_read_only = old.permissions().readonly()
                || match retry_while_busy(|| File::options().append(true).open(&self.path)) {
                    Err(error) if error.kind() == io::ErrorKind::PermissionDenied => true,
                    Err(error) if may_be_busy(&error) => return Err(blame_holder(error)),
                    _ => false,
                };
            if is_read_only {
                return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
            }
        }
        let mut builder = tempfile::Builder::new();
        builder.prefix(".sdcl-").suffix(".tmp");
        let created = builder.make_in(self.folder(), |path| system::create(path, old.is_some()));
        let (mut file, temporary) = created.map_err(blame_folder)?.into_parts();
        file.write_all(bytes)?;
        if let Some(old) = &old {
            system::copy_owner(old, &file);
            file.set_permissions(old.permissions())?;
        }
        file.sync_all()?;
        Ok(temporary)
    }

    pub(super) fn replace_with(&self, mut staged: TempPath) -> io::Result<()> {
        retry_while_busy(|| fs::rename(&staged, &self.path)).map_err(blame_holder)?;
        staged.disable_cleanup(true);
        Ok(())
    }

    /// Fails with `AlreadyExists` if another writer has made the file meanwhile.
    pub(super) fn create_from(&self, staged: TempPath) -> io::Result<()> {
        Ok(staged.persist_noclobber(&self.path)?)
    }

    pub(super) fn remove(&self) -> io::Result<()> {
        retry_while_busy(|| fs::remove_file(&self.path))
    }
}

fn unless_missing<T>(outcome: io::Result<T>) -> io::Result<Option<T>> {
    match outcome {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        other => other.map(Some).map_err(blame_holder),
    }
}

fn blame_folder(error: io::Error) -> io::Error {
    let why = match error.kind() {
        io::ErrorKind::PermissionDenied => {
            "its folder is read-only, and saving needs a temporary file there"
        }
        io::ErrorKind::NotFound => "its folder does not exist",
        _ => return error,
    };
    io::Error::new(error.kind(), why)
}

fn blame_holder(error: io::Error) -> io::Error {
    let why = match error.kind() {
        _ if !may_be_busy(&error) => return error,
        io::ErrorKind::PermissionDenied => "another program has it open, or access is denied",
        _ => "another program has it open",
    };
    io::Error::new(error.kind(), why)
}

/// Unlike `canonicalize`, this also follows a link whose target does not exist yet.
fn follow_symlinks(path: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(link) = fs::read_link(&path) else { return Ok(path) };
        path = path.parent().unwrap_or(Path::new("")).join(link);
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

#[test]
fn the_wait_for_a_lock_has_an_end() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a"), "").unwrap();
    let target = Target::behind(&folder.path().join("a")).unwrap();
    let holder = target.lock(&[]).unwrap();
    let error = target.lock_within(Duration::ZERO, &[]).err().unwrap();
    assert_eq!(error.kind(), io::ErrorKind::TimedOut);
    drop(holder);
    assert!(target.lock_within(Duration::ZERO, &[]).is_ok());
}
