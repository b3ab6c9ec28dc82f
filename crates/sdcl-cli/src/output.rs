//! Results to standard output, messages to standard error, and the exit status.

pub(crate) mod diff;
pub(crate) mod machine;

use std::fmt::Display;
use std::io::{self, BufWriter, StdoutLock, Write};

use clap::builder::styling::AnsiColor;
use sdcl_hir::{Error, ErrorKind, Loaded, Report, printable};

pub(crate) type Outcome = Result<Status, Failure>;

/// The exit status. Of several, the highest counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Success = 0,
    /// A fault in a document, or a refused edit.
    Fault = 1,
    /// Wrong usage, or I/O.
    Trouble = 2,
}

impl Status {
    pub(crate) fn of(report: &Report) -> Status {
        if report.has_errors() { Status::Fault } else { Status::Success }
    }
}

/// Why a command, or its work on one file, stopped.
#[derive(Debug)]
pub(crate) enum Failure {
    Usage(String),
    Library(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure::Library(error)
    }
}

impl Failure {
    pub(crate) fn usage(message: impl Into<String>) -> Failure {
        Failure::Usage(message.into())
    }

    /// For a command whose status 1 is an answer.
    pub(crate) fn report_as_trouble(self) -> Status {
        self.report();
        Status::Trouble
    }

    /// Tells the user, and returns the status to exit with.
    pub(crate) fn report(self) -> Status {
        let error = match self {
            Failure::Usage(text) => {
                labelled("error", AnsiColor::BrightRed, &text);
                return Status::Trouble;
            }
            Failure::Library(error) => error,
        };
        if !error.is_only_report() {
            labelled("error", AnsiColor::BrightRed, error.message());
        }
        if let Some(help) = error.help() {
            message(format_args!("  = help: {}", printable(help)));
        }
        problems(error.report());
        match error.kind() {
            ErrorKind::Io | ErrorKind::InvalidPath | ErrorKind::InvalidQuery | ErrorKind::Usage => {
                Status::Trouble
            }
            _ => Status::Fault,
        }
    }
}

/// Writes to standard output. A reader that has stopped listening is no failure.
pub(crate) fn print(text: impl Display) -> Result<(), Failure> {
    print_with(&|out| write!(out, "{text}"))
}

pub(crate) fn print_bytes(bytes: &[u8]) -> Result<(), Failure> {
    print_with(&|out| out.write_all(bytes))
}

fn print_with(
    write: &dyn Fn(&mut BufWriter<StdoutLock<'_>>) -> io::Result<()>,
) -> Result<(), Failure> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::io("can't write to standard output", error).into())
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error, with its colours only if that is a terminal that wants them.
pub(crate) fn message(text: impl Display) {
    // If this fails there is nowhere left to say so.
    _ = anstream::stderr().write_all(format!("{text}\n").as_bytes());
}

/// Writes a remark that is neither an error nor a warning.
pub(crate) fn note(text: &str) {
    labelled("note", AnsiColor::BrightGreen, text);
}

/// Writes what to do about the error above.
pub(crate) fn help(text: &str) {
    labelled("help", AnsiColor::BrightCyan, text);
}

/// Writes a warning that has no place in a document.
pub(crate) fn warning(text: &str) {
    labelled("warning", AnsiColor::Yellow, text);
}

/// Writes why a place of a merge is a conflict.
pub(crate) fn conflict(text: &str) {
    labelled("conflict", AnsiColor::BrightRed, text);
}

fn labelled(label: &str, colour: AnsiColor, text: &str) {
    let style = colour.on_default().bold();
    message(format_args!("{style}{label}{style:#}: {}", printable(text)));
}

pub(crate) fn problems(report: &Report) {
    if !report.is_empty() {
        message(format_args!("{report:#}\n"));
    }
}

/// What was loaded, after showing its warnings.
pub(crate) fn warn<T>(loaded: Loaded<T>) -> T {
    problems(loaded.warnings());
    loaded.into_value()
}
