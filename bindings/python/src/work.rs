//! Runs the libraries with enough stack, while other Python threads go on.

use pyo3::prelude::*;

use crate::error;

/// What the deepest document needs, even in a debug build.
const STACK: usize = 2 << 20;

/// A Python program may give its threads a far smaller stack than `work` needs.
pub(crate) fn without_gil<T: Send>(py: Python<'_>, work: impl FnOnce() -> T + Send) -> T {
    py.detach(|| stacker::maybe_grow(STACK, STACK, work))
}

/// Goes one level down into Python's objects. It leaves Python's own stack as late as it can, since
/// the interpreter watches that.
pub(crate) fn deeper<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(64 << 10, STACK, work)
}

/// Like [`without_gil`], for work that can fail.
pub(crate) fn attempt<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> sdcl_hir::Result<T> + Send,
) -> PyResult<T> {
    without_gil(py, work).map_err(|it| error::exception(py, &it))
}
