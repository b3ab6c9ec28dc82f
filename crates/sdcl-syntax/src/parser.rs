//! The cursor that the grammar moves over a text, sending what it passes to a sink.

use text_size::{TextRange, TextSize};

use crate::findings::Findings;
use crate::indentation::{Fault, Misindent, width, width_of_tabs};
use crate::lexer::{self, Context, QuoteMemo, Token};
use crate::text_edit::range;
use crate::{Diagnostic, MAX_DIAGNOSTICS, Sink, SyntaxKind};

pub(crate) struct Parser<'t, S> {
    pub(crate) text: &'t str,
    /// The text that the sink has not had yet.
    rest: &'t str,
    pub(crate) line_start: usize,
    /// Where the indentation of the current line ends, if it is known to be all tabs.
    tabs_end: Option<usize>,
    /// How many blocks are open.
    pub(crate) depth: usize,
    pub(crate) in_front_matter: bool,
    /// The cursor is past a misplaced `---` that has had no partner yet.
    pub(crate) in_stray_dashes: bool,
    /// The blocks that indentation may end, by the offset of their opening bracket. `None` in the
    /// first pass, where only brackets count.
    pub(crate) hints: Option<Vec<TextSize>>,
    /// Where the line that was last looked ahead to has its first character, and its indentation.
    pub(crate) next_content: (usize, usize),
    pub(crate) quotes: QuoteMemo,
    pub(crate) sink: S,
    pub(crate) findings: Findings,
    /// How many diagnostics of each class have been reported.
    reported: [usize; 4],
    /// The latest diagnostic, if it was one too many to keep. The grammar still looks at it.
    left_out: Option<Diagnostic>,
}

impl<'t, S: Sink> Parser<'t, S> {
    pub(crate) fn new(text: &'t str, sink: S) -> Self {
        Parser {
            text,
            rest: text,
            line_start: 0,
            tabs_end: None,
            depth: 0,
            in_front_matter: false,
            in_stray_dashes: false,
            hints: None,
            next_content: (0, 0),
            quotes: QuoteMemo::default(),
            sink,
            findings: Findings::default(),
            reported: [0; 4],
            left_out: None,
        }
    }

    #[inline]
    pub(crate) fn rest(&self) -> &'t str {
        self.rest
    }

    #[inline]
    pub(crate) fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    /// The range of the next `len` bytes.
    #[inline]
    pub(crate) fn ahead(&self, len: usize) -> TextRange {
        range(self.offset(), self.offset() + len)
    }

    #[inline(always)]
    pub(crate) fn peek(&mut self, context: Context) -> Option<Token<'t>> {
        let token = lexer::token(self.rest, context, &mut self.quotes)?;
        if token.kind == SyntaxKind::ERROR && token.text.starts_with('"') {
            self.findings.lone_quotes.push(self.ahead(0).start());
        }
        Some(token)
    }

    #[inline(always)]
    pub(crate) fn bump(&mut self, token: Token<'t>) {
        self.sink.token(token.kind, token.text);
        self.rest = &self.rest[token.text.len()..];
    }

    /// Sends the next `len` bytes as one token.
    #[inline]
    pub(crate) fn bump_as(&mut self, kind: SyntaxKind, len: usize) {
        let (text, rest) = self.rest.split_at(len);
        self.sink.token(kind, text);
        self.rest = rest;
    }

    /// Sends a `NEWLINE`, and notes where the next line starts.
    #[inline]
    pub(crate) fn bump_newline(&mut self, token: Token<'t>) {
        let indentation = token.text.bytes().rev().take_while(|&byte| byte != b'\n').count();
        self.bump(token);
        (self.line_start, self.tabs_end) = (self.offset() - indentation, None);
    }

    /// The same for one that is known to end in a line break and so many `tabs`.
    #[inline(always)]
    pub(crate) fn bump_tabbed_newline(&mut self, token: Token<'t>, tabs: usize) {
        self.bump(token);
        (self.line_start, self.tabs_end) = (self.offset() - tabs, Some(self.offset()));
    }

    /// How far the current line is indented.
    #[inline]
    pub(crate) fn line_indentation(&self) -> usize {
        match self.tabs_end {
            Some(end) => width_of_tabs(end - self.line_start),
            None => width(&self.text[self.line_start..]),
        }
    }

    /// Sends `spelling` as a token, if the text goes on with it.
    #[inline(always)]
    pub(crate) fn eat(&mut self, kind: SyntaxKind, spelling: &'static str) -> bool {
        let found = self.rest.starts_with(spelling);
        if found {
            self.bump(Token { kind, text: spelling });
        }
        found
    }

    #[inline(always)]
    pub(crate) fn node(&mut self, kind: SyntaxKind, children: impl FnOnce(&mut Self)) {
        self.sink.start(kind);
        children(self);
        self.sink.finish();
    }

    pub(crate) fn report(&mut self, diagnostic: Diagnostic) {
        let reported = &mut self.reported[diagnostic.class() as usize];
        *reported += 1;
        self.left_out = None;
        match *reported <= MAX_DIAGNOSTICS {
            true => self.findings.diagnostics.push(diagnostic),
            false => self.left_out = Some(diagnostic),
        }
    }

    pub(crate) fn last_reported(&mut self) -> Option<&mut Diagnostic> {
        self.left_out.as_mut().or(self.findings.diagnostics.last_mut())
    }

    /// The latest diagnostic, if it is about the current line.
    pub(crate) fn last_on_line(&mut self) -> Option<&mut Diagnostic> {
        let line_start = self.line_start;
        self.last_reported().filter(|it| usize::from(it.range().start()) >= line_start)
    }

    /// Reports the next `len` bytes, and sends them as an `ERROR`.
    pub(crate) fn reject(&mut self, len: usize, diagnostic: Diagnostic) {
        self.report(diagnostic);
        self.bump_as(SyntaxKind::ERROR, len);
    }

    /// What the current line has before the cursor.
    #[inline]
    pub(crate) fn line_so_far(&self) -> &'t str {
        &self.text[self.line_start..self.offset()]
    }

    /// At the first token of a line: checks that it has `tabs` tabs before it, or any number.
    #[inline(always)]
    pub(crate) fn check_indentation(&mut self, tabs: Option<usize>) {
        let fits = tabs.is_none_or(|tabs| self.offset() - self.line_start == tabs);
        if !(fits && self.tabs_end == Some(self.offset())) {
            self.note_any_misindent(self.line_so_far(), tabs);
        }
    }

    fn note_any_misindent(&mut self, indentation: &str, tabs: Option<usize>) {
        let found = indentation.matches('\t').count();
        let fault = match tabs {
            _ if indentation.contains(' ') => Fault::Spaces,
            Some(tabs) if tabs != found => {
                Fault::Tabs { expected: tabs as u32, found: found as u32 }
            }
            _ => return,
        };
        let line_end = self.offset() + self.rest.find('\n').map_or(self.rest.len(), |at| at + 1);
        let mark = match indentation {
            "" => self.ahead(self.rest.ceil_char_boundary(1)),
            _ => range(self.line_start, self.offset()),
        };
        self.findings.misindents.push(Misindent {
            line: range(self.line_start, line_end),
            mark,
            fault,
        });
    }
}
