//! Reads any [`Language`]: its value, with the comments that it gives.

use sdcl_hir::{KeyPath, Language, Options, Result, Segment, Source, Value};
use sdcl_syntax::TextRange;

use super::Reading;
use crate::tree::{Id, Kind, ROOT, Remark, Tree};

/// Reads the value at `root`.
pub(crate) fn language(
    source: &Source,
    language: &dyn Language,
    root: &KeyPath,
    options: &Options,
) -> Result<Reading> {
    let (value, warnings) = language.get(source, root, options)?.into_parts();
    let mut tree = Tree::new(source);
    fill(&mut tree, ROOT, value)?;
    let mut way = Vec::new();
    for (path, comment) in language.comments(source, options) {
        let Some(path) = below(&path, root) else { continue };
        let id = find(&tree, path, &mut way);
        for line in comment.lines() {
            tree[id].add_above(Remark::comments(&format!(" {line}")));
        }
    }
    Ok(Reading { tree, warnings, notes: Vec::new() })
}

/// The rest of the exact `path`, if it starts with `root`, whose dots may be in keys or between them.
fn below<'p>(path: &'p KeyPath, root: &KeyPath) -> Option<&'p [Segment]> {
    let spelled = |segments: &[Segment]| {
        let parts = segments.iter().map(|it| match it {
            Segment::Key(text) | Segment::Dotted(text) => text.to_string(),
            index => KeyPath::from_iter([index.clone()]).to_string(),
        });
        Vec::from_iter(parts).join(".")
    };
    let (segments, root) = (path.segments(), spelled(root.segments()));
    (0..=segments.len()).find(|&it| spelled(&segments[..it]) == root).map(|it| &segments[it..])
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
fn find(tree: &Tree, path: &[Segment], way: &mut Vec<(Segment, Id)>) -> Id {
    let shared = way.iter().zip(path).take_while(|((old, _), new)| old == *new).count();
    way.truncate(shared);
    let mut id = way.last().map_or(ROOT, |&(_, id)| id);
    for segment in &path[shared..] {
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
