//! Turns a side's renames into edits of the base and of the other side.

use std::collections::BTreeMap;

use sdcl_edit::Edit;
use sdcl_hir::{KeyPath, Node};

use super::evidence::{Rename, rename_of, renames};
use crate::merge::inputs::Inputs;
use crate::merge::three::{Side, Three};

/// What is made in both texts, or else in neither. Each pair is for the base and the other side,
/// which has no part if it has made the same rename.
pub(super) enum Batch {
    /// The entries that get one new key.
    Rename(Vec<[Option<KeyPath>; 2]>, String),
    /// An entry, and the section that it moves into.
    Move([Option<(KeyPath, KeyPath)>; 2]),
}

impl Batch {
    pub(super) fn edits(&self) -> [Option<Edit>; 2] {
        match self {
            Batch::Move(moves) => {
                moves.clone().map(|it| it.map(|(entry, section)| Edit::move_into(entry, section)))
            }
            Batch::Rename(entries, key) => [0, 1].map(|text| {
                let paths = Vec::from_iter(entries.iter().filter_map(|it| it[text].clone()));
                (!paths.is_empty()).then(|| Edit::rename_all(paths, key))
            }),
        }
    }

    /// What to try if it is refused as a whole.
    pub(super) fn halves(self) -> Option<[Batch; 2]> {
        let Batch::Rename(mut entries, key) = self else { return None };
        let second =
            Some(entries.len() / 2).filter(|&it| it > 0).map(|it| entries.split_off(it))?;
        Some([Batch::Rename(second, key.clone()), Batch::Rename(entries, key)])
    }
}

/// The moves of `side`, and then its renames.
pub(super) fn batches(inputs: &Inputs, side: Side) -> Vec<Batch> {
    let (own, other) = (renames(inputs, side), side.other());
    let rivals = if own.is_empty() { Vec::new() } else { renames(inputs, other) };
    let (mut batches, mut by_key) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
    for Rename { from, to, .. } in own.into_iter().filter(|it| it.is_certain) {
        let Some((key, section)) = to.key().zip(to.parent()) else { continue };
        let in_other =
            inputs.rows_of_base(from)[other].map(|it| inputs.documents[other].path_of(it));
        let is_made_by_other = || {
            let path = rename_of(&rivals, from).map(|it| inputs.documents[other].path_of(it.to));
            path.is_some() && path == destination(inputs, side, to)[other]
        };
        if in_other.is_none() && !is_made_by_other() {
            continue;
        }
        let in_base = Some(inputs.documents.base.path_of(from));
        if inputs.rows_of(side, section).base.map(Node::id) == from.parent().map(Node::id) {
            by_key.entry(key.into_owned()).or_default().push([in_base, in_other]);
            continue;
        }
        let mut sections = destination(inputs, side, section);
        if let Some(section) = sections[other].take() {
            batches
                .push(Batch::Move([in_base.zip(sections.base), in_other.map(|it| (it, section))]));
        }
    }
    batches.extend(by_key.into_iter().map(|(key, entries)| Batch::Rename(entries, key)));
    batches
}

/// The path that `entry` of `side` has in each text, or would have if it is new.
pub(super) fn destination<'m>(
    inputs: &'m Inputs,
    side: Side,
    entry: Node<'m>,
) -> Three<Option<KeyPath>> {
    let rows = inputs.rows_of(side, entry);
    match (rows.base, entry.parent().zip(entry.key())) {
        (None, Some((parent, key))) => {
            destination(inputs, side, parent).map_some(|it| it.key(&key))
        }
        _ => inputs
            .documents
            .as_ref()
            .zip(rows)
            .map(|(document, row)| row.map(|it| document.path_of(it))),
    }
}
