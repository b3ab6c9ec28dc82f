//! Moves an entry into another section, and redirects the references to it.

use sdcl_hir::{KeyPath, NodeId, Resolver, Result, Segment, Step, Value};
use sdcl_syntax::{TextEdit, TextRange, excerpt};

use super::rename::{Plan, resolved_references};
use super::set;
use super::shift::transfer;
use crate::content::Content;
use crate::draft::{Draft, Workspace};
use crate::locate::Place;
use crate::refusal::{refusal, refusal_at_node};
use crate::verify;

pub(super) fn move_into(
    draft: &mut Draft<'_>,
    path: &KeyPath,
    section_path: &KeyPath,
) -> Result<()> {
    if let Place::Missing { .. } = draft.doc.locate(section_path)? {
        draft.doc.written_row(path)?;
        set::overwrite(draft, section_path, &Content::Value(&sdcl_hir::Map::new().into()), None)?;
    }
    let (row, section) = (draft.doc.written_row(path)?, draft.doc.written_block(section_path)?);
    if row.block().is_list() || section.is_list() {
        return Err(refusal("only an entry can be moved, and only into a section"));
    }
    if *row.block() == section {
        return Ok(());
    }
    let mut workspace = draft.workspace();
    let resolver = &mut workspace.resolver;
    let (entry, target) = (resolver.find(path)?, resolver.find(section_path)?);
    // A merge line may replace the written section by this very entry.
    if row.range().contains_range(section.range()) || resolver.node(entry).contains(target) {
        return Err(refusal("it would be inside itself"));
    }
    if resolver.node(entry).range() != row.range() || entry.root() != resolver.root() {
        return Err(refusal("a merge line below it overrides it, so it has no effect"));
    }
    let (from, into) = (resolver.path_of(entry), resolver.path_of(target));
    let Some(Segment::Key(key)) = from.segments().last().cloned() else {
        return Err(refusal("it has no key"));
    };
    // The section may inherit this very entry, which then moves down into it.
    if let Some(clash) = resolver.member(target, &key).filter(|it| it.node() != entry) {
        let why = format!("that section already has a key `{}`", excerpt(&key));
        return Err(refusal_at_node(why, resolver.node(clash.node()), "the other key"));
    }
    let to = into.clone().key(&key);
    let mut expected = verify::values(&mut workspace)?;
    let moved = take(&mut expected[0], &from).unwrap_or_default();
    put(&mut expected[0], &to, moved.clone());

    draft.step_everywhere(redirections(&mut workspace, entry, &to)?);
    let (row, section) = (draft.doc.written_row(&from)?, draft.doc.written_block(&into)?);
    draft.step(transfer(draft.text(), &row, Vec::new(), &section, None)?);
    // Moved up, the entry comes back to its old section through the merge.
    if draft.doc.resolver().find(&from).is_ok() {
        put(&mut expected[0], &from, moved);
    }
    if verify::values(&mut draft.workspace())? == expected {
        return Ok(());
    }
    let why = "that would also change another value";
    Err(match borrower(&mut workspace, entry, target) {
        Some(id) => refusal_at_node(
            why,
            workspace.resolver.node(id),
            "this uses a section that would gain or lose the key",
        ),
        None => refusal(why),
    })
}

/// The edits that make each reference through `entry` name it by the path `to`.
pub(super) fn redirections(
    workspace: &mut Workspace,
    entry: NodeId,
    to: &KeyPath,
) -> Result<Vec<Vec<TextEdit>>> {
    let mut plan = Plan::new(workspace);
    for reference in resolved_references(workspace) {
        let steps = workspace.resolver.steps(reference);
        let through = steps.iter().rposition(|step| step.node() == entry);
        let starts_here = steps.first().is_some_and(|step| step.container() == entry.root());
        let ranges = through
            .filter(|_| starts_here)
            .into_iter()
            .flat_map(|last| steps[..=last].iter().filter_map(Step::range));
        let Some(range) = ranges.reduce(TextRange::cover) else { continue };
        let Some(path) = to.in_reference() else {
            let node = workspace.resolver.node(reference);
            return Err(refusal_at_node(
                "the new path can't be written as a reference",
                node,
                "this refers to the key",
            ));
        };
        plan.replace(workspace, reference, range, &path)?;
    }
    Ok(plan.edits)
}

/// A reference that takes a whole section around either end of a move.
fn borrower(workspace: &mut Workspace, entry: NodeId, section: NodeId) -> Option<NodeId> {
    let takes_an_end = |resolver: &mut Resolver, id| {
        let end = resolver.follow(id).filter(|&end| end != entry);
        end.is_some_and(|end| [entry, section].iter().any(|&it| resolver.node(end).contains(it)))
    };
    let mut takers = resolved_references(workspace);
    let resolver = &mut workspace.resolver;
    takers.retain(|&id| takes_an_end(resolver, id));
    // The merge between the two ends is to blame only if nothing else is.
    let ends = [resolver.node(entry).parent().map(|it| it.id()), Some(section)];
    takers
        .into_iter()
        .min_by_key(|&id| ends.contains(&resolver.node(id).parent().map(|it| it.id())))
}

/// The object around the last key of an exact path, and that key. Missing sections are created.
fn around<'v, 'p>(
    root: &'v mut Value,
    path: &'p KeyPath,
) -> Option<(&'v mut sdcl_hir::Map, &'p str)> {
    let (Segment::Key(last), way) = path.segments().split_last()? else { return None };
    let parent = way.iter().try_fold(root, |value, segment| match (segment, value) {
        (Segment::Key(key), Value::Object(map)) => {
            if !map.contains_key(key) {
                map.insert(key, sdcl_hir::Map::new().into());
            }
            map.get_mut(key)
        }
        (Segment::Index(index), value) => value.get_mut(usize::try_from(*index).ok()?),
        _ => None,
    });
    Some((parent?.as_object_mut()?, last))
}

fn take(root: &mut Value, path: &KeyPath) -> Option<Value> {
    around(root, path).and_then(|(map, key)| map.remove(key))
}

pub(super) fn put(root: &mut Value, path: &KeyPath, value: Value) {
    if let Some((map, key)) = around(root, path) {
        map.insert(key, value);
    }
}
