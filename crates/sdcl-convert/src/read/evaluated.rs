//! Reads the languages that are evaluated: their values, with the comments of what is written.

use foldhash::HashSet;
use sdcl_hir::{
    Hir, KeyPath, Language, Loaded, NodeId, NodeKind, Options, Resolver, Result, Segment, Source,
    Value,
};
use sdcl_syntax::{SyntaxKind, TextRange};

use super::Reading;
use super::layout::{Layout, Mark, comment_lines};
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

/// Unlike a [`Language`], the syntax tree also has blank lines, comments that stand alone, and the
/// places of values.
pub(super) fn sdcl(source: &Source, options: &Options) -> Result<Reading> {
    let parse = sdcl_syntax::parse(source.text());
    let mut resolver = Resolver::new(Hir::from_parse(source, &parse), options).reading_env();
    let root = resolver.root();
    let (value, warnings) = Loaded::new(resolver.evaluate(root), resolver.report())?.into_parts();
    let mut tree = Tree::new(source);
    fill(&mut tree, ROOT, value)?;

    let (mut layout, mut notes) = (Layout::new(source.text()), Vec::new());
    for token in parse.syntax().descendants_with_tokens().filter_map(|it| it.into_token()) {
        match token.kind() {
            SyntaxKind::COMMENT => {
                let text = token.text().strip_prefix('#').unwrap_or(token.text());
                layout.comment(token.text_range().start().into(), text);
            }
            SyntaxKind::BODY if !token.text().trim().is_empty() => notes.push(format!(
                "converted the front matter of {}, and not the text after it",
                source.name()
            )),
            _ => {}
        }
    }
    Locator { tree: &mut tree, layout: &mut layout, resolver }.children(ROOT, root);
    layout.attach(&mut tree);
    Ok(Reading { tree, warnings, notes })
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

/// Finds where each value of the tree is written, or which reference brings it.
struct Locator<'a, 's> {
    tree: &'a mut Tree,
    layout: &'a mut Layout<'s>,
    resolver: Resolver,
}

impl Locator<'_, '_> {
    fn children(&mut self, id: Id, written: NodeId) {
        let node = self.resolver.node(written);
        let statements: Vec<NodeId> = match node.kind() {
            NodeKind::List => node.children().map(|item| item.id()).collect(),
            _ => {
                let members = self.resolver.members(written).unwrap_or_default();
                members.iter().map(|member| member.merge().unwrap_or(member.node())).collect()
            }
        };
        // The comments of a merge go to the first key that it brings.
        let mut marked = HashSet::default();
        for (child, statement) in self.tree[id].children.clone().into_iter().zip(statements) {
            let node = self.resolver.node(statement);
            let range = node.value_range();
            self.tree[child].range = Some(range);
            if marked.insert(statement) {
                self.layout.mark(node.range().start(), Mark::Start(child));
            }
            if matches!(node.kind(), NodeKind::List | NodeKind::Section) {
                self.children(child, statement);
                self.layout.close(child, range);
            }
        }
    }
}
