//! Reads SDCL as it evaluates. What references and merges bring is shared, not copied.

use foldhash::{HashMap, HashSet};
use sdcl_hir::{Hir, Loaded, Member, NodeId, NodeKind, Options, Resolver, Result, Source};
use sdcl_syntax::{Parse, SyntaxKind, TextRange};

use super::layout::{Layout, Mark};
use super::{Reading, number};
use crate::tree::{Id, Kind, ROOT, Tree};

pub(super) fn read(source: &Source, options: &Options, wants_comments: bool) -> Result<Reading> {
    // Only comments and the text after front matter need a syntax tree.
    let may_have_body = source.text().trim_start_matches('\u{FEFF}').starts_with("---");
    let parse = (wants_comments || may_have_body).then(|| sdcl_syntax::parse(source.text()));
    let hir = parse.as_ref().map_or_else(|| Hir::new(source), |it| Hir::from_parse(source, it));
    let mut resolver = Resolver::new(hir, options).reading_env();
    let root = resolver.root();
    let ((), warnings) =
        Loaded::new(resolver.check(root).then_some(()), resolver.report())?.into_parts();

    let mut layout = Layout::new(source.text());
    let has_body = parse.is_some_and(|parse| scan(&parse, &mut layout));
    let note =
        format!("converted the front matter of {}, and not the text after it", source.name());
    let (layout, (values, entries)) = (wants_comments.then_some(layout), Default::default());
    let mut reader = Reader { tree: Tree::new(source), layout, resolver, values, entries };
    reader.section(ROOT, root, true)?;
    reader.layout.into_iter().for_each(|layout| layout.attach(&mut reader.tree));
    Ok(Reading { tree: reader.tree, warnings, notes: Vec::from_iter(has_body.then_some(note)) })
}

/// Gives `layout` the comments, and returns whether any text follows front matter.
fn scan(parse: &Parse, layout: &mut Layout<'_>) -> bool {
    let mut has_body = false;
    for token in parse.syntax().descendants_with_tokens().filter_map(|it| it.into_token()) {
        match token.kind() {
            SyntaxKind::COMMENT => {
                let text = token.text().strip_prefix('#').unwrap_or(token.text());
                layout.comment(token.text_range().start().into(), text);
            }
            SyntaxKind::BODY => has_body = !token.text().trim().is_empty(),
            _ => {}
        }
    }
    has_body
}

/// Its methods take `is_here`: whether the node is read in the place where it is written.
struct Reader<'s> {
    tree: Tree,
    layout: Option<Layout<'s>>,
    resolver: Resolver,
    /// The one copy of each value that references lead to.
    values: HashMap<NodeId, Id>,
    /// The one copy of each entry that merges bring.
    entries: HashMap<NodeId, Id>,
}

impl Reader<'_> {
    fn value(&mut self, id: Id, written: NodeId, is_here: bool) -> Result<()> {
        let kind = match self.resolver.follow(written).unwrap_or(written) {
            end if end == written && is_here => return self.fill(id, end, true),
            end => Kind::Alias(self.shared_value(end)?),
        };
        self.tree.set(id, kind, self.range(written))
    }

    /// `written` is no reference, unless to a variable.
    fn fill(&mut self, id: Id, written: NodeId, is_here: bool) -> Result<()> {
        let (node, range) = (self.resolver.node(written), self.range(written));
        match node.kind() {
            NodeKind::Section => {
                self.tree.set(id, Kind::Section, range)?;
                self.section(id, written, is_here)?;
            }
            NodeKind::List => {
                self.tree.set(id, Kind::List, range)?;
                for child in node.children().map(|it| it.id()).collect::<Vec<_>>() {
                    let item = self.tree.add_item(id);
                    self.start(item, child, is_here);
                    self.value(item, child, is_here)?;
                }
            }
            _ => {
                let (source, spelling) = (node.source().clone(), node.value_range());
                let value = node.scalar().or_else(|| self.resolver.evaluate(written));
                let kind = number::exact(value.unwrap_or_default(), &source.text()[spelling]);
                return self.tree.set(id, kind, range);
            }
        }
        if is_here && let Some((layout, range)) = self.layout.as_mut().zip(range) {
            layout.close(id, range);
        }
        Ok(())
    }

    fn section(&mut self, id: Id, written: NodeId, is_here: bool) -> Result<()> {
        let mut merges = HashSet::default();
        for member in self.resolver.members(written).unwrap_or_default() {
            // The first key that a merge brings takes its comments, and so is not shared.
            if member.merge().is_some_and(|merge| !merges.insert(merge)) {
                let entry = self.shared_entry(&member)?;
                self.tree[id].children.push(entry);
                continue;
            }
            let entry = self.tree.add_item(id);
            self.tree[entry].key = Some(member.key().into());
            self.start(entry, member.merge().unwrap_or(member.node()), is_here);
            self.value(entry, member.node(), is_here && member.merge().is_none())?;
            self.tree[entry].range = self.tree[entry].range.or(self.range_of_merge(&member));
        }
        Ok(())
    }

    fn shared_value(&mut self, written: NodeId) -> Result<Id> {
        if let Some(&id) = self.values.get(&written) {
            return Ok(id);
        }
        let id = self.tree.add_detached(Kind::default());
        self.values.insert(written, id);
        self.fill(id, written, false).map(|()| id)
    }

    fn shared_entry(&mut self, member: &Member) -> Result<Id> {
        if let Some(&id) = self.entries.get(&member.node()) {
            return Ok(id);
        }
        let id = self.tree.add_shared_entry(member.key());
        self.entries.insert(member.node(), id);
        self.value(id, member.node(), false)?;
        self.tree[id].range = self.tree[id].range.or(self.range_of_merge(member));
        Ok(id)
    }

    fn start(&mut self, id: Id, written: NodeId, is_here: bool) {
        if is_here && let Some(layout) = &mut self.layout {
            layout.mark(self.resolver.node(written).range().start(), Mark::Start(id));
        }
    }

    /// Where its value is, unless that is in another file.
    fn range(&self, written: NodeId) -> Option<TextRange> {
        (written.root() == self.resolver.root()).then(|| self.resolver.node(written).value_range())
    }

    fn range_of_merge(&self, member: &Member) -> Option<TextRange> {
        self.range(member.merge()?)
    }
}
