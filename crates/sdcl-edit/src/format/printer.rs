//! Prints a tree that has no syntax error in the one style.

use sdcl_syntax::SyntaxKind::{self, *};
use sdcl_syntax::rowan::{GreenNodeData, GreenTokenData, NodeOrToken};
use sdcl_syntax::{Parse, Sink};

type Child<'g> = NodeOrToken<&'g GreenNodeData, &'g GreenTokenData>;

fn kind(child: Child<'_>) -> SyntaxKind {
    SyntaxKind::from_raw(child.kind())
}

pub(super) struct Printer {
    pub(super) out: String,
    /// Where lines start in the old text and in the new, if that is wanted. What lies between two
    /// of them can be formatted by itself.
    pub(super) line_starts: Vec<(usize, usize)>,
    wants_line_starts: bool,
    line_ending: &'static str,
    /// The start of the old line, until something of it is printed.
    old_line: Option<usize>,
    wants_blank_line: bool,
    /// Where a trailing comment goes: above the first thing that began on the old line, or inside
    /// the multi-line block that has just ended.
    above_line: Option<Spot>,
    end_of_block: Option<Spot>,
}

/// The start of a line of the output, and the depth of a comment there.
#[derive(Clone, Copy)]
struct Spot {
    offset: usize,
    depth: usize,
}

impl Printer {
    pub(super) fn print(parse: &Parse, text: &str, wants_line_starts: bool) -> Printer {
        let mut printer = Printer {
            out: String::with_capacity(text.len() + text.len() / 16),
            line_starts: Vec::new(),
            wants_line_starts,
            line_ending: usual_line_ending(parse, text),
            old_line: None,
            wants_blank_line: false,
            above_line: None,
            end_of_block: None,
        };
        printer.lines(parse.green(), 0, 0);
        printer
    }

    /// Prints what stands between a block's brackets. Returns whether it spanned lines.
    fn lines(&mut self, block: &GreenNodeData, mut offset: usize, depth: usize) -> bool {
        let (mut is_empty, mut spans_lines) = (true, false);
        for child in block.children() {
            let start = offset;
            offset += usize::from(child.text_len());
            match (kind(child), child) {
                (NEWLINE, NodeOrToken::Token(token)) => {
                    let mut breaks = memchr::memrchr_iter(b'\n', token.text().as_bytes());
                    self.old_line = breaks.next().map(|at| start + at + 1);
                    self.wants_blank_line = !is_empty && breaks.next().is_some();
                    (self.above_line, self.end_of_block, spans_lines) = (None, None, true);
                }
                (COMMENT, NodeOrToken::Token(comment)) => {
                    match self.end_of_block.or(self.above_line) {
                        Some(spot) => _ = self.insert_comment(spot, comment),
                        None => {
                            self.start_line(depth);
                            self.out.push_str(comment_text(comment));
                            self.out.push_str(self.line_ending);
                            is_empty = false;
                        }
                    }
                }
                (BOM | BODY, NodeOrToken::Token(token)) => self.out.push_str(token.text()),
                (DASHES, _) => {
                    self.wants_blank_line = false;
                    self.start_line(0);
                    self.out.extend(["---", self.line_ending]);
                    is_empty = true;
                }
                (WHITESPACE | L_BRACE | R_BRACE | L_BRACKET | R_BRACKET, _) => {}
                _ => {
                    spans_lines |= self.element(child, start, depth);
                    is_empty = false;
                }
            }
        }
        self.wants_blank_line = false;
        spans_lines
    }

    /// Prints a statement or an item on lines of its own. Returns whether it spanned lines.
    fn element(&mut self, element: Child<'_>, offset: usize, depth: usize) -> bool {
        let line = Spot { offset: self.start_line(depth), depth };
        self.above_line.get_or_insert(line);
        self.end_of_block = None;
        let spans_lines = match element {
            NodeOrToken::Node(entry) if kind(element) == ENTRY => self.entry(entry, offset, line),
            value => self.value(value, offset, depth),
        };
        self.out.push_str(self.line_ending);
        spans_lines
    }

    fn entry(&mut self, entry: &GreenNodeData, mut offset: usize, mut line: Spot) -> bool {
        let mut spans_lines = false;
        for child in entry.children() {
            match (kind(child), child) {
                (BARE_KEY | QUOTED_KEY, NodeOrToken::Token(key)) => {
                    // At the very start, this key's first character would be read as a byte-order mark.
                    if self.out.is_empty() && key.text().starts_with('\u{FEFF}') {
                        self.out.push_str(self.line_ending);
                    }
                    self.out.push_str(key.text());
                }
                (COMMENT, NodeOrToken::Token(comment)) => {
                    line = self.insert_comment(line, comment);
                    self.above_line = Some(line);
                }
                (WHITESPACE | NEWLINE | COLON, _) => {}
                (kind, value) => {
                    self.out.push_str(if matches!(kind, SECTION | LIST) { ": " } else { " " });
                    spans_lines = self.value(value, offset, line.depth);
                }
            }
            offset += usize::from(child.text_len());
        }
        spans_lines
    }

    fn value(&mut self, value: Child<'_>, offset: usize, depth: usize) -> bool {
        let (block, [opener, closer]) = match (kind(value), value) {
            (SECTION, NodeOrToken::Node(section)) => (section, ['{', '}']),
            (LIST, NodeOrToken::Node(list)) if !fits_one_line(list) => (list, ['[', ']']),
            _ => {
                self.inline(value);
                return false;
            }
        };
        self.out.push(opener);
        self.out.push_str(self.line_ending);
        let spans_lines = self.lines(block, offset, depth + 1);
        let end = Spot { offset: self.start_line(depth), depth: depth + 1 };
        self.out.push(closer);
        self.end_of_block = spans_lines.then_some(end);
        spans_lines
    }

    fn inline(&mut self, value: Child<'_>) {
        match value {
            NodeOrToken::Token(token) => self.out.push_str(token.text()),
            NodeOrToken::Node(list) if kind(value) == LIST => {
                self.out.push('[');
                for (position, item) in
                    list.children().filter(|&it| kind(it).is_value()).enumerate()
                {
                    self.out.push_str(if position > 0 { " " } else { "" });
                    self.inline(item);
                }
                self.out.push(']');
            }
            NodeOrToken::Node(reference) => {
                reference
                    .children()
                    .filter(|&it| kind(it) != WHITESPACE)
                    .for_each(|part| self.inline(part));
            }
        }
    }

    /// Returns where the line starts.
    #[inline]
    fn start_line(&mut self, depth: usize) -> usize {
        if std::mem::take(&mut self.wants_blank_line) {
            self.out.push_str(self.line_ending);
        }
        let start = self.out.len();
        if let Some(old) = self.old_line.take().filter(|_| self.wants_line_starts) {
            self.line_starts.push((old, start));
        }
        (0..depth).for_each(|_| self.out.push('\t'));
        start
    }

    /// Returns the spot after the comment.
    fn insert_comment(&mut self, spot: Spot, comment: &GreenTokenData) -> Spot {
        let line =
            ["\t".repeat(spot.depth).as_str(), comment_text(comment), self.line_ending].concat();
        self.out.insert_str(spot.offset, &line);
        Spot { offset: spot.offset + line.len(), ..spot }
    }
}

fn comment_text(comment: &GreenTokenData) -> &str {
    comment.text().trim_end_matches([' ', '\t', '\r'])
}

fn fits_one_line(list: &GreenNodeData) -> bool {
    list.children().all(|child| match (kind(child), child) {
        (NEWLINE | SECTION, _) => false,
        (LIST, NodeOrToken::Node(inner)) => fits_one_line(inner),
        _ => true,
    })
}

/// The ending that most lines have. Those in strings and in the body don't count: they stay as they
/// are, and could otherwise outvote the result of a first pass.
fn usual_line_ending(parse: &Parse, text: &str) -> &'static str {
    struct CrlfLead(isize);

    impl Sink for CrlfLead {
        fn start(&mut self, _: SyntaxKind) {}
        fn finish(&mut self) {}
        fn token(&mut self, kind: SyntaxKind, text: &str) {
            if kind == NEWLINE {
                let vote = |(at, _)| if text[..at].ends_with('\r') { 1 } else { -1 };
                self.0 += text.match_indices('\n').map(vote).sum::<isize>();
            }
        }
    }

    let mut lead = CrlfLead(0);
    if memchr::memchr(b'\r', text.as_bytes()).is_some() {
        sdcl_syntax::replay(parse.green(), &mut lead);
    }
    if lead.0 > 0 { "\r\n" } else { "\n" }
}
