//! Makes the operations of a JSON Patch one after the other, as `set`, `insert` and `remove` would.

mod plain;
mod relocate;
mod target;

use std::slice;

use sdcl_hir::toolkit::{Content as Viewed, Size, View, compare_scalars};
use sdcl_hir::{Error, ErrorKind, NodeId, Resolver, Result};
use sdcl_syntax::excerpt;

use self::plain::PlainJson;
use self::target::Target;
use super::patch_comments::{Age, PatchComments};
use super::{difference, remove, set};
use crate::content::Content;
use crate::draft::Draft;
use crate::patch::{Form, Operation, Part, Patch, Pointer, Verb};
use crate::refusal::{refusal, refusal_at_node};
use crate::revision::Revision;
use crate::wanted::Wanted;
use crate::writer::check_writable;

/// How many values the `copy` operations of one patch may write. Each of them can double a document.
const MOST_COPIED: u64 = 1_000_000;

/// Why an operation fails, and which of its pointers that is about.
struct Fault<'o>(Error, &'o Pointer);

pub(super) fn apply(draft: &mut Draft<'_>, patch: &Patch, operations: &[Operation]) -> Result<()> {
    let (mut plain, mut copied) = (PlainJson::new(draft.doc), Size::default());
    for (position, operation) in operations.iter().enumerate() {
        let steps = draft.steps();
        let Err(Fault(error, pointer)) = make(draft, operation, &mut copied) else { continue };
        if draft.steps() > steps || !plain.is_done_already(draft.doc, &operations[..=position]) {
            return Err(patch.refusal(&operation.describe(), pointer.range, &error));
        }
    }
    Ok(())
}

fn make<'o>(
    draft: &mut Draft<'_>,
    operation: &'o Operation,
    copied: &mut Size,
) -> Result<(), Fault<'o>> {
    let pointer = &operation.path;
    let made = match &operation.verb {
        Verb::Add(value) => add(draft, pointer, value.wanted(), Some(value)),
        Verb::Remove => Target::existing(draft.doc, pointer)
            .and_then(|it| remove::remove(draft, slice::from_ref(&it.path), false)),
        Verb::Replace(value) => Target::existing(draft.doc, pointer)
            .and_then(|it| write(draft, &it, value.wanted(), Some(value))),
        Verb::Move { from } => return relocate::relocate(draft, from, pointer),
        Verb::Copy { from } => {
            let copy = copy_of(draft.doc, from, copied).map_err(|it| Fault(it, from))?;
            add(draft, pointer, copy, None)
        }
        Verb::Test(value) => test(draft.doc, pointer, value),
    };
    made.map_err(|error| Fault(error, pointer))
}

fn add(
    draft: &mut Draft<'_>,
    pointer: &Pointer,
    wanted: Wanted,
    commented: Option<&Part>,
) -> Result<()> {
    let mut target = Target::new(draft.doc, pointer)?;
    // An item that is there only makes way.
    target.exists &= !target.is_item();
    write(draft, &target, wanted, commented)
}

/// Makes `target` give `wanted`, with the comments inside `commented`.
fn write(
    draft: &mut Draft<'_>,
    target: &Target,
    wanted: Wanted,
    commented: Option<&Part>,
) -> Result<()> {
    let placeholder = wanted.placeholder();
    check_writable(&target.path, &placeholder)?;
    if !target.exists {
        set::insert(draft, &target.path, &Content::Value(&placeholder), None)?;
    }
    draft.doc.locate_unique(&target.path)?;
    difference::write(draft, &target.path, wanted)?;
    let Some(part) = commented else { return Ok(()) };
    let mut comments = PatchComments::default();
    comments.add_inner(part, if target.exists { Age::Old } else { Age::New }, &target.path);
    comments.write(draft)
}

/// The entry or item at `pointer`, whose value has no error.
fn sound_node(doc: &Revision, pointer: &Pointer) -> Result<(Resolver, NodeId)> {
    let mut resolver = doc.resolver();
    let id = target::find(&mut resolver, &pointer.tokens)?;
    match resolver.check(id) {
        true => Ok((resolver, id)),
        false => Err(Error::from_report(ErrorKind::Document, resolver.report())),
    }
}

/// The value at `pointer`, with its variables as variables. Its size is added to `copied`.
fn copy_of(doc: &Revision, pointer: &Pointer, copied: &mut Size) -> Result<Wanted> {
    let (mut resolver, id) = sound_node(doc, pointer)?;
    let view = resolver.view(id);
    measure(view, copied);
    if copied.values > MOST_COPIED {
        return Err(refusal(format!("a patch may copy at most {MOST_COPIED} values")));
    } else if copied.text > doc.options.file_size_limit() {
        return Err(refusal("the copies would exceed the file size limit"));
    }
    Ok(Wanted::copy_of(view))
}

fn measure(view: View<'_>, size: &mut Size) {
    size.values += 1;
    match view.content() {
        Viewed::List(items) => items.for_each(|it| measure(it, size)),
        Viewed::Section(entries) => entries.for_each(|(key, it)| {
            size.text += key.len() as u64;
            measure(it, size);
        }),
        Viewed::Scalar(node) | Viewed::Variable(node) => {
            size.text += node.value_text().len() as u64
        }
        Viewed::Unknown => {}
    }
}

fn test(doc: &Revision, pointer: &Pointer, expected: &Part) -> Result<()> {
    let (mut resolver, id) = sound_node(doc, pointer)?;
    let Some(differing) = first_difference(resolver.view(id), expected) else { return Ok(()) };
    let why = match differing.content() {
        Viewed::Variable(_) => {
            "patches don't read environment variables, so a test of one always fails".into()
        }
        Viewed::Scalar(node) => format!("the document has `{}`", excerpt(node.value_text())),
        _ => "the document has a different value".to_owned(),
    };
    Err(refusal_at_node(why, differing.site(), "this differs"))
}

fn first_difference<'r>(view: View<'r>, expected: &Part) -> Option<View<'r>> {
    match (view.content(), &expected.form) {
        (Viewed::List(items), Form::List(parts)) if items.len() == parts.len() => {
            items.zip(parts).find_map(|(it, part)| first_difference(it, part))
        }
        (Viewed::Section(entries), Form::Section(parts)) if entries.len() == parts.len() => {
            parts.iter().find_map(|part| match part.key.as_ref().and_then(|it| view.get(it)) {
                Some(member) => first_difference(member, part),
                None => Some(view),
            })
        }
        (Viewed::Scalar(node), _) => {
            let order =
                node.scalar().zip(expected.scalar()).and_then(|(a, b)| compare_scalars(&a, &b));
            order.is_none_or(|it| it.is_ne()).then_some(view)
        }
        _ => Some(view),
    }
}
