//! Steps through tokens for a recursive-descent parser, and builds its tree.

mod faults;

use self::faults::{Fault, Opener};
use super::Tree;
use super::tokens::{Lexer, Token, TokenKind, tokens};
use crate::sink::{Checkpoint, TreeSink};
use crate::text_edit::range;
use crate::{Diagnostic, MAX_DEPTH, Sink, TextRange, codes, line_endings};

/// How deep productions may nest, with or without brackets. One level of brackets takes several.
pub const MAX_NESTING: usize = 3 * MAX_DEPTH;

/// A parser's place in its tokens. Skipped tokens go into the tree outside the nodes beside them.
#[derive(Debug)]
pub struct Cursor<'t, K> {
    text: &'t str,
    tokens: Vec<Token<K>>,
    /// The first token that is not yet in the tree.
    emitted: usize,
    /// The first token from there on that is not skipped.
    current: usize,
    previous: TextRange,
    /// How many of the tokens taken start a line.
    line: usize,
    openers: Vec<Opener>,
    closers: Vec<K>,
    nesting: usize,
    gave_up: bool,
    last_fault: Option<Fault>,
    sink: TreeSink,
    diagnostics: Vec<Diagnostic>,
}

impl<'t, K: TokenKind> Cursor<'t, K> {
    /// Parses `text`. `grammar` must take every token.
    pub fn parse(text: &'t str, lexer: Lexer<K>, grammar: impl FnOnce(&mut Self)) -> Tree {
        let fits = u32::try_from(text.len()).is_ok();
        let text = if fits { text } else { "" };
        let mut diagnostics = Vec::new();
        let mut this = Cursor {
            text,
            tokens: tokens(text, lexer, &mut diagnostics),
            emitted: 0,
            current: 0,
            previous: TextRange::default(),
            line: 0,
            openers: Vec::new(),
            closers: Vec::new(),
            nesting: 0,
            gave_up: false,
            last_fault: None,
            sink: TreeSink::for_text_len(text.len()),
            diagnostics,
        };
        this.current = this.unskipped_from(0);
        this.sink.start(K::SOURCE_FILE);
        if !fits {
            this.error(codes::TOO_LARGE, "the text is 4 GiB or more");
        } else if let Some(diagnostic) = line_endings::cr_only(text) {
            this.diagnostics.clear();
            this.give_up(diagnostic);
        }
        grammar(&mut this);
        this.emit_skipped();
        Sink::<K>::finish(&mut this.sink);
        this.diagnostics.sort_by_key(|it| it.range().start());
        crate::conflicts::supersede(text, &mut this.diagnostics);
        Tree { green: this.sink.into_green(), diagnostics: this.diagnostics.into() }
    }

    fn unskipped_from(&self, index: usize) -> usize {
        let rest = self.tokens.get(index..).unwrap_or_default();
        index + rest.iter().take_while(|it| it.kind.is_skipped()).count()
    }

    fn emit_skipped(&mut self) {
        for token in &self.tokens[self.emitted..self.current] {
            self.sink.token(token.kind, &self.text[token.range]);
        }
        self.emitted = self.current;
    }

    /// The current token's kind; `None` at the end.
    pub fn current(&self) -> Option<K> {
        self.tokens.get(self.current).map(|it| it.kind)
    }

    /// Whether the current token is a `kind`.
    pub fn at(&self, kind: K) -> bool {
        self.current() == Some(kind)
    }

    /// The kind of the token after the current one.
    pub fn peek(&self) -> Option<K> {
        self.tokens.get(self.unskipped_from(self.current + 1)).map(|it| it.kind)
    }

    /// The kind that the lexer gave the last token taken.
    pub fn previous(&self) -> Option<K> {
        self.tokens[..self.current].iter().map(|it| it.kind).rfind(|it| !it.is_skipped())
    }

    /// The current token's range.
    pub fn range(&self) -> TextRange {
        let end = || range(self.text.len(), self.text.len());
        self.tokens.get(self.current).map_or_else(end, |it| it.range)
    }

    /// The current token's text.
    pub fn text(&self) -> &'t str {
        &self.text[self.range()]
    }

    /// The range and the text from the start of `first` to the end of the last token taken.
    pub fn since(&self, first: TextRange) -> (TextRange, &'t str) {
        let range = first.cover(self.previous);
        (range, &self.text[range])
    }

    /// Whether the current token is the first of its line, or the text has ended.
    pub fn starts_line(&self) -> bool {
        self.tokens.get(self.current).is_none_or(|it| it.starts_line)
    }

    /// Whether the current token is in the first column of a line after the first.
    pub fn is_unindented(&self) -> bool {
        self.text[..self.range().start().into()].ends_with('\n')
    }

    /// Whether nothing stands between the last token taken and the current one.
    pub fn touches_previous(&self) -> bool {
        self.previous.end() == self.range().start()
    }

    /// Whether nothing stands between the current token and the next.
    pub fn touches_next(&self) -> bool {
        self.tokens.get(self.current + 1).is_some_and(|it| !it.kind.is_skipped())
    }

    /// The closer of the innermost open bracket.
    pub fn closer(&self) -> Option<K> {
        self.closers.last().copied()
    }

    /// Whether the text has ended, or the current token closes any open bracket.
    pub fn at_block_end(&self) -> bool {
        self.current().is_none_or(|kind| self.closers.contains(&kind))
    }

    /// Takes the current token, if there is one.
    pub fn bump(&mut self) {
        self.current().into_iter().for_each(|kind| self.bump_as(kind));
    }

    /// Takes the current token as a `kind`, such as a name that is a keyword here.
    pub fn bump_as(&mut self, kind: K) {
        let Some(&Token { range, starts_line, .. }) = self.tokens.get(self.current) else { return };
        self.emit_skipped();
        self.sink.token(kind, &self.text[range]);
        self.previous = range;
        self.line += usize::from(starts_line);
        self.emitted += 1;
        self.current = self.unskipped_from(self.emitted);
    }

    /// Takes the current token if it is a `kind`.
    pub fn eat(&mut self, kind: K) -> bool {
        let is_there = self.at(kind);
        if is_there {
            self.bump();
        }
        is_there
    }

    /// Marks the place before the current token, for [`node_at`](Cursor::node_at).
    pub fn checkpoint(&mut self) -> Checkpoint {
        self.emit_skipped();
        self.sink.checkpoint()
    }

    /// Makes a node of what `parse` takes.
    pub fn node(&mut self, kind: K, parse: impl FnOnce(&mut Self)) {
        let start = self.checkpoint();
        self.node_at(start, kind, parse);
    }

    /// Makes a node of everything since `start`, and what `parse` takes.
    pub fn node_at(&mut self, start: Checkpoint, kind: K, parse: impl FnOnce(&mut Self)) {
        self.sink.start_at(start, kind);
        parse(self);
        Sink::<K>::finish(&mut self.sink);
    }

    /// Runs a production that may come back to itself, unless the text nests too deep.
    pub fn nested(&mut self, parse: impl FnOnce(&mut Self)) {
        if self.nesting == MAX_NESTING {
            return self.too_deep("expressions", MAX_NESTING);
        }
        self.nesting += 1;
        parse(self);
        self.nesting -= 1;
    }

    /// Takes the current token as an opening bracket, then `inside`, then `closer`.
    pub fn bracketed(&mut self, closer: K, inside: impl FnOnce(&mut Self)) {
        if self.closers.len() == MAX_DEPTH {
            return self.too_deep("brackets", MAX_DEPTH);
        }
        self.bump();
        self.openers.push(Opener { range: self.previous, line: self.line, is_mismatched: false });
        self.closers.push(closer);
        inside(self);
        self.closers.pop();
        if let Some(opener) = self.openers.pop()
            && !self.eat(closer)
        {
            self.unclosed(opener);
        }
    }
}
