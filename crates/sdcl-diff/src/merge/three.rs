//! Something as the base and the two sides have it, and the rule by which one side wins.

use std::ops::{Index, IndexMut};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Side {
    Ours,
    Theirs,
}

impl Side {
    pub(super) const BOTH: [Side; 2] = [Side::Ours, Side::Theirs];

    pub(super) fn other(self) -> Side {
        if self == Side::Ours { Side::Theirs } else { Side::Ours }
    }

    pub(super) fn name(self) -> &'static str {
        if self == Side::Ours { "ours" } else { "theirs" }
    }
}

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Three<T> {
    pub(super) base: T,
    pub(super) ours: T,
    pub(super) theirs: T,
}

impl<T> Three<T> {
    /// `own` is that of `side`.
    pub(super) fn from_side(side: Side, base: T, own: T, other: T) -> Three<T> {
        let (ours, theirs) = if side == Side::Ours { (own, other) } else { (other, own) };
        Three { base, ours, theirs }
    }

    pub(super) fn map<U>(self, mut change: impl FnMut(T) -> U) -> Three<U> {
        Three { base: change(self.base), ours: change(self.ours), theirs: change(self.theirs) }
    }

    pub(super) fn zip<U>(self, other: Three<U>) -> Three<(T, U)> {
        let (base, ours) = ((self.base, other.base), (self.ours, other.ours));
        Three { base, ours, theirs: (self.theirs, other.theirs) }
    }

    pub(super) fn as_ref(&self) -> Three<&T> {
        Three { base: &self.base, ours: &self.ours, theirs: &self.theirs }
    }

    /// The side that has changed it, or ours if both agree. `None` if each has its own change.
    pub(super) fn winner(&self) -> Option<Side>
    where
        T: PartialEq,
    {
        self.winner_by(T::eq)
    }

    pub(super) fn winner_by(&self, is_same: impl Fn(&T, &T) -> bool) -> Option<Side> {
        if is_same(&self.base, &self.theirs) || is_same(&self.ours, &self.theirs) {
            return Some(Side::Ours);
        }
        is_same(&self.base, &self.ours).then_some(Side::Theirs)
    }

    /// For layout, which is no reason for a conflict.
    pub(super) fn winner_or_ours(&self) -> Side
    where
        T: PartialEq,
    {
        self.winner().unwrap_or(Side::Ours)
    }
}

impl<T> Three<Option<T>> {
    pub(super) fn map_some<U>(self, mut change: impl FnMut(T) -> U) -> Three<Option<U>> {
        self.map(|it| it.map(&mut change))
    }

    /// Like [`winner_by`](Three::winner_by), for something that may be missing.
    pub(super) fn winner_by_some(&self, is_same: impl Fn(&T, &T) -> bool) -> Option<Side> {
        self.winner_by(|one, other| match (one, other) {
            (Some(one), Some(other)) => is_same(one, other),
            _ => one.is_none() && other.is_none(),
        })
    }
}

impl<T> IntoIterator for Three<T> {
    type Item = T;
    type IntoIter = std::array::IntoIter<T, 3>;

    fn into_iter(self) -> Self::IntoIter {
        [self.base, self.ours, self.theirs].into_iter()
    }
}

impl<T> Index<Side> for Three<T> {
    type Output = T;

    fn index(&self, side: Side) -> &T {
        if side == Side::Ours { &self.ours } else { &self.theirs }
    }
}

impl<T> IndexMut<Side> for Three<T> {
    fn index_mut(&mut self, side: Side) -> &mut T {
        if side == Side::Ours { &mut self.ours } else { &mut self.theirs }
    }
}

impl<T> Index<Side> for [T; 2] {
    type Output = T;

    fn index(&self, side: Side) -> &T {
        &self[side as usize]
    }
}

impl<T> IndexMut<Side> for [T; 2] {
    fn index_mut(&mut self, side: Side) -> &mut T {
        &mut self[side as usize]
    }
}
