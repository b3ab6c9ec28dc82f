//! The edits, each as steps on a draft.

mod comment;
mod comment_lines;
mod contents;
mod difference;
mod heading;
mod inline;
mod insert;
mod items;
mod json_patch;
#[cfg(feature = "query")]
mod matches;
mod merges;
mod overlay;
mod patch_comments;
mod relocate;
mod remove;
mod rename;
mod replace;
mod set;
mod shift;
mod slot;
mod sort;

use std::slice;

use sdcl_hir::{KeyPath, Result, Value};

use self::contents::Contents;
pub use self::rename::respell_key;
use crate::content::Content;
use crate::draft::Draft;
use crate::edit::{Action, Edit, Input};
use crate::locate::{Place, Slot, node_at};
use crate::patch::Changes;
use crate::writer::check_writable;

pub(crate) fn make(draft: &mut Draft<'_>, edit: &Edit) -> Result<()> {
    draft.lend_ending();
    #[cfg(feature = "query")]
    if let Some(query) = &edit.query {
        return draft.without_variables(|draft| matches::make(draft, edit, query));
    }
    make_at(draft, edit, &edit.path)
}

fn make_at(draft: &mut Draft<'_>, edit: &Edit, path: &KeyPath) -> Result<()> {
    let paths = slice::from_ref(path);
    match &edit.action {
        Action::Set(_) if edit.if_missing && node_at(&mut draft.doc.resolver(), path).is_some() => {
            Ok(())
        }
        Action::Set(input) => {
            let content = Contents::new(input).at(&mut draft.doc.resolver(), path)?;
            // A place or a comment needs a row, even where a merge gives the value already.
            match edit.needs_row() && is_inherited(draft.doc.locate(path)) {
                true => set::overwrite(draft, path, &content, edit.position())?,
                false => set::set(draft, path, &content, edit.position())?,
            }
            add_comment(draft, edit, paths)
        }
        Action::Insert(input) => {
            let content = Contents::new(input).at_new_place(&mut draft.doc.resolver(), path)?;
            set::insert(draft, path, &content, edit.position())?;
            add_comment(draft, edit, paths)
        }
        Action::Append(input) => append(draft, edit, input, paths),
        Action::AppendAll(values) => items::append_all(draft, path, values),
        Action::RemoveAll(paths) => remove::remove(draft, paths, edit.keeps_comments),
        Action::Reorder(order) => items::reorder(draft, path, order),
        Action::Remove => remove::remove(draft, paths, edit.keeps_comments),
        Action::Rename(new_key) => rename::rename(draft, paths, new_key),
        Action::RenameAll(paths, new_key) => rename::rename(draft, paths, new_key),
        Action::Move(section) => relocate::move_into(draft, path, section),
        Action::Sort => sort::sort(draft, paths.to_vec(), edit.is_recursive, edit.by.as_deref()),
        Action::Comment => add_comment(draft, edit, paths),
        Action::RemoveMerge(source) => merges::remove(draft, path, source, edit.keeps_comments),
        Action::InlineMerge(source) => merges::inline(draft, path, source),
        Action::Write(wanted) => {
            check_writable(path, &wanted.placeholder())?;
            difference::write(draft, path, wanted.clone())
        }
        Action::Inline => inline::inline(draft, path),
        Action::Extract(new_path) => inline::extract(draft, path, new_path),
        Action::Patch(patch) => draft.without_variables(|draft| match patch.changes() {
            Changes::Operations(operations) => json_patch::apply(draft, patch, operations),
            Changes::Overlay(root) => overlay::apply(draft, patch, root),
        }),
    }
}

fn append(draft: &mut Draft<'_>, edit: &Edit, input: &Input, lists: &[KeyPath]) -> Result<()> {
    let additions = draft.without_variables(|draft| -> Result<_> {
        let (mut resolver, mut contents) = (draft.doc.resolver(), Contents::new(input));
        let readings = if edit.is_unique { contents.readings()? } else { Vec::new() };
        let mut additions = Vec::new();
        for list in lists {
            let content = contents.at(&mut resolver, &list.clone().index(-1))?;
            let has_item = |it: &Content<'_>| items::has_item(draft.doc, &mut resolver, list, it);
            if !readings.iter().any(has_item) {
                additions.push((list.clone(), content));
            }
        }
        Ok(additions)
    })?;
    create_missing_lists(draft, additions.iter().map(|(list, _)| list))?;
    items::insert(draft, &additions, -1)?;
    add_comment(draft, edit, &Vec::from_iter(additions.into_iter().map(|(list, _)| list.index(-1))))
}

fn create_missing_lists<'p>(
    draft: &mut Draft<'_>,
    lists: impl Iterator<Item = &'p KeyPath>,
) -> Result<()> {
    let mut resolver = draft.doc.resolver();
    let missing = Vec::from_iter(lists.filter(|it| node_at(&mut resolver, it).is_none()));
    drop(resolver);
    let empty = Value::Array(Vec::new());
    missing.into_iter().try_for_each(|it| set::overwrite(draft, it, &Content::Value(&empty), None))
}

fn add_comment(draft: &mut Draft<'_>, edit: &Edit, paths: &[KeyPath]) -> Result<()> {
    edit.comment.as_ref().map_or(Ok(()), |text| comment::set_comment(draft, paths, text))
}

fn is_inherited(place: Result<Place>) -> bool {
    matches!(place, Ok(Place::At(Slot { row: None, .. }) | Place::Behind(..)))
}
