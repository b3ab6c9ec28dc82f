//! Makes one side's renames and moves in the base and in the other side too. That side's changes
//! and new references then have the new name, and the rest of the merge goes by keys alone.

mod evidence;
mod plan;
mod touched;

use sdcl_edit::Document;
use sdcl_hir::Node;

use self::evidence::{Rename, rename_of, renames};
use self::plan::{Batch, batches, destination};
use super::conflict::Reason;
use super::contested::Contested;
use super::inputs::{Inputs, Rows, evaluate};
use super::layout::have_one_content;
use super::three::Side;
use crate::evaluated::Evaluated;
use crate::item::Item;

/// A rename inside a renamed section, or of a key that moves too, takes a further round.
const MOST_ROUNDS: usize = 16;

pub(super) fn replay(mut inputs: Inputs) -> Inputs {
    // The order must not depend on which side is called ours.
    let mut sides = Side::BOTH;
    sides.sort_by_key(|&it| inputs.documents[it].source().text());
    let edits = inputs.documents.as_ref().map(Evaluated::affordable_edits);
    let mut edits_left = edits.into_iter().min().unwrap_or_default();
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
        let is_made = (edited.iter_mut().zip(batch.edits()))
            .all(|(document, edit)| edit.is_none_or(|it| document.apply(&it).is_ok()));
        if is_made && (matches!(batch, Batch::Move(_)) || !renames_too_much(inputs, side, &edited))
        {
            (documents, has_changed) = (edited, true);
        } else {
            batches.extend(batch.halves().into_iter().flatten());
        }
    }
    has_changed.then_some(documents)
}

/// A rename takes along the keys that override a key, or that it overrides. That must not reach one
/// which `side` has left as it is. Renames come before moves, so all rows still have their places.
fn renames_too_much(inputs: &Inputs, side: Side, [base, other]: &[Document; 2]) -> bool {
    fn any_renamed<'m>(
        old: &'m Evaluated,
        new: &Document,
        is_kept: impl Fn(Node<'m>) -> bool,
    ) -> bool {
        let resolver = new.resolver();
        let mut rows = old.root().descendants().zip(resolver.node(resolver.root()).descendants());
        rows.any(|(old, new)| old.key() != new.key() && is_kept(old))
    }
    let is_kept = |rows: Rows<'_>| rows[side].is_some();
    any_renamed(&inputs.documents.base, base, |it| is_kept(inputs.rows_of_base(it)))
        || any_renamed(&inputs.documents[side.other()], other, |it| {
            is_kept(inputs.rows_of(side.other(), it))
        })
}

/// Contests each rename that is left, if the other side has done something to the key.
pub(super) fn contest_unsettled<'m>(inputs: &'m Inputs, contested: &mut Contested<'m>) {
    let renames = Side::BOTH.map(|side| renames(inputs, side));
    for side in Side::BOTH.into_iter().filter(|&it| !renames[it].is_empty()) {
        let other = side.other();
        let (document, new_references) =
            (&inputs.documents[other], touched::new_references(inputs, other));
        let root = Item::Evaluated(document.view(document.root()));
        for &Rename { from, to, .. } in &renames[side] {
            let rows = inputs.rows_of_base(from);
            let referrers = rows[other].and_then(|it| new_references.get(&it.id()));
            let has_new_key = || {
                let path = destination(inputs, side, to)[other].take()?;
                path.segments().iter().try_fold(root, Item::child)
            };
            let is_touched = match rows[other] {
                Some(it) if rows[side].is_some_and(|own| have_one_content(own, it)) => false,
                Some(it) => referrers.is_some() || touched::has_changed(from, it),
                None => has_new_key().is_none(),
            };
            if is_touched {
                let path = inputs.documents.base.path_of(from);
                let reason = match rename_of(&renames[other], from) {
                    Some(_) => Reason::two_renames(path),
                    None => Reason::rename(path, &inputs.documents[side].path_of(to), side),
                };
                let referrers =
                    referrers.into_iter().flatten().map(|&it| inputs.rows_of(other, it));
                for rows in [rows, inputs.rows_of(side, to)].into_iter().chain(referrers) {
                    contested.add(rows, &reason);
                }
            }
        }
    }
}
