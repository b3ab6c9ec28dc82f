//! The `move` of a JSON Patch: takes a row to its new place as it is spelled, with its comments.

use sdcl_hir::ast::Row;
use sdcl_hir::toolkit::Size;
use sdcl_hir::{KeyPath, Result, Segment, Value};
use sdcl_syntax::{TextEdit, TextRange, TextSize};

use super::target::Target;
use super::{Fault, add, copy_of};
use crate::content::{Content, entry_start};
use crate::draft::Draft;
use crate::layout::Layout;
use crate::locate::{Place, Slot, node_at};
use crate::ops::relocate::redirections;
use crate::ops::remove::{Taking, deletions};
use crate::ops::{comment_lines, insert, respell_key, set, shift};
use crate::patch::{Part, Pointer};
use crate::refusal::refusal;
use crate::style::Style;

pub(super) fn relocate<'o>(
    draft: &mut Draft<'_>,
    from: &'o Pointer,
    to: &'o Pointer,
) -> Result<(), Fault<'o>> {
    let (at_source, at_target) = (|it| Fault(it, from), |it| Fault(it, to));
    let source = Target::existing(draft.doc, from).map_err(at_source)?;
    if to.tokens == from.tokens {
        return Ok(());
    } else if to.tokens.starts_with(&from.tokens) {
        return Err(at_target(refusal("it would be inside itself")));
    } else if to.tokens.is_empty() {
        // The root is no row, so the value is copied, and then the comments in it.
        let copy = copy_of(draft.doc, from, &mut Size::default()).map_err(at_source)?;
        let written = draft.doc.written_row(&source.path).map(|it| Part::of_row(draft.text(), &it));
        return add(draft, to, copy, written.ok().as_ref()).map_err(at_target);
    }
    require_written(draft, &source.path).map_err(at_source)?;
    move_row(draft, &source.path, from.parent() == to.parent(), to).map_err(at_target)
}

fn require_written(draft: &Draft<'_>, path: &KeyPath) -> Result<()> {
    match draft.doc.locate_unique(path)? {
        Place::At(Slot { merge: Some(merge), .. }) => Err(draft.doc.not_written(merge.range())),
        _ => draft.doc.written_row(path).map(drop),
    }
}

fn move_row(
    draft: &mut Draft<'_>,
    source: &KeyPath,
    keeps_parent: bool,
    to: &Pointer,
) -> Result<()> {
    // Taking the row away can shift only indices, and a reference has none.
    let target = Target::new(draft.doc, to).ok();
    let spelled = match &target {
        Some(target) => redirect_references(draft, source, &target.path)?,
        None => None,
    };
    let row = draft.doc.written_row(source)?;
    let new_key = target.as_ref().filter(|it| keeps_parent && !it.exists).and_then(Target::key);
    let path = match (row.key_range(), new_key, &target) {
        (Some(range), Some(key), Some(target)) => {
            draft.step(TextEdit::replace(range, respell_key(&draft.text()[range], key)));
            target.path.clone()
        }
        _ => take_and_put(draft, source, to)?,
    };
    let mut resolver = draft.doc.resolver();
    match spelled.is_none_or(|it| node_at(&mut resolver, &it) == node_at(&mut resolver, &path)) {
        true => Ok(()),
        false => Err(refusal("the references to it would then point somewhere else")),
    }
}

/// Makes the references to `source` name `target`. If there are any, returns how they now spell it.
fn redirect_references(
    draft: &mut Draft<'_>,
    source: &KeyPath,
    target: &KeyPath,
) -> Result<Option<KeyPath>> {
    // Those that can't name it stay as they are, and a later operation may yet see to them.
    let Some(spelled) = target.in_reference() else { return Ok(None) };
    let mut workspace = draft.workspace();
    let entry = workspace.resolver.find(source)?;
    let edits = redirections(&mut workspace, entry, target)?;
    drop(workspace);
    let has_references = edits.iter().any(|it| !it.is_empty());
    draft.step_everywhere(edits);
    Ok(has_references.then(|| KeyPath::from_iter([Segment::Dotted(spelled.into())])))
}

/// Returns the row's new path. A null makes the place for it, as `add` would for any value.
fn take_and_put(draft: &mut Draft<'_>, source: &KeyPath, to: &Pointer) -> Result<KeyPath> {
    let mut row = draft.doc.written_row(source)?;
    if row.key_range().is_some_and(|it| {
        draft.text()[it.end().into()..row.value().range().start().into()].contains('#')
    }) {
        draft.step(comment_lines::move_opening_comments_above(draft.text(), &row));
        row = draft.doc.written_row(source)?;
    }
    let old_text = draft.text().to_owned();
    draft.step(deletions(&old_text, std::slice::from_ref(&row), Taking::All));

    let (target, null) = (Target::new(draft.doc, to)?, Content::Value(&Value::Null));
    match target.is_item() {
        true => set::insert(draft, &target.path, &null, None)?,
        false => set::overwrite(draft, &target.path, &null, None)?,
    }
    let (span, mut place) = (row.span(&old_text), draft.doc.written_row(&target.path)?);
    let needs_own_line = !row.comments(&old_text).is_empty() || shift::is_delicate(&row);
    let needs_lines = needs_own_line || old_text[row.range()].contains('\n') || has_section(&row);
    loop {
        let room = match place.block().is_single_line_list() {
            true if needs_lines => insert::spread(draft.text(), place.block()),
            false if needs_lines => {
                comment_lines::move_trailing_comment_above(draft.text(), &place)
            }
            _ => Vec::new(),
        };
        if room.is_empty() {
            break;
        }
        draft.step(room);
        place = draft.doc.written_row(&target.path)?;
    }
    let style = Style::for_new_row(draft.text(), place.block(), Some(&place));
    let renaming = with_key(&old_text, &row, target.key());
    let moved = shift::reindented(&old_text, &row, span, vec![renaming], &style, "");
    let new_line = format!("{}{}", style.line_ending, style.indentation);
    let break_unless =
        |is_apart: bool| if needs_own_line && !is_apart { new_line.as_str() } else { "" };
    let (before, after) = (break_unless(place.starts_line()), break_unless(place.ends_line()));
    draft.step(TextEdit::replace(place.range(), format!("{before}{moved}{after}")));
    Ok(target.path)
}

fn has_section(row: &Row) -> bool {
    Content::Raw(row.value()).inline().is_none()
}

/// The edit that makes `row` an entry with `key`, or else an item.
fn with_key(text: &str, row: &Row, key: Option<&str>) -> TextEdit {
    let value = row.value();
    let start = key.map_or(String::new(), |key| entry_start(key, value.is_block()));
    match (row.key_range(), key) {
        (Some(old), Some(key)) => TextEdit::replace(old, respell_key(&text[old], key)),
        // An insertion becomes a plain reference, as it no longer gives the key.
        (None, _) if row.is_directive() => {
            let reference = value.to_string().replacen("((", "(", 1).replacen("))", ")", 1);
            TextEdit::replace(row.range(), start + &reference)
        }
        // With the value's first byte, the edit stays behind the indentation that is put before it.
        _ => {
            let first = TextRange::at(value.range().start(), TextSize::new(1));
            TextEdit::replace(first.cover_offset(row.range().start()), start + &text[first])
        }
    }
}
