//! Makes the data classes of `sdcl._results`.

use pyo3::IntoPyObjectExt;
use pyo3::call::PyCallArgs;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use sdcl_hir::{KeyPath, Segment, Source};
use sdcl_syntax::TextRange;

pub(crate) struct Results<'py>(Bound<'py, PyModule>);

impl<'py> Results<'py> {
    pub(crate) fn new(py: Python<'py>) -> PyResult<Results<'py>> {
        py.import("sdcl._results").map(Results)
    }

    pub(crate) fn make(
        &self,
        class: &str,
        fields: impl PyCallArgs<'py>,
    ) -> PyResult<Bound<'py, PyAny>> {
        self.0.getattr(class)?.call1(fields)
    }

    pub(crate) fn tuple(
        &self,
        items: impl Iterator<Item = PyResult<Bound<'py, PyAny>>>,
    ) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(self.0.py(), items.collect::<PyResult<Vec<_>>>()?)
    }

    pub(crate) fn range(&self, source: &Source, range: TextRange) -> PyResult<Bound<'py, PyAny>> {
        let [start, end] = [range.start(), range.end()].map(|offset| {
            let at = source.position(offset);
            self.make("Position", (at.line, at.column, source.chars_before(offset.into())))
        });
        self.make("Range", (start?, end?))
    }

    pub(crate) fn key_path(&self, path: &KeyPath) -> PyResult<Bound<'py, PyAny>> {
        self.make("KeyPath", (path.to_string(), segments(self.0.py(), path)?))
    }
}

/// The keys and indices of a path whose keys are exact.
pub(crate) fn segments<'py>(py: Python<'py>, path: &KeyPath) -> PyResult<Bound<'py, PyTuple>> {
    let segments = path.segments().iter().map(|segment| match segment {
        Segment::Key(key) | Segment::Dotted(key) => key.as_str().into_bound_py_any(py),
        Segment::Index(index) => index.into_bound_py_any(py),
        other => Err(PyTypeError::new_err(format!("Python has no path segment {other:?}"))),
    });
    PyTuple::new(py, segments.collect::<PyResult<Vec<_>>>()?)
}
