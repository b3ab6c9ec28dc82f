//! Goes through two values side by side, and notes where they differ.

use sdcl_hir::toolkit::push;
use sdcl_hir::{KeyPath, Segment};

use super::Change;
use super::cause::Causes;
use super::level::{Level, Place};
use crate::align::{Alignment, align};
use crate::item::{Item, Members, Shape};
use crate::sequence;

struct Walk<'v> {
    match_by: Option<&'v str>,
    causes: Option<Causes<'v>>,
    levels: Vec<Level<'v>>,
    changes: Vec<Change>,
}

pub(super) fn changes<'v>(
    old: Item<'v>,
    new: Item<'v>,
    match_by: Option<&'v str>,
    causes: Option<Causes<'v>>,
) -> Vec<Change> {
    let mut walk = Walk { match_by, causes, levels: Vec::new(), changes: Vec::new() };
    walk.compare(old, new);
    walk.changes
}

impl<'v> Walk<'v> {
    fn compare(&mut self, old: Item<'v>, new: Item<'v>) {
        match (old.shape(), new.shape()) {
            (Shape::Section(old), Shape::Section(new)) => self.sections(old, new),
            (Shape::List(old), Shape::List(new)) => self.lists(&old, &new),
            (one, other) if one.equals(&other) => {}
            _ => self.note(Some(old), Some(new)),
        }
    }

    fn enter(&mut self, place: Place<'v>, old: Option<Item<'v>>, new: Option<Item<'v>>) {
        if old.zip(new).is_some_and(|(old, new)| old.is_spelled_as(new)) {
            return;
        }
        self.levels.push(Level { place, old, new });
        match (old, new) {
            (Some(old), Some(new)) => self.compare(old, new),
            _ => self.note(old, new),
        }
        self.levels.pop();
    }

    fn sections(&mut self, old: Members<'v>, new: Members<'v>) {
        let origins = sequence::origins(&old.names, &new.names);
        let mut is_gone = vec![true; old.names.len()];
        origins.iter().flatten().for_each(|&it| is_gone[it] = false);
        let removals_from = |this: &mut Self, start: usize| {
            for at in (start..is_gone.len()).take_while(|&it| is_gone[it]) {
                this.enter(Place::Member(old.names[at].clone()), Some(old.values[at]), None);
            }
        };
        removals_from(self, 0);
        for ((name, value), origin) in new.names.into_iter().zip(new.values).zip(origins) {
            self.enter(Place::Member(name), origin.map(|it| old.values[it]), Some(value));
            if let Some(origin) = origin {
                removals_from(self, origin + 1);
            }
        }
    }

    /// An item that has moved is removed and added.
    fn lists(&mut self, old: &[Item<'v>], new: &[Item<'v>]) {
        let Alignment { mut origins, replacements } = align(old, new, self.match_by);
        for (from, to) in replacements.into_iter().flat_map(|(old, new)| old.into_iter().zip(new)) {
            origins[to] = Some(from);
        }
        let pairs = sequence::unmoved(origins.iter().copied());
        let mut places = vec![None; old.len()];
        (origins.iter().zip(0..))
            .filter_map(|(from, to)| Some(((*from)?, to)))
            .for_each(|(from, to)| places[from] = Some(to));
        for stretch in sequence::stretches(&pairs, (old.len(), new.len())) {
            let (from, to) = (stretch.old.end, stretch.new.end);
            for at in stretch.old {
                self.enter(Place::Item { old: at, new: stretch.new.start }, Some(old[at]), None);
                self.note_counterpart(places[at], new);
            }
            for at in stretch.new {
                self.enter(Place::Item { old: from, new: at }, None, Some(new[at]));
                self.note_counterpart(origins[at], old);
            }
            if let (Some(old), Some(new)) = (old.get(from), new.get(to)) {
                self.enter(Place::Item { old: from, new: to }, Some(*old), Some(*new));
            }
        }
    }

    /// Says which of the other list's `items` the last change is about too.
    fn note_counterpart(&mut self, index: Option<usize>, items: &[Item<'v>]) {
        if let Some(change) = self.changes.last_mut() {
            change.counterpart = index.map(|it| Box::new((it, items[it].to_data())));
        }
    }

    fn note(&mut self, old: Option<Item<'v>>, new: Option<Item<'v>>) {
        let levels = &self.levels;
        let (mut path, mut shifted_path) = (path(levels, Level::new_segment), None);
        if new.is_none() {
            let old_path = self::path(levels, Level::old_segment);
            shifted_path =
                Some(std::mem::replace(&mut path, old_path)).filter(|it| *it != path).map(Box::new);
        }
        push(
            &mut self.changes,
            Change {
                cause: self.causes.as_mut().and_then(|it| it.of(levels, &path)),
                path,
                old: old.map(Item::to_data),
                new: new.map(Item::to_data),
                shifted_path,
                counterpart: None,
                first_borrowed: levels
                    .iter()
                    .position(|it| it.old.is_some_and(Item::is_borrowed))
                    .map(|it| it as u32),
                is_directive: matches!(old.or(new), Some(Item::Directive { .. })),
            },
        );
    }
}

fn path<'v>(levels: &[Level<'v>], segment: fn(&Level<'v>) -> Option<Segment>) -> KeyPath {
    let mut segments = Vec::with_capacity(levels.len());
    segments.extend(levels.iter().filter_map(segment));
    KeyPath::from_iter(segments)
}
