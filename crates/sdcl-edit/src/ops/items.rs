//! Adds items to lists, and puts them in a given order.

use sdcl_hir::ast::Block;
use sdcl_hir::toolkit;
use sdcl_hir::{Error, ErrorKind, KeyPath, NodeKind, Resolver, Result, Value};

use super::slot::cant_open;
use super::{difference, insert};
use crate::content::Content;
use crate::draft::Draft;
use crate::edit::Side;
use crate::locate::{Place, node_at, unique_place_of};
use crate::refusal::{refusal, refusal_at_node};
use crate::revision::Revision;
use crate::wanted::Wanted;
use crate::writer::check_writable;

/// The path of a list, and the item that it is to get.
pub(super) type Addition<'v> = (KeyPath, Content<'v>);

pub(super) fn append_all(draft: &mut Draft<'_>, list: &KeyPath, values: &[Value]) -> Result<()> {
    let len = written_list(draft.doc, &mut draft.doc.resolver(), list)?.rows().count();
    let items = std::iter::repeat_n(Wanted::Unchanged, len).chain(values.iter().map(Wanted::from));
    let wanted = Wanted::some_items(items.collect(), len);
    check_writable(list, &wanted.placeholder())?;
    difference::write(draft, list, wanted)
}

pub(super) fn reorder(draft: &mut Draft<'_>, list: &KeyPath, order: &[usize]) -> Result<()> {
    let len = written_list(draft.doc, &mut draft.doc.resolver(), list)?.rows().count();
    let mut named = order.to_vec();
    named.sort_unstable();
    if !named.into_iter().eq(0..len) {
        return Err(refusal("the new order must name each item exactly once"));
    }
    let origins = Some(order.iter().copied().map(Some).collect());
    let wanted = Wanted::List { items: vec![Wanted::Unchanged; len], origins, is_whole: false };
    difference::write(draft, list, wanted)
}

/// Adds to each list the item that then has `index`.
pub(super) fn insert(draft: &mut Draft<'_>, additions: &[Addition<'_>], index: i64) -> Result<()> {
    loop {
        let lists = draft.doc.for_each(additions.iter().map(|(path, _)| path), written_list)?;
        let (text, mut edits, mut cramped) = (draft.text(), Vec::new(), Vec::new());
        for (list, (path, content)) in lists.iter().zip(additions) {
            let anchor = list.rows().nth(position(list, path, index)?).map(|it| (Side::Before, it));
            match (list.is_single_line_list(), content.inline()) {
                (false, _) => edits.push(insert::lines(text, list, anchor, |it| content.text(it))?),
                (true, Some(item)) => edits.push(insert::inline_item(list, anchor, &item)),
                (true, None) => cramped.push(list),
            }
        }
        if cramped.is_empty() {
            draft.step(edits);
            return Ok(());
        }
        draft.step(insert::spread_all(text, cramped));
    }
}

/// How many items of `list` come before a new one that has `index`.
fn position(list: &Block, path: &KeyPath, index: i64) -> Result<usize> {
    let len = list.rows().count() as i64;
    let before = if index < 0 { index + len + 1 } else { index };
    if (0..=len).contains(&before) {
        return Ok(before as usize);
    }
    let message = format!("can't insert at `{path}[{index}]`: the list's length is {len}");
    Err(Error::new(ErrorKind::NotFound, message).with_path(path.clone().index(index)))
}

/// Whether the list at `path` has an item that gives `content`, or is spelled like it.
pub(super) fn has_item(
    doc: &Revision,
    resolver: &mut Resolver,
    path: &KeyPath,
    content: &Content<'_>,
) -> bool {
    let Some(list) = node_at(resolver, path) else { return false };
    let toolkit::Content::List(mut items) = resolver.view(list).content() else { return false };
    match (content, Wanted::from(content)) {
        (Content::Raw(source), Wanted::Reference(_) | Wanted::Statements(_)) => {
            let source = source.to_string();
            items.any(|it| it.site().value_text().split_whitespace().eq(source.split_whitespace()))
        }
        (_, mut wanted) => items.any(|it| difference::gives(doc, it, &mut wanted)),
    }
}

pub(super) fn written_list(
    doc: &Revision,
    resolver: &mut Resolver,
    path: &KeyPath,
) -> Result<Block> {
    let slot = match unique_place_of(doc, resolver, path)? {
        Place::At(slot) | Place::Behind(slot, _) => slot,
        Place::Missing { .. } => return Err(doc.not_found(path)),
        Place::Root => return Err(refusal("it is not a list")),
    };
    let row = slot.row.as_ref().filter(|_| slot.merge.is_none());
    if let Some(list) = row.and_then(|it| it.value().into_block()).filter(Block::is_list) {
        return Ok(list);
    }
    let id = resolver.find(path)?;
    let end = resolver.follow(id).unwrap_or(id);
    Err(match resolver.node(end).kind() {
        NodeKind::List => cant_open(doc, &slot, path, true),
        _ => refusal_at_node("it is not a list", resolver.node(end), "it is written here"),
    })
}
