//! Steps through tokens for a recursive-descent parser, and builds its tree.

use std::borrow::Cow;
use std::marker::PhantomData;

use super::Parse;
use crate::text_edit::range;
use crate::{
    Checkpoint, Code, Diagnostic, MAX_DEPTH, Sink, TextRange, TreeSink, codes, excerpt,
    line_endings,
};

/// How deep productions may nest, with or without brackets. One level of brackets takes several.
pub const MAX_NESTING: usize = 3 * MAX_DEPTH;

/// What a [`Cursor`] must know of a language's kinds.
pub trait TokenKind: Copy + Eq + Into<rowan::SyntaxKind> {
    /// The kind of text that could not be read.
    const UNREADABLE: Self;
    /// The kind of the root node.
    const ROOT: Self;

    /// Whether a grammar never sees tokens of this kind.
    fn is_skipped(self) -> bool;
}

#[derive(Debug, Clone, Copy)]
struct Token<K> {
    kind: K,
    range: TextRange,
    starts_line: bool,
}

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
    closers: Vec<K>,
    nesting: usize,
    gave_up: bool,
    sink: TreeSink,
    diagnostics: Vec<Diagnostic>,
}

impl<'t, K: TokenKind> Cursor<'t, K> {
    /// Parses `text`. `lex` cuts one token off its input, and `grammar` must take every token.
    pub fn parse<L: rowan::Language<Kind = K>>(
        text: &'t str,
        mut lex: impl FnMut(&mut &'t str) -> Option<K>,
        grammar: impl FnOnce(&mut Self),
    ) -> Parse<L> {
        let fits = u32::try_from(text.len()).is_ok();
        let text = if fits { text } else { "" };
        let (mut tokens, mut rest, mut start, mut starts_line) = (Vec::new(), text, 0, true);
        while let Some(kind) = lex(&mut rest) {
            let end = text.len() - rest.len();
            tokens.push(Token { kind, range: range(start, end), starts_line });
            starts_line = kind.is_skipped() && (starts_line || text[start..end].contains('\n'));
            start = end;
        }
        let mut this = Cursor {
            text,
            tokens,
            emitted: 0,
            current: 0,
            previous: TextRange::default(),
            closers: Vec::new(),
            nesting: 0,
            gave_up: false,
            sink: TreeSink::for_text_len(text.len()),
            diagnostics: Vec::new(),
        };
        this.current = this.unskipped_from(0);
        this.sink.start(K::ROOT);
        if !fits {
            this.error(codes::TOO_LARGE, "the text is 4 GiB or more");
        } else if let Some(diagnostic) = line_endings::cr_only(text) {
            this.give_up(diagnostic);
        }
        grammar(&mut this);
        this.emit_skipped();
        Sink::<K>::finish(&mut this.sink);
        this.diagnostics.sort_by_key(|it| it.range().start());
        let (green, diagnostics) = (this.sink.into_green(), this.diagnostics.into());
        Parse { green, diagnostics, language: PhantomData }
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
        let Some(&Token { range, .. }) = self.tokens.get(self.current) else { return };
        self.emit_skipped();
        self.sink.token(kind, &self.text[range]);
        self.previous = range;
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
        let opener = self.range();
        self.bump();
        self.closers.push(closer);
        inside(self);
        self.closers.pop();
        if !self.eat(closer) {
            self.unclosed(opener);
        }
    }

    #[cold]
    fn unclosed(&mut self, opener: TextRange) {
        let message = format!("this `{}` is never closed", &self.text[opener]);
        let diagnostic = Diagnostic::new(codes::UNBALANCED_BRACKET, opener, message);
        self.report(match self.current() {
            Some(_) => diagnostic.with_label(self.range(), "it is still open here"),
            None => diagnostic,
        });
    }

    #[cold]
    fn too_deep(&mut self, what: &str, limit: usize) {
        let message = format!("{what} nest deeper than the limit of {limit} levels");
        self.give_up(Diagnostic::new(codes::TOO_DEEP, self.range(), message));
    }

    /// Takes the rest of the text as one unreadable token, and reports nothing after `why`.
    fn give_up(&mut self, why: Diagnostic) {
        self.report(why);
        self.gave_up = true;
        if self.current().is_some() {
            self.tokens[self.current].range = range(self.range().start().into(), self.text.len());
            self.tokens.truncate(self.current + 1);
            self.bump_as(K::UNREADABLE);
        }
    }

    /// Adds a diagnostic, unless the last one starts at the same place.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        let start = diagnostic.range().start();
        if !self.gave_up && self.diagnostics.last().is_none_or(|it| it.range().start() != start) {
            self.diagnostics.push(diagnostic);
        }
    }

    /// How many diagnostics there are so far.
    pub fn fault_count(&self) -> usize {
        self.diagnostics.len()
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
}
