//! The edits, each as steps on a draft.

mod comment;
mod comment_lines;
mod difference;
mod heading;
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

pub use self::rename::respell_key;
use crate::content::Content;
use crate::draft::Draft;
use crate::edit::{Action, Edit, Input};
use crate::locate::{Place, Slot};
use crate::revision::Revision;
use crate::writer::check_writable;

pub(crate) fn make(draft: &mut Draft<'_>, edit: &Edit) -> Result<()> {
    let path = &edit.path;
    draft.lend_ending();
    let position = edit.position.as_ref().map(|(side, key)| (*side, key.as_str()));
    let mut written = path.clone();
    match &edit.action {
        Action::Set(input) => {
            let content = content(path, input)?;
            // A place or a comment needs a row, even where a merge gives the value already.
            match (position.is_some() || edit.comment.is_some()) && is_inherited(draft.doc, path) {
                true => set::overwrite(draft, path, &content, position)?,
                false => set::set(draft, path, &content, position)?,
            }
        }
        Action::Insert(input) => {
            let content = content(path, input)?;
            set::insert(draft, path, &content, position)?;
        }
        Action::Append(input) => {
            written = written.index(-1);
            let content = content(&written, input)?;
            set::append(draft, path, &content)?;
        }
        Action::Remove => return remove::remove(draft, path, edit.keeps_comments),
        Action::Rename(new_key) => return rename::rename(draft, path, new_key),
        Action::Move(section) => return relocate::move_into(draft, path, section),
        Action::Sort => return sort::sort(draft, path, edit.is_recursive),
        Action::Comment => {}
        Action::RemoveMerge(source) => {
            return merges::remove(draft, path, source, edit.keeps_comments);
        }
        Action::InlineMerge(source) => return merges::inline(draft, path, source),
        Action::Write(wanted) => {
            check_writable(path, &wanted.placeholder())?;
            return difference::write(draft, path, wanted.clone());
        }
        Action::Inline => return inline::inline(draft, path),
        Action::Extract(new_path) => return inline::extract(draft, path, new_path),
    }
    match &edit.comment {
        Some(text) => comment::set_comment(draft, &written, text),
        None => Ok(()),
    }
}

fn is_inherited(doc: &Revision, path: &KeyPath) -> bool {
    matches!(doc.locate(path), Ok(Place::At(Slot { row: None, .. }) | Place::Behind(..)))
}

fn content<'v>(path: &KeyPath, input: &'v Input) -> Result<Content<'v>> {
    match input {
        Input::Value(value) => check_writable(path, value).map(|()| Content::Value(value)),
        Input::Raw(source) => Content::parse(source),
    }
}
