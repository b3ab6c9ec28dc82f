//! Reports what is wrong where a parser stands, and keeps quiet about what only follows from it.

use std::borrow::Cow;

use super::Cursor;
use crate::text_edit::range;
use crate::toolkit::TokenKind;
use crate::toolkit::tokens::invalid_character;
use crate::{Class, Code, Diagnostic, MAX_DIAGNOSTICS, TextRange, TextSize, codes, excerpt};

/// An error that has been reported.
#[derive(Debug, Clone, Copy)]
pub(super) struct Fault {
    start: TextSize,
    line: usize,
    /// Whether the parser has found its footing since.
    is_over: bool,
}

/// A bracket that is not yet closed.
#[derive(Debug, Clone, Copy)]
pub(super) struct Opener {
    pub(super) range: TextRange,
    pub(super) line: usize,
    /// Whether a closer of another kind, which was likely meant for it, has been reported.
    pub(super) is_mismatched: bool,
}

impl<K: TokenKind> Cursor<'_, K> {
    /// Adds a diagnostic. After an error, the next is one on another line or after
    /// [`resume`](Cursor::resume).
    pub fn report(&mut self, diagnostic: Diagnostic) {
        let start = diagnostic.range().start();
        let line = self.line + usize::from(self.starts_line() && start >= self.range().start());
        let echoes = |last: Fault| last.start == start || last.line == line && !last.is_over;
        if self.gave_up || self.last_fault.is_some_and(echoes) {
            return;
        }
        let is_first_error = diagnostic.class() == Class::Error && self.last_fault.is_none();
        if diagnostic.class() == Class::Error {
            self.last_fault = Some(Fault { start, line, is_over: false });
        }
        if let Some(opener) = self.openers.last_mut() {
            opener.is_mismatched |= diagnostic.code() == codes::UNBALANCED_BRACKET;
        }
        // An error must not be lost behind many warnings.
        if self.diagnostics.len() < MAX_DIAGNOSTICS || is_first_error {
            self.diagnostics.push(diagnostic);
        }
    }

    /// Says that a separator has been passed, so that the next error is a mistake of its own.
    pub fn resume(&mut self) {
        self.last_fault.iter_mut().for_each(|it| it.is_over = true);
    }

    /// Reports the current token.
    pub fn error(&mut self, code: &'static Code, message: impl Into<Cow<'static, str>>) {
        self.report(Diagnostic::new(code, self.range(), message));
    }

    /// A diagnostic that `what` is missing: at the current token, or at the last one of the line.
    pub fn expected(&self, code: &'static Code, what: &str) -> Diagnostic {
        if self.starts_line() && !self.previous.is_empty() {
            let last = excerpt(&self.text[self.previous]);
            return Diagnostic::new(code, self.previous, format!("expected {what} after `{last}`"));
        }
        let message = format!("expected {what}, found `{}`", excerpt(self.text()));
        Diagnostic::new(code, self.range(), message)
    }

    /// The fault that the current token is in any language, wherever it stands.
    pub fn misplaced(&self) -> Option<Diagnostic> {
        let (range, text, is_unread) = (self.range(), self.text(), self.at(K::ERROR));
        Some(match text.chars().next()? {
            '}' | ']' | ')' if !self.at_block_end() => self.stray_closer(),
            _ if !is_unread => return None,
            '"' | '\'' => {
                Diagnostic::new(codes::UNTERMINATED_STRING, range, "this string is never closed")
            }
            '“' | '”' | '„' | '‘' | '’' | '«' | '`' => {
                Diagnostic::new(codes::WRONG_QUOTES, range, "put a string in `\"` quotes")
            }
            '：' => Diagnostic::new(codes::WRONG_SEPARATOR, range, "this is a full-width colon")
                .with_help("write `:`"),
            c if !c.is_ascii_graphic() => invalid_character(c, range),
            _ => return None,
        })
    }

    fn stray_closer(&self) -> Diagnostic {
        let at = |message| Diagnostic::new(codes::UNBALANCED_BRACKET, self.range(), message);
        let Some(opener) = self.openers.last() else {
            return at(format!("this `{}` has no matching opening bracket", self.text()));
        };
        at(format!("`{}` can't close a `{}`", self.text(), &self.text[opener.range]))
            .with_label(opener.range, "this is the open bracket")
    }

    #[cold]
    pub(super) fn unclosed(&mut self, opener: Opener) {
        // An error that follows the bracket on its line may have swallowed its closer.
        let explains = |last: Fault| last.line == opener.line && last.start > opener.range.start();
        if self.gave_up || opener.is_mismatched || self.last_fault.is_some_and(explains) {
            return;
        }
        let message = format!("this `{}` is never closed", &self.text[opener.range]);
        let diagnostic = Diagnostic::new(codes::UNBALANCED_BRACKET, opener.range, message);
        self.diagnostics.push(match self.current() {
            Some(_) => diagnostic.with_label(self.range(), "it is still open here"),
            None => diagnostic,
        });
        let (start, line) = (opener.range.start(), opener.line);
        self.last_fault = Some(Fault { start, line, is_over: false });
    }

    #[cold]
    pub(super) fn too_deep(&mut self, what: &str, limit: usize) {
        let message = format!("{what} nest deeper than the limit of {limit} levels");
        self.give_up(Diagnostic::new(codes::TOO_DEEP, self.range(), message));
    }

    /// Takes the rest of the text as one unreadable token, and reports nothing after `why`.
    pub(super) fn give_up(&mut self, why: Diagnostic) {
        if !std::mem::replace(&mut self.gave_up, true) {
            self.diagnostics.push(why);
        }
        if self.current().is_some() {
            self.tokens[self.current].range = range(self.range().start().into(), self.text.len());
            self.tokens.truncate(self.current + 1);
            self.bump_as(K::ERROR);
        }
    }
}
