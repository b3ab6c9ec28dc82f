//! The one door to files and the environment.

use std::ffi::OsString;
use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use sdcl_syntax::{Diagnostic, TextRange, excerpt};

use crate::{Options, Problem, Source, codes};

/// Supplies files and variables. Each method asks the system unless it is replaced, so an editor
/// replaces `read` to serve its unsaved buffers, and a test replaces `var`.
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

/// Finds and reads the files that a document refers to, within what its options allow.
#[derive(Debug)]
pub struct Files {
    options: Options,
    allowed: bool,
}

impl Files {
    /// The files that `document` may reach.
    pub fn new(document: &Source, options: &Options) -> Files {
        Files { options: options.clone(), allowed: options.allows_files(document) }
    }

    /// Where the file really is that `from` names at `at`.
    pub fn locate(
        &self,
        from: &Source,
        name: &str,
        at: TextRange,
    ) -> Result<PathBuf, Box<Problem>> {
        let fail = |diagnostic| Box::new(Problem::error(from, diagnostic));
        let shown = excerpt(name);
        if !self.allowed {
            let message = format!("`{shown}` is not read: this document may not reach other files");
            return Err(fail(
                Diagnostic::new(codes::FILE_DENIED, at, message)
                    .with_help("open it by path, or allow it with `Options::allow_files(true)`"),
            ));
        }
        let loader = self.options.current_loader();
        let folder = from.path().and_then(Path::parent).unwrap_or(Path::new("."));
        let path = folder.join(name.replace('\\', "/"));
        let located = loader.locate(&path);
        if let Some(root) = &self.options.root {
            // A missing file is judged by its nearest folder, so no message tells what exists outside.
            let nearest = path.ancestors().find_map(|it| loader.locate(it).ok());
            if !nearest.zip(loader.locate(root).ok()).is_some_and(|(it, root)| it.starts_with(root))
            {
                let message = format!("`{shown}` is outside the root folder `{}`", root.display());
                return Err(fail(Diagnostic::new(codes::FILE_DENIED, at, message).with_help(
                    "`--root` or `Options::root` sets the folder; symlinks are followed",
                )));
            }
        }
        located.map_err(|error| {
            let tried = Some(self.name_of(&path)).filter(|tried| tried != name);
            let help = tried.map(|tried| format!("it was looked for at `{tried}`"));
            fail(
                help.into_iter()
                    .fold(unreadable(&shown, at, &describe(&error)), Diagnostic::with_help),
            )
        })
    }

    /// Reads a file that [`locate`](Files::locate) found for the name at `at` in `from`.
    pub fn read(&self, path: &Path, from: &Source, at: TextRange) -> Result<Source, Box<Problem>> {
        let name = self.name_of(path);
        let fail = |why: &str| Box::new(Problem::error(from, unreadable(&name, at, why)));
        let read = self.options.current_loader().read(path, self.options.file_size_limit());
        let bytes = read.map_err(|error| fail(&describe(&error)))?;
        // Syntax errors quote their file, and the system lists the environment in one like this.
        if bytes.ends_with(&[0]) && !bytes.starts_with(&[0xFF, 0xFE]) {
            return Err(fail("it is not a text file"));
        }
        Ok(Source::decode(name.clone(), bytes, &self.options)?.with_path(path))
    }

    /// A path as messages show it: from the current directory, if it is in there.
    fn name_of(&self, path: &Path) -> String {
        let here = self.options.current_loader().locate(Path::new("."));
        here.ok()
            .and_then(|here| path.strip_prefix(here).ok())
            .unwrap_or(path)
            .display()
            .to_string()
    }
}

fn unreadable(name: &str, at: TextRange, why: &str) -> Diagnostic {
    Diagnostic::new(codes::UNREADABLE_FILE, at, format!("can't read `{name}`: {why}"))
}

/// An I/O error without the system's number.
pub(crate) fn describe(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_owned()
}
