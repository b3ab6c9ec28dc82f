//! Outcomes in one line each, for tests that are not about wording.

use sdcl_hir::{Loaded, Options, Report, Result, Source, Value, evaluate};

/// Each problem as `code@line`.
pub(crate) fn codes(report: &Report) -> String {
    let problems = report.problems().iter();
    let codes = problems.map(|it| format!("{}@{}", it.diagnostic().code(), it.position().line));
    codes.collect::<Vec<_>>().join(" ")
}

/// The value as JSON and then its warnings, or else all problems.
pub(crate) fn brief(result: Result<Loaded<Value>>) -> String {
    match result {
        Ok(loaded) => format!("{} {}", loaded.value(), codes(loaded.warnings())).trim_end().into(),
        Err(error) if error.report().is_empty() => error.to_string(),
        Err(error) => codes(error.report()),
    }
}

pub(crate) fn eval(text: &str) -> String {
    brief(evaluate(&Source::new(text), &Options::new()))
}

/// A document from one line, in which `;` ends a line and the braces give the indentation.
pub(crate) fn lines(compact: &str) -> String {
    let mut depth = 0;
    let indented = compact.split(';').map(str::trim).map(|line| {
        depth -= usize::from(line == "}");
        let line = format!("{}{line}\n", "\t".repeat(depth));
        depth += usize::from(line.ends_with("{\n"));
        line
    });
    indented.collect()
}
