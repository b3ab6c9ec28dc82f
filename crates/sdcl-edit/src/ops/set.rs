//! `set`, `insert` and `append`: finds or makes the place for a value.

use sdcl_hir::{Error, ErrorKind, KeyPath, Result, Segment, Value, closest};
use sdcl_syntax::SyntaxKind::{LIST, SECTION};
use sdcl_syntax::rowan::NodeOrToken;
use sdcl_syntax::{MAX_DEPTH, SyntaxNode, excerpt};

use super::insert::{self, Anchor};
use super::shift::transfer;
use super::slot::{cant_open, needs_spreading, open, put, uncover_block};
use super::{comment, difference, replace};
use crate::Document;
use crate::content::{Content, has_comments};
use crate::edit::Side;
use crate::locate::{Place, Slot};
use crate::refusal::{refusal, refusal_at, refusal_at_node};
use crate::row::{Row, is_single_line, rows};
use crate::transaction::Transaction;
use crate::wanted::Wanted;

/// Beside the sibling with this key.
pub(super) type Position<'k> = Option<(Side, &'k str)>;

/// The usual edit, which no reference can mind and so needs no check. Returns whether it was that.
pub(super) fn scalar_over_scalar(
    tx: &mut Transaction<'_>,
    path: &KeyPath,
    value: &Value,
) -> Result<bool> {
    if value.is_array() || value.is_object() || value.as_f64().is_some_and(|it| !it.is_finite()) {
        return Ok(false);
    }
    let Place::At(Slot { row: Some(row), merge: None, .. }) = tx.doc.locate_unique(path)? else {
        return Ok(false);
    };
    let is_scalar = row.value().kind().is_scalar();
    if is_scalar {
        tx.harmless_step(replace::value(tx.text(), &row, None, &Content::Value(value))?);
    }
    Ok(is_scalar)
}

/// Writes only the difference between what `path` gives and `content`.
pub(super) fn set(
    tx: &mut Transaction<'_>,
    path: &KeyPath,
    content: &Content<'_>,
    position: Position<'_>,
) -> Result<()> {
    match (content, tx.doc.locate_unique(path)?) {
        (Content::Value(value @ Value::Object(_)), Place::Root) => {
            difference::write(tx, path, Wanted::from(*value))?
        }
        (_, Place::Root | Place::Missing { .. }) => return overwrite(tx, path, content, position),
        _ if gives_scalar(tx.doc, path, content) => {}
        (Content::Value(value), place)
            if content.is_block()
                && (matches!(place, Place::At(_)) || tx.doc.resolver().find(path).is_ok()) =>
        {
            difference::write(tx, path, Wanted::from(*value))?;
        }
        // Source keeps its own layout, unless there is a block whose comments would be lost.
        (
            Content::Raw(source @ NodeOrToken::Node(block)),
            Place::At(Slot { row: Some(row), .. }),
        ) if content.is_block() && row.value().kind() == source.kind() => {
            difference::write(tx, path, Wanted::spelled(source))?;
            if has_comments(source) {
                comment::copy_comments(tx, path, block)?;
            }
        }
        _ => return overwrite(tx, path, content, position),
    }
    position.map_or(Ok(()), |position| reposition(tx, path, position))
}

/// Whether `content` is a scalar that `path` gives already, perhaps through a reference or a merge.
fn gives_scalar(doc: &Document, path: &KeyPath, content: &Content<'_>) -> bool {
    content.scalar().is_some_and(|wanted| {
        let mut resolver = doc.resolver();
        let end = resolver.find(path).ok().and_then(|it| resolver.follow(it));
        end.and_then(|it| resolver.node(it).scalar())
            .is_some_and(|it| replace::is_same(&it, &wanted))
    })
}

/// Writes all of `content` at `path`, even if a reference or a merge gives the same there.
pub(super) fn overwrite(
    tx: &mut Transaction<'_>,
    path: &KeyPath,
    content: &Content<'_>,
    position: Position<'_>,
) -> Result<()> {
    loop {
        match tx.doc.locate_unique(path)? {
            Place::Root => return Err(refusal("only an object of plain values can replace it")),
            Place::Missing { section, keys } => {
                require_room(&section, &keys)?;
                let anchor = anchor(&section, position)?;
                tx.step(insert::lines(tx.text(), &section, anchor, |it| content.under(&keys, it))?);
                return Ok(());
            }
            Place::Behind(slot, borrowed) => open(tx, &slot, &borrowed)?,
            Place::At(slot) if needs_spreading(&slot, content) => {
                tx.harmless_step(insert::spread(tx.text(), &slot.block));
            }
            Place::At(slot) => match uncover_block(tx.text(), &slot) {
                Some(rewrite) => tx.step(rewrite?),
                None => {
                    tx.step(put(tx.text(), &slot, content)?);
                    break;
                }
            },
        }
    }
    position.map_or(Ok(()), |position| reposition(tx, path, position))
}

/// Refuses new `keys`, each in the one before, that nest too deep, before all their tabs are written.
pub(super) fn require_room(section: &SyntaxNode, keys: &[String]) -> Result<()> {
    let depth = section.ancestors().filter(|it| matches!(it.kind(), SECTION | LIST)).count();
    if depth + keys.len() > MAX_DEPTH + 1 {
        return Err(refusal(format!("SDCL nests at most {MAX_DEPTH} levels deep")));
    }
    Ok(())
}

fn anchor(section: &SyntaxNode, position: Position<'_>) -> Result<Anchor> {
    let Some((side, key)) = position else { return Ok(None) };
    if let Some(sibling) = rows(section).find(|row| row.key().as_deref() == Some(key)) {
        return Ok(Some((side, sibling)));
    }
    let keys: Vec<String> = rows(section).filter_map(|row| row.key()).collect();
    let similar =
        closest(key, keys.iter().map(String::as_str)).map(|it| format!("did you mean `{it}`?"));
    let error = Error::new(
        ErrorKind::NotFound,
        format!("no sibling `{}` is written in that section", excerpt(key)),
    );
    Err(similar.into_iter().fold(error, Error::with_help))
}

fn reposition(tx: &mut Transaction<'_>, path: &KeyPath, position: (Side, &str)) -> Result<()> {
    let row = super::written_row(tx.doc, path)?;
    let Some((side, sibling)) = anchor(&row.block, Some(position))?.filter(|(_, it)| *it != row)
    else {
        return Ok(());
    };
    let (first, second) = if side == Side::Before { (&row, &sibling) } else { (&sibling, &row) };
    if rows(&row.block).skip_while(|it| it != first).nth(1).as_ref() != Some(second) {
        tx.step(transfer(tx.text(), &row, Vec::new(), &row.block, Some((side, sibling)))?);
    }
    match tx.doc.locate(path)? {
        Place::At(Slot { merge: Some(merge), .. }) => Err(refusal_at(
            "a merge below that place would replace it",
            tx.doc.source(),
            merge.range(),
            "this merge",
        )),
        _ => Ok(()),
    }
}

pub(super) fn insert(
    tx: &mut Transaction<'_>,
    path: &KeyPath,
    content: &Content<'_>,
    position: Position<'_>,
) -> Result<()> {
    if let Some((Segment::Index(index), list)) = path.segments().split_last() {
        return insert_item(tx, &list.iter().cloned().collect(), *index, content);
    }
    match tx.doc.locate(path)? {
        Place::Root => Err(refusal("it is the whole document")),
        Place::At(Slot { row: Some(row), .. }) => Err(refusal_at(
            "it is there already",
            tx.doc.source(),
            row.range(),
            "it is written here",
        )
        .with_help("`set` replaces it")),
        _ => overwrite(tx, path, content, position),
    }
}

pub(super) fn append(
    tx: &mut Transaction<'_>,
    path: &KeyPath,
    content: &Content<'_>,
) -> Result<()> {
    let mut resolver = matches!(tx.doc.locate(path)?, Place::Missing { .. } | Place::Behind(..))
        .then(|| tx.doc.resolver());
    if resolver.as_mut().is_some_and(|it| it.find(path).is_err()) {
        overwrite(tx, path, &Content::Value(&Value::Array(Vec::new())), None)?;
    }
    insert_item(tx, path, -1, content)
}

/// Adds the item that then has `index`.
fn insert_item(
    tx: &mut Transaction<'_>,
    path: &KeyPath,
    index: i64,
    content: &Content<'_>,
) -> Result<()> {
    loop {
        let list = written_list(tx, path)?;
        let len = rows(&list).count() as i64;
        let Some(before) = Some(if index < 0 { index + len + 1 } else { index })
            .filter(|it| (0..=len).contains(it))
        else {
            let message = format!("can't insert at `{path}[{index}]`: the list's length is {len}");
            return Err(
                Error::new(ErrorKind::NotFound, message).with_path(path.clone().index(index))
            );
        };
        let anchor = rows(&list).nth(before as usize).map(|row: Row| (Side::Before, row));
        let edit = match (is_single_line(&list), content.inline()) {
            (false, _) => insert::lines(tx.text(), &list, anchor, |style| content.text(style))?,
            (true, Some(item)) => insert::inline_item(&list, anchor, &item),
            (true, None) => {
                tx.harmless_step(insert::spread(tx.text(), &list));
                continue;
            }
        };
        tx.step(vec![edit]);
        return Ok(());
    }
}

fn written_list(tx: &Transaction<'_>, path: &KeyPath) -> Result<SyntaxNode> {
    let slot = match tx.doc.locate_unique(path)? {
        Place::At(slot) | Place::Behind(slot, _) => slot,
        Place::Missing { .. } => return Err(tx.doc.not_found(path)),
        Place::Root => return Err(refusal("it is not a list")),
    };
    if let Some(list) =
        slot.row.as_ref().filter(|_| slot.merge.is_none()).and_then(|row| row.value_as(LIST))
    {
        return Ok(list);
    }
    let mut resolver = tx.doc.resolver();
    let id = resolver.find(path)?;
    let end = resolver.follow(id).unwrap_or(id);
    Err(match resolver.node(end).kind() {
        sdcl_hir::NodeKind::List => cant_open(tx.doc, &slot, path, true),
        _ => refusal_at_node("it is not a list", resolver.node(end), "it is written here"),
    })
}
