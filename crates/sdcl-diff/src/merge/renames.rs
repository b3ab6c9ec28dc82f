//! Makes one side's renames and moves in the base and in the other side too. That side's changes
//! and new references then have the new name, and the rest of the merge goes by keys alone.

mod evidence;
mod touched;

use std::collections::BTreeMap;

use sdcl_edit::{Document, Edit};
use sdcl_hir::{KeyPath, Node, Segment};

use self::evidence::{Rename, renames};
use super::conflict::Reason;
use super::contested::Contested;
use super::inputs::{Inputs, evaluate};
use super::three::{Side, Three};
use crate::evaluated::Evaluated;

/// A rename inside a renamed section shows only in the round after that.
const MOST_ROUNDS: usize = 16;
/// An edit takes time in proportion to its document. This many bytes may be gone through in all.
const MOST_WORK: usize = 1_000_000_000;

pub(super) fn replay(mut inputs: Inputs) -> Inputs {
    // The order must not depend on which side is called ours.
    let mut sides = Side::BOTH;
    sides.sort_by_key(|&it| inputs.documents[it].source().text());
    let mut edits_left = MOST_WORK / inputs.documents.base.source().text().len().max(100_000);
    for _ in 0..MOST_ROUNDS {
        let round =
            sides.iter().find_map(|&side| Some((side, replayed(&inputs, side, &mut edits_left)?)));
        let Some((side, [base, other])) = round else { break };
        let mut documents = inputs.documents;
        let reread = |it: Document| evaluate(it.source(), it.options());
        (documents.base, documents[side.other()]) = (reread(base), reread(other));
        inputs = Inputs::new(documents);
    }
    inputs
}

/// The base and the other side after the renames of `side`, unless none can be made.
fn replayed(inputs: &Inputs, side: Side, edits_left: &mut usize) -> Option<[Document; 2]> {
    let mut batches = batches(inputs, side);
    if batches.is_empty() {
        return None;
    }
    let open = |it: &Evaluated| Document::new(it.source().clone(), &it.options).ok();
    let mut documents = [open(&inputs.documents.base)?, open(&inputs.documents[side.other()])?];
    let mut has_changed = false;
    while let Some(batch) = batches.pop().filter(|_| *edits_left > 0) {
        *edits_left -= 1;
        let mut edited = documents.clone();
        let edit = |(at, document): (usize, &mut Document)| {
            let places = Vec::from_iter(batch.iter().filter_map(|it| it.places[at].as_ref()));
            make(document, &places, &batch[0].new_key)
        };
        if edited.iter_mut().enumerate().all(edit) {
            (documents, has_changed) = (edited, true);
        } else if batch.len() > 1 {
            let (first, second) = batch.split_at(batch.len() / 2);
            batches.extend([second.to_vec(), first.to_vec()]);
        }
    }
    has_changed.then_some(documents)
}

#[derive(Clone)]
struct Task {
    /// In the base and in the other side, unless that has made the same rename.
    places: [Option<Place>; 2],
    new_key: String,
}

#[derive(Clone)]
struct Place {
    entry: KeyPath,
    /// The section that it moves into.
    section: Option<KeyPath>,
}

/// Each move by itself, and the renames by their new key.
fn batches(inputs: &Inputs, side: Side) -> Vec<Vec<Task>> {
    let (own, other) = (renames(inputs, side), side.other());
    let of_other = if own.is_empty() { Vec::new() } else { renames(inputs, other) };
    let (mut batches, mut by_key) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
    for Rename { from, to, .. } in own.into_iter().filter(|it| it.is_certain) {
        let Some((new_key, section)) = to.key().zip(to.parent()) else { continue };
        let sections = section_paths(inputs, side, section);
        let stays = inputs.rows_of(side, section).base.map(Node::id) == from.parent().map(Node::id);
        let place = |document: &Evaluated, entry, section: &Option<KeyPath>| {
            let section = if stays { None } else { Some(section.clone()?) };
            Some(Place { entry: document.path_of(entry), section })
        };
        let in_other = inputs.rows_of_base(from)[other]
            .and_then(|it| place(&inputs.documents[other], it, &sections[other]));
        let rival = of_other
            .binary_search_by_key(&from.id(), |it| it.from.id())
            .ok()
            .map(|it| &of_other[it]);
        let is_same = |it: &Rename<'_>| {
            Some(inputs.documents[other].path_of(it.to))
                == sections[other].clone().map(|it| it.key(&new_key))
        };
        if in_other.is_none() && !rival.is_some_and(is_same) {
            continue;
        }
        let task = Task {
            places: [place(&inputs.documents.base, from, &sections.base), in_other],
            new_key: new_key.into_owned(),
        };
        match stays {
            true => by_key.entry(task.new_key.clone()).or_default().push(task),
            false => batches.push(vec![task]),
        }
    }
    batches.extend(by_key.into_values());
    batches
}

/// The path that `section` of `side` has in each text, or would have if it is new.
fn section_paths(inputs: &Inputs, side: Side, section: Node<'_>) -> Three<Option<KeyPath>> {
    let rows = inputs.rows_of(side, inputs.documents[side].node(section.id()));
    match (rows.base, section.parent().zip(section.key())) {
        (None, Some((parent, key))) => {
            section_paths(inputs, side, parent).map_some(|it| it.key(&key))
        }
        _ => inputs
            .documents
            .as_ref()
            .zip(rows)
            .map(|(document, row)| row.map(|it| document.path_of(it))),
    }
}

/// Returns whether it was not refused.
fn make(document: &mut Document, places: &[&Place], new_key: &str) -> bool {
    let edits = match places {
        [] => return true,
        [Place { entry, section: Some(section) }] => {
            let Some(Segment::Key(old_key)) = entry.segments().last() else { return false };
            vec![
                Edit::move_into(entry.clone(), section.clone()),
                Edit::rename(section.clone().key(old_key), new_key),
            ]
        }
        _ => vec![Edit::rename_all(places.iter().map(|it| it.entry.clone()).collect(), new_key)],
    };
    document.apply_all(&edits).is_ok()
}

/// Contests each rename that is left, if the other side has done something to the key.
pub(super) fn contest_unsettled<'m>(inputs: &'m Inputs, contested: &mut Contested<'m>) {
    for side in Side::BOTH {
        let renames = renames(inputs, side);
        if renames.is_empty() {
            continue;
        }
        let (other, new_references) =
            (&inputs.documents[side.other()], touched::new_references(inputs, side.other()));
        for Rename { from, to, .. } in renames {
            let rows = inputs.rows_of_base(from);
            let referrers = rows[side.other()]
                .and_then(|it| new_references.get(&it.id()))
                .map_or(&[][..], Vec::as_slice);
            let at_new_place = || {
                let section =
                    section_paths(inputs, side, to.parent()?)[side.other()].take()?.key(to.key()?);
                section
                    .segments()
                    .iter()
                    .try_fold(crate::item::Item::Evaluated(other.view(other.root())), |it, key| {
                        it.child(key)
                    })
            };
            let is_touched = match rows[side.other()] {
                Some(it) => !referrers.is_empty() || touched::has_changed(from, it),
                None => at_new_place().is_none(),
            };
            if is_touched {
                let reason = Reason::rename(
                    inputs.documents.base.path_of(from),
                    &inputs.documents[side].path_of(to),
                    side,
                );
                let referrers = referrers.iter().map(|&it| inputs.rows_of(side.other(), it));
                [rows, inputs.rows_of(side, to)]
                    .into_iter()
                    .chain(referrers)
                    .for_each(|it| contested.add(it, &reason));
            }
        }
    }
}
