//! Tests of conversion, through the crate's public functions.

mod comments;
mod dotenv;
mod evaluated;
mod front_matter;
mod json;
mod limits;
mod numbers;
mod properties;
#[cfg(unix)]
mod pyyaml;
mod roots;
mod samples;
mod shell;
mod strategies;
mod tags;
mod toml;
mod yaml;

use expect_test::Expect;
use sdcl_convert::{Conversion, Format, convert};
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

/// Compares what each of `texts` gives as SDCL by `there`, and asserts that `back` restores it.
#[track_caller]
fn check_round_trips(there: &Conversion, back: &Conversion, texts: &[&str], expected: Expect) {
    let outcomes = texts.iter().map(|text| {
        let sdcl = outcome_of(there, text, Format::Yaml, Format::Sdcl);
        assert_eq!(outcome_of(back, &sdcl, Format::Sdcl, Format::Yaml), *text, "{sdcl}");
        sdcl
    });
    expected.assert_eq(&outcomes.collect::<Vec<_>>().join("====\n"));
}

fn outcome(text: &str, from: Format, to: Format) -> String {
    outcome_of(&Conversion::new(), text, from, to)
}

fn outcome_of(conversion: &Conversion, text: &str, from: Format, to: Format) -> String {
    let source = Source::named("input", text);
    let (mut out, report) = match conversion.convert(&source, from, to, &Options::new()) {
        Ok(loaded) => {
            let (converted, warnings) = loaded.into_parts();
            let notes = converted.notes().iter().map(|note| format!("note: {note}\n"));
            (converted.text().to_owned() + &notes.collect::<String>(), warnings)
        }
        Err(error) if error.report().is_empty() => return format!("{:?}: {error}\n", error.kind()),
        Err(error) => (String::new(), error.report().clone()),
    };
    for problem in report.problems() {
        let (at, severity, it) = (problem.position(), problem.severity(), problem.diagnostic());
        out += &format!("{}:{} {severity}[{}]: {}\n", at.line, at.column, it.code(), it.message());
    }
    out
}
