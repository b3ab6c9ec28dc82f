//! One SDCL file as the features see it, and what stands at a cursor.

use std::borrow::Cow;
use std::sync::Arc;

use sdcl_hir::toolkit::Snapshot;
use sdcl_hir::{Node, NodeId, Resolver, Role, Source, Step};
use sdcl_schema::Schema;
use sdcl_syntax::{SyntaxToken, TextRange, TextSize};

use crate::text::clamp_range;
use crate::{FileId, Workspace};

/// An SDCL file of a [`Workspace`], ready for questions. Offsets and ranges count bytes; those
/// past the end or inside a character are clamped.
#[derive(Debug)]
pub struct Analysis<'w> {
    pub(crate) workspace: &'w Workspace,
    pub(crate) snapshot: Cow<'w, Snapshot>,
}

/// A key under the cursor.
pub(crate) enum KeyAt {
    /// Where its entry writes it.
    Entry(NodeId),
    /// Where a reference's path spells it.
    Path(Step),
}

impl Workspace {
    /// An SDCL file, from its buffer or else from disk. `None` for one that can't be read, is in
    /// another language, or is larger than the options allow.
    pub fn analysis(&self, file: &FileId) -> Option<Analysis<'_>> {
        Some(Analysis::new(self, self.snapshot(file)?))
    }
}

impl<'w> Analysis<'w> {
    pub(crate) fn new(workspace: &'w Workspace, snapshot: Cow<'w, Snapshot>) -> Analysis<'w> {
        Analysis { workspace, snapshot }
    }

    /// The file's text.
    pub fn source(&self) -> &Source {
        self.snapshot.source()
    }

    pub(crate) fn text(&self) -> &str {
        self.source().text()
    }

    pub(crate) fn resolver(&self) -> Resolver {
        self.workspace.resolver(&self.snapshot)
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
        let (root, byte) = (self.snapshot.parse().syntax(), TextRange::at(offset, 1.into()));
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
