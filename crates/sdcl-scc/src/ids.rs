//! Positions in the arena of morphs.

/// An index into [`Morphs::all`](crate::morph::Morphs::all).
pub(crate) type MorphId = usize;
