//! How a document is read: its mode, what it may reach, and its limits.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use sdcl_syntax::Class;

use crate::{Loader, Source, SystemLoader};

/// Whether a problem fails a document.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// It does.
    Error,
    /// It does not.
    Warning,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Severity::Error { "error" } else { "warning" })
    }
}

/// Which classes of diagnostics are errors. Every mode builds the same tree.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mode {
    /// Only what the specification allows.
    Strict,
    /// Also the additions that let any JSON object be written.
    #[default]
    Standard,
    /// Also faults of layout, with a warning.
    Lenient,
}

/// The options of every way to read a document.
///
/// A document that was opened by path reaches other files and the environment; one from a string
/// or a reader reaches neither, unless it is allowed here.
///
/// ```
/// use sdcl_hir::{Mode, Options};
///
/// let options = Options::new().mode(Mode::Lenient).allow_env(false).root("conf");
/// ```
#[derive(Clone)]
pub struct Options {
    pub(crate) rules: Rules,
    loader: Arc<dyn Loader>,
}

/// All options but the loader, which can't be compared.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Rules {
    mode: Mode,
    deny_warnings: bool,
    env: Option<bool>,
    files: Option<bool>,
    pub(crate) root: Option<PathBuf>,
    file_size: u64,
    added_values: u64,
    pub(crate) added_text: u64,
}

impl Default for Options {
    fn default() -> Options {
        let rules = Rules {
            mode: Mode::default(),
            deny_warnings: false,
            env: None,
            files: None,
            root: None,
            file_size: 128 << 20,
            added_values: 10_000_000,
            added_text: 256 << 20,
        };
        Options { rules, loader: Arc::new(SystemLoader) }
    }
}

impl Options {
    /// The defaults.
    pub fn new() -> Options {
        Options::default()
    }

    /// Sets which classes of diagnostics are errors.
    #[must_use]
    pub fn mode(self, mode: Mode) -> Options {
        Options { rules: Rules { mode, ..self.rules }, ..self }
    }

    /// Makes every warning an error.
    #[must_use]
    pub fn deny_warnings(self, deny_warnings: bool) -> Options {
        Options { rules: Rules { deny_warnings, ..self.rules }, ..self }
    }

    /// Allows or forbids `.[env]`.
    #[must_use]
    pub fn allow_env(self, allow: bool) -> Options {
        Options { rules: Rules { env: Some(allow), ..self.rules }, ..self }
    }

    /// Allows or forbids references to other files. Text that has no path finds them from the
    /// current directory.
    #[must_use]
    pub fn allow_files(self, allow: bool) -> Options {
        Options { rules: Rules { files: Some(allow), ..self.rules }, ..self }
    }

    /// Forbids references to files outside `folder`, with symlinks followed, and opening a symlink
    /// in `folder` that leaves it.
    #[must_use]
    pub fn root(self, folder: impl AsRef<Path>) -> Options {
        Options { rules: Rules { root: Some(folder.as_ref().into()), ..self.rules }, ..self }
    }

    /// Sets the largest file, in bytes. The default is 128 MiB, and the most is just under 4 GiB.
    #[must_use]
    pub fn max_file_size(self, bytes: u64) -> Options {
        Options {
            rules: Rules { file_size: bytes.min(u64::from(u32::MAX - 1)), ..self.rules },
            ..self
        }
    }

    /// Sets how many values references may add to a document. The default is 10 million.
    #[must_use]
    pub fn max_added_values(self, added_values: u64) -> Options {
        Options { rules: Rules { added_values, ..self.rules }, ..self }
    }

    /// Sets how many bytes of text references may add to a document. The default is 256 MiB.
    #[must_use]
    pub fn max_added_text(self, added_text: u64) -> Options {
        Options { rules: Rules { added_text, ..self.rules }, ..self }
    }

    /// Takes files and variables from `loader`, not from the system.
    #[must_use]
    pub fn loader(self, loader: impl Loader + 'static) -> Options {
        Options { loader: Arc::new(loader), ..self }
    }

    /// What a diagnostic of `class` is under these options; `None` if it is accepted in silence.
    pub fn severity(&self, class: Class) -> Option<Severity> {
        let is_warning = match (class, self.rules.mode) {
            (Class::Addition, Mode::Standard | Mode::Lenient) => return None,
            (Class::Warning, _) | (Class::Layout, Mode::Lenient) => !self.rules.deny_warnings,
            _ => false,
        };
        Some(if is_warning { Severity::Warning } else { Severity::Error })
    }

    /// Whether `document`, and the files that it refers to, may read the environment.
    #[doc(hidden)]
    pub fn allows_env(&self, document: &Source) -> bool {
        self.rules.env.unwrap_or(document.path().is_some())
    }

    /// Whether `document` may read other files.
    #[doc(hidden)]
    pub fn allows_files(&self, document: &Source) -> bool {
        self.rules.files.unwrap_or(document.path().is_some())
    }

    /// The largest file, in bytes.
    #[doc(hidden)]
    pub fn file_size_limit(&self) -> u64 {
        self.rules.file_size
    }

    /// How many values evaluation may add to a document.
    #[doc(hidden)]
    pub fn added_values_limit(&self) -> u64 {
        self.rules.added_values
    }

    /// How many bytes of text evaluation may add to a document.
    #[doc(hidden)]
    pub fn added_text_limit(&self) -> u64 {
        self.rules.added_text
    }

    /// Where files and variables come from.
    #[doc(hidden)]
    pub fn current_loader(&self) -> &Arc<dyn Loader> {
        &self.loader
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("mode", &self.rules.mode)
            .field("deny_warnings", &self.rules.deny_warnings)
            .field("env", &self.rules.env)
            .field("files", &self.rules.files)
            .field("root", &self.rules.root)
            .finish_non_exhaustive()
    }
}
