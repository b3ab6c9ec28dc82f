//! What a pass over a text finds beside the tree.

use text_size::{TextRange, TextSize};

use crate::indentation::{self, Misindent};
use crate::{Class, Diagnostic, MAX_DIAGNOSTICS, codes};

/// Once a pass is summed up, each list is in source order.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Findings {
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) misindents: Vec<Misindent>,
    /// The quotes that open no string. Each has searched for its partner, perhaps very far.
    pub(crate) lone_quotes: Vec<TextSize>,
    /// Where a bracket has no partner, or is missing.
    pub(crate) unpaired: Vec<TextSize>,
    /// The opening brackets that no closer of their kind and indentation closed.
    pub(crate) suspects: Vec<TextSize>,
}

impl Findings {
    /// Sums up the pass that gives the tree.
    pub(crate) fn of_last_pass(mut self) -> Findings {
        // With several brackets at fault, which one is wrong has more than one reading.
        if self.bracket_faults() > 1 || self.diagnostics.len() >= MAX_DIAGNOSTICS {
            let faults = self.diagnostics.iter_mut().filter(|it| is_bracket_fault(it));
            faults.for_each(|it| it.extend_fix(None));
        }
        indentation::diagnose(&self.misindents, &mut self.diagnostics);
        self.diagnostics.sort_by_key(|it| (it.range().start(), it.code().name()));
        Findings { unpaired: Vec::new(), suspects: Vec::new(), ..self }
    }

    /// Sums up a pass whose brackets did not pair up. It keeps what a reparse needs.
    pub(crate) fn of_first_pass(mut self) -> Findings {
        self.diagnostics.retain(|it| it.class() == Class::Error && !is_bracket_fault(it));
        self.diagnostics.sort_by_key(|it| (it.range().start(), it.code().name()));
        self.unpaired.sort_unstable();
        self.suspects.sort_unstable();
        Findings { misindents: Vec::new(), ..self }
    }

    /// Whether some diagnostics may have been left out. A first pass has dropped those of its
    /// `unpaired` brackets, which counted too.
    pub(crate) fn may_be_incomplete(&self) -> bool {
        self.diagnostics.len() + self.unpaired.len() >= MAX_DIAGNOSTICS
    }

    pub(crate) fn bracket_faults(&self) -> usize {
        self.diagnostics.iter().filter(|it| is_bracket_fault(it)).count()
    }

    pub(crate) fn has_error_in(&self, range: TextRange) -> bool {
        let first = self.diagnostics.partition_point(|it| it.range().start() < range.start());
        let inside = self.diagnostics[first..].iter();
        inside
            .take_while(|it| it.range().start() < range.end())
            .any(|it| it.class() == Class::Error)
    }

    /// These findings with those in `old` replaced by `new`, whose offsets count from `new_start`.
    /// `moved` says where a later place has come to be.
    pub(crate) fn spliced(
        &self,
        old: TextRange,
        new: Findings,
        new_start: TextSize,
        moved: impl Fn(TextRange) -> TextRange,
    ) -> Findings {
        let places = Places { old, new_start, moved };
        // Those of indentation are made anew from the misindented lines.
        let diagnostics = self.diagnostics.iter().filter(|it| it.code() != codes::INDENTATION);
        Findings {
            diagnostics: places.splice(diagnostics, new.diagnostics),
            misindents: places.splice(&self.misindents, new.misindents),
            lone_quotes: places.splice(&self.lone_quotes, new.lone_quotes),
            unpaired: places.splice(&self.unpaired, new.unpaired),
            suspects: places.splice(&self.suspects, new.suspects),
        }
    }
}

fn is_bracket_fault(diagnostic: &Diagnostic) -> bool {
    diagnostic.code() == codes::UNBALANCED_BRACKET
}

struct Places<F> {
    old: TextRange,
    new_start: TextSize,
    moved: F,
}

impl<F: Fn(TextRange) -> TextRange> Places<F> {
    fn splice<'o, T: Placed + 'o>(
        &self,
        old: impl IntoIterator<Item = &'o T>,
        mut new: Vec<T>,
    ) -> Vec<T> {
        let kept = old.into_iter().filter(|it| !self.old.contains(it.start()));
        let mut all = Vec::from_iter(kept.cloned());
        let position = all.partition_point(|it| it.start() < self.old.start());
        let moved =
            |it: TextRange| if it.start() < self.old.start() { it } else { (self.moved)(it) };
        all.iter_mut().for_each(|it| it.move_ranges(moved));
        new.iter_mut().for_each(|it| it.move_ranges(|range| range + self.new_start));
        all.splice(position..position, new);
        all
    }
}

/// A finding, which has places in the text.
trait Placed: Clone {
    fn start(&self) -> TextSize;
    fn move_ranges(&mut self, moved: impl Fn(TextRange) -> TextRange);
}

impl Placed for Diagnostic {
    fn start(&self) -> TextSize {
        self.range().start()
    }

    fn move_ranges(&mut self, moved: impl Fn(TextRange) -> TextRange) {
        Diagnostic::move_ranges(self, moved);
    }
}

impl Placed for Misindent {
    fn start(&self) -> TextSize {
        self.line.start()
    }

    fn move_ranges(&mut self, moved: impl Fn(TextRange) -> TextRange) {
        (self.line, self.mark) = (moved(self.line), moved(self.mark));
    }
}

impl Placed for TextSize {
    fn start(&self) -> TextSize {
        *self
    }

    fn move_ranges(&mut self, moved: impl Fn(TextRange) -> TextRange) {
        *self = moved(TextRange::empty(*self)).start();
    }
}
