//! Plans how a value is written at a key or an item, whether that is written there or inherited.

use sdcl_hir::ast::Block;
use sdcl_hir::{Error, KeyPath, NodeId, Resolver, Result};
use sdcl_syntax::excerpt;

use super::shift::transfer;
use super::{comment_lines, insert, replace};
use crate::changes::Rewrite;
use crate::content::Content;
use crate::draft::Draft;
use crate::edit::Side;
use crate::locate::{Borrowed, Slot};
use crate::refusal::refusal_at;
use crate::revision::Revision;

/// Whether the slot is in a single-line list, which must become multi-line to hold `content`.
pub(super) fn needs_spreading(slot: &Slot, content: &Content<'_>) -> bool {
    content.inline().is_none() && slot.block.is_single_line_list()
}

/// Moves an entry that a merge hides below that merge, if it is a block. It can't be written over on
/// its way, since its inner lines are re-indented.
pub(super) fn uncover_block(text: &str, slot: &Slot) -> Option<Result<Rewrite>> {
    let (row, merge) = slot.row.as_ref().zip(slot.merge.clone())?;
    row.value()
        .is_block()
        .then(|| transfer(text, row, Vec::new(), &slot.block, Some((Side::After, merge))))
}

/// Writes `content` in a slot that needs no spreading or uncovering. An entry that a merge hides
/// moves below it.
pub(super) fn put(text: &str, slot: &Slot, content: &Content<'_>) -> Result<Rewrite> {
    let Some(row) = &slot.row else {
        let entry = |style: &_| content.under(slot.key.as_slice(), style);
        return insert::lines(text, &slot.block, None, entry).map(Rewrite::from);
    };
    let mut edits = replace::value(text, row, slot.key.as_deref(), content)?;
    match &slot.merge {
        Some(merge) => transfer(text, row, edits, &slot.block, Some((Side::After, merge.clone()))),
        None => {
            if content.is_block() && edits.iter().any(|it| it.new_text().contains('\n')) {
                edits.extend(comment_lines::move_trailing_comment_above(text, row));
            }
            Ok(edits.into())
        }
    }
}

/// Takes a step towards turning a borrowed section into one that is written here and merges it.
pub(super) fn open(draft: &mut Draft<'_>, slot: &Slot, borrowed: &Borrowed) -> Result<()> {
    let Some(statement) = borrowed.statement.as_ref().filter(|_| !borrowed.is_list) else {
        return Err(cant_open(draft.doc, slot, &borrowed.path, borrowed.is_list));
    };
    require_nothing_hidden(draft.doc, slot)?;
    let section = opened(statement)?;
    match needs_spreading(slot, &section) {
        true => draft.step(insert::spread(draft.text(), &slot.block)),
        false => draft.step(put(draft.text(), slot, &section)?),
    }
    Ok(())
}

/// The value of the entry `id` as it is spelled, if that is in the document, whose tree is `root`.
pub(super) fn copy_as_spelled(
    resolver: &Resolver,
    root: &Block,
    id: NodeId,
) -> Option<Result<Content<'static>>> {
    let key = resolver.node(id).key_range().filter(|_| id.root() == resolver.root())?;
    Some(Content::copy_of(&root.row_at(key.start())?.value()))
}

/// A section with just this merge or insertion in it.
pub(super) fn opened(statement: &str) -> Result<Content<'static>> {
    Content::parse(&format!("{{\n{statement}\n}}"))
}

/// Refuses to put what a merge gives in the place of a written block that the merge hides.
pub(super) fn require_nothing_hidden(doc: &Revision, slot: &Slot) -> Result<()> {
    let (Some(row), Some(merge), Some(key)) = (&slot.row, &slot.merge, &slot.key) else {
        return Ok(());
    };
    if !row.value().is_block() {
        return Ok(());
    }
    let why = format!("the `{}` that is written above a merge line would be lost", excerpt(key));
    Err(refusal_at(why, doc.source(), merge.range(), "this replaces it")
        .with_help("remove that entry, or move it below the merge line"))
}

pub(super) fn cant_open(doc: &Revision, slot: &Slot, path: &KeyPath, is_list: bool) -> Error {
    let path = path.to_string();
    let what = if is_list { "a list" } else { "a section that no reference can point to, and is" };
    let giver = slot.merge.as_ref().or(slot.row.as_ref()).map(|row| row.value().range());
    let why = format!("`{}` is {what} written somewhere else", excerpt(&path));
    refusal_at(why, doc.source(), giver.unwrap_or_default(), "the value comes from here")
        .with_help("edit it where it is written, or `inline` it first to get a copy here")
}
