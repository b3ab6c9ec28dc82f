//! `set`, `insert` and `append`: finds or makes the place for a value.

use sdcl_hir::{Error, ErrorKind, KeyPath, Result, Segment, Value, closest};
use sdcl_syntax::SyntaxKind::{COMMENT, FLOAT, LIST, SECTION};
use sdcl_syntax::{MAX_DEPTH, SyntaxElement, SyntaxNode, excerpt};

use super::insert::{self, Anchor};
use super::{relocate, replace};
use crate::content::{Content, tokens, written_value};
use crate::edit::Side;
use crate::locate::{Borrowed, Place, Slot};
use crate::refusal::{refusal, refusal_at, refusal_at_node};
use crate::row::{Row, is_single_line, rows};
use crate::transaction::Transaction;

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
    let Place::At(Slot { row: Some(row), merge: None, .. }) = tx.doc.locate(path)? else {
        return Ok(false);
    };
    let is_scalar = row.value().kind().is_scalar();
    if is_scalar {
        tx.harmless_step(replace::update(tx.text(), &row, value)?);
    }
    Ok(is_scalar)
}

pub(super) fn set(
    tx: &mut Transaction<'_>,
    path: &KeyPath,
    content: &Content<'_>,
    position: Position<'_>,
) -> Result<()> {
    loop {
        match tx.doc.locate(path)? {
            Place::Root => return set_root(tx, content),
            Place::Missing { section, keys } => {
                require_room(&section, &keys)?;
                let anchor = anchor(&section, position)?;
                tx.step(vec![insert::lines(tx.text(), &section, anchor, |style| {
                    content.under(&keys, style)
                })?]);
                return Ok(());
            }
            Place::Behind(slot, borrowed) => open(tx, slot, &borrowed)?,
            Place::At(slot) if gives_already(tx, path, &slot, content) => break,
            Place::At(slot) => {
                if put(tx, slot, content)? {
                    break;
                }
            }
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

fn set_root(tx: &mut Transaction<'_>, content: &Content<'_>) -> Result<()> {
    let Content::Value(value @ Value::Object(map)) = content else {
        return Err(refusal("only an object of plain values can replace it"));
    };
    if !evaluates_to(tx, &KeyPath::root(), value) {
        tx.step(replace::update_section(tx.text(), &tx.root(), map)?);
    }
    Ok(())
}

/// A block whose references and merges give the wanted value keeps them.
fn gives_already(tx: &Transaction<'_>, path: &KeyPath, slot: &Slot, content: &Content<'_>) -> bool {
    let is_block = slot.merge.is_none()
        && slot.row.as_ref().is_some_and(|row| matches!(row.value().kind(), SECTION | LIST));
    matches!(content, Content::Value(value) if is_block && evaluates_to(tx, path, value))
}

fn evaluates_to(tx: &Transaction<'_>, path: &KeyPath, value: &Value) -> bool {
    let evaluate = || super::inline::value_without_env(tx.doc, path);
    tx.may_have_references() && evaluate().is_ok_and(|it| it == *value)
}

/// Writes `content` in a slot. Returns `false` if it only made room, and must be asked again.
pub(super) fn put(tx: &mut Transaction<'_>, slot: Slot, content: &Content<'_>) -> Result<bool> {
    let keys = Vec::from_iter(slot.key);
    let row = match (slot.row, slot.merge) {
        (Some(row), None) => row,
        (Some(row), Some(merge)) => relocate::beside(tx, &row, (Side::After, merge))?,
        (None, _) => {
            tx.step(vec![insert::lines(tx.text(), &slot.block, None, |style| {
                content.under(&keys, style)
            })?]);
            return Ok(true);
        }
    };
    if is_single_line(&row.block) && content.inline().is_none() {
        tx.harmless_step(insert::spread(tx.text(), &row.block));
        return Ok(false);
    }
    let plain = content.syntax().and_then(|source| plain_value(source, &row.value()));
    tx.step(match (content, &plain) {
        _ if row.is_directive() => replace::overwrite_insertion(tx.text(), &row, &keys, content)?,
        (&Content::Value(value), _) | (_, Some(value)) => replace::update(tx.text(), &row, value)?,
        _ => replace::overwrite(tx.text(), &row, content)?,
    });
    Ok(true)
}

/// The value of `source`, if updating `old` to that is better than writing `source` over it: an
/// update keeps the comments of what remains, but spells new floats in its own way.
fn plain_value(source: &SyntaxElement, old: &SyntaxElement) -> Option<Value> {
    let has = |element, kind| tokens(element).any(|it| it.kind() == kind);
    if source.kind() != old.kind() || has(source, COMMENT) {
        return None;
    }
    let is_block = matches!(old.kind(), SECTION | LIST);
    written_value(source).filter(|value| {
        is_block && (has(old, COMMENT) || !has(source, FLOAT))
            || Some(value) == written_value(old).as_ref()
    })
}

/// Turns a borrowed section into one that is written here and merges it, with the same value.
fn open(tx: &mut Transaction<'_>, slot: Slot, borrowed: &Borrowed) -> Result<()> {
    let Some(statement) = borrowed.statement.as_ref().filter(|_| !borrowed.is_list) else {
        return Err(cant_open(tx, &slot, &borrowed.path, borrowed.is_list));
    };
    require_nothing_hidden(tx, &slot)?;
    put(tx, slot, &Content::parse(&format!("{{\n{statement}\n}}"))?).map(drop)
}

/// Refuses to put what a merge gives in the place of a written block that the merge hides.
pub(super) fn require_nothing_hidden(tx: &Transaction<'_>, slot: &Slot) -> Result<()> {
    let (Some(row), Some(merge), Some(key)) = (&slot.row, &slot.merge, &slot.key) else {
        return Ok(());
    };
    if !matches!(row.value().kind(), SECTION | LIST) {
        return Ok(());
    }
    let why = format!("the `{}` that is written above a merge would be lost", excerpt(key));
    Err(refusal_at(why, tx.doc.source(), merge.range(), "this replaces it")
        .with_help("remove that entry, or move it below the merge"))
}

fn cant_open(tx: &Transaction<'_>, slot: &Slot, path: &KeyPath, is_list: bool) -> Error {
    let path = path.to_string();
    let what = if is_list { "a list" } else { "a section that no reference can spell, and" };
    let giver = slot.merge.as_ref().or(slot.row.as_ref()).map(|row| row.value().text_range());
    let why = format!("`{}` is {what} written somewhere else", excerpt(&path));
    refusal_at(why, tx.doc.source(), giver.unwrap_or_default(), "this brings it")
        .with_help("edit it where it is written, or `inline` it first to get a copy here")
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
        relocate::beside(tx, &row, (side, sibling))?;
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
        _ => set(tx, path, content, position),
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
        set(tx, path, &Content::Value(&Value::Array(Vec::new())), None)?;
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
    let slot = match tx.doc.locate(path)? {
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
        sdcl_hir::NodeKind::List => cant_open(tx, &slot, path, true),
        _ => refusal_at_node("it is not a list", resolver.node(end), "it is written here"),
    })
}
