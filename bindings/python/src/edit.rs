//! Edits, queries and patches, made from Python's arguments and not yet applied.

use std::mem::take;

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict};
use sdcl_bindings::Reader;
use sdcl_convert::{Conversion, Format};
use sdcl_hir::{KeyPath, Loaded, Report};

use crate::diagnostics::warn_of;
use crate::from_python::Value;
use crate::input::Data;
use crate::options::with_keywords;
use crate::path::Path;
use crate::work::attempt;

#[pyclass(frozen, module = "sdcl._native")]
pub(crate) struct Edit(pub(crate) sdcl_edit::Edit);

#[pymethods]
impl Edit {
    /// `verb` is the name of one of the library's constructors, and `choices` name its methods.
    #[new]
    fn new(
        verb: &str,
        place: &Bound<'_, PyAny>,
        operand: &Bound<'_, PyAny>,
        choices: &Bound<'_, PyDict>,
    ) -> PyResult<Edit> {
        let edit = match place.cast::<Query>() {
            Ok(query) => {
                of_verb(verb, KeyPath::root(), operand)?.at_matches(query.get().query.clone())
            }
            Err(_) => of_verb(verb, place.extract::<Path>()?.0, operand)?,
        };
        let refine = |edit: sdcl_edit::Edit, name: &str, value: &Bound<'_, PyAny>| {
            Ok(Some(match name {
                _ if value.is_none() => edit,
                "before" => edit.before(value.extract::<&str>()?),
                "after" => edit.after(value.extract::<&str>()?),
                "comment" => edit.with_comment(value.extract::<&str>()?),
                "by" => edit.by(value.extract::<&str>()?),
                "if_missing" => edit.if_missing(value.extract()?),
                "unique" => edit.unique(value.extract()?),
                "keep_comments" => edit.keep_comments(value.extract()?),
                "recursive" => edit.recursive(value.extract()?),
                "force" => edit.force(value.extract()?),
                _ => return Ok(None),
            }))
        };
        with_keywords(edit, choices, refine).map(Edit)
    }
}

fn of_verb(verb: &str, path: KeyPath, operand: &Bound<'_, PyAny>) -> PyResult<sdcl_edit::Edit> {
    use sdcl_edit::Edit;

    let text = || operand.extract::<&str>();
    let value = || PyResult::Ok(operand.cast::<Value>()?.get().0.clone());
    let other_path = || operand.extract::<Path>().map(|it| it.0);
    Ok(match verb {
        "set" => Edit::set(path, value()?),
        "set_all" => Edit::set_all(path, &value()?.as_object_mut().map(take).unwrap_or_default()),
        "set_raw" => Edit::set_raw(path, text()?),
        "insert" => Edit::insert(path, value()?),
        "insert_raw" => Edit::insert_raw(path, text()?),
        "append" => Edit::append(path, value()?),
        "append_all" => {
            Edit::append_all(path, value()?.as_array_mut().map(take).unwrap_or_default())
        }
        "append_raw" => Edit::append_raw(path, text()?),
        "remove" => Edit::remove(path),
        "remove_all" => Edit::remove_all(path, &operand.extract::<Vec<i64>>()?),
        "remove_merge" => Edit::remove_merge(path, text()?),
        "rename" => Edit::rename(path, text()?),
        "move_into" => Edit::move_into(path, other_path()?),
        "sort" => Edit::sort(path),
        "reorder" => Edit::reorder(path, operand.extract()?),
        "set_comment" => Edit::set_comment(path, text()?),
        "inline" => Edit::inline(path),
        "inline_merge" => Edit::inline_merge(path, text()?),
        "extract" => Edit::extract(path, other_path()?),
        "patch" => Edit::patch(operand.cast::<Patch>()?.get().0.clone()),
        _ => return Err(PyTypeError::new_err(format!("there is no edit '{verb}'"))),
    })
}

/// A JSONPath query. In the place of an edit's path, it makes the edit at every match.
#[pyclass(frozen, module = "sdcl")]
pub(crate) struct Query {
    pub(crate) query: sdcl_edit::Query,
    max_steps: Option<u64>,
}

#[pymethods]
impl Query {
    #[new]
    #[pyo3(signature = (text, /, *, max_steps = None))]
    fn new(py: Python<'_>, text: &str, max_steps: Option<u64>) -> PyResult<Query> {
        let query: sdcl_edit::Query = attempt(py, || text.parse())?;
        warn_of(py, query.warnings())?;
        let query = if let Some(most) = max_steps { query.max_steps(most) } else { query };
        Ok(Query { query, max_steps })
    }

    fn __str__(&self) -> String {
        self.query.to_string()
    }

    fn __getnewargs_ex__<'py>(&self, py: Python<'py>) -> PyResult<((String,), Bound<'py, PyDict>)> {
        Ok(((self.__str__(),), [("max_steps", self.max_steps)].into_py_dict(py)?))
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        Ok(format!("Query({})", self.__str__().into_pyobject(py)?.repr()?))
    }
}

#[pyclass(frozen, module = "sdcl._native")]
pub(crate) struct Patch(sdcl_edit::Patch);

#[pymethods]
impl Patch {
    #[new]
    fn new(py: Python<'_>, changes: Data<'_>, match_by: Option<&str>) -> PyResult<Patch> {
        let from_value =
            |value: &_| Loaded::new(Some(sdcl_edit::Patch::from_value(value)?), Report::new());
        let loaded = match &changes {
            Data::Value(value) => {
                let value = &value.get().0;
                attempt(py, || from_value(value))
            }
            Data::Input(input) => {
                let input = input.get();
                attempt(py, || match input.reader_or(Format::guess(&input.source)) {
                    Reader::Format(format) => {
                        Conversion::new().read_patch(&input.source, format, &input.options)
                    }
                    // What a variable holds is never written.
                    _ => from_value(&input.evaluate(&input.options.clone().allow_env(false))?),
                })
            }
        };
        let (patch, warnings) = loaded?.into_parts();
        warn_of(py, &warnings)?;
        Ok(Patch(if let Some(key) = match_by { patch.match_by(key) } else { patch }))
    }
}
