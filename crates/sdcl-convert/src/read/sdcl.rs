//! Reads SDCL as it evaluates. What references and merges bring is shared, not copied.

use foldhash::{HashMap, HashSet};
use sdcl_hir::toolkit::{Content, Entries, View};
use sdcl_hir::{Hir, KeyPath, Loaded, Node, NodeId, Options, Resolver, Result, Source};
use sdcl_syntax::{Parse, SyntaxKind, TextRange};

use super::layout::{Layout, Mark};
use super::{Reading, Wants};
use crate::tree::{Id, Kind, ROOT, Tree};

/// Reads the value at `path`, with the comments in it.
pub(crate) fn read(
    source: &Source,
    path: &KeyPath,
    wants: Wants,
    options: &Options,
) -> Result<Reading> {
    // Only comments and the text after front matter need a syntax tree.
    let text = source.text();
    let may_have_body =
        wants.note_on_body && text.trim_start_matches('\u{FEFF}').starts_with("---");
    let parse = (wants.comments || may_have_body).then(|| sdcl_syntax::parse(text));
    let hir = parse.as_ref().map_or_else(|| Hir::new(source), |it| Hir::from_parse(source, it));
    let mut resolver = Resolver::new(hir, options).reading_env();
    let (root, id) = (resolver.root(), resolver.find(path)?);
    let ((), warnings) =
        Loaded::new(resolver.check(id).then_some(()), resolver.report())?.into_parts();

    let has_body = |parse: &Parse| !text[body_start(parse)..].trim().is_empty();
    let note = (may_have_body && parse.as_ref().is_some_and(has_body)).then(|| {
        format!(
            "converted only the front matter of {}; pass `--front-matter` to keep the \
             text after it",
            source.name()
        )
    });
    let view = resolver.view(id);
    let end = view.end().unwrap_or(view.site());
    let is_here = end.id().root() == root;
    let mut layout =
        parse.filter(|_| wants.comments && is_here).map(|parse| comments(&parse, text, end));
    if let Some(layout) = layout.as_mut().filter(|_| id != root) {
        layout.mark(end.value_range().start(), Mark::Start(ROOT));
    }
    let (values, entries) = Default::default();
    let mut reader = Reader { tree: Tree::new(source), layout, root, values, entries };
    match view.content() {
        Content::Section(entries) if id == root => reader.section(ROOT, end, entries, true)?,
        _ => reader.fill(ROOT, view, end, is_here)?,
    }
    let Reader { mut tree, layout, .. } = reader;
    drop(resolver);
    if let Some(layout) = layout {
        layout.attach(&mut tree);
    }
    Ok(Reading { tree, warnings, notes: Vec::from_iter(note) })
}

/// Where the text after front matter starts, or else the file ends.
pub(crate) fn body_start(parse: &Parse) -> usize {
    let file = parse.syntax();
    let body = file.last_token().filter(|it| it.kind() == SyntaxKind::BODY);
    body.map_or(file.text_range().end(), |it| it.text_range().start()).into()
}

/// The comments that are in `value`.
fn comments<'s>(parse: &Parse, text: &'s str, value: Node<'_>) -> Layout<'s> {
    let mut layout = Layout::new(text);
    let tokens = parse.syntax().descendants_with_tokens().filter_map(|it| it.into_token());
    let is_inside = |range| value.parent().is_none() || value.value_range().contains_range(range);
    for token in tokens.filter(|it| it.kind() == SyntaxKind::COMMENT && is_inside(it.text_range()))
    {
        let text = token.text().strip_prefix('#').unwrap_or(token.text());
        layout.comment(token.text_range().start().into(), text);
    }
    layout
}

/// Its methods take `is_here`: whether the node is read in the place where it is written.
struct Reader<'s> {
    tree: Tree,
    layout: Option<Layout<'s>>,
    root: NodeId,
    /// The one copy of each value that references lead to.
    values: HashMap<NodeId, Id>,
    /// The one copy of each entry that merges bring.
    entries: HashMap<NodeId, Id>,
}

impl Reader<'_> {
    fn value(&mut self, id: Id, view: View<'_>, is_here: bool) -> Result<()> {
        let end = view.end().unwrap_or(view.site());
        if end.id() == view.site().id() && is_here {
            return self.fill(id, view, end, true);
        }
        let shared = self.shared_value(view, end)?;
        self.tree.set(id, Kind::Alias(shared), self.range(view.site()))
    }

    /// `end` is where the value of `view` is written.
    fn fill(&mut self, id: Id, view: View<'_>, end: Node<'_>, is_here: bool) -> Result<()> {
        let range = self.range(end);
        match view.content() {
            Content::Section(entries) => {
                self.tree.set(id, Kind::Section, range)?;
                self.section(id, end, entries, is_here)?;
            }
            Content::List(items) => {
                self.tree.set(id, Kind::List, range)?;
                for view in items {
                    let item = self.tree.add_item(id);
                    self.start(item, view.site(), is_here);
                    self.value(item, view, is_here)?;
                }
            }
            _ => {
                let kind = Kind::spelled(view.to_value().unwrap_or_default(), end.value_text());
                return self.tree.set(id, kind, range);
            }
        }
        if is_here && let Some((layout, range)) = self.layout.as_mut().zip(range) {
            layout.close(id, range);
        }
        Ok(())
    }

    fn section(
        &mut self,
        id: Id,
        written: Node<'_>,
        entries: Entries<'_>,
        is_here: bool,
    ) -> Result<()> {
        let (mut merges, mut rows) = (HashSet::default(), Vec::new());
        for (key, view) in entries {
            // The first key that a merge brings takes its comments, and so is not shared.
            if view.merge().is_some_and(|merge| !merges.insert(merge.id())) {
                let entry = self.shared_entry(&key, view)?;
                self.tree[id].children.push(entry);
                continue;
            }
            let entry = self.tree.add_item(id);
            self.tree[entry].key = Some(key.into());
            let row = view.merge().unwrap_or(view.site());
            if is_here && self.layout.is_some() {
                rows.push(row.range().start());
            }
            self.start(entry, row, is_here);
            self.value(entry, view, is_here && view.merge().is_none())?;
            self.tree[entry].range = self.tree[entry].range.or(self.range_of_merge(view));
        }
        if is_here && let Some(layout) = &mut self.layout {
            // Merges may override a row, or bring no key.
            rows.sort_unstable();
            for row in written.children().map(Node::range) {
                if rows.binary_search(&row.start()).is_err() {
                    layout.mark(row.end(), Mark::Break);
                }
            }
        }
        Ok(())
    }

    fn shared_value(&mut self, view: View<'_>, end: Node<'_>) -> Result<Id> {
        if let Some(&id) = self.values.get(&end.id()) {
            return Ok(id);
        }
        let id = self.tree.add_detached(Kind::default());
        self.values.insert(end.id(), id);
        self.fill(id, view, end, false).map(|()| id)
    }

    fn shared_entry(&mut self, key: &str, view: View<'_>) -> Result<Id> {
        if let Some(&id) = self.entries.get(&view.site().id()) {
            return Ok(id);
        }
        let id = self.tree.add_shared_entry(key);
        self.entries.insert(view.site().id(), id);
        self.value(id, view, false)?;
        self.tree[id].range = self.tree[id].range.or(self.range_of_merge(view));
        Ok(id)
    }

    fn start(&mut self, id: Id, written: Node<'_>, is_here: bool) {
        if is_here && let Some(layout) = &mut self.layout {
            layout.mark(written.range().start(), Mark::Start(id));
        }
    }

    /// Where its value is, unless that is in another file.
    fn range(&self, written: Node<'_>) -> Option<TextRange> {
        (written.id().root() == self.root).then(|| written.value_range())
    }

    fn range_of_merge(&self, view: View<'_>) -> Option<TextRange> {
        self.range(view.merge()?)
    }
}
