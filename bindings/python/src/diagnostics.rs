//! Hands problems to Python: as `sdcl.Diagnostic`s, or as warnings.

use pyo3::prelude::*;
use sdcl_bindings::Wording;
use sdcl_hir::{Problem, Report, Source};
use sdcl_syntax::Fix;

use crate::results::Results;

impl<'py> Results<'py> {
    fn diagnostic(&self, problem: &Problem) -> PyResult<Bound<'py, PyAny>> {
        let (diagnostic, source) = (problem.diagnostic(), problem.source());
        let labels = problem.labels().map(|(source, label)| {
            self.make("Label", (source.name(), self.range(source, label.range())?, label.message()))
        });
        let fields = (
            source.name(),
            self.range(source, diagnostic.range())?,
            problem.severity().to_string(),
            diagnostic.code().name(),
            diagnostic.message(),
            problem.help().map(|it| Wording::Python.advice(it)),
            self.tuple(labels)?,
            diagnostic.fix().map(|it| self.fix(source, it)).transpose()?,
        );
        self.make("Diagnostic", fields)
    }

    fn fix(&self, source: &Source, fix: &Fix) -> PyResult<Bound<'py, PyAny>> {
        let edits = (fix.edits().iter())
            .map(|it| self.make("TextEdit", (self.range(source, it.range())?, it.new_text())));
        self.make("Fix", (fix.title(), self.tuple(edits)?))
    }
}

pub(crate) fn list<'py, 'p>(
    py: Python<'py>,
    problems: impl IntoIterator<Item = &'p Problem>,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let results = Results::new(py)?;
    problems.into_iter().map(|it| results.diagnostic(it)).collect()
}

/// Issues an `sdcl.DocumentWarning` for each problem that the command would show.
pub(crate) fn warn_of(py: Python<'_>, warnings: &Report) -> PyResult<()> {
    warnings
        .shown()
        .flat_map(|(problems, _)| problems)
        .try_for_each(|problem| warn(py, &Wording::Python.in_help_lines(&problem.to_string())))
}

pub(crate) fn warn(py: Python<'_>, text: &str) -> PyResult<()> {
    py.import("sdcl._errors")?.call_method1("warn", (text,)).map(drop)
}
