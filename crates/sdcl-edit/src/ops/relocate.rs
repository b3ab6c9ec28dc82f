//! Moves a row with its comments, within its section or into another.

use sdcl_hir::{KeyPath, NodeId, Resolver, Result, Segment, Step, Value};
use sdcl_syntax::SyntaxKind::LIST;
use sdcl_syntax::{SyntaxElement, SyntaxNode, TextEdit, TextRange, excerpt, literal};

use super::insert::{self, Anchor};
use super::remove::{Taking, deletions};
use super::rename::{Plan, resolved_references};
use super::{set, written_block, written_row};
use crate::content::{Content, reindent, tokens};
use crate::edit::Side;
use crate::lines::indentation;
use crate::locate::Place;
use crate::refusal::{refusal, refusal_at_node};
use crate::row::{Row, rows};
use crate::transaction::{Transaction, Workspace};
use crate::verify;

/// Moves `row` beside a sibling, and returns it as it then is.
pub(super) fn beside(
    tx: &mut Transaction<'_>,
    row: &Row,
    (side, sibling): (Side, Row),
) -> Result<Row> {
    let others_before =
        rows(&row.block).filter(|it| it != row).take_while(|it| *it != sibling).count();
    // The block starts before every change, so it is found at the same offset.
    let block_start = row.block.parent().map(|_| row.block.text_range().start());
    tx.step(transfer(tx.text(), row, &row.block, Some((side, sibling)))?);
    let block = match block_start {
        Some(offset) => Row::at(&tx.root(), offset).and_then(|it| it.value().into_node()),
        None => Some(tx.root()),
    };
    let moved =
        block.and_then(|block| rows(&block).nth(others_before + usize::from(side == Side::After)));
    moved.ok_or_else(|| {
        refusal("its section's layout leaves no room for it").with_help("format the file first")
    })
}

fn transfer(text: &str, row: &Row, block: &SyntaxNode, anchor: Anchor) -> Result<Vec<TextEdit>> {
    let span = row.span();
    let first: SyntaxElement =
        row.comments_above().into_iter().next().map_or(row.element.clone(), Into::into);
    let elements = std::iter::successors(Some(first), SyntaxElement::next_sibling_or_token);
    let moved =
        elements.take_while(|it| span.contains_range(it.text_range())).flat_map(|it| tokens(&it));
    let old_indentation = indentation(text, row.range().start());
    let mut edits = deletions(text, &[(row.clone(), Taking::All)]);
    edits.push(insert::lines(text, block, anchor, |style| {
        Ok(reindent(moved, old_indentation, style))
    })?);
    Ok(edits)
}

pub(super) fn move_into(
    tx: &mut Transaction<'_>,
    path: &KeyPath,
    section_path: &KeyPath,
) -> Result<()> {
    if let Place::Missing { .. } = tx.doc.locate(section_path)? {
        written_row(tx.doc, path)?;
        set::set(tx, section_path, &Content::Value(&sdcl_hir::Map::new().into()), None)?;
    }
    let (row, section) = (written_row(tx.doc, path)?, written_block(tx.doc, section_path)?);
    if row.block.kind() == LIST || section.kind() == LIST {
        return Err(refusal("only an entry can be moved, and only into a section"));
    }
    if row.block == section {
        return Ok(());
    }
    if row.range().contains_range(section.text_range()) {
        return Err(refusal("it would be inside itself"));
    }
    let mut workspace = tx.workspace();
    let resolver = &mut workspace.resolver;
    let (entry, target) = (resolver.find(path)?, resolver.find(section_path)?);
    if resolver.node(entry).range() != row.range() || entry.root() != resolver.root() {
        return Err(refusal("a merge below it replaces it, so it is no part of the value"));
    }
    let (from, into) = (resolver.path_of(entry), resolver.path_of(target));
    let Some(Segment::Key(key)) = from.segments().last().cloned() else {
        return Err(refusal("it has no key"));
    };
    if let Some(clash) = resolver.member(target, &key) {
        let why = format!("that section has a key `{}` already", excerpt(&key));
        return Err(refusal_at_node(why, resolver.node(clash.node()), "the other key"));
    }
    let to = into.clone().key(&key);
    let mut expected = verify::values(&mut workspace)?;
    let moved = take(&mut expected[0], &from).unwrap_or_default();
    put(&mut expected[0], &to, moved);

    tx.step_everywhere(redirections(&mut workspace, entry, &to)?);
    let (row, section) = (written_row(tx.doc, &from)?, written_block(tx.doc, &into)?);
    tx.step(transfer(tx.text(), &row, &section, None)?);
    if verify::values(&mut tx.workspace())? == expected {
        return Ok(());
    }
    let why = "another value would change with it";
    Err(match borrower(&mut workspace, entry, target) {
        Some(id) => refusal_at_node(
            why,
            workspace.resolver.node(id),
            "this takes a section that would gain or lose the key",
        ),
        None => refusal(why),
    })
}

/// The edits that make each reference through `entry` name it by the path `to`.
fn redirections(
    workspace: &mut Workspace,
    entry: NodeId,
    to: &KeyPath,
) -> Result<Vec<Vec<TextEdit>>> {
    let mut plan = Plan::new(workspace);
    for (reference, steps) in resolved_references(workspace) {
        let through = steps.iter().rposition(|step| step.node() == entry);
        let starts_here = steps.first().is_some_and(|step| step.container() == entry.root());
        let ranges = through
            .filter(|_| starts_here)
            .into_iter()
            .flat_map(|last| steps[..=last].iter().filter_map(Step::range));
        let Some(range) = ranges.reduce(TextRange::cover) else { continue };
        let Some(path) = spelled(to) else {
            let node = workspace.resolver.node(reference);
            return Err(refusal_at_node(
                "a reference can't spell the new path",
                node,
                "this refers to the key",
            ));
        };
        plan.replace(workspace, reference, range, &path)?;
    }
    Ok(plan.edits)
}

/// `path` as a reference spells it.
pub(super) fn spelled(path: &KeyPath) -> Option<String> {
    let keys = path.segments().iter().map(|segment| match segment {
        Segment::Key(key) | Segment::Dotted(key) if literal::is_path(key) => Some(key.as_str()),
        _ => None,
    });
    keys.collect::<Option<Vec<_>>>().map(|keys| keys.join("."))
}

/// A reference that takes a whole section around either end of a move.
fn borrower(workspace: &mut Workspace, entry: NodeId, section: NodeId) -> Option<NodeId> {
    let takes_an_end = |resolver: &mut Resolver, id| {
        let end = resolver.follow(id).filter(|&end| end != entry);
        end.is_some_and(|end| [entry, section].iter().any(|&it| resolver.node(end).contains(it)))
    };
    resolved_references(workspace)
        .into_iter()
        .map(|(id, _)| id)
        .find(|&id| takes_an_end(&mut workspace.resolver, id))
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
