//! Parses the expression of a filter, and checks its types on the way.

use sdcl_hir::{Value, closest};
use sdcl_syntax::{Diagnostic, TextRange, TextSize, excerpt};

use super::{Parsed, Parser, invalid, is_in_name};
use crate::DEFAULT_STEPS;
use crate::ast::{Comparison, Operand, Path, Test};
use crate::codes::INVALID_REGEX;
use crate::pattern::{self, Pattern};

const FUNCTIONS: [&str; 5] = ["count", "length", "match", "search", "value"];

/// Those that start with another come before it.
const COMPARISONS: [(&str, Comparison); 6] = [
    ("==", Comparison::Equal),
    ("!=", Comparison::NotEqual),
    ("<=", Comparison::LessOrEqual),
    (">=", Comparison::GreaterOrEqual),
    ("<", Comparison::Less),
    (">", Comparison::Greater),
];

/// A literal, a path or a call, before its place says what it has to be.
struct Term {
    kind: TermKind,
    range: TextRange,
}

enum TermKind {
    Path(Path),
    Operand(Operand),
    Test(Test),
}

impl Parser<'_> {
    /// `Test = Conjunction ('||' Conjunction)*`
    pub(super) fn test(&mut self) -> Parsed<Test> {
        self.joined("||", Parser::conjunction).map(Test::Any)
    }

    /// `Conjunction = Condition ('&&' Condition)*`
    fn conjunction(&mut self) -> Parsed<Test> {
        self.joined("&&", Parser::condition).map(Test::All)
    }

    fn joined(&mut self, operator: &str, part: fn(&mut Self) -> Parsed<Test>) -> Parsed<Vec<Test>> {
        let mut parts = vec![part(self)?];
        while self.eat_after_blanks(operator) {
            parts.push(part(self)?);
        }
        Ok(parts)
    }

    /// `Condition = '!'? ('(' Test ')' | Term) | Term Comparison Term`
    fn condition(&mut self) -> Parsed<Test> {
        let is_negated = self.eat_after_blanks("!");
        let test = if self.eat_after_blanks("(") {
            let test = self.nested(Parser::test)?;
            self.close_parenthesis()?;
            test
        } else {
            let left = self.term()?;
            self.skip_blanks();
            match COMPARISONS.iter().find(|(token, _)| !is_negated && self.eat(token)) {
                Some(&(_, comparison)) => {
                    Test::Compare(left.into_operand()?, comparison, self.term()?.into_operand()?)
                }
                None => left.into_test()?,
            }
        };
        Ok(if is_negated { Test::Not(Box::new(test)) } else { test })
    }

    /// `Term = Path | String | Number | 'true' | 'false' | 'null' | Call`
    fn term(&mut self) -> Parsed<Term> {
        self.skip_blanks();
        let (start, literal) = (self.offset(), |it| TermKind::Operand(Operand::Literal(it)));
        let kind = if self.rest.starts_with(['@', '$']) {
            TermKind::Path(self.path()?)
        } else if self.rest.starts_with(['\'', '"']) {
            literal(self.string()?.into())
        } else if self.starts_number() {
            literal(self.number()?)
        } else {
            match self.take_while(is_in_name) {
                "" => return Err(self.expected("`@`, `$`, a value or a function").into()),
                name if self.eat("(") => self.nested(|p| p.call(name, start))?,
                "true" => literal(true.into()),
                "false" => literal(false.into()),
                "null" => literal(Value::Null),
                word => return Err(bare_word(word, self.since(start))),
            }
        };
        Ok(Term { kind, range: self.since(start) })
    }

    /// `Call = Name '(' Term (',' Term)? ')'`
    fn call(&mut self, name: &str, start: TextSize) -> Parsed<TermKind> {
        let kind = match name {
            "count" => TermKind::Operand(Operand::Count(self.term()?.into_path()?)),
            "value" => TermKind::Operand(Operand::Value(self.term()?.into_path()?)),
            "length" => TermKind::Operand(Operand::Length(Box::new(self.term()?.into_operand()?))),
            "match" | "search" => TermKind::Test(self.regex_arguments(name == "match")?),
            _ => return Err(unknown_function(name, TextRange::at(start, TextSize::of(name)))),
        };
        self.close_parenthesis().map(|()| kind)
    }

    fn regex_arguments(&mut self, is_whole: bool) -> Parsed<Test> {
        let text = self.term()?.into_operand()?;
        if !self.eat_after_blanks(",") {
            return Err(self.expected_after_path("`,` and a pattern"));
        }
        let pattern = self.term()?;
        if let TermKind::Operand(Operand::Literal(Value::String(literal))) = &pattern.kind {
            self.check_pattern(literal, pattern.range);
        }
        Ok(Test::Regex { text, pattern: pattern.into_operand()?, is_whole })
    }

    /// A pattern that is too costly to read is left for the run to refuse.
    fn check_pattern(&mut self, text: &str, range: TextRange) {
        self.pattern_cost += Pattern::cost_of_parsing(text);
        if text.len() <= pattern::MAX_LEN
            && self.pattern_cost <= DEFAULT_STEPS
            && let Err(why) = pattern::parse(text)
        {
            let message =
                format!("this is not a valid regular expression, so it matches nothing: {why}");
            self.warnings.push(Diagnostic::new(INVALID_REGEX, range, message));
        }
    }

    fn close_parenthesis(&mut self) -> Parsed<()> {
        if self.eat_after_blanks(")") { Ok(()) } else { Err(self.expected_after_path("`)`")) }
    }
}

impl Term {
    fn into_test(self) -> Parsed<Test> {
        match self.kind {
            TermKind::Path(path) => Ok(Test::Exists(path)),
            TermKind::Test(test) => Ok(test),
            TermKind::Operand(_) => {
                let help = "compare it with something, as in `length(@.hosts) > 0`";
                Err(invalid(self.range, "this is a value, not a test").with_help(help).into())
            }
        }
    }

    fn into_operand(self) -> Parsed<Operand> {
        let (message, help) = match self.kind {
            TermKind::Operand(operand) => return Ok(operand),
            TermKind::Path(path) if path.is_singular() => return Ok(Operand::Value(path)),
            TermKind::Path(_) => (
                "this may match several values, but a single value is needed",
                "test each one in a nested filter, as in `@.tags[?@ == 'web']`, or `count` them",
            ),
            TermKind::Test(_) => {
                ("this is a test, not a value", "use it alone, or with `!` before it")
            }
        };
        Err(invalid(self.range, message).with_help(help).into())
    }

    fn into_path(self) -> Parsed<Path> {
        match self.kind {
            TermKind::Path(path) => Ok(path),
            _ => Err(invalid(self.range, "expected a path, which starts with `@` or `$`").into()),
        }
    }
}

fn bare_word(word: &str, range: TextRange) -> Box<Diagnostic> {
    let shown = excerpt(word);
    let help = match FUNCTIONS.contains(&word) {
        true => "put the `(` directly after the function's name".into(),
        false => format!("write `'{shown}'` for text, or `@.{shown}` for a key"),
    };
    invalid(range, format!("`{shown}` is not a value")).with_help(help).into()
}

fn unknown_function(name: &str, range: TextRange) -> Box<Diagnostic> {
    let help = match closest(name, FUNCTIONS) {
        Some(similar) => format!("did you mean `{similar}`?"),
        None => format!("the functions are `{}`", FUNCTIONS.join("`, `")),
    };
    invalid(range, format!("there is no function `{}`", excerpt(name))).with_help(help).into()
}
