//! Replaces one file on the disk: locks it, stores the new text beside it, and renames that.

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use super::system;

/// The real file behind a path, locked against other writers of this library.
pub(super) struct Target {
    path: PathBuf,
    old: Option<Existing>,
}

struct Existing {
    _lock: File,
    metadata: Metadata,
    bytes: Vec<u8>,
}

/// New text that is safely on the disk, beside its target.
pub(super) struct Staged {
    target: Target,
    temporary: TempPath,
}

impl Target {
    pub(super) fn open(path: &Path, earlier: &[Staged]) -> io::Result<Target> {
        let held = || earlier.iter().filter_map(|it| Some(&it.target.old.as_ref()?.metadata));
        let path = follow_symlinks(path)?;
        loop {
            match fs::metadata(&path) {
                Err(error) if error.kind() == io::ErrorKind::NotFound => {
                    return Ok(Target { path, old: None });
                }
                Ok(it) if !it.is_file() => {
                    return Err(io::Error::other("it is not a regular file"));
                }
                other => other?,
            };
            let mut file = File::open(&path)?;
            if let Some(metadata) = system::lock(&file, &path, held())? {
                let mut bytes = Vec::new();
                file.read_to_end(&mut bytes)?;
                return Ok(Target { path, old: Some(Existing { _lock: file, metadata, bytes }) });
            }
        }
    }

    /// What the file holds, if there is one.
    pub(super) fn bytes(&self) -> Option<&[u8]> {
        self.old.as_ref().map(|old| &old.bytes[..])
    }

    fn folder(&self) -> &Path {
        self.path.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new("."))
    }

    pub(super) fn stage(self, bytes: &[u8]) -> io::Result<Staged> {
        let old = self.old.as_ref().map(|old| &old.metadata);
        if let Some(old) = old {
            // A rename asks only the folder, so the file's own permission is asked here.
            let refusal = File::options().append(true).open(&self.path).err().map(|it| it.kind());
            if old.permissions().readonly() || refusal == Some(io::ErrorKind::PermissionDenied) {
                return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
            }
        }
        let mut builder = tempfile::Builder::new();
        builder.prefix(".sdcl-").suffix(".tmp");
        let created = builder.make_in(self.folder(), |path| system::create(path, old.is_some()));
        let created = created.map_err(|error| match error.kind() {
            kind @ io::ErrorKind::PermissionDenied => io::Error::new(
                kind,
                "its folder is read-only, and the new text is stored there first",
            ),
            _ => error,
        });
        let (mut file, temporary) = created?.into_parts();
        file.write_all(bytes)?;
        if let Some(old) = old {
            system::copy_owner(old, &file);
            file.set_permissions(old.permissions())?;
        }
        file.sync_all()?;
        Ok(Staged { target: self, temporary })
    }
}

impl Staged {
    pub(super) fn commit(self) -> io::Result<()> {
        self.temporary.persist(&self.target.path)?;
        // This makes the rename last, where a folder can be synced at all.
        _ = File::open(self.target.folder()).and_then(|folder| folder.sync_all());
        Ok(())
    }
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
