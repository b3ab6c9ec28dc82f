//! A document that threads share, and the questions that Python's views ask of it.

mod reading;

use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyString, PyTuple};
use sdcl_bindings::require_sdcl;
use sdcl_edit::Match;
use sdcl_hir::{KeyPath, Loaded, Result, Source};

use self::reading::{Found, State};
use crate::edit::{Edit, Query};
use crate::from_python::Value;
use crate::input::Input;
use crate::options::Options;
use crate::path::Path;
use crate::results::{Results, segments};
use crate::syntax::SyntaxNode;
use crate::to_python;
use crate::work::{attempt, without_gil};

#[pyclass(frozen, module = "sdcl._native")]
pub(crate) struct Document(Mutex<State>);

impl Document {
    fn checked(document: sdcl_edit::Document) -> Result<Document> {
        require_sdcl(document.source().name())?;
        // The mode has its say here, as a view does not look at the whole text.
        Loaded::new(Some(()), document.resolver().report())?;
        Ok(Document(Mutex::new(State::new(document))))
    }

    /// The lock is taken only without the GIL, so whoever holds it can always get that.
    fn with<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&mut State) -> Result<T> + Send,
    ) -> PyResult<T> {
        attempt(py, || work(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner)))
    }

    fn source(&self, py: Python<'_>) -> PyResult<Source> {
        self.with(py, |it| Ok(it.document().source().clone()))
    }
}

#[pymethods]
impl Document {
    #[new]
    fn new(py: Python<'_>, input: &Input) -> PyResult<Document> {
        attempt(py, || {
            Document::checked(sdcl_edit::Document::new(input.source.clone(), &input.options)?)
        })
    }

    #[staticmethod]
    fn open_or_create(py: Python<'_>, path: PathBuf, options: &Options) -> PyResult<Document> {
        attempt(py, || Document::checked(sdcl_edit::Document::open_or_create(path, &options.0)?))
    }

    fn copy(&self, py: Python<'_>) -> PyResult<Document> {
        self.with(py, |it| Ok(Document(Mutex::new(State::new(it.document().clone())))))
    }

    fn input(&self, py: Python<'_>, options: &Options) -> PyResult<Input> {
        Ok(Input::new(self.source(py)?, &options.0))
    }

    fn name(&self, py: Python<'_>) -> PyResult<String> {
        Ok(self.source(py)?.name().into())
    }

    fn text<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        Ok(PyString::new(py, self.source(py)?.text()))
    }

    fn text_size(&self, py: Python<'_>) -> PyResult<usize> {
        Ok(self.source(py)?.text().len())
    }

    fn body(&self, py: Python<'_>) -> PyResult<Option<String>> {
        self.with(py, |it| Ok(it.document().body().map(String::from)))
    }

    fn syntax_tree(&self, py: Python<'_>) -> PyResult<SyntaxNode> {
        self.with(py, |it| Ok(SyntaxNode::root(it.document().source(), it.document().parse())))
    }

    fn save(&self, py: Python<'_>) -> PyResult<()> {
        self.with(py, |it| it.document_mut().save())
    }

    fn save_as(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        self.with(py, |it| require_sdcl(&path).and_then(|()| it.document().save_as(path)))
    }

    /// Whether the text has changed.
    fn apply(&self, py: Python<'_>, edit: &Edit) -> PyResult<bool> {
        self.with(py, |it| Ok(!it.document_mut().apply(&edit.0)?.is_empty()))
    }

    /// The whole value, to give to `update` later, and the same as Python's objects.
    fn start_update<'py>(&self, py: Python<'py>) -> PyResult<(Value, Bound<'py, PyAny>)> {
        let value = self.with(py, |it| it.document().get(KeyPath::root()))?;
        let objects = to_python::of_value(py, &value)?;
        Ok((Value(value), objects))
    }

    fn update(&self, py: Python<'_>, old: &Value, new: &Value) -> PyResult<()> {
        self.with(py, |it| it.document_mut().update_plain(&old.0, &new.0).map(drop))
    }

    fn comment(&self, py: Python<'_>, path: Path) -> PyResult<Option<String>> {
        self.with(py, |it| it.document().comment(path.0))
    }

    fn query<'py>(&self, py: Python<'py>, query: &Query) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let (matches, source) = self.with(py, |it| {
            Ok((it.document().query(&query.query)?, it.document().source().clone()))
        })?;
        let results = Results::new(py)?;
        let convert = |found: &Match| {
            let range = found.range().map(|it| results.range(&source, it)).transpose()?;
            results.make(
                "Match",
                (results.key_path(found.path())?, to_python::of_value(py, found.value())?, range),
            )
        };
        matches.iter().map(convert).collect()
    }

    /// The exact paths at which an edit by `query` is made. The edit itself tells of any error.
    fn targets<'py>(&self, py: Python<'py>, query: &Query) -> PyResult<Vec<Bound<'py, PyTuple>>> {
        let paths =
            self.with(py, |it| Ok(it.document().targets(&query.query).unwrap_or_default()))?;
        paths.iter().map(|it| segments(py, it)).collect()
    }

    /// The exact keys and indices of `path`, if it leads somewhere.
    fn locate<'py>(&self, py: Python<'py>, path: Path) -> PyResult<Option<Bound<'py, PyTuple>>> {
        self.with(py, |it| it.exact_path(&path.0))?.map(|it| segments(py, &it)).transpose()
    }

    /// A scalar, or the type `dict` or `list` for a section or a list. No such place is a `KeyError`.
    fn peek<'py>(&self, py: Python<'py>, path: Path) -> PyResult<Bound<'py, PyAny>> {
        match self.with(py, |it| it.peek(&path.0))? {
            None => Err(PyKeyError::new_err(())),
            Some(Found::Section) => Ok(py.get_type::<PyDict>().into_any()),
            Some(Found::List) => Ok(py.get_type::<PyList>().into_any()),
            Some(Found::Scalar(value)) => to_python::of_value(py, &value),
        }
    }

    fn keys(&self, py: Python<'_>, path: Path) -> PyResult<Vec<String>> {
        self.with(py, |it| it.keys(&path.0))
    }

    fn item_count(&self, py: Python<'_>, path: Path) -> PyResult<usize> {
        self.with(py, |it| it.item_count(&path.0))
    }

    /// For each item of the list that `former` has at `old`, its index in the list at `new`.
    fn follow_items(
        &self,
        py: Python<'_>,
        former: &Document,
        old: Path,
        new: Path,
    ) -> PyResult<Vec<Option<usize>>> {
        let (old_resolver, old) = former.with(py, |it| it.list(&old.0))?;
        let (new_resolver, new) = self.with(py, |it| it.list(&new.0))?;
        Ok(without_gil(py, || {
            sdcl_diff::follow_items(old_resolver.node(old), new_resolver.node(new))
        }))
    }

    fn value<'py>(&self, py: Python<'py>, path: Path) -> PyResult<Bound<'py, PyAny>> {
        to_python::of_value(py, &self.with(py, |it| it.value(&path.0))?)
    }

    /// The same with each variable unread, as the text of its reference, and whether there is any.
    fn written_value<'py>(
        &self,
        py: Python<'py>,
        path: Path,
    ) -> PyResult<(Bound<'py, PyAny>, bool)> {
        let (value, has_variable) = self.with(py, |it| it.written_value(&path.0))?;
        Ok((to_python::of_value(py, &value)?, has_variable))
    }
}
