//! The commented model that every format is read into and written from.

mod view;

use std::ops::{Index, IndexMut};

use foldhash::HashMap;
use sdcl_hir::{Error, KeyPath, Problem, Result, Segment, Source, Value};
use sdcl_syntax::{Code, Diagnostic, MAX_DEPTH, TextRange, excerpt};
use smol_str::SmolStr;

pub(crate) use self::view::{Block, Entry, View};

/// The index of a node.
pub(crate) type Id = usize;

pub(crate) const ROOT: Id = 0;

/// A document's values in one flat array, so that aliases share what they name.
pub(crate) struct Tree {
    pub(crate) source: Source,
    nodes: Vec<Node>,
    members: HashMap<(Id, SmolStr), Id>,
}

/// An entry, an item, a merge, or the root.
#[derive(Default)]
pub(crate) struct Node {
    pub(crate) parent: Id,
    pub(crate) depth: usize,
    /// In a section, only a merge has none.
    pub(crate) key: Option<SmolStr>,
    pub(crate) key_range: TextRange,
    pub(crate) kind: Kind,
    /// Where its value is or starts, if that is known.
    pub(crate) range: Option<TextRange>,
    pub(crate) children: Vec<Id>,
    /// What a merge brings. Of two that have a key, the first gives it.
    pub(crate) merged: Vec<Merged>,
    pub(crate) above: Vec<Remark>,
    /// What follows its last child.
    pub(crate) end: Vec<Remark>,
}

#[derive(Default, Clone, PartialEq)]
pub(crate) enum Kind {
    /// Never an array or an object.
    Scalar(Value),
    /// A date or a time as TOML spells it. Other formats write it as a string.
    Date(String),
    /// A float with digits that 64 bits would lose, spelled as every format allows.
    LongFloat(String),
    List,
    #[default]
    Section,
    /// The value of another node, which is no alias.
    Alias(Id),
}

/// A section that is merged, and those of its members that nothing overrides.
pub(crate) struct Merged {
    pub(crate) section: Id,
    pub(crate) members: Vec<Id>,
}

/// A line that is not data.
#[derive(PartialEq)]
pub(crate) enum Remark {
    Blank,
    /// What follows the marker. Every format can hold all of its characters.
    Comment(String),
}

impl Tree {
    /// A tree whose root is an empty section.
    pub(crate) fn new(source: &Source) -> Tree {
        Tree { source: source.clone(), nodes: vec![Node::default()], members: HashMap::default() }
    }

    pub(crate) fn len(&self) -> usize {
        self.nodes.len()
    }

    /// Adds an item to a list or a merge to a section, for [`set`](Tree::set) to fill.
    pub(crate) fn add_item(&mut self, parent: Id) -> Id {
        let depth = self[parent].depth + 1;
        let id =
            self.push(Node { parent, depth, kind: Kind::Scalar(Value::Null), ..Node::default() });
        self[parent].children.push(id);
        id
    }

    /// Adds an entry, for [`set`](Tree::set) to fill. A key that is taken is an error.
    pub(crate) fn add_entry(&mut self, section: Id, key: &str, range: TextRange) -> Result<Id> {
        if let Some(first) = self.member(section, key) {
            return Err(self.duplicate(first, range, None));
        }
        let id = self.add_item(section);
        (self[id].key, self[id].key_range) = (Some(key.into()), range);
        self.add_member(section, id);
        Ok(id)
    }

    /// Adds a value that has no place of its own, for aliases to share.
    pub(crate) fn add_detached(&mut self, kind: Kind) -> Id {
        self.push(Node { kind, ..Node::default() })
    }

    fn push(&mut self, node: Node) -> Id {
        let id = self.nodes.len();
        // Nodes are most of a conversion's memory, and doubling would leave up to half of it unused.
        if id == self.nodes.capacity() {
            self.nodes.reserve_exact(id / 8 + 16);
        }
        self.nodes.push(node);
        id
    }

    /// Adds an entry that has no place of its own, for sections to share.
    pub(crate) fn add_shared_entry(&mut self, key: &str) -> Id {
        let id = self.add_detached(Kind::default());
        self[id].key = Some(key.into());
        id
    }

    /// Makes `section` find `entry` by its key.
    pub(crate) fn add_member(&mut self, section: Id, entry: Id) {
        self.members.extend(self[entry].key.clone().map(|key| ((section, key), entry)));
    }

    pub(crate) fn member(&self, section: Id, key: &str) -> Option<Id> {
        self.members.get(&(section, key.into())).copied()
    }

    /// Gives a node its value. A list or a section past the limit of depth is an error.
    pub(crate) fn set(&mut self, id: Id, kind: Kind, range: Option<TextRange>) -> Result<()> {
        if matches!(kind, Kind::List | Kind::Section) && self[id].depth > MAX_DEPTH {
            return Err(self.too_deep(range.unwrap_or_default()));
        }
        (self[id].kind, self[id].range) = (kind, range);
        Ok(())
    }

    /// The node that holds the value of `id`: itself, or what it is an alias of.
    pub(crate) fn target(&self, id: Id) -> Id {
        if let Kind::Alias(target) = self[id].kind { target } else { id }
    }

    /// The items of a list, or the entries of a section with those that its merges bring.
    pub(crate) fn members(&self, id: Id) -> impl Iterator<Item = Id> {
        self[id].children.iter().flat_map(|&child| {
            let merged = self[child].merged.iter().flat_map(|it| it.members.iter().copied());
            merged.chain((!self.is_merge(child)).then_some(child))
        })
    }

    pub(crate) fn is_merge(&self, id: Id) -> bool {
        id != ROOT && self[id].key.is_none() && self[self[id].parent].kind == Kind::Section
    }

    /// The nodes from below the root down to `id`.
    pub(crate) fn way_to(&self, id: Id) -> Vec<Id> {
        let upwards = std::iter::successors(Some(id), |&id| Some(self[id].parent));
        let mut way: Vec<Id> = upwards.take_while(|&id| id != ROOT).collect();
        way.reverse();
        way
    }

    /// The path at which a node is written.
    pub(crate) fn path(&self, id: Id) -> KeyPath {
        let segment = |id: Id| match &self[id].key {
            Some(key) => Segment::Key(key.clone()),
            None if self.is_merge(id) => Segment::Key("<<".into()),
            None => {
                let siblings = &self[self[id].parent].children;
                Segment::Index(siblings.partition_point(|&it| it < id) as i64)
            }
        };
        self.way_to(id).into_iter().map(segment).collect()
    }

    /// The node as a message names it.
    pub(crate) fn name(&self, id: Id) -> String {
        name(&self.path(id))
    }

    pub(crate) fn error(&self, diagnostic: Diagnostic) -> Error {
        Problem::error(&self.source, diagnostic).into()
    }

    /// An error whose message is the node's name, then `what`.
    pub(crate) fn fault(&self, id: Id, code: &'static Code, range: TextRange, what: &str) -> Error {
        self.error(Diagnostic::new(code, range, format!("{} {what}", self.name(id))))
            .with_path(self.path(id))
    }

    pub(crate) fn duplicate(&self, first: Id, at: TextRange, help: Option<&'static str>) -> Error {
        let message = format!("duplicate key {}", self.name(first));
        let mut diagnostic = Diagnostic::new(sdcl_hir::codes::DUPLICATE_KEY, at, message)
            .with_label(self[first].key_range, "first written here");
        if let Some(help) = help {
            diagnostic = diagnostic.with_help(help);
        }
        self.error(diagnostic).with_path(self.path(first))
    }

    pub(crate) fn too_deep(&self, range: TextRange) -> Error {
        let message = format!("values nest more than {MAX_DEPTH} levels deep");
        self.error(Diagnostic::new(sdcl_syntax::codes::TOO_DEEP, range, message))
    }
}

/// The value at `path` as a message names it.
pub(crate) fn name(path: &KeyPath) -> String {
    if path.is_root() { "the root".into() } else { format!("`{}`", excerpt(&path.to_string())) }
}

impl Index<Id> for Tree {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        &self.nodes[id]
    }
}

impl IndexMut<Id> for Tree {
    fn index_mut(&mut self, id: Id) -> &mut Node {
        &mut self.nodes[id]
    }
}
