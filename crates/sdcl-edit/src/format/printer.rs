//! Prints a tree that has no syntax error in the one style.

use sdcl_hir::ast::{Piece, Pieces};
use sdcl_syntax::TextRange;

use crate::comments::Gap;
use crate::lines::BLANKS;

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
    pub(super) fn print(file: Pieces<'_>, text: &'t str, wants_line_starts: bool) -> Printer<'t> {
        let mut printer = Printer {
            text,
            out: String::with_capacity(text.len() + text.len() / 16),
            line_starts: Vec::new(),
            wants_line_starts,
            line_ending: usual_line_ending(file, text),
            old_line: None,
            wants_blank_line: false,
        };
        printer.lines(file, 0, None);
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
    fn lines(&mut self, block: Pieces<'_>, depth: usize, mut spot: Option<Spot>) -> bool {
        let (mut is_empty, mut spans_lines, mut moved_until) = (true, false, 0.into());
        for (piece, range) in block {
            match piece {
                _ if range.start() < moved_until => {}
                Piece::Newline => {
                    let is_break = |&byte: &u8| byte == b'\n';
                    let bytes = self.text[range].as_bytes();
                    let last_break = bytes.iter().rposition(is_break).unwrap_or_default();
                    self.old_line = Some(usize::from(range.start()) + last_break + 1);
                    self.wants_blank_line = !is_empty && bytes[..last_break].iter().any(is_break);
                    (spot, spans_lines) = (None, true);
                }
                Piece::Comment => match spot {
                    Some(spot) => {
                        let lines = Gap::at(self.text, range.start()).trailing;
                        moved_until = lines.last().map_or(moved_until, |it| it.end());
                        self.insert_comments(spot, &lines);
                    }
                    None => {
                        self.start_line(depth);
                        self.out.push_str(self.text[range].trim_end_matches(BLANKS));
                        self.end_line();
                        is_empty = false;
                    }
                },
                Piece::Bom | Piece::Body => self.out.push_str(&self.text[range]),
                Piece::Dashes => {
                    self.wants_blank_line = false;
                    self.start_line(0);
                    self.out.push_str("---");
                    self.end_line();
                    is_empty = true;
                }
                Piece::Whitespace | Piece::Punctuation => {}
                row => {
                    let line = Spot { offset: self.start_line(depth), depth };
                    let printed = match row {
                        Piece::Entry(entry) => self.entry(entry, line),
                        value => self.value(value, range, line),
                    };
                    self.end_line();
                    spans_lines |= printed.spans_lines;
                    (spot, is_empty) = (Some(printed.trailing_spot), false);
                }
            }
        }
        self.wants_blank_line = false;
        spans_lines
    }

    fn entry(&mut self, entry: Pieces<'_>, mut line: Spot) -> Printed {
        for (piece, range) in entry {
            match piece {
                Piece::Key => {
                    // At the very start, this key's first character would be read as a byte-order mark.
                    if self.out.is_empty() && self.text[range].starts_with('\u{FEFF}') {
                        self.end_line();
                    }
                    self.out.push_str(&self.text[range]);
                }
                Piece::Comment => line = self.insert_comments(line, &[range]),
                Piece::Whitespace | Piece::Newline | Piece::Punctuation => {}
                value => {
                    if matches!(value, Piece::Section(_) | Piece::List(_)) {
                        self.out.push(':');
                    }
                    self.out.push(' ');
                    return self.value(value, range, line);
                }
            }
        }
        Printed { spans_lines: false, trailing_spot: line }
    }

    /// Prints the value of the row that starts at `line`.
    #[inline(always)]
    fn value(&mut self, value: Piece<'_>, range: TextRange, line: Spot) -> Printed {
        match value {
            Piece::Section(section) => self.block(section, ['{', '}'], line),
            Piece::List(list) if !fits_one_line(list) => self.block(list, ['[', ']'], line),
            _ => {
                self.inline(value, range);
                Printed { spans_lines: false, trailing_spot: line }
            }
        }
    }

    fn block(&mut self, block: Pieces<'_>, [opener, closer]: [char; 2], line: Spot) -> Printed {
        self.out.push(opener);
        self.end_line();
        let spans_lines = self.lines(block, line.depth + 1, Some(line));
        let end = Spot { offset: self.start_line(line.depth), depth: line.depth + 1 };
        self.out.push(closer);
        Printed { spans_lines, trailing_spot: if spans_lines { end } else { line } }
    }

    fn inline(&mut self, value: Piece<'_>, range: TextRange) {
        match value {
            Piece::List(list) => {
                self.out.push('[');
                let is_item = |(it, _): &_| !matches!(it, Piece::Whitespace | Piece::Punctuation);
                for (position, (item, range)) in list.into_iter().filter(is_item).enumerate() {
                    if position > 0 {
                        self.out.push(' ');
                    }
                    self.inline(item, range);
                }
                self.out.push(']');
            }
            Piece::Reference(parts) => {
                for (_, range) in
                    parts.into_iter().filter(|(it, _)| !matches!(it, Piece::Whitespace))
                {
                    self.out.push_str(&self.text[range]);
                }
            }
            _ => self.out.push_str(&self.text[range]),
        }
    }

    #[inline]
    fn end_line(&mut self) {
        if self.line_ending.len() > 1 {
            self.out.push('\r');
        }
        self.out.push('\n');
    }

    /// Returns where the line starts.
    #[inline]
    fn start_line(&mut self, depth: usize) -> usize {
        if std::mem::take(&mut self.wants_blank_line) {
            self.end_line();
        }
        let start = self.out.len();
        if let Some(old) = self.old_line.take().filter(|_| self.wants_line_starts) {
            self.line_starts.push((old, start));
        }
        (0..depth).for_each(|_| self.out.push('\t'));
        start
    }

    /// Returns the spot after the comments.
    fn insert_comments(&mut self, spot: Spot, comments: &[TextRange]) -> Spot {
        let mut lines = String::new();
        for comment in comments {
            lines.extend([
                &"\t".repeat(spot.depth),
                self.text[*comment].trim_end_matches(BLANKS),
                self.line_ending,
            ]);
        }
        self.out.insert_str(spot.offset, &lines);
        Spot { offset: spot.offset + lines.len(), ..spot }
    }
}

fn fits_one_line(list: Pieces<'_>) -> bool {
    list.into_iter().all(|(piece, _)| match piece {
        Piece::Newline | Piece::Section(_) => false,
        Piece::List(inner) => fits_one_line(inner),
        _ => true,
    })
}

/// The ending that most lines have. Those in strings and in the body don't count: they stay as they
/// are, and could otherwise outvote the result of a first pass.
fn usual_line_ending(file: Pieces<'_>, text: &str) -> &'static str {
    let has_cr = memchr::memchr(b'\r', text.as_bytes()).is_some();
    if has_cr && lead_of_crlf(file, text) > 0 { "\r\n" } else { "\n" }
}

fn lead_of_crlf(pieces: Pieces<'_>, text: &str) -> isize {
    let lead = |(piece, range): (Piece<'_>, TextRange)| match piece {
        Piece::Newline => {
            let ended = text[range].split_inclusive('\n').filter(|it| it.ends_with('\n'));
            ended.map(|line| if line.ends_with("\r\n") { 1 } else { -1 }).sum()
        }
        Piece::Entry(inner) | Piece::Section(inner) | Piece::List(inner) => {
            lead_of_crlf(inner, text)
        }
        _ => 0,
    };
    pieces.into_iter().map(lead).sum()
}
