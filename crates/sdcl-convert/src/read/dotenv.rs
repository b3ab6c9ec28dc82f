//! Reads the `NAME=value` lines of a `.env` file.

mod value;

use sdcl_hir::toolkit::{Budget, read_variable};
use sdcl_hir::{Error, Loaded, Options, Report, Result, Source, Value};
use sdcl_syntax::{Diagnostic, MAX_DIAGNOSTICS, TextRange, excerpt};

use self::value::{BLANKS, Text};
use super::layout::{Layout, Mark};
use super::{Reading, Wants, range_in, syntax_error};
use crate::codes::{DOTENV_VARIABLE, INVALID_DOTENV};
use crate::tree::{Id, Kind, ROOT, Tree};

pub(super) fn read(source: &Source, wants: Wants, options: &Options) -> Result<Reading> {
    let text = source.text();
    let mut reader = Reader {
        text,
        rest: text.strip_prefix('\u{FEFF}').unwrap_or(text),
        line_break: if text.contains('\n') { "\r\n" } else { "\r" },
        tree: Tree::new(source),
        layout: Layout::new(text),
        report: Report::new(),
        variables: Vec::new(),
        budget: Budget::new(options, 0, 0),
        wants,
        options,
    };
    while !reader.skip(&[' ', '\t', '\r', '\n']).is_empty() {
        if !reader.rest.starts_with('#') {
            reader.assignment()?;
        }
        reader.end_of_line()?;
    }
    reader.warn_of_own_variables();
    reader.report.sort();
    let Reader { mut tree, layout, report, .. } = reader;
    layout.attach(&mut tree);
    let (tree, warnings) = Loaded::new(Some(tree), report)?.into_parts();
    Ok(Reading { tree, warnings, notes: Vec::new() })
}

struct Reader<'s> {
    text: &'s str,
    /// What has not been read yet.
    rest: &'s str,
    /// What stands for an LF inside quotes: CRLF, or CR in a file that has no LF.
    line_break: &'static str,
    tree: Tree,
    layout: Layout<'s>,
    report: Report,
    /// Each entry whose value is a variable, with its name and place.
    variables: Vec<(Id, &'s str, TextRange)>,
    /// For the text that variables add.
    budget: Budget,
    wants: Wants,
    options: &'s Options,
}

impl<'s> Reader<'s> {
    /// `Assignment = 'export'? Name '=' Value`
    fn assignment(&mut self) -> Result<()> {
        let start = self.offset();
        let exported = self.rest.strip_prefix("export").filter(|it| it.starts_with(BLANKS));
        let exported = exported.map(|it| it.trim_start_matches(BLANKS));
        self.rest = exported.filter(|it| !it.starts_with('=')).unwrap_or(self.rest);

        let is_name = |c: char| c.is_alphanumeric() || matches!(c, '_' | '.' | '-' | '/' | ':');
        let (name, name_range) =
            self.take(self.rest.find(|c| !is_name(c)).unwrap_or(self.rest.len()));
        if name.is_empty() {
            return Err(self.invalid(1, "expected a name, as in `NAME=value`".into()));
        }
        let Some(after_sign) = self.skip(&BLANKS).strip_prefix('=') else {
            return Err(self.invalid(1, format!("expected `=` after `{}`", excerpt(name))));
        };
        self.rest = after_sign;
        let entry = self.tree.add_entry(ROOT, name, name_range)?;
        self.layout.mark(start, Mark::Start(entry));

        // After a blank, `#` starts a comment. Right after the `=`, it starts the value.
        let is_empty = self.skip(&BLANKS).starts_with('#') && self.rest.len() < after_sign.len();
        let Some(value) = Text::read(if is_empty { "" } else { self.rest }, self.line_break) else {
            return Err(self.invalid(1, "this quote is never closed".into()));
        };
        let (_, range) = self.take(value.len);
        let kind = self.kind_of(entry, value, range)?;
        self.tree.set(entry, kind, Some(range))
    }

    fn kind_of(&mut self, entry: Id, value: Text<'s>, range: TextRange) -> Result<Kind> {
        let Some(name) = value.variable else {
            if value.uses_variable {
                let help = "SDCL can't interpolate variables into strings; if the `$` is \
                     literal, put the value in single quotes";
                self.warn(
                    range,
                    "the `$` in this value is kept as text, not expanded".into(),
                    help,
                );
            }
            return Ok(Kind::Scalar(Value::String(value.text)));
        };
        self.variables.push((entry, name, range));
        if self.wants.variables {
            return Ok(Kind::Variable(name.into()));
        }
        let text = read_variable(&self.tree.source, name, range, self.options)?;
        let spent = self.budget.spend(0, text.len());
        spent.map_err(|limit| self.tree.error(limit.diagnostic(range, self.options)))?;
        Ok(Kind::Scalar(text.into()))
    }

    /// Other readers of dotenv may take a variable from the file itself.
    fn warn_of_own_variables(&mut self) {
        for (entry, name, range) in std::mem::take(&mut self.variables) {
            if self.tree.member(ROOT, name).is_some_and(|it| it != entry) {
                let name = excerpt(name);
                let message = format!("`{name}` is read from the environment, not from this file");
                self.warn(
                    range,
                    message,
                    &format!("to use the value from this file, write `({name})` in the SDCL"),
                );
            }
        }
    }

    fn end_of_line(&mut self) -> Result<()> {
        let rest = self.skip(&BLANKS);
        let line = &rest[..rest.find(['\n', '\r']).unwrap_or(rest.len())];
        match line.strip_prefix('#') {
            Some(comment) => self.layout.comment(self.offset(), comment),
            None if line.is_empty() => {}
            None => {
                return Err(
                    self.invalid(line.len(), "unexpected text after the closing quote".into())
                );
            }
        }
        self.take(line.len());
        Ok(())
    }

    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    fn skip(&mut self, blanks: &[char]) -> &'s str {
        self.rest = self.rest.trim_start_matches(blanks);
        self.rest
    }

    fn take(&mut self, len: usize) -> (&'s str, TextRange) {
        let range = range_in(self.text, self.offset()..self.offset() + len);
        self.rest = &self.rest[len..];
        (&self.text[range], range)
    }

    fn warn(&mut self, range: TextRange, message: String, help: &str) {
        let warning = Diagnostic::new(DOTENV_VARIABLE, range, message).with_help(help.to_owned());
        if self.report.len() < MAX_DIAGNOSTICS {
            self.report.add(&self.tree.source, warning, self.options);
        }
    }

    /// An error at the next `len` bytes of this line.
    fn invalid(&self, len: usize, cause: String) -> Error {
        let len = if self.rest.starts_with(['\n', '\r']) { 0 } else { len };
        let range = range_in(self.text, self.offset()..self.offset() + len);
        syntax_error(&self.tree, INVALID_DOTENV, range, format!("invalid dotenv: {cause}"))
    }
}
