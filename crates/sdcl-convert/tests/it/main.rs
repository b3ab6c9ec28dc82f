//! Tests of conversion, through the crate's public functions.

mod evaluated;
mod json;
mod limits;
mod properties;
mod samples;
mod toml;
mod yaml;

use expect_test::Expect;
use sdcl_convert::{Format, convert};
use sdcl_hir::{Options, Result, Source};

fn try_convert(text: &str, from: Format, to: Format) -> Result<String> {
    let loaded = convert(&Source::named("input", text), from, to, &Options::new())?;
    Ok(loaded.into_value().into_text())
}

#[track_caller]
fn converted(text: &str, from: Format, to: Format) -> String {
    try_convert(text, from, to).unwrap()
}

/// Compares the output, followed by any notes and warnings, or else the errors.
#[track_caller]
fn check(text: &str, from: Format, to: Format, expected: Expect) {
    expected.assert_eq(&outcome(text, from, to));
}

/// Compares what each of `texts` gives as SDCL.
#[track_caller]
fn check_each(from: Format, texts: &[&str], expected: Expect) {
    let outcomes = texts.iter().map(|text| outcome(text, from, Format::Sdcl));
    expected.assert_eq(&outcomes.collect::<String>());
}

fn outcome(text: &str, from: Format, to: Format) -> String {
    let (mut out, report) = match convert(&Source::named("input", text), from, to, &Options::new())
    {
        Ok(loaded) => {
            let (converted, warnings) = loaded.into_parts();
            let notes = converted.notes().iter().map(|note| format!("note: {note}\n"));
            (converted.text().to_owned() + &notes.collect::<String>(), warnings)
        }
        Err(error) => (String::new(), error.report().clone()),
    };
    for problem in report.problems() {
        let (at, severity, it) = (problem.position(), problem.severity(), problem.diagnostic());
        out += &format!("{}:{} {severity}[{}]: {}\n", at.line, at.column, it.code(), it.message());
    }
    out
}
