//! Prints a tree that has no syntax error in the one style.

use sdcl_syntax::SyntaxKind::{self, *};
use sdcl_syntax::rowan::{GreenNodeData, GreenTokenData, NodeOrToken};
use sdcl_syntax::{Parse, Sink, TextSize};

use crate::comments::Gap;
use crate::lines::BLANKS;

type Child<'g> = NodeOrToken<&'g GreenNodeData, &'g GreenTokenData>;

fn kind(child: Child<'_>) -> SyntaxKind {
    SyntaxKind::from_raw(child.kind())
}

pub(super) struct Printer<'t> {
    text: &'t str,
    pub(super) out: String,
    /// Where lines start in the old text and in the new, if that is wanted. What lies between two
    /// of them can be formatted by itself.
    pub(super) line_starts: Vec<(usize, usize)>,
    wants_line_starts: bool,
    line_ending: &'static str,
    /// The start of the old line, until something of it is printed.
    old_line: Option<usize>,
    wants_blank_line: bool,
}

/// The start of a line of the output, and the depth of a comment there.
#[derive(Clone, Copy)]
struct Spot {
    offset: usize,
    depth: usize,
}

/// What is known of a row once it is printed.
struct Printed {
    spans_lines: bool,
    /// Where its trailing comment goes: above it, or last in its block if that spanned lines.
    trailing_spot: Spot,
}

impl<'t> Printer<'t> {
    pub(super) fn print(parse: &Parse, text: &'t str, wants_line_starts: bool) -> Printer<'t> {
        let mut printer = Printer {
            text,
            out: String::with_capacity(text.len() + text.len() / 16),
            line_starts: Vec::new(),
            wants_line_starts,
            line_ending: usual_line_ending(parse, text),
            old_line: None,
            wants_blank_line: false,
        };
        printer.lines(parse.green(), 0, 0, None);
        printer.keep_header_apart();
        printer
    }

    /// The first row's own comments may have come to stand in or below the header.
    fn keep_header_apart(&mut self) {
        let alone = Gap::first(self.text).touching_alone();
        let Some(line) = Gap::first(&self.out).end_of_true_header(&self.out, alone) else { return };
        self.out.insert_str(line.into(), self.line_ending);
        let later = self.line_starts.iter_mut().filter(|(_, new)| *new > line.into());
        later.for_each(|(_, new)| *new += self.line_ending.len());
    }

    /// Prints what stands between a block's brackets. Returns whether it spanned lines. `spot` is
    /// where a comment after the opening bracket goes.
    fn lines(
        &mut self,
        block: &GreenNodeData,
        mut offset: usize,
        depth: usize,
        mut spot: Option<Spot>,
    ) -> bool {
        let (mut is_empty, mut spans_lines, mut moved_until) = (true, false, 0);
        for child in block.children() {
            let start = offset;
            offset += usize::from(child.text_len());
            match (kind(child), child) {
                _ if start < moved_until => {}
                (NEWLINE, NodeOrToken::Token(token)) => {
                    let mut breaks = memchr::memrchr_iter(b'\n', token.text().as_bytes());
                    self.old_line = breaks.next().map(|at| start + at + 1);
                    self.wants_blank_line = !is_empty && breaks.next().is_some();
                    (spot, spans_lines) = (None, true);
                }
                (COMMENT, NodeOrToken::Token(comment)) => match spot {
                    Some(spot) => {
                        let lines = Gap::at(self.text, TextSize::new(start as u32)).trailing;
                        moved_until = lines.last().map_or(0, |it| it.end().into());
                        self.insert_comments(spot, lines.iter().map(|it| &self.text[*it]));
                    }
                    None => {
                        self.start_line(depth);
                        self.out.push_str(comment.text().trim_end_matches(BLANKS));
                        self.out.push_str(self.line_ending);
                        is_empty = false;
                    }
                },
                (BOM | BODY, NodeOrToken::Token(token)) => self.out.push_str(token.text()),
                (DASHES, _) => {
                    self.wants_blank_line = false;
                    self.start_line(0);
                    self.out.extend(["---", self.line_ending]);
                    is_empty = true;
                }
                (WHITESPACE | L_BRACE | R_BRACE | L_BRACKET | R_BRACKET, _) => {}
                _ => {
                    let printed = self.row(child, start, depth);
                    spans_lines |= printed.spans_lines;
                    (spot, is_empty) = (Some(printed.trailing_spot), false);
                }
            }
        }
        self.wants_blank_line = false;
        spans_lines
    }

    /// Prints a statement or an item on lines of its own.
    fn row(&mut self, row: Child<'_>, offset: usize, depth: usize) -> Printed {
        let line = Spot { offset: self.start_line(depth), depth };
        let printed = match row {
            NodeOrToken::Node(entry) if kind(row) == ENTRY => self.entry(entry, offset, line),
            value => self.value(value, offset, line),
        };
        self.out.push_str(self.line_ending);
        printed
    }

    fn entry(&mut self, entry: &GreenNodeData, mut offset: usize, mut line: Spot) -> Printed {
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
                    line = self.insert_comments(line, [comment.text()]);
                }
                (WHITESPACE | NEWLINE | COLON, _) => {}
                (kind, value) => {
                    self.out.push_str(if matches!(kind, SECTION | LIST) { ": " } else { " " });
                    return self.value(value, offset, line);
                }
            }
            offset += usize::from(child.text_len());
        }
        Printed { spans_lines: false, trailing_spot: line }
    }

    /// Prints the value of the row that starts at `line`.
    fn value(&mut self, value: Child<'_>, offset: usize, line: Spot) -> Printed {
        let (block, [opener, closer]) = match (kind(value), value) {
            (SECTION, NodeOrToken::Node(section)) => (section, ['{', '}']),
            (LIST, NodeOrToken::Node(list)) if !fits_one_line(list) => (list, ['[', ']']),
            _ => {
                self.inline(value);
                return Printed { spans_lines: false, trailing_spot: line };
            }
        };
        self.out.push(opener);
        self.out.push_str(self.line_ending);
        let spans_lines = self.lines(block, offset, line.depth + 1, Some(line));
        let end = Spot { offset: self.start_line(line.depth), depth: line.depth + 1 };
        self.out.push(closer);
        Printed { spans_lines, trailing_spot: if spans_lines { end } else { line } }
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

    /// Returns the spot after the comments.
    fn insert_comments<'c>(
        &mut self,
        spot: Spot,
        comments: impl IntoIterator<Item = &'c str>,
    ) -> Spot {
        let mut lines = String::new();
        for comment in comments {
            lines.extend([
                &"\t".repeat(spot.depth),
                comment.trim_end_matches(BLANKS),
                self.line_ending,
            ]);
        }
        self.out.insert_str(spot.offset, &lines);
        Spot { offset: spot.offset + lines.len(), ..spot }
    }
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
