//! Tests of queries, through the public API.

mod limits;
mod properties;
mod run;
mod syntax;

use sdcl_query::{Match, Options, Query, Result, Source};

fn run(text: &str, query: &str) -> Result<Vec<Match>> {
    Ok(query.parse::<Query>()?.run(&Source::new(text), &Options::new())?.into_value())
}

/// Each match as `path=value`, with blanks between.
fn shown(matches: &[Match]) -> String {
    Vec::from_iter(matches.iter().map(|it| format!("{}={}", it.path(), it.value()))).join(" ")
}
