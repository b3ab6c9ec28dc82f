//! Puts the merged text together, with git's markers around the conflicts.

use std::ops::Range;

use super::Merged;
use super::conflict::{Conflict, Reason};
use super::three::Side;
use super::weave::Weave;

pub(super) struct Markers {
    size: usize,
    line_ending: &'static str,
    merged: Merged,
    /// Where the last conflict ends, and how many lines stand before that.
    counted: (usize, usize),
}

impl Markers {
    pub(super) fn new(size: usize, line_ending: &'static str) -> Markers {
        let merged = Merged { text: String::new(), conflicts: Vec::new(), is_by_lines: false };
        Markers { size, line_ending, merged, counted: (0, 0) }
    }

    pub(super) fn add(&mut self, text: &str) {
        self.merged.text += text;
    }

    pub(super) fn add_conflict(&mut self, ours: &str, theirs: &str, reason: Reason) {
        let lines = |text: &str| text.bytes().filter(|&it| it == b'\n').count();
        self.marker('<', " ours");
        let (start, before) = self.counted;
        let line = before + lines(&self.merged.text[start..]);
        let inside = self.merged.text.len();
        self.add(ours);
        self.marker('=', "");
        self.add(theirs);
        self.marker('>', " theirs");
        self.counted = (self.merged.text.len(), line + lines(&self.merged.text[inside..]));
        self.merged.conflicts.push(Conflict { reason, line });
    }

    fn marker(&mut self, sign: char, label: &str) {
        let text = &mut self.merged.text;
        // Tools look for a marker at the start of a line, so not even a byte-order mark precedes it.
        if !text.is_empty() && !text.ends_with('\n') {
            *text += self.line_ending;
        }
        text.extend(std::iter::repeat_n(sign, self.size));
        text.extend([label, self.line_ending]);
    }

    /// Adds two weaves that differ only in the side that they take in conflicts. A conflict reaches
    /// from one mark that both have to the next, so either side of each fits with any other.
    pub(super) fn add_weaves(&mut self, ours: &Weave<'_>, theirs: &Weave<'_>) {
        let texts = [&ours.text, &theirs.text];
        let marks = ours.marks.iter().zip(&theirs.marks).enumerate();
        let marks = marks.filter_map(|(mark, (ours, theirs))| {
            Some((mark, [(*ours)?, (*theirs)?].map(usize::from)))
        });
        let mut reasons = ours.conflicts.iter().peekable();
        let (mut conflicts, mut starts) = (Vec::<([Range<usize>; 2], Reason)>::new(), [0, 0]);
        for (mark, ends) in marks.chain([(usize::MAX, texts.map(String::len))]) {
            let ranges = Side::BOTH.map(|it| starts[it]..ends[it]);
            let here = std::iter::from_fn(|| reasons.next_if(|it| it.0 <= mark));
            let differ = texts[0][ranges[0].clone()] != texts[1][ranges[1].clone()];
            let reason = here.reduce(|first, _| first).map(|it| &it.1);
            // With no reason, one side has a blank line more, to keep a comment apart.
            match conflicts.last_mut() {
                _ if reason.is_none() && !differ => {}
                Some((last, why))
                    if last[0].end == starts[0] && reason.is_none_or(|it| it == why) =>
                {
                    Side::BOTH.into_iter().for_each(|it| last[it].end = ends[it]);
                }
                _ => conflicts.push((ranges, reason.cloned().unwrap_or_else(Reason::lines))),
            }
            starts = ends;
        }
        let mut written = 0;
        for ([of_ours, of_theirs], reason) in conflicts {
            self.add(&ours.text[written..of_ours.start]);
            written = of_ours.end;
            self.add_conflict(&ours.text[of_ours], &theirs.text[of_theirs], reason);
        }
        self.add(&ours.text[written..]);
    }

    /// A marker keeps its line break.
    pub(super) fn drop_last_line_break(&mut self) {
        let text = &mut self.merged.text;
        if text.len() > self.counted.0
            && let Some(rest) = text.strip_suffix("\r\n").or(text.strip_suffix('\n'))
        {
            text.truncate(rest.len());
        }
    }

    pub(super) fn finish(self) -> Merged {
        self.merged
    }
}
