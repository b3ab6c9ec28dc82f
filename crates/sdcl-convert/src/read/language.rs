//! Reads any [`Language`]: its value, with the comments that it gives.

use sdcl_hir::{KeyPath, Language, Options, Result, Segment, Source, Value};
use sdcl_syntax::TextRange;

use super::Reading;
use crate::tree::{Id, Kind, ROOT, Remark, Tree};

pub(crate) fn language(
    source: &Source,
    language: &dyn Language,
    options: &Options,
) -> Result<Reading> {
    let (value, warnings) = language.get(source, &KeyPath::root(), options)?.into_parts();
    let mut tree = Tree::new(source);
    fill(&mut tree, ROOT, value)?;
    let mut way = Vec::new();
    for (path, comment) in language.comments(source, options) {
        let id = find(&tree, &path, &mut way);
        for line in comment.lines() {
            tree[id].above.extend(Remark::comments(&format!(" {line}")));
        }
    }
    Ok(Reading { tree, warnings, notes: Vec::new() })
}

fn fill(tree: &mut Tree, id: Id, value: Value) -> Result<()> {
    match value {
        Value::Object(map) => {
            tree.set(id, Kind::Section, None)?;
            map.into_iter().try_for_each(|(key, value)| {
                let entry = tree.add_entry(id, &key, TextRange::default())?;
                fill(tree, entry, value)
            })
        }
        Value::Array(items) => {
            tree.set(id, Kind::List, None)?;
            items.into_iter().try_for_each(|value| {
                let item = tree.add_item(id);
                fill(tree, item, value)
            })
        }
        scalar => tree.set(id, Kind::Scalar(scalar), None),
    }
}

/// The node at `path`, or the last on the way there. It goes on from the `way` to the one before,
/// so that a long key is not hashed again for each comment below it.
fn find(tree: &Tree, path: &KeyPath, way: &mut Vec<(Segment, Id)>) -> Id {
    let shared = way.iter().zip(path.segments()).take_while(|((old, _), new)| old == *new).count();
    way.truncate(shared);
    let mut id = way.last().map_or(ROOT, |&(_, id)| id);
    for segment in &path.segments()[shared..] {
        let child = match segment {
            Segment::Key(key) | Segment::Dotted(key) => tree.member(id, key),
            Segment::Index(index) => {
                usize::try_from(*index).ok().and_then(|at| tree[id].children.get(at).copied())
            }
            _ => None,
        };
        let Some(child) = child else { break };
        way.push((segment.clone(), child));
        id = child;
    }
    id
}
