//! Evaluates the expression of a filter.

use std::borrow::Cow;
use std::ops::ControlFlow;

use sdcl_hir::{Result, Value};
use sdcl_syntax::Diagnostic;

use super::compare::Term;
use super::{Evaluator, cost_of_text};
use crate::ast::{Operand, Path, Test};
use crate::codes::QUERY_TOO_COSTLY;
use crate::node::Node;
use crate::pattern::{MAX_LEN, MAX_SIZE, Pattern, TooLarge};

/// How many compiled patterns are kept, since a document may give any number of them.
const MOST_PATTERNS: usize = 64;

/// All that a filter can ask about the matches of a path.
#[derive(Clone, Copy)]
pub(super) struct Found<N> {
    count: usize,
    last: Option<N>,
}

impl<'q, 'd: 'q, N: Node<'d>> Evaluator<'q, N> {
    /// Whether `test` holds, with `current` as `@`.
    pub(super) fn test(&mut self, test: &'q Test, current: N) -> Result<bool> {
        match test {
            Test::Any(tests) => self.finds_outcome(tests, current, true),
            Test::All(tests) => self.finds_outcome(tests, current, false).map(|it| !it),
            Test::Not(test) => self.test(test, current).map(|it| !it),
            Test::Exists(path) => Ok(self.find(path, current, 1)?.count > 0),
            Test::Compare(left, comparison, right) => {
                let (left, right) = (self.term(left, current)?, self.term(right, current)?);
                self.compare(&left, *comparison, &right)
            }
            Test::Regex { text, pattern, is_whole } => {
                let (text, pattern) = (self.term(text, current)?, self.term(pattern, current)?);
                match text.as_str().zip(pattern.as_str()) {
                    Some((text, pattern)) => self.is_match(text, pattern, *is_whole),
                    None => Ok(false),
                }
            }
        }
    }

    /// Whether one of `tests` has this `outcome`. Those after it are not tried.
    fn finds_outcome(&mut self, tests: &'q [Test], current: N, outcome: bool) -> Result<bool> {
        for test in tests {
            self.spend(1)?;
            if self.test(test, current)? == outcome {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn term(&mut self, operand: &'q Operand, current: N) -> Result<Term<'q, N>> {
        let number = |it: usize| Term::Scalar(Cow::Owned(Value::Integer(it as i128)));
        Ok(match operand {
            Operand::Literal(value) => {
                self.spend(cost_of_text(value.as_str().map_or(0, str::len)))?;
                Term::Scalar(Cow::Borrowed(value))
            }
            Operand::Count(path) => number(self.find(path, current, usize::MAX)?.count),
            Operand::Value(path) => match self.find(path, current, 2)? {
                Found { count: 1, last: Some(node) } => self.term_of(node)?,
                _ => Term::Nothing,
            },
            Operand::Length(operand) => match self.term(operand, current)? {
                Term::Block(node) => number(self.length(node)?),
                Term::Unread => Term::Unread,
                other => other.as_str().map_or(Term::Nothing, |it| number(it.chars().count())),
            },
        })
    }

    pub(super) fn length(&mut self, block: N) -> Result<usize> {
        let length = block.children()?.count();
        self.spend(length as u64).map(|()| length)
    }

    /// The matches of `path`, up to `most` of them.
    fn find(&mut self, path: &'q Path, current: N, most: usize) -> Result<Found<N>> {
        let key = path.range.start();
        if let Some(found) = path.is_absolute.then(|| self.absolute.get(&key)).flatten() {
            return Ok(*found);
        }
        let (mut found, place) = (Found { count: 0, last: None }, self.place);
        let start = if path.is_absolute { self.root } else { current };
        self.walk(&path.segments, start, &mut |_, node| {
            found = Found { count: found.count + 1, last: Some(node) };
            (0, if found.count < most { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
        })?;
        self.place = place;
        if path.is_absolute {
            self.absolute.insert(key, found);
        }
        Ok(found)
    }

    fn is_match(&mut self, text: &str, pattern: &str, is_whole: bool) -> Result<bool> {
        let key = (pattern.to_owned(), is_whole);
        if !self.patterns.contains_key(&key) {
            let compiled = self.compile(pattern, is_whole)?;
            if self.patterns.len() == MOST_PATTERNS {
                self.patterns.clear();
            }
            self.patterns.insert(key.clone(), compiled);
        }
        self.spend(self.patterns[&key].as_ref().map_or(0, |it| it.cost_of_searching(text)))?;
        Ok(self.patterns[&key].as_ref().is_some_and(|it| it.is_match(text)))
    }

    fn compile(&mut self, pattern: &str, is_whole: bool) -> Result<Option<Pattern>> {
        self.spend(Pattern::cost_of_parsing(pattern))?;
        // The pattern may be a variable's value, so the message does not show it.
        let compiled = Pattern::compile(pattern, is_whole).map_err(|TooLarge| {
            let message = format!(
                "a regular expression exceeds the limit of {MAX_LEN} bytes, or of {} \
                 MiB once compiled",
                MAX_SIZE >> 20
            );
            let help = "a count such as `{1,500}` makes the compiled pattern large; use `+` or `*`";
            self.query.error(Diagnostic::new(QUERY_TOO_COSTLY, self.place, message).with_help(help))
        })?;
        self.spend(compiled.as_ref().map_or(0, Pattern::cost_of_compiling))?;
        Ok(compiled)
    }
}
