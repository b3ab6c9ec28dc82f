//! Adds up the steps of an edit into one list of text edits.

use sdcl_syntax::{TextEdit, TextRange, TextSize};

use crate::lines::apply_within;

/// The difference between a text as it is now and as it was.
#[derive(Default)]
pub(crate) struct Changes {
    undo: Vec<TextEdit>,
}

impl Changes {
    /// Notes that `step` is about to be applied to `text`.
    pub(crate) fn record(&mut self, text: &str, step: &[TextEdit]) {
        let Some(first) = step.first() else { return };
        let untouched = self.undo.partition_point(|it| it.range().end() < first.range().start());
        let earlier = self.undo.split_off(untouched);
        let (mut earlier, mut step) = (&earlier[..], step);
        let mut shift = Shift::default();
        while let Some(start) =
            [earlier, step].iter().filter_map(|it| Some(it.first()?.range().start())).min()
        {
            // A stretch in which edits of either list touch each other becomes one edit.
            let mut stretch = TextRange::empty(start);
            let (mut undone, mut done) = (0, 0);
            while take(earlier, &mut undone, &mut stretch) || take(step, &mut done, &mut stretch) {}
            let new_start = shift.apply(stretch.start());
            step[..done].iter().for_each(|edit| shift.add(edit));
            let old_text = apply_within(text, stretch, &earlier[..undone]);
            self.undo.push(TextEdit::replace(
                TextRange::new(new_start, shift.apply(stretch.end())),
                old_text,
            ));
            (earlier, step) = (&earlier[undone..], &step[done..]);
        }
    }

    /// The edits that bring the old text back.
    pub(crate) fn undo(&self) -> &[TextEdit] {
        &self.undo
    }

    /// Where `range` was, unless it is new or has changed.
    pub(crate) fn old_range(&self, range: TextRange) -> Option<TextRange> {
        let mut shift = Shift::default();
        for undo in self.undo.iter().take_while(|it| it.range().start() < range.end()) {
            if undo.range().end() > range.start() {
                return None;
            }
            shift.add(undo);
        }
        Some(TextRange::at(shift.apply(range.start()), range.len()))
    }

    /// The edits that lead from the old text to `text`.
    pub(crate) fn edits(&self, text: &str) -> Vec<TextEdit> {
        let mut shift = Shift::default();
        let redo = |undo: &TextEdit| {
            let old_range =
                TextRange::at(shift.apply(undo.range().start()), TextSize::of(undo.new_text()));
            shift.add(undo);
            TextEdit::replace(old_range, &text[undo.range()])
        };
        self.undo.iter().filter(|undo| undo.new_text() != &text[undo.range()]).map(redo).collect()
    }
}

/// The text edits of one step, in any order.
#[derive(Default)]
pub(crate) struct Rewrite {
    pub(crate) edits: Vec<TextEdit>,
    /// The comments that stay though their rows go. They must not pass to another row.
    pub(crate) orphans: Vec<TextRange>,
}

impl Rewrite {
    pub(crate) fn add(&mut self, other: impl Into<Rewrite>) {
        let other = other.into();
        self.edits.extend(other.edits);
        self.orphans.extend(other.orphans);
    }
}

impl From<Vec<TextEdit>> for Rewrite {
    fn from(edits: Vec<TextEdit>) -> Rewrite {
        Rewrite { edits, orphans: Vec::new() }
    }
}

impl From<TextEdit> for Rewrite {
    fn from(edit: TextEdit) -> Rewrite {
        vec![edit].into()
    }
}

/// Takes the next of `edits` into `stretch`, if it touches that.
fn take(edits: &[TextEdit], taken: &mut usize, stretch: &mut TextRange) -> bool {
    let next = edits.get(*taken).filter(|it| it.range().start() <= stretch.end());
    if let Some(edit) = next {
        *stretch = stretch.cover(edit.range());
        *taken += 1;
    }
    next.is_some()
}

/// How far the edits so far move what follows them.
#[derive(Default)]
pub(crate) struct Shift {
    added: TextSize,
    removed: TextSize,
}

impl Shift {
    pub(crate) fn add(&mut self, edit: &TextEdit) {
        self.added += TextSize::of(edit.new_text());
        self.removed += edit.range().len();
    }

    pub(crate) fn apply(&self, offset: TextSize) -> TextSize {
        offset - self.removed + self.added
    }
}

/// Sorts edits that were planned apart. Where they overlap, which only deletions do, the later one
/// starts after the earlier.
pub(crate) fn in_order(mut edits: Vec<TextEdit>) -> Vec<TextEdit> {
    edits.sort_by_key(|edit| (edit.range().start(), edit.range().end()));
    let mut taken = TextSize::new(0);
    for edit in &mut edits {
        if edit.range().start() < taken {
            *edit = TextEdit::replace(
                TextRange::new(taken, taken.max(edit.range().end())),
                edit.new_text(),
            );
        }
        taken = edit.range().end();
    }
    edits
}
