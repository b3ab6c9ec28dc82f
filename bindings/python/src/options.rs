//! The keyword arguments that say how a document is read.

use std::ffi::OsString;
use std::path::PathBuf;

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use sdcl_bindings::mode_named;
use sdcl_hir::Loader;

use crate::error::exception;

#[pyclass(frozen, module = "sdcl._native")]
pub(crate) struct Options(pub(crate) sdcl_hir::Options);

#[pymethods]
impl Options {
    #[new]
    fn new(keywords: &Bound<'_, PyDict>) -> PyResult<Options> {
        let defaults = sdcl_hir::Options::new().loader(Interpreter);
        let set = |options: sdcl_hir::Options, name: &str, value: &Bound<'_, PyAny>| {
            Ok(Some(match name {
                "mode" => options
                    .mode(mode_named(value.extract()?).map_err(|it| exception(value.py(), &it))?),
                "deny_warnings" => options.deny_warnings(value.extract()?),
                "allow_env" => options.allow_env(value.extract()?),
                "allow_files" => options.allow_files(value.extract()?),
                "root" | "max_file_size" | "max_added_values" | "max_added_text"
                    if value.is_none() =>
                {
                    options
                }
                "root" => options.root(value.extract::<PathBuf>()?),
                "max_file_size" => options.max_file_size(value.extract()?),
                "max_added_values" => options.max_added_values(value.extract()?),
                "max_added_text" => options.max_added_text(value.extract()?),
                _ => return Ok(None),
            }))
        };
        with_keywords(defaults, keywords, set).map(Options)
    }

    #[getter]
    fn max_file_size(&self) -> u64 {
        self.0.file_size_limit()
    }
}

/// Has `set` apply each keyword to a builder. It answers `None` for a name that it does not know.
pub(crate) fn with_keywords<T>(
    builder: T,
    keywords: &Bound<'_, PyDict>,
    set: impl Fn(T, &str, &Bound<'_, PyAny>) -> PyResult<Option<T>>,
) -> PyResult<T> {
    let py = keywords.py();
    keywords.iter().try_fold(builder, |builder, (name, value)| {
        let name: &str = name.extract()?;
        let named = |error: PyErr| match error.is_instance_of::<PyTypeError>(py) {
            true => PyTypeError::new_err(format!("argument '{name}': {}", error.value(py))),
            false => error,
        };
        let unknown = || PyTypeError::new_err(format!("unexpected keyword argument '{name}'"));
        set(builder, name, &value).map_err(named)?.ok_or_else(unknown)
    })
}

/// The system's files, and the variables of a process in which Python runs.
struct Interpreter;

impl Loader for Interpreter {
    /// Only the GIL keeps another thread's `os.environ[name] = …` from freeing what is being read.
    fn var(&self, name: &str) -> Option<OsString> {
        Python::try_attach(|_| std::env::var_os(name))?
    }
}
