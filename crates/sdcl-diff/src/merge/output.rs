//! Writes the pieces of a merge one after the other, so that each comment keeps its owner.

use sdcl_edit::lines::{is_in_word, line_before};
use sdcl_edit::{Gap, blanks_for, continues_comment};
use sdcl_syntax::TextSize;

use super::layout::Lead;
use crate::prose::comments;

pub(super) struct Output {
    pub(super) text: String,
    /// The places between which a conflict may lie. `None` is one in the middle of a line.
    pub(super) marks: Vec<Option<TextSize>>,
    pub(super) line_ending: &'static str,
    /// Where the last key, value or bracket ends.
    last_token: Option<usize>,
    /// The `#` of the trailing comment after that, while nothing has come below its lines.
    trailing: Option<TextSize>,
    is_after_opening: bool,
}

impl Output {
    /// `start` is what stands before the first row of a file.
    pub(super) fn new(start: String, line_ending: &'static str) -> Output {
        let marks = Vec::new();
        Output {
            text: start,
            marks,
            line_ending,
            last_token: None,
            trailing: None,
            is_after_opening: false,
        }
    }

    fn is_at_line_start(&self) -> bool {
        self.text.ends_with('\n')
            || self.last_token.is_none() && matches!(&*self.text, "" | "\u{FEFF}")
    }

    fn end(&self) -> TextSize {
        TextSize::new(self.text.len() as u32)
    }

    pub(super) fn mark(&mut self) {
        self.marks.push(self.is_at_line_start().then_some(self.end()));
    }

    /// Adds what it takes for `next` to be read as it was on its own side.
    fn keep_apart(&mut self, next: &str) {
        if self.text.is_empty() && next.starts_with('\u{FEFF}') {
            // At the very start, a key's first character would be read as a byte-order mark.
            self.text += self.line_ending;
        } else if self.text != "\u{FEFF}"
            && self.text.ends_with(is_in_word)
            && next.starts_with(is_in_word)
        {
            // It stood right beside a bracket or a quote, and a number or a key needs a space.
            self.text.push(' ');
        }
    }

    pub(super) fn token(&mut self, text: &str) {
        self.keep_apart(text);
        self.text += text;
        (self.last_token, self.trailing, self.is_after_opening) =
            (Some(self.text.len()), None, false);
    }

    pub(super) fn opening(&mut self, bracket: &str, rest: &str) {
        self.token(bracket);
        self.rest(rest);
        self.is_after_opening = true;
    }

    /// What follows a token on its line, and the lines that continue a comment there.
    pub(super) fn rest(&mut self, rest: &str) {
        self.keep_apart(rest);
        let mut lines = rest.split_inclusive('\n');
        let first = lines.next().unwrap_or("");
        self.trailing = first.find('#').map(|at| self.end() + TextSize::new(at as u32));
        self.text += first;
        let Some(hash) = self.trailing else { return };
        for line in lines {
            if self.would_continue(line) {
                self.text += line;
            } else {
                let blanks = blanks_for(line_before(&self.text, hash));
                self.text.extend([&blanks, line.trim_start()]);
            }
        }
    }

    /// Whether the first of `lines` would be read as one more line of the trailing comment.
    fn would_continue(&mut self, lines: &str) -> bool {
        let Some(first) = self.trailing else { return false };
        let blanks = &lines[..lines.len() - lines.trim_start_matches([' ', '\t', '\r']).len()];
        self.text += blanks;
        let continues = lines[blanks.len()..].starts_with('#')
            && continues_comment(&self.text, first, self.end());
        self.text.truncate(self.text.len() - blanks.len());
        continues
    }

    pub(super) fn end_line(&mut self) {
        if !self.is_at_line_start() {
            self.text.truncate(self.text.trim_end_matches([' ', '\t']).len());
            self.text += self.line_ending;
        }
    }

    /// Whole lines of comments, or blank ones.
    pub(super) fn lines(&mut self, lines: &str) {
        self.end_line();
        if self.would_continue(lines) {
            self.text += self.line_ending;
        }
        self.text += lines;
        self.trailing = None;
    }

    /// The comment lines of a row that starts with `head`, below a blank line if they would else
    /// be read as one with those above.
    pub(super) fn comment_of_row(&mut self, lines: &str, head: &str) {
        let has_comments_above = self.text[self.last_token.unwrap_or(0)..].contains('#');
        if lines.is_empty() && !has_comments_above {
            return;
        }
        self.end_line();
        let start = self.text.len();
        self.text.extend([lines, head, "0"]);
        let gap = match self.last_token {
            Some(end) => Gap::at(&self.text, TextSize::new(end as u32)),
            None => Gap::first(&self.text),
        };
        self.text.truncate(start);
        if gap.above.len() != comments(lines).count() {
            self.text += self.line_ending;
        }
        self.text += lines;
    }

    /// `indentation` is for a row or a bracket that shared its line, and now can't.
    pub(super) fn lead(&mut self, lead: Lead<'_>, indentation: &str, may_share_line: bool) {
        if lead.starts_line || !may_share_line && !self.is_after_opening {
            self.end_line();
        }
        self.text += match self.is_at_line_start() {
            true if lead.starts_line => lead.blanks,
            true => indentation,
            false if self.is_after_opening => "",
            false => lead.blanks,
        };
    }
}
