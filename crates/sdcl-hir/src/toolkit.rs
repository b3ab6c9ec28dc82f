//! What this project's other crates share. It is no part of the public API.

mod budget;
mod select;

use sdcl_syntax::rowan::GreenNode;
use sdcl_syntax::toolkit::Tree;
use smol_str::SmolStr;

pub use self::budget::{Budget, Limit};
pub use self::select::select;
pub use crate::de::from_written_value;
pub use crate::growth::{collect, push};
pub use crate::load::checked;
pub use crate::read::variables::read_variable;
pub use crate::resolve::vetted_diagnostics;
pub use crate::secrets::{Scrutiny, SecretDetector};
pub use crate::ser::to_value_at;
pub use crate::snapshot::Snapshot;
pub use crate::source::loader::windows::{may_be_busy, retry_while_busy};
pub use crate::value::compare::compare_scalars;
pub use crate::value::index::{pointer_index, pointer_parts};
use crate::value::ordered_map::OrderedMap;
pub use crate::value::size::Size;
pub use crate::view::{Content, Entries, Items, Json, View};
use crate::{Map, Options, Report, Source, Value};

/// Marks a [`Language`](crate::Language) as one of this project.
pub trait Sealed {}

/// An object that takes no more memory than it must. The keys must all differ.
pub fn object(fields: impl ExactSizeIterator<Item = (SmolStr, Value)>) -> Value {
    Value::Object(Map(OrderedMap::from_distinct(collect(fields))))
}

/// Parses `source`, and reports its faults of size, encoding and syntax.
pub fn parse(source: &Source, options: &Options, parse: fn(&str) -> Tree) -> (GreenNode, Report) {
    if let Err(error) = source.check_size(options) {
        return (parse("").green, error.report().clone());
    }
    let (tree, mut report) = (parse(source.text()), Report::new());
    let mut encoding = Report::new();
    source.check_encoding(options, &mut encoding);
    // SDCL's own help would send the user to `sdcl fmt`, which these languages lack.
    let help = "save it as UTF-8, or use `--lenient` (`Mode::Lenient`) to accept it";
    for problem in encoding {
        report.add(source, problem.diagnostic().clone().with_help(help), options);
    }
    tree.diagnostics.iter().for_each(|it| report.add(source, it.clone(), options));
    (tree.green, report)
}
