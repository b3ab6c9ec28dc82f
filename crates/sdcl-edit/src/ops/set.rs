//! `set` and `insert`: finds or makes the place for a value.

use sdcl_hir::ast::Block;
use sdcl_hir::{Error, ErrorKind, KeyPath, Result, Segment, Value, closest};
use sdcl_syntax::{MAX_DEPTH, excerpt};

use super::insert::{self, Anchor};
use super::shift::transfer;
use super::slot::{needs_spreading, open, put, uncover_block};
use super::{comment, difference, items, replace};
use crate::content::{Content, has_comments};
use crate::draft::Draft;
use crate::edit::Side;
use crate::locate::{Place, Slot};
use crate::refusal::{refusal, refusal_at};
use crate::revision::Revision;
use crate::wanted::Wanted;

/// Beside the sibling with this key.
pub(super) type Position<'k> = Option<(Side, &'k str)>;

/// Writes only the difference between what `path` gives and `content`.
pub(super) fn set(
    draft: &mut Draft<'_>,
    path: &KeyPath,
    content: &Content<'_>,
    position: Position<'_>,
) -> Result<()> {
    match (content, draft.doc.locate_unique(path)?) {
        (Content::Value(value @ Value::Object(_)), Place::Root) => {
            difference::write(draft, path, Wanted::from(*value))?
        }
        (_, Place::Root | Place::Missing { .. }) => {
            return overwrite(draft, path, content, position);
        }
        _ if gives_scalar(draft.doc, path, content) => {}
        (Content::Value(value), place)
            if content.is_block()
                && (matches!(place, Place::At(_)) || draft.doc.resolver().find(path).is_ok()) =>
        {
            difference::write(draft, path, Wanted::from(*value))?;
        }
        // Source keeps its own layout, unless there is a block whose comments would be lost.
        (Content::Raw(source), Place::At(Slot { row: Some(row), .. }))
            if let Some(block) = source.clone().into_block()
                && row.value().into_block().is_some_and(|it| it.is_list() == block.is_list()) =>
        {
            difference::write(draft, path, Wanted::spelled(source))?;
            if has_comments(source) {
                comment::copy_comments(draft, path, &block)?;
            }
        }
        _ => return overwrite(draft, path, content, position),
    }
    position.map_or(Ok(()), |position| reposition(draft, path, position))
}

/// Whether `content` is a scalar that `path` gives already, perhaps through a reference or a merge.
fn gives_scalar(doc: &Revision, path: &KeyPath, content: &Content<'_>) -> bool {
    content.scalar().is_some_and(|wanted| {
        let mut resolver = doc.resolver();
        let end = resolver.find(path).ok().and_then(|it| resolver.follow(it));
        end.and_then(|it| resolver.node(it).scalar())
            .is_some_and(|it| replace::is_same(&it, &wanted))
    })
}

/// Writes all of `content` at `path`, even if a reference or a merge gives the same there.
pub(super) fn overwrite(
    draft: &mut Draft<'_>,
    path: &KeyPath,
    content: &Content<'_>,
    position: Position<'_>,
) -> Result<()> {
    loop {
        match draft.doc.locate_unique(path)? {
            Place::Root => {
                return Err(refusal(
                    "the whole document can only be replaced by an object of plain values",
                ));
            }
            Place::Missing { section, keys } => {
                require_room(&section, &keys)?;
                let anchor = anchor(&section, position)?;
                draft.step(insert::lines(draft.text(), &section, anchor, |it| {
                    content.under(&keys, it)
                })?);
                return Ok(());
            }
            Place::Behind(slot, borrowed) => open(draft, &slot, &borrowed)?,
            Place::At(slot) if needs_spreading(&slot, content) => {
                draft.step(insert::spread(draft.text(), &slot.block));
            }
            Place::At(slot) => match uncover_block(draft.text(), &slot) {
                Some(rewrite) => draft.step(rewrite?),
                None => {
                    draft.step(put(draft.text(), &slot, content)?);
                    break;
                }
            },
        }
    }
    position.map_or(Ok(()), |position| reposition(draft, path, position))
}

/// Refuses new `keys`, each in the one before, that nest too deep, before all their tabs are written.
pub(super) fn require_room(section: &Block, keys: &[String]) -> Result<()> {
    let depth = section.ancestors().filter(|it| !it.is_root()).count();
    if depth + keys.len() > MAX_DEPTH + 1 {
        return Err(refusal(format!("SDCL allows at most {MAX_DEPTH} levels of nesting")));
    }
    Ok(())
}

fn anchor(section: &Block, position: Position<'_>) -> Result<Anchor> {
    let Some((side, key)) = position else { return Ok(None) };
    if let Some(sibling) = section.rows().find(|row| row.key().as_deref() == Some(key)) {
        return Ok(Some((side, sibling)));
    }
    let keys: Vec<String> = section.rows().filter_map(|row| row.key()).collect();
    let similar =
        closest(key, keys.iter().map(String::as_str)).map(|it| format!("did you mean `{it}`?"));
    let error = Error::new(
        ErrorKind::NotFound,
        format!("no key `{}` is written in that section", excerpt(key)),
    );
    Err(error.with_any_help(similar))
}

pub(super) fn reposition(
    draft: &mut Draft<'_>,
    path: &KeyPath,
    position: (Side, &str),
) -> Result<()> {
    let row = draft.doc.written_row(path)?;
    let Some((side, sibling)) = anchor(row.block(), Some(position))?.filter(|(_, it)| *it != row)
    else {
        return Ok(());
    };
    let (first, second) = if side == Side::Before { (&row, &sibling) } else { (&sibling, &row) };
    if row.block().rows().skip_while(|it| it != first).nth(1).as_ref() != Some(second) {
        draft.step(transfer(draft.text(), &row, Vec::new(), row.block(), Some((side, sibling)))?);
    }
    match draft.doc.locate(path)? {
        Place::At(Slot { merge: Some(merge), .. }) => Err(refusal_at(
            "a merge line below that position would override it",
            draft.doc.source(),
            merge.range(),
            "this merge line",
        )),
        _ => Ok(()),
    }
}

pub(super) fn insert(
    draft: &mut Draft<'_>,
    path: &KeyPath,
    content: &Content<'_>,
    position: Position<'_>,
) -> Result<()> {
    if let Some((Segment::Index(index), list)) = path.segments().split_last() {
        return items::insert(draft, &[(list.iter().cloned().collect(), content.clone())], *index);
    }
    match draft.doc.locate(path)? {
        Place::Root => Err(refusal("it is the whole document")),
        Place::At(Slot { row: Some(row), .. }) => Err(refusal_at(
            "it already exists",
            draft.doc.source(),
            row.range(),
            "it is written here",
        )
        .with_help("use `set` to replace it")),
        _ => overwrite(draft, path, content, position),
    }
}
