//! One SDCL file as the features see it, and what stands at a cursor.

use std::sync::Arc;

use sdcl_hir::{Hir, Node, NodeId, Resolver, Role, Source, Step};
use sdcl_syntax::{Parse, SyntaxToken, TextRange, TextSize};

use crate::Workspace;
use crate::schema::Schema;

/// An SDCL file of a [`Workspace`], ready for questions. Offsets and ranges count bytes; those
/// past the end or inside a character are clamped.
#[derive(Debug)]
pub struct Analysis<'w> {
    pub(crate) workspace: &'w Workspace,
    pub(crate) parse: Parse,
    hir: Arc<Hir>,
}

/// A range of some file.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Location {
    /// The file's text; [`FileId::of`](crate::FileId::of) names it.
    pub source: Source,
    /// The range in that text.
    pub range: TextRange,
}

impl Location {
    /// Where a node's key is, or all of it if it has none.
    pub(crate) fn of(node: Node<'_>) -> Location {
        Location { source: node.source().clone(), range: name_range(node) }
    }
}

/// A key under the cursor.
pub(crate) enum KeyAt {
    /// Where its entry writes it.
    Entry(NodeId),
    /// Where a reference's path spells it.
    Path(Step),
}

impl<'w> Analysis<'w> {
    pub(crate) fn new(workspace: &'w Workspace, parse: Parse, hir: Arc<Hir>) -> Analysis<'w> {
        Analysis { workspace, parse, hir }
    }

    /// The file's text.
    pub fn source(&self) -> &Source {
        self.hir.source()
    }

    pub(crate) fn text(&self) -> &str {
        self.source().text()
    }

    pub(crate) fn resolver(&self) -> Resolver {
        self.workspace.resolver(self.hir.clone())
    }

    /// The schema that the file names, if that is sound.
    pub(crate) fn schema(&self) -> Option<Arc<Schema>> {
        let options = self.workspace.options_for(self.source());
        self.workspace.checker.schema_of(self.source(), &options)?.ok()
    }

    pub(crate) fn clamp(&self, offset: TextSize) -> TextSize {
        clamp_range(self.text(), TextRange::empty(offset)).start()
    }

    /// The token that holds the byte at `offset`.
    pub(crate) fn token_after(&self, offset: TextSize) -> Option<SyntaxToken> {
        let (root, byte) = (self.parse.syntax(), TextRange::at(offset, 1.into()));
        // Unlike `token_at_offset`, this searches a block's children by halves.
        root.text_range().contains_range(byte).then(|| root.covering_element(byte).into_token())?
    }

    pub(crate) fn token_before(&self, offset: TextSize) -> Option<SyntaxToken> {
        self.token_after(offset.checked_sub(1.into())?)
    }
}

/// The innermost node of the resolver's document at `offset`.
pub(crate) fn node_at(resolver: &Resolver, offset: TextSize) -> Node<'_> {
    resolver.node(resolver.root()).innermost_at(offset)
}

/// The key at `offset`, and where it is spelled there.
pub(crate) fn key_at(resolver: &mut Resolver, offset: TextSize) -> Option<(KeyAt, TextRange)> {
    let node = node_at(resolver, offset);
    let mut around = std::iter::successors(Some(node), |it| it.parent());
    let holds = |range: &TextRange| range.contains_inclusive(offset);
    if let Some((entry, key)) = around.find_map(|it| Some((it.id(), it.key_range().filter(holds)?)))
    {
        return Some((KeyAt::Entry(entry), key));
    }
    let steps = resolver.steps(node.id());
    steps.into_iter().find_map(|step| step.range().filter(holds).map(|it| (KeyAt::Path(step), it)))
}

/// The entry that `entry` overrides, through the nearest merge above it that gives its key.
pub(crate) fn overridden(resolver: &mut Resolver, entry: NodeId) -> Option<NodeId> {
    let node = resolver.node(entry);
    let (section, key) = (node.parent()?.id(), node.key()?.into_owned());
    let merge = resolver.givers(section, &key).into_iter().rfind(|&it| it < entry)?;
    has_role(resolver.node(merge), Role::Merge)
        .then(|| resolver.member(merge, &key))?
        .map(|it| it.node())
}

pub(crate) fn has_role(node: Node<'_>, role: Role) -> bool {
    node.reference().is_some_and(|it| it.role() == role)
}

pub(crate) fn name_range(node: Node<'_>) -> TextRange {
    node.key_range().unwrap_or(node.range())
}

/// Whether two ranges overlap or meet.
pub(crate) fn touches(a: TextRange, b: TextRange) -> bool {
    a.intersect(b).is_some()
}

pub(crate) fn clamp_range(text: &str, range: TextRange) -> TextRange {
    let clamp = |offset: TextSize| TextSize::of(&text[..text.floor_char_boundary(offset.into())]);
    TextRange::new(clamp(range.start()), clamp(range.end()))
}

/// The text from the start of the line to `offset`.
pub(crate) fn line_before(text: &str, offset: TextSize) -> &str {
    text[..offset.into()].rsplit('\n').next().unwrap_or_default().trim_start_matches('\u{FEFF}')
}

/// The text from `offset` to the end of the line, without its line ending.
pub(crate) fn line_after(text: &str, offset: TextSize) -> &str {
    text[offset.into()..].split('\n').next().unwrap_or_default().trim_end_matches('\r')
}

/// The blanks that the line at `offset` starts with, as far as `offset`.
pub(crate) fn indentation(text: &str, offset: TextSize) -> &str {
    let line = line_before(text, offset);
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

/// Whether the characters of `query` are in `text`, in order and in any case.
pub(crate) fn matches_loosely(query: &str, text: &str) -> bool {
    let mut rest = text.chars().flat_map(char::to_lowercase);
    query.chars().flat_map(char::to_lowercase).all(|wanted| rest.any(|it| it == wanted))
}
