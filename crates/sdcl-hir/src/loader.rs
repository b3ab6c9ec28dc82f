//! The one door to files and the environment.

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
        fs::canonicalize(path)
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
        fs::File::open(path)?.take(most).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    /// The value of an environment variable, if it is set.
    fn var(&self, name: &str) -> Option<OsString> {
        std::env::var_os(name)
    }
}

/// The file system and the process's environment.
#[derive(Debug, Clone, Copy, Default)]
pub struct SystemLoader;

impl Loader for SystemLoader {}
