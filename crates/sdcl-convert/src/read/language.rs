//! Reads any [`Language`]: its value, with the comments that it gives.

use sdcl_hir::{KeyPath, Language, Options, Result, Segment, Source, Value};
use sdcl_syntax::TextRange;

use super::Reading;
use super::layout::comment_lines;
use crate::tree::{Id, Kind, ROOT, Tree};

pub(crate) fn language(
    source: &Source,
    language: &dyn Language,
    options: &Options,
) -> Result<Reading> {
    let (value, warnings) = language.get(source, &KeyPath::root(), options)?.into_parts();
    let mut tree = Tree::new(source);
    fill(&mut tree, ROOT, value)?;
    for (path, comment) in language.comments(source, options) {
        let id = find(&tree, &path);
        for line in comment.lines() {
            tree[id].above.extend(comment_lines(&format!(" {line}")));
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

/// The node at `path`, or the last on the way there.
fn find(tree: &Tree, path: &KeyPath) -> Id {
    let found = path.segments().iter().try_fold(ROOT, |id, segment| {
        let child = match segment {
            Segment::Key(key) | Segment::Dotted(key) => tree.member(id, key),
            Segment::Index(index) => {
                usize::try_from(*index).ok().and_then(|at| tree[id].children.get(at).copied())
            }
            _ => None,
        };
        child.ok_or(id)
    });
    found.unwrap_or_else(|last| last)
}
