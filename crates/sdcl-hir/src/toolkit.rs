//! What the evaluators of this project's other languages share. It is no part of the public API.

mod budget;
mod select;

use sdcl_syntax::toolkit::Parse;

pub use self::budget::{Budget, Limit, Size};
pub use self::select::select;
pub use crate::de::from_written_value;
use crate::{Options, Report, Source};

/// Parses `source`, and reports its faults of size, encoding and syntax.
pub fn parse<L: rowan::Language>(
    source: &Source,
    options: &Options,
    parse: fn(&str) -> Parse<L>,
) -> (Parse<L>, Report) {
    if let Err(error) = source.check_size(options) {
        return (parse(""), error.report().clone());
    }
    let (parse, mut report) = (parse(source.text()), Report::new());
    source.check_encoding(options, &mut report);
    parse.diagnostics().iter().for_each(|it| report.add(source, it.clone(), options));
    (parse, report)
}
