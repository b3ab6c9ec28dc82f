//! Writes a diff as a JSON Patch that suits both plain JSON and a document with references.
//!
//! In such a document an operation also changes the values that follow its target. So the patch is
//! tried out: first the changes that are written in place, then corrections of what came out wrong.
//! The changes that arrive through references go last, where only plain JSON still needs them.

use std::collections::BTreeSet;

use sdcl_edit::{Document, Edit, Patch};
use sdcl_hir::toolkit::object;
use sdcl_hir::{Error, ErrorKind, KeyPath, Result, Segment, Value};

use super::{Change, ChangeKind, Diff, walk};
use crate::data::Form;
use crate::evaluated::{Evaluated, OtherFiles};
use crate::item::Item;

/// A correction may need another, for a value that follows it.
const MOST_TRIALS: usize = 8;

pub(super) fn of(diff: &Diff) -> Result<Value> {
    let new = diff.new.root();
    let operations = match diff.old.sdcl().filter(|it| it.has_references() && !diff.is_empty()) {
        Some(old) => match tried_out(&diff.changes, old, new)? {
            Some(operations) => operations,
            None => whole(old, new)?,
        },
        None => diff.changes.iter().map(operation).collect::<Result<_>>()?,
    };
    Ok(Value::Array(operations))
}

/// Writes the root, which changes only what differs. It leaves an entry that a merge hides, so if
/// such a one would lose the key that it refers to, the document is emptied first.
fn whole(old: &Evaluated, new: Item<'_>) -> Result<Vec<Value>> {
    let mut operations = vec![rewriting(&[], new)?];
    if faults(old, &operations, new).is_none_or(|it| !it.is_empty()) {
        operations.insert(0, rewriting(&[], Item::Data(&Form::section([]).into()))?);
    }
    Ok(operations)
}

/// `None` if the root must be written, or if trying it out would take long.
fn tried_out(changes: &[Change], old: &Evaluated, new: Item<'_>) -> Result<Option<Vec<Value>>> {
    let (in_place, arriving): (Vec<_>, Vec<_>) = changes.iter().partition(|it| is_in_place(it));
    if in_place.len() > old.affordable_edits().max(1) {
        return Ok(None);
    }
    let mut operations = in_place.into_iter().map(operation).collect::<Result<Vec<_>>>()?;
    let arriving = Vec::from_iter(arriving.into_iter().map(|it| (unit_of(it), it)));
    let units: BTreeSet<&[Segment]> = arriving.iter().map(|it| it.0).collect();
    let mut corrected = BTreeSet::new();
    for _ in 0..MOST_TRIALS {
        let Some(faults) = faults(old, &operations, new) else { break };
        if faults.is_empty() {
            let mut lists = BTreeSet::new();
            for (unit, change) in arriving {
                if prefixes(unit).any(|it| corrected.contains(it)) {
                    continue;
                } else if unit == target(change).segments() && !shifts_items(change) {
                    operations.push(operation(change)?);
                } else if lists.insert(unit) {
                    operations.push(rewriting(unit, new)?);
                }
            }
            return Ok(self::faults(old, &operations, new)
                .filter(Vec::is_empty)
                .map(|_| operations));
        }
        let mut places = BTreeSet::new();
        for fault in &faults {
            // Plain JSON may lack the place until the change that arrives there is made.
            let place = place_to_rewrite(fault);
            places.insert(prefixes(place).find(|it| units.contains(it)).unwrap_or(place));
        }
        if places.contains(&[][..]) {
            break;
        }
        for place in &places {
            if prefixes(place).find(|it| places.contains(it)) == Some(place) {
                operations.push(rewriting(place, new)?);
                corrected.insert(place.to_vec());
            }
        }
    }
    Ok(None)
}

/// How `old` differs from `new` after `operations`, unless it refuses them.
fn faults(old: &Evaluated, operations: &[Value], new: Item<'_>) -> Option<Vec<Change>> {
    if operations.len() > old.affordable_edits().max(1) {
        return None;
    }
    let mut document = Document::new(old.source().clone(), &old.options).ok()?;
    let patch = Patch::from_value(&Value::Array(operations.to_vec())).ok()?;
    // A reference that is left with no target is a fault like any other.
    document.apply(&Edit::patch(patch).force(true)).ok()?;
    let patched = Evaluated::new(document.source(), OtherFiles::Read, &old.options);
    let root = patched.is_within_limits().then(|| Item::Evaluated(patched.view(patched.root())))?;
    let faults = walk::changes(root, new, None, None);
    (!faults.is_empty() || !patched.report.has_errors()).then_some(faults)
}

fn target(change: &Change) -> &KeyPath {
    change.shifted_path.as_deref().unwrap_or(&change.path)
}

/// Such an operation can't be made twice.
fn shifts_items(change: &Change) -> bool {
    change.kind() != ChangeKind::Change && matches!(change.path.segments(), [.., Segment::Index(_)])
}

fn is_in_place(change: &Change) -> bool {
    let is_below_borrowed =
        change.first_borrowed.is_some_and(|it| it as usize + 1 < change.path.segments().len());
    !is_below_borrowed && (change.cause.is_none() || shifts_items(change))
}

/// The target of a change, or the borrowed list that it is in, which can only be written whole.
fn unit_of(change: &Change) -> &[Segment] {
    let segments = target(change).segments();
    let below = change.first_borrowed.map_or(segments.len(), |it| it as usize + 1);
    let list = (below..segments.len()).find(|&it| matches!(segments[it], Segment::Index(_)));
    &segments[..list.unwrap_or(segments.len())]
}

/// A key that is left over is inherited, and goes only if its section is written.
fn place_to_rewrite(fault: &Change) -> &[Segment] {
    let (segments, unit) = (target(fault).segments(), unit_of(fault));
    let is_surplus = fault.kind() == ChangeKind::Remove && !fault.is_directive;
    match segments.split_last() {
        Some((_, parent)) if unit == segments && (is_surplus || shifts_items(fault)) => parent,
        _ => unit,
    }
}

/// From the root to `path` itself.
fn prefixes(path: &[Segment]) -> impl Iterator<Item = &[Segment]> {
    (0..=path.len()).map(|len| &path[..len])
}

fn operation(change: &Change) -> Result<Value> {
    let verb = match change.kind() {
        ChangeKind::Add => "add",
        ChangeKind::Remove => "remove",
        ChangeKind::Change => "replace",
    };
    let value = change.new.as_ref().or(change.old.as_ref().filter(|_| change.is_directive));
    write(verb, target(change).segments(), value.map(Item::Data))
}

/// Gives `path` its value in `new`, whether or not it is there, and whatever it holds.
fn rewriting(path: &[Segment], new: Item<'_>) -> Result<Value> {
    let verb = if let [.., Segment::Key(_)] = path { "add" } else { "replace" };
    write(verb, path, path.iter().try_fold(new, Item::child))
}

fn write(verb: &str, path: &[Segment], value: Option<Item<'_>>) -> Result<Value> {
    let value = value.map(Item::to_data);
    if let Some(misfit) = value.as_ref().and_then(|it| it.beyond_json()) {
        let path = KeyPath::from_iter(path.iter().cloned());
        let message = format!(
            "a JSON Patch can't represent `{}`, which is needed for {}",
            sdcl_syntax::excerpt(&misfit),
            path.describe()
        );
        return Err(Error::new(ErrorKind::Unrepresentable, message).with_path(path));
    }
    let token = |segment: &Segment| match segment {
        Segment::Key(key) => format!("/{}", key.replace('~', "~0").replace('/', "~1")),
        Segment::Index(index) => format!("/{index}"),
        _ => String::new(),
    };
    let members =
        [("op", verb.into()), ("path", path.iter().map(token).collect::<String>().into())];
    let members =
        Vec::from_iter(members.into_iter().chain(value.map(|it| ("value", it.to_value()))));
    Ok(object(members.into_iter().map(|(key, it)| (key.into(), it))))
}
