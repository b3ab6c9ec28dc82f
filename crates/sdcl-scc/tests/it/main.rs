//! Uses the crate as a program does.

mod check;
mod evaluate;
mod limits;
mod mistakes;
mod properties;

use sdcl_scc::{Error, Map, Options, Program, Source};

/// Variables, written as SCC.
fn variables(text: &str) -> Map {
    let value = text.parse::<Program>().unwrap().evaluate(&Map::new()).unwrap().into_value();
    value.as_object().unwrap().clone()
}

/// The value as JSON, or the first error as `code@line:column`.
fn outcome(source: &Source, given: &str, options: &Options) -> String {
    let loaded = Program::new(source, options).and_then(|it| it.evaluate(&variables(given)));
    loaded.map_or_else(|error| first_error(&error), |it| it.value().to_string())
}

fn first_error(error: &Error) -> String {
    let problem = error.report().errors().next().unwrap();
    let at = problem.position();
    format!("{}@{}:{}", problem.diagnostic().code(), at.line, at.column)
}
