//! The commented model that every format is read into and written from.

mod remark;
mod root;
mod view;

use std::ops::{Index, IndexMut};

use foldhash::HashMap;
use sdcl_hir::toolkit::push;
use sdcl_hir::{Error, KeyPath, Problem, Result, Segment, Source, Value};
use sdcl_syntax::{Code, Diagnostic, MAX_DEPTH, TextRange};
use smallvec::SmallVec;
use smol_str::SmolStr;

pub(crate) use self::remark::Remark;
pub(crate) use self::view::{Block, Entry, View};
use crate::number::Number;

/// The index of a node.
pub(crate) type Id = u32;

/// The root as it is read.
pub(crate) const ROOT: Id = 0;

/// A document's values in one flat array, so that aliases share what they name.
pub(crate) struct Tree {
    pub(crate) source: Source,
    /// The root as it is written.
    root: Id,
    nodes: Vec<Node>,
    members: HashMap<(Id, SmolStr), Id>,
}

/// An entry, an item, a merge, or the root.
#[derive(Default)]
pub(crate) struct Node {
    pub(crate) parent: Id,
    /// In a section, only a merge has none.
    pub(crate) key: Option<SmolStr>,
    pub(crate) key_range: TextRange,
    pub(crate) kind: Kind,
    /// Where its value is or starts, if that is known.
    pub(crate) range: Option<TextRange>,
    pub(crate) children: SmallVec<[Id; 4]>,
    extras: Option<Box<Extras>>,
}

/// What few nodes have.
#[derive(Default)]
struct Extras {
    merged: Vec<Merged>,
    above: Vec<Remark>,
    end: Vec<Remark>,
}

impl Node {
    /// What a merge brings. Of two that have a key, the first gives it.
    pub(crate) fn merged(&self) -> &[Merged] {
        self.extras.as_ref().map_or(&[], |it| &it.merged)
    }

    pub(crate) fn add_merged(&mut self, merged: Merged) {
        self.extras.get_or_insert_default().merged.push(merged);
    }

    /// For the root, these are the comments that stand alone at the start of the file.
    pub(crate) fn add_above(&mut self, remarks: impl IntoIterator<Item = Remark>) {
        for remark in remarks {
            push(&mut self.extras.get_or_insert_default().above, remark);
        }
    }

    /// Adds to what follows its last child.
    pub(crate) fn add_at_end(&mut self, remarks: impl IntoIterator<Item = Remark>) {
        for remark in remarks {
            push(&mut self.extras.get_or_insert_default().end, remark);
        }
    }

    fn take_above(&mut self) -> Vec<Remark> {
        self.extras.as_mut().map_or(Vec::new(), |it| std::mem::take(&mut it.above))
    }

    fn take_end(&mut self) -> Vec<Remark> {
        self.extras.as_mut().map_or(Vec::new(), |it| std::mem::take(&mut it.end))
    }
}

#[derive(Default, Clone, PartialEq)]
pub(crate) enum Kind {
    /// Never an array or an object.
    Scalar(Value),
    /// A date or a time as TOML spells it. Other formats write it as a string.
    Date(String),
    /// A number whose spelling is worth keeping.
    Number(Box<Number>),
    /// The name of an environment variable. Only SDCL is written from a tree that has one.
    Variable(String),
    List,
    #[default]
    Section,
    /// The value of another node, which is no alias.
    Alias(Id),
}

impl Kind {
    /// The scalar `value`, which was read from `text`.
    pub(crate) fn spelled(value: Value, text: &str) -> Kind {
        Number::spelled(&value, text).map_or(Kind::Scalar(value), |it| Kind::Number(Box::new(it)))
    }

    pub(crate) fn is_block(&self) -> bool {
        matches!(self, Kind::List | Kind::Section)
    }
}

/// A section that is merged, and those of its members that nothing overrides.
pub(crate) struct Merged {
    pub(crate) section: Id,
    pub(crate) members: Vec<Id>,
}

impl Tree {
    /// A tree whose root is an empty section.
    pub(crate) fn new(source: &Source) -> Tree {
        let (nodes, members) = (vec![Node::default()], HashMap::default());
        Tree { source: source.clone(), root: ROOT, nodes, members }
    }

    /// The limit on a file's size keeps it within 32 bits.
    pub(crate) fn len(&self) -> Id {
        self.nodes.len() as Id
    }

    /// How many levels it is below the root as that is read.
    pub(crate) fn depth(&self, id: Id) -> usize {
        std::iter::successors(Some(id), |&it| Some(self[it].parent))
            .take_while(|&it| it != ROOT)
            .count()
    }

    /// Adds an item to a list or a merge to a section, for [`set`](Tree::set) to fill.
    pub(crate) fn add_item(&mut self, parent: Id) -> Id {
        let id = self.push(Node { parent, kind: Kind::Scalar(Value::Null), ..Node::default() });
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
        push(&mut self.nodes, node);
        self.len() - 1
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

    /// Makes each section find the entries that its merges bring, too.
    #[cfg(feature = "query")]
    pub(crate) fn add_merged_members(&mut self) {
        for node in &self.nodes {
            let entries = node.merged().iter().flat_map(|it| &it.members);
            self.members.extend(
                entries.filter_map(|&it| {
                    Some(((node.parent, self.nodes[it as usize].key.clone()?), it))
                }),
            );
        }
    }

    pub(crate) fn member(&self, section: Id, key: &str) -> Option<Id> {
        self.members.get(&(section, key.into())).copied()
    }

    /// Gives a node its value. A list or a section past the limit of depth is an error.
    pub(crate) fn set(&mut self, id: Id, kind: Kind, range: Option<TextRange>) -> Result<()> {
        if kind.is_block() && self.depth(id) > MAX_DEPTH {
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
            let merged = self[child].merged().iter().flat_map(|it| it.members.iter().copied());
            merged.chain((!self.is_merge(child)).then_some(child))
        })
    }

    pub(crate) fn is_merge(&self, id: Id) -> bool {
        id != self.root && self[id].key.is_none() && self[self[id].parent].kind == Kind::Section
    }

    /// The nodes from below the root down to `id`. `None` if it lies outside the root.
    pub(crate) fn way_to(&self, mut id: Id) -> Option<Vec<Id>> {
        let mut way = Vec::new();
        while id != self.root {
            way.push(id);
            id = Some(self[id].parent).filter(|&parent| parent != id)?;
        }
        way.reverse();
        Some(way)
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
        self.way_to(id).into_iter().flatten().map(segment).collect()
    }

    /// The node as a message names it.
    fn name(&self, id: Id) -> String {
        self.path(id).describe()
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

impl Index<Id> for Tree {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        &self.nodes[id as usize]
    }
}

impl IndexMut<Id> for Tree {
    fn index_mut(&mut self, id: Id) -> &mut Node {
        &mut self.nodes[id as usize]
    }
}
