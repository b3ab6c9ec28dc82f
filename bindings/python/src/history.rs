//! Diffs and three-way merges.

use pyo3::prelude::*;
use pyo3::types::PyTuple;
use sdcl_bindings::{Reader, Wording};
use sdcl_convert::{Conversion, Format};
use sdcl_diff::{Change, Differ, Merger, Version};
use sdcl_hir::Loaded;

use crate::input::{Data, Input};
use crate::results::Results;
use crate::to_python;
use crate::work::{attempt, without_gil};

#[pyclass(frozen, module = "sdcl._native")]
pub(crate) struct Diff(sdcl_diff::Diff);

#[pymethods]
impl Diff {
    #[new]
    fn new(py: Python<'_>, old: Data<'_>, new: Data<'_>, match_by: Option<&str>) -> PyResult<Diff> {
        let differ = match_by.map_or_else(Differ::new, |key| Differ::new().match_by(key));
        let (old, new) = (version(py, &old)?, version(py, &new)?);
        Ok(Diff(without_gil(py, move || differ.diff(&old, &new))))
    }

    fn change_count(&self) -> usize {
        self.0.changes().len()
    }

    fn changes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let results = Results::new(py)?;
        let change = |change: &Change| {
            let [old, new] = [change.old_value(), change.new_value()]
                .map(|value| to_python::of_value(py, &value.unwrap_or_default()));
            let path = results.key_path(change.path())?;
            let cause = change.cause().map(|it| results.key_path(it)).transpose()?;
            results.make(
                "Change",
                (change.kind().name(), path, old?, new?, cause, change.cause_file()),
            )
        };
        results.tuple(self.0.changes().iter().map(change))
    }

    fn text(&self, py: Python<'_>) -> String {
        without_gil(py, || self.0.to_string())
    }

    fn to_patch<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python::of_value(py, &attempt(py, || self.0.to_patch())?)
    }
}

fn version(py: Python<'_>, data: &Data<'_>) -> PyResult<Version> {
    match data {
        Data::Value(value) => {
            let value = &value.get().0;
            Ok(without_gil(py, || Version::from_value(value.clone())))
        }
        Data::Input(input) => {
            let input = input.get();
            attempt(py, || match input.reader_or(Format::guess(&input.source)) {
                Reader::Format(format) => Conversion::new()
                    .read_version(&input.source, format, &input.options)
                    .map(Loaded::into_value),
                _ => input.evaluate(&input.options).map(Version::from_value),
            })
        }
    }
}

#[pyfunction]
pub(crate) fn merge<'py>(
    py: Python<'py>,
    base: &Input,
    ours: &Input,
    theirs: &Input,
    union_lists: bool,
    marker_size: usize,
) -> PyResult<Bound<'py, PyAny>> {
    let merger = Merger::new().union_lists(union_lists).marker_size(marker_size);
    let merged =
        attempt(py, || merger.merge(base.sdcl()?, ours.sdcl()?, theirs.sdcl()?, &ours.options))?;
    let results = Results::new(py)?;
    let conflicts = merged.conflicts().iter().map(|conflict| {
        let path = conflict.path().map(|it| results.key_path(it)).transpose()?;
        let message = Wording::Python.advice(conflict.message());
        results.make("Conflict", (conflict.kind().name(), path, conflict.line(), message))
    });
    results.make("Merged", (merged.text(), results.tuple(conflicts)?, merged.is_by_lines()))
}
