//! The one door to files and the environment.

pub(crate) mod windows;

use std::ffi::OsString;
use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// Supplies files and variables. Each method asks the system unless it is replaced, so an editor
/// replaces `read` to serve its unsaved buffers, and a test replaces `var`. A method that is
/// added later will have a default too.
///
/// ```
/// use std::ffi::OsString;
/// use sdcl_hir::{Loader, Options, Source, evaluate};
///
/// struct Staging;
///
/// impl Loader for Staging {
///     fn var(&self, name: &str) -> Option<OsString> {
///         (name == "STAGE").then(|| "staging".into())
///     }
/// }
///
/// let options = Options::new().allow_env(true).loader(Staging);
/// let loaded = evaluate(&Source::new("stage .[env].(STAGE)"), &options)?;
/// assert_eq!(loaded.value()["stage"], "staging");
/// # Ok::<(), sdcl_hir::Error>(())
/// ```
pub trait Loader: Send + Sync {
    /// Where a file or folder really is: one absolute path, however it is spelled or linked.
    fn locate(&self, path: &Path) -> io::Result<PathBuf> {
        fs::canonicalize(path).map(windows::without_verbatim_prefix)
    }

    /// The bytes of a file that `locate` found. It may stop once it has more than `limit`.
    fn read(&self, path: &Path, limit: u64) -> io::Result<Vec<u8>> {
        // Opening a pipe would wait for a writer, so this asks first.
        let metadata = fs::metadata(path)?;
        if !metadata.is_file() {
            let what =
                if metadata.is_dir() { "it is a folder" } else { "it is not a regular file" };
            return Err(io::Error::new(io::ErrorKind::InvalidInput, what));
        }
        let most = limit.saturating_add(1);
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(metadata.len().min(most) as usize)?;
        windows::retry_while_busy(|| fs::File::open(path))?.take(most).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    /// The name and kind of everything in a folder that `locate` found, in any order.
    fn list(&self, folder: &Path) -> io::Result<Vec<(OsString, FileKind)>> {
        let describe = |entry: io::Result<fs::DirEntry>| {
            let entry = entry?;
            let kind = match entry.file_type()? {
                it if it.is_symlink() => FileKind::Link,
                it if it.is_dir() => FileKind::Folder,
                it if it.is_file() => FileKind::File,
                _ => FileKind::Other,
            };
            Ok((entry.file_name(), kind))
        };
        fs::read_dir(folder)?.map(describe).collect()
    }

    /// The value of an environment variable, if it is set.
    fn var(&self, name: &str) -> Option<OsString> {
        std::env::var_os(name)
    }
}

/// What a name in a folder stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FileKind {
    /// A regular file.
    File,
    /// A folder.
    Folder,
    /// A symbolic link, which [`Loader::locate`] follows.
    Link,
    /// Anything else, such as a pipe or a device.
    Other,
}

/// The file system and the process's environment.
#[derive(Debug, Clone, Copy, Default)]
pub struct SystemLoader;

impl Loader for SystemLoader {}
