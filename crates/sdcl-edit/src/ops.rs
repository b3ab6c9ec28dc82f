//! The edits, each as steps of a transaction.

mod comment;
mod comment_lines;
mod difference;
mod inline;
mod insert;
mod merges;
mod relocate;
mod remove;
mod rename;
mod replace;
mod set;
mod shift;
mod slot;
mod sort;

use sdcl_hir::{KeyPath, Result};
use sdcl_syntax::{SyntaxKind, SyntaxNode, TextRange, excerpt};

pub use self::rename::respell_key;
use crate::content::Content;
use crate::edit::{Action, Input};
use crate::locate::{Place, Slot};
use crate::refusal::{refusal, refusal_at};
use crate::row::Row;
use crate::transaction::Transaction;
use crate::writer::check_writable;
use crate::{Document, Edit};

pub(crate) fn make(tx: &mut Transaction<'_>, edit: &Edit) -> Result<()> {
    let path = &edit.path;
    if let (Action::Set(Input::Value(value)), None, None) =
        (&edit.action, &edit.position, &edit.comment)
        && set::scalar_over_scalar(tx, path, value)?
    {
        return Ok(());
    }
    tx.lend_ending();
    let position = edit.position.as_ref().map(|(side, key)| (*side, key.as_str()));
    let mut written = path.clone();
    match &edit.action {
        Action::Set(input) => {
            let content = content(tx, path, input)?;
            // A place or a comment needs a row, even where a merge gives the value already.
            match (position.is_some() || edit.comment.is_some()) && is_inherited(tx.doc, path) {
                true => set::overwrite(tx, path, &content, position)?,
                false => set::set(tx, path, &content, position)?,
            }
        }
        Action::Insert(input) => {
            let content = content(tx, path, input)?;
            set::insert(tx, path, &content, position)?;
        }
        Action::Append(input) => {
            written = written.index(-1);
            let content = content(tx, &written, input)?;
            set::append(tx, path, &content)?;
        }
        Action::Remove => return remove::remove(tx, path, edit.keeps_comments),
        Action::Rename(new_key) => return rename::rename(tx, path, new_key),
        Action::Move(section) => return relocate::move_into(tx, path, section),
        Action::Sort => return sort::sort(tx, path, edit.is_recursive),
        Action::Comment => {}
        Action::RemoveMerge(source) => {
            return merges::remove(tx, path, source, edit.keeps_comments);
        }
        Action::InlineMerge(source) => return merges::inline(tx, path, source),
        Action::Write(wanted) => {
            check_writable(path, &wanted.placeholder())?;
            return difference::write(tx, path, wanted.clone());
        }
        Action::Inline => return inline::inline(tx, path),
        Action::Extract(new_path) => return inline::extract(tx, path, new_path),
    }
    match &edit.comment {
        Some(text) => comment::set_comment(tx, &written, text),
        None => Ok(()),
    }
}

fn is_inherited(doc: &Document, path: &KeyPath) -> bool {
    matches!(doc.locate(path), Ok(Place::At(Slot { row: None, .. }) | Place::Behind(..)))
}

fn content<'v>(tx: &mut Transaction<'_>, path: &KeyPath, input: &'v Input) -> Result<Content<'v>> {
    match input {
        Input::Value(value) => check_writable(path, value).map(|()| Content::Value(value)),
        Input::Raw(source) => {
            tx.expect_references();
            Content::parse(source)
        }
    }
}

/// The row that writes `path` in the document, for an edit that has no meaning on an inherited value.
fn written_row(doc: &Document, path: &KeyPath) -> Result<Row> {
    let giver = match doc.locate(path)? {
        Place::Root => return Err(refusal("it is the whole document")),
        Place::Missing { .. } => return Err(doc.not_found(path)),
        Place::At(slot) => match slot.row {
            Some(row) => return Ok(row),
            None => slot.merge,
        },
        Place::Behind(slot, _) => {
            doc.resolver().find(path)?;
            slot.merge.or(slot.row)
        }
    };
    let range = giver.map_or(TextRange::default(), |row| row.value().text_range());
    let why = format!("it is not written there, but comes from `{}`", excerpt(&doc.text()[range]));
    Err(refusal_at(why, doc.source(), range, "this brings it").with_help(
        "edit it where it is written; `set` overrides it here, and `inline` copies it here",
    ))
}

/// The section or list that is written at `path`.
fn written_block(doc: &Document, path: &KeyPath) -> Result<SyntaxNode> {
    if path.is_root() {
        return Ok(doc.parse().syntax());
    }
    let row = written_row(doc, path)?;
    row.value_as(SyntaxKind::SECTION).or(row.value_as(SyntaxKind::LIST)).ok_or_else(|| {
        let why =
            format!("`{}` is not a section that is written there", excerpt(&path.to_string()));
        refusal_at(why, doc.source(), row.value().text_range(), "its value")
    })
}
