//! The one error type of the project's libraries.

use std::{fmt, io};

use crate::{KeyPath, Position, Problem, Report, Source, printable};

/// A result whose error is an [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What went wrong, for a program to match on.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file could not be read or written.
    Io,
    /// The document has errors; [`Error::report`] lists them.
    Document,
    /// A text is not spelled as a path.
    InvalidPath,
    /// A path leads to no value.
    NotFound,
    /// A value does not fit the Rust type that it is loaded into.
    Type,
    /// A value can't be written in the target language.
    Unrepresentable,
    /// An edit would break the document or lose something, and so changed nothing.
    Refused,
    /// A file has changed since it was read, and so was not written.
    Conflict,
    /// The arguments ask for something that does not exist, such as several documents in TOML.
    Usage,
    /// A text is not spelled as a query, or the query takes more work than its limit allows.
    InvalidQuery,
}

/// Why something failed. `Display` and `Debug` both give a readable message with the source lines
/// marked, so it can be returned from `main`.
pub struct Error(Box<Inner>);

struct Inner {
    kind: ErrorKind,
    message: String,
    help: Option<String>,
    path: Option<KeyPath>,
    report: Report,
    io: Option<io::Error>,
}

impl Error {
    /// An error with no place in a file.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Error {
        let message = message.into();
        Error(Box::new(Inner {
            kind,
            message,
            help: None,
            path: None,
            report: Report::new(),
            io: None,
        }))
    }

    /// An error that `report` tells in full.
    pub fn from_report(kind: ErrorKind, report: Report) -> Error {
        Error::new(kind, "").with_report(report)
    }

    /// An I/O error, after words on what was tried.
    #[doc(hidden)]
    pub fn io(attempt: impl fmt::Display, error: io::Error) -> Error {
        let mut this =
            Error::new(ErrorKind::Io, format!("{attempt}: {}", describe_io_error(&error)));
        this.0.io = Some(error);
        this
    }

    /// Adds what to do about it.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Error {
        self.0.help = Some(help.into());
        self
    }

    /// Adds what to do about it, if that is known.
    #[doc(hidden)]
    #[must_use]
    pub fn with_any_help(self, help: Option<impl Into<String>>) -> Error {
        if let Some(help) = help { self.with_help(help) } else { self }
    }

    /// Adds the path of the value that it is about.
    #[must_use]
    pub fn with_path(mut self, path: KeyPath) -> Error {
        self.0.path = Some(path);
        self
    }

    /// Adds the problems that explain it.
    #[must_use]
    pub fn with_report(mut self, report: Report) -> Error {
        self.0.report = report;
        self
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What a binding calls it: the code of its problem, or else a name for its kind.
    #[doc(hidden)]
    pub fn code(&self) -> &'static str {
        match (self.0.kind, self.first()) {
            (ErrorKind::Refused, _) => "edit-refused",
            (_, Some(problem)) => problem.diagnostic().code().name(),
            (ErrorKind::Io, _) => "io",
            (ErrorKind::Document, _) => "invalid-document",
            (ErrorKind::InvalidPath, _) => "invalid-path",
            (ErrorKind::NotFound, _) => "not-found",
            (ErrorKind::Type, _) => "wrong-value",
            (ErrorKind::Unrepresentable, _) => "unrepresentable",
            (ErrorKind::Conflict, _) => "file-changed",
            (ErrorKind::Usage, _) => "usage",
            (ErrorKind::InvalidQuery, _) => "invalid-query",
        }
    }

    /// The cause in one line, with no place.
    pub fn message(&self) -> &str {
        match self.first() {
            Some(problem) if self.0.message.is_empty() => problem.diagnostic().message(),
            _ => &self.0.message,
        }
    }

    /// What to do about it, where its report does not say.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// The path of the value that it is about.
    pub fn path(&self) -> Option<&KeyPath> {
        self.0.path.as_ref()
    }

    /// The file of its first error.
    pub fn file(&self) -> Option<&Source> {
        self.first().map(Problem::source)
    }

    /// The line and column of its first error.
    pub fn position(&self) -> Option<Position> {
        self.first().map(Problem::position)
    }

    /// Every problem behind it, warnings too. It is empty if the error has no place in a file.
    pub fn report(&self) -> &Report {
        &self.0.report
    }

    /// The system's error, if the kind is [`ErrorKind::Io`].
    pub fn io_error(&self) -> Option<&io::Error> {
        self.0.io.as_ref()
    }

    /// Whether [`report`](Error::report) tells all of it. If not, it displays as a line of its own
    /// first, with no `error:` before that.
    #[doc(hidden)]
    pub fn is_only_report(&self) -> bool {
        self.0.message.is_empty()
    }

    fn first(&self) -> Option<&Problem> {
        self.0.report.errors().next()
    }
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Error {
        Error::from_report(ErrorKind::Document, Report::from_iter([problem]))
    }
}

#[doc(hidden)]
impl From<Box<Problem>> for Error {
    fn from(problem: Box<Problem>) -> Error {
        Error::from(*problem)
    }
}

/// `{:#}` is the same: only a [`Report`] takes it to mean colours, since `anyhow` prints with it.
impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Inner { message, help, report, .. } = &*self.0;
        f.write_str(&printable(message))?;
        if let Some(help) = help {
            write!(f, "\n  = help: {}", printable(help))?;
        }
        let separator = if message.is_empty() || report.is_empty() { "" } else { "\n\n" };
        write!(f, "{separator}{report}")
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

/// An I/O error without the system's number. The usual one reads the same on every system.
pub(crate) fn describe_io_error(error: &io::Error) -> String {
    if error.kind() == io::ErrorKind::NotFound && error.raw_os_error().is_some() {
        return "No such file or directory".into();
    }
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_owned()
}
