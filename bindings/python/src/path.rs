//! Reads the paths that Python gives.

use pyo3::exceptions::PyTypeError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyInt, PyList, PyString, PyTuple};
use sdcl_hir::{KeyPath, Segment};

use crate::error::exception;
use crate::results::Results;

/// A path's spelling, an `sdcl.KeyPath`, or a tuple or list of exact keys and indices.
pub(crate) struct Path(pub(crate) KeyPath);

impl FromPyObject<'_, '_> for Path {
    type Error = PyErr;

    fn extract(path: Borrowed<'_, '_, PyAny>) -> PyResult<Path> {
        let py = path.py();
        if let Ok(text) = path.cast::<PyString>() {
            if !text.is_exact_instance_of::<PyString>()
                && let Some(segments) = text.getattr_opt(intern!(py, "segments"))?
            {
                return Path::of_segments(&segments);
            }
            return text.to_str()?.parse().map(Path).map_err(|it| exception(py, &it));
        }
        Path::of_segments(&path)
    }
}

impl Path {
    fn of_segments(segments: &Bound<'_, PyAny>) -> PyResult<Path> {
        let wrong = |what: &Bound<'_, PyAny>| match what.get_type().name() {
            Ok(name) => PyTypeError::new_err(format!(
                "a path is a str, or a tuple of keys (str) and indices (int), not {name}"
            )),
            Err(failure) => failure,
        };
        if !segments.is_instance_of::<PyTuple>() && !segments.is_instance_of::<PyList>() {
            return Err(wrong(segments));
        }
        let segment = |item: PyResult<Bound<'_, PyAny>>| match item? {
            it if it.is_instance_of::<PyString>() => Ok(Segment::Key(it.extract::<&str>()?.into())),
            it if it.is_instance_of::<PyInt>() && !it.is_instance_of::<PyBool>() => {
                it.extract().map(Segment::Index)
            }
            other => Err(wrong(&other)),
        };
        segments.try_iter()?.map(segment).collect::<PyResult<_>>().map(Path)
    }
}

/// The `sdcl.KeyPath` of some exact keys and indices.
#[pyfunction]
pub(crate) fn key_path(py: Python<'_>, path: Path) -> PyResult<Bound<'_, PyAny>> {
    Results::new(py)?.key_path(&path.0)
}
