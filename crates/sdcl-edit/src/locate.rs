//! Finds where a path leads in the syntax tree, and whether the value there is written or inherited.

mod exact;

use sdcl_hir::ast::{Block, Row};
use sdcl_hir::{
    Error, ErrorKind, KeyPath, NodeId, NodeKind, Origin, Resolver, Result, Role, Segment, Step,
};
use sdcl_syntax::{TextRange, excerpt, literal};

pub(crate) use self::exact::{exact_path, node_at};
use crate::refusal::{refusal, refusal_at, refusal_at_nodes};
use crate::revision::Revision;

pub(crate) enum Place {
    Root,
    At(Slot),
    /// The path goes on into the slot's value, which is written somewhere else.
    Behind(Slot, Borrowed),
    /// The section has no such key. These keys, each in the one before, would be at the path.
    Missing {
        section: Block,
        keys: Vec<String>,
    },
}

/// A key or an item of a block that is written in the document.
pub(crate) struct Slot {
    pub(crate) block: Block,
    pub(crate) key: Option<String>,
    /// The entry, insertion or item that writes it in this block.
    pub(crate) row: Option<Row>,
    /// The merge that gives it, over any row.
    pub(crate) merge: Option<Row>,
}

/// A value that a reference or a merge gives.
pub(crate) struct Borrowed {
    pub(crate) path: KeyPath,
    pub(crate) is_list: bool,
    /// The statement that would bring the same keys into a section, if one can be spelled.
    pub(crate) statement: Option<String>,
}

impl Revision {
    pub(crate) fn locate(&self, path: &KeyPath) -> Result<Place> {
        place_of(self, &mut self.resolver(), path)
    }

    /// Like [`locate`](Revision::locate), for an edit that writes a value. It refuses a path through
    /// a key that is written twice, since either may be the one that is meant.
    pub(crate) fn locate_unique(&self, path: &KeyPath) -> Result<Place> {
        unique_place_of(self, &mut self.resolver(), path)
    }

    /// The row that writes `path` in the document, for an edit that has no meaning on an inherited
    /// value.
    pub(crate) fn written_row(&self, path: &KeyPath) -> Result<Row> {
        self.row_of(&mut self.resolver(), path)
    }

    /// Does `find` for each of `paths` with one resolver. An error has the path that it is about.
    pub(crate) fn for_each<'p, T>(
        &self,
        paths: impl IntoIterator<Item = &'p KeyPath>,
        find: impl Fn(&Revision, &mut Resolver, &KeyPath) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut resolver = self.resolver();
        let find = |path| find(self, &mut resolver, path).map_err(|it| it.with_path(path.clone()));
        paths.into_iter().map(find).collect()
    }

    /// Like [`written_row`](Revision::written_row), with a resolver that is at hand.
    pub(crate) fn row_of(&self, resolver: &mut Resolver, path: &KeyPath) -> Result<Row> {
        let giver = match place_of(self, resolver, path)? {
            Place::Root => return Err(refusal("it is the whole document")),
            Place::Missing { .. } => return Err(self.not_found(path)),
            Place::At(slot) => match slot.row {
                Some(row) => return Ok(row),
                None => slot.merge,
            },
            Place::Behind(slot, _) => {
                resolver.find(path)?;
                slot.merge.or(slot.row)
            }
        };
        let range = giver.map_or(TextRange::default(), |row| row.value().range());
        Err(self.not_written(range))
    }

    /// The refusal to edit a value that the reference or the merge at `range` gives.
    pub(crate) fn not_written(&self, range: TextRange) -> Error {
        let why =
            format!("it is not written there, but comes from `{}`", excerpt(&self.text()[range]));
        refusal_at(why, self.source(), range, "the value comes from here").with_help(
            "edit it where it is written, override it here with `set`, or copy it \
             here with `inline`",
        )
    }

    /// The section or list that is written at `path`.
    pub(crate) fn written_block(&self, path: &KeyPath) -> Result<Block> {
        self.block_of(&mut self.resolver(), path)
    }

    /// Like [`written_block`](Revision::written_block), with a resolver that is at hand.
    pub(crate) fn block_of(&self, resolver: &mut Resolver, path: &KeyPath) -> Result<Block> {
        if path.is_root() {
            return Ok(self.root());
        }
        let row = self.row_of(resolver, path)?;
        row.value().into_block().ok_or_else(|| {
            let why = format!("no section or list is written at {}", path.describe());
            refusal_at(why, self.source(), row.value().range(), "its value")
        })
    }

    /// The error for a path that leads nowhere.
    pub(crate) fn not_found(&self, path: &KeyPath) -> Error {
        self.resolver()
            .find(path)
            .err()
            .unwrap_or_else(|| Error::new(ErrorKind::NotFound, format!("there is no `{path}`")))
    }
}

/// The keys that would be created for `missing`, the end of `path`; `None` if it has an index in it.
fn new_keys(path: &KeyPath, missing: &KeyPath, joins_first: bool) -> Option<Result<Vec<String>>> {
    let mut keys = Vec::new();
    // Of `a.`, what is left after `a` is an empty key.
    let spelled = &path.segments()[path.segments().len() - missing.segments().len()..];
    if let ([Segment::Dotted(_), ..], [Segment::Key(key), ..]) = (spelled, missing.segments())
        && key.is_empty()
    {
        return Some(Err(empty_key_in(path)));
    }
    for (position, segment) in missing.segments().iter().enumerate() {
        match segment {
            Segment::Dotted(text) if position > 0 || !joins_first => {
                if text.split('.').any(str::is_empty) {
                    return Some(Err(empty_key_in(path)));
                }
                keys.extend(text.split('.').map(String::from));
            }
            Segment::Key(key) | Segment::Dotted(key) => keys.push(key.to_string()),
            _ => return None,
        }
    }
    Some(Ok(keys))
}

fn empty_key_in(path: &KeyPath) -> Error {
    let path = path.to_string();
    let help = match path.strip_prefix('.') {
        Some(rest) => format!("a path can't start with a dot: write `{}`", excerpt(rest)),
        None => "if the dots are part of a key, put that key in double quotes".into(),
    };
    Error::new(ErrorKind::InvalidPath, format!("`{}` has an empty key in it", excerpt(&path)))
        .with_help(help)
}

pub(crate) fn unique_place_of(
    doc: &Revision,
    resolver: &mut Resolver,
    path: &KeyPath,
) -> Result<Place> {
    refuse_duplicates(resolver, path)?;
    place_of(doc, resolver, path)
}

pub(crate) fn place_of(doc: &Revision, resolver: &mut Resolver, path: &KeyPath) -> Result<Place> {
    let root = doc.root();
    let (lookup, is_certain) =
        resolver.lookup_known(resolver.root(), path).ok_or_else(|| doc.not_found(path))?;
    let (mut block, mut container) = (root.clone(), resolver.root());
    for (position, step) in lookup.steps().iter().enumerate() {
        let slot = slot_of(resolver, &root, &block, step);
        if position + 1 == lookup.steps().len() && lookup.rest().is_root() {
            return Ok(Place::At(slot));
        }
        let end = resolver.follow(step.node()).ok_or_else(|| doc.not_found(path))?;
        let kind = resolver.node(end).kind();
        if !matches!(kind, NodeKind::Section | NodeKind::List) {
            // Beside `app.name`, `app.port` is a new key even if there is a plain `app` too.
            let joined = format!("{}.{}", step.key().unwrap_or_default(), lookup.rest());
            let is_spelled = matches!(path.segments().last(), Some(Segment::Dotted(it)) if it.ends_with(&joined));
            return match is_certain
                && is_spelled
                && has_dotted_sibling(resolver, container, &joined)
            {
                true => Ok(Place::Missing { section: block, keys: vec![joined] }),
                false => Err(doc.not_found(path)),
            };
        }
        match slot
            .row
            .as_ref()
            .filter(|_| slot.merge.is_none())
            .and_then(|it| it.value().into_block())
        {
            Some(inner) => (block, container) = (inner, end),
            None if !is_certain => return Err(doc.not_found(path)),
            None => {
                let statement = borrowing_statement(resolver, &slot, step.merge(), step.node());
                let keys = lookup.steps()[..=position]
                    .iter()
                    .map(|it| resolver.path_of(it.node()).segments().last().cloned());
                let path = keys.flatten().collect();
                return Ok(Place::Behind(
                    slot,
                    Borrowed { path, is_list: kind == NodeKind::List, statement },
                ));
            }
        }
    }
    let joins_first = match lookup.rest().segments().first() {
        None => return Ok(Place::Root),
        Some(Segment::Dotted(text)) => has_dotted_sibling(resolver, container, text),
        Some(_) => false,
    };
    let keys = new_keys(path, lookup.rest(), joins_first).filter(|_| !block.is_list());
    match keys.transpose()? {
        // One key can be added below a merge that can't be resolved. A longer path may mean a section
        // that the merge gives, which a new section or a dotted key would hide.
        Some(keys) if is_one_key(lookup.rest()) || !resolver.is_incomplete(container) => {
            Ok(Place::Missing { section: block, keys })
        }
        _ => Err(doc.not_found(path)),
    }
}

fn is_one_key(path: &KeyPath) -> bool {
    match path.segments() {
        [Segment::Dotted(text)] => !text.contains('.'),
        segments => segments.len() == 1,
    }
}

fn refuse_duplicates(resolver: &mut Resolver, path: &KeyPath) -> Result<()> {
    let Some(lookup) = resolver.lookup(resolver.root(), path) else { return Ok(()) };
    for (step, key) in lookup.steps().iter().filter_map(|it| Some((it, it.key()?))) {
        let section = resolver.node(step.container());
        if !section.may_repeat_key() {
            continue;
        }
        let mut writers: Vec<NodeId> = section.children().map(|it| it.id()).collect();
        writers.retain(|&id| match resolver.node(id).key() {
            Some(written) => written == key,
            None => !is_merge(resolver, id) && resolver.inserted_key(id).as_deref() == Some(key),
        });
        if let [first, again, ..] = writers[..] {
            return Err(written_twice(resolver, key, first, again));
        }
    }
    Ok(())
}

pub(crate) fn written_twice(resolver: &Resolver, key: &str, first: NodeId, again: NodeId) -> Error {
    let places =
        [(resolver.node(first), "first written here"), (resolver.node(again), "and again here")];
    refusal_at_nodes(format!("`{}` is written twice", excerpt(key)), places)
        .with_help("remove or rename one of them first")
}

fn slot_of(resolver: &mut Resolver, root: &Block, block: &Block, step: &Step) -> Slot {
    let written = match (step.merge(), step.key()) {
        (Some(_), Some(key)) => {
            resolver.givers(step.container(), key).into_iter().find(|&it| !is_merge(resolver, it))
        }
        _ => Some(step.node()),
    };
    let row = |id: NodeId| root.row_at(resolver.node(id).range().start());
    Slot {
        block: block.clone(),
        key: step.key().map(String::from),
        row: written.and_then(row),
        merge: step.merge().and_then(row),
    }
}

/// The node of the resolver's document that `row` writes.
pub(crate) fn node_of(resolver: &Resolver, row: &Row) -> NodeId {
    let innermost = resolver.node(resolver.root()).innermost_at(row.range().start());
    // `((path))` as an item is a section around its insertion.
    let wrapper =
        innermost.parent().filter(|it| it.range() == row.range() && it.parent().is_some());
    wrapper.unwrap_or(innermost).id()
}

pub(crate) fn is_merge(resolver: &Resolver, id: NodeId) -> bool {
    resolver.node(id).reference().is_some_and(|it| it.role() == Role::Merge)
}

fn has_dotted_sibling(resolver: &mut Resolver, section: NodeId, text: &str) -> bool {
    let first_part = text.split_inclusive('.').next().unwrap_or(text);
    resolver.members(section).unwrap_or_default().iter().any(|it| it.key().starts_with(first_part))
}

/// The statement that brings the keys of the section that `node` gives in `slot`, through `merge`.
pub(crate) fn borrowing_statement(
    resolver: &mut Resolver,
    slot: &Slot,
    merge: Option<NodeId>,
    node: NodeId,
) -> Option<String> {
    let (reference, inherited_key) = match (merge, &slot.row) {
        (Some(merge), _) => (merge, slot.key.as_deref()),
        (None, Some(row)) if !row.is_directive() => return Some(row.value().to_string()),
        (None, _) => (node, None),
    };
    let parts = resolver.node(reference).reference()?;
    let origin = match parts.origin() {
        Origin::File(name) => format!(".[{name}]."),
        _ => String::new(),
    };
    let Some(key) = inherited_key else { return Some(format!("{origin}({})", parts.path())) };
    let path = format!("{}.{key}", parts.path());
    // With the key joined on, the dots may spell something else.
    let from = resolver.root_for(reference)?;
    let lookup =
        resolver.lookup(from, &KeyPath::from_iter([Segment::Dotted(path.as_str().into())]))?;
    let is_same = lookup.rest().is_root() && lookup.steps().last()?.node() == node;
    (is_same && literal::is_path(&path)).then(|| format!("{origin}({path})"))
}
