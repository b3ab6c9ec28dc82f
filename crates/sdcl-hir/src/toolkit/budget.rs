//! Holds an evaluation to the limits of nesting and expansion.

use sdcl_syntax::{Diagnostic, MAX_DEPTH, TextRange};

use crate::source::describe_size;
use crate::value::size::Size;
use crate::{Options, codes};

/// A limit that an evaluation has passed.
#[derive(Debug, Clone, Copy)]
pub enum Limit {
    /// That of nesting.
    Depth,
    /// That of added values.
    Values,
    /// That of added text.
    Text,
}

impl Limit {
    /// Says that the limit was passed at `range`.
    pub fn diagnostic(self, range: TextRange, options: &Options) -> Diagnostic {
        let (limit, option) = match self {
            Limit::Depth => {
                let message = format!("values nest deeper than the limit of {MAX_DEPTH} levels");
                return Diagnostic::new(sdcl_syntax::codes::TOO_DEEP, range, message);
            }
            Limit::Values => (format!("{} values", options.added_values_limit()), "values"),
            Limit::Text => (describe_size(options.added_text_limit()) + " of text", "text"),
        };
        let message = format!("evaluation adds more than the limit of {limit}");
        Diagnostic::new(codes::EXPANSION_TOO_LARGE, range, message).with_help(format!(
            "raise the limit with `--max-added-{option}` or `Options::max_added_{option}`"
        ))
    }
}

/// Bounds both the size of each value and the work of a whole evaluation.
#[derive(Debug)]
pub struct Budget {
    most_values: u64,
    most_text: u64,
    values: u64,
    text: u64,
}

impl Budget {
    /// A budget for a document that has so many values and bytes written in it, which are free.
    pub fn new(options: &Options, written_values: u64, written_text: u64) -> Budget {
        Budget {
            most_values: options.added_values_limit().saturating_add(written_values),
            most_text: options.added_text_limit().saturating_add(written_text),
            values: 0,
            text: 0,
        }
    }

    /// Whether a value of this size may exist.
    pub fn admit(&self, size: Size) -> Result<(), Limit> {
        match size {
            // The root is no level.
            _ if size.depth > MAX_DEPTH + 1 => Err(Limit::Depth),
            _ if size.values > self.most_values => Err(Limit::Values),
            _ if size.text > self.most_text => Err(Limit::Text),
            _ => Ok(()),
        }
    }

    /// Pays for making or copying values and text.
    pub fn spend(&mut self, values: usize, text: usize) -> Result<(), Limit> {
        self.values = self.values.saturating_add(values as u64);
        self.text = self.text.saturating_add(text as u64);
        self.admit(Size { values: self.values, text: self.text, depth: 0 })
    }

    /// Pays for reading through a value, which takes no memory and so costs less than making it.
    pub fn scan(&mut self, size: Size) -> Result<(), Limit> {
        self.values = self.values.saturating_add(size.values / 8 + size.text / 256);
        self.spend(0, 0)
    }
}
