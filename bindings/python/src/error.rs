//! Turns the libraries' errors into Python's exceptions.

use std::io;

use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};
use sdcl_bindings::Wording;
use sdcl_hir::{Error, ErrorKind};

use crate::diagnostics;

pub(crate) fn exception(py: Python<'_>, error: &Error) -> PyErr {
    match error.kind() {
        ErrorKind::Io => os_error(py, error),
        ErrorKind::NotFound => exception_of_class(py, "NotFoundError", error),
        _ => exception_of_class(py, "Error", error),
    }
}

/// `class` is the name of `sdcl.Error` or of a subclass.
pub(crate) fn exception_of_class(py: Python<'_>, class: &str, error: &Error) -> PyErr {
    let build = || {
        let shown = Vec::from_iter(error.report().shown().flat_map(|(problems, _)| problems));
        let (message, text) = Wording::Python.error(error);
        let details = PyDict::new(py);
        details.set_item("code", error.code())?;
        details.set_item("message", message)?;
        details.set_item("help", Wording::Python.help(error))?;
        details.set_item("file", error.file().map(|it| it.name()))?;
        details.set_item("line", error.position().map(|it| it.line))?;
        details.set_item("column", error.position().map(|it| it.column))?;
        details.set_item("path", error.path().map(ToString::to_string))?;
        details.set_item("diagnostics", PyTuple::new(py, diagnostics::list(py, shown)?)?)?;
        py.import("sdcl._errors")?.getattr(class)?.call((text,), Some(&details))
    };
    build().map_or_else(|failure| failure, PyErr::from_value)
}

/// Python chooses the subclass, such as `FileNotFoundError`, by the system's number.
fn os_error(py: Python<'_>, error: &Error) -> PyErr {
    let text = Wording::Python.in_help_lines(&error.to_string());
    match error.io_error().map(|it| (it.raw_os_error(), it.kind())) {
        Some((Some(number), _)) if cfg!(windows) => {
            PyOSError::new_err((0, text, py.None(), number))
        }
        Some((Some(number), _)) => PyOSError::new_err((number, text)),
        Some((None, kind)) => io::Error::new(kind, text).into(),
        None => PyOSError::new_err(text),
    }
}
