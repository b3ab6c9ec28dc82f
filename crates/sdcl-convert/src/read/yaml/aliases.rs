//! Resolves YAML's aliases and merges, and holds what they add to the limits.

use foldhash::{HashMap, HashSet};
use sdcl_hir::codes::{CYCLE, EXPANSION_TOO_LARGE, NOT_A_SECTION};
use sdcl_hir::toolkit::Size;
use sdcl_hir::{Options, Result, Value};
use sdcl_syntax::{Diagnostic, MAX_DEPTH, TextRange};

use super::documents::JOINING;
use crate::Format;
use crate::codes::YAML_COMPLEX_KEY;
use crate::tree::{Id, Kind, Merged, ROOT, Tree};

pub(super) struct Aliases<'o> {
    options: &'o Options,
    /// The nodes whose anchors may be used: those that have been read to their end.
    anchors: HashMap<usize, Id>,
    sizes: HashMap<Id, Size>,
    added: Size,
}

impl<'o> Aliases<'o> {
    pub(super) fn new(options: &'o Options) -> Aliases<'o> {
        let (anchors, sizes) = Default::default();
        Aliases { options, anchors, sizes, added: Size::default() }
    }

    /// Notes that the node `id` is complete. An `anchor` of 0 is none.
    pub(super) fn define(&mut self, anchor: usize, id: Id) {
        if anchor != 0 {
            self.anchors.insert(anchor, id);
        }
    }

    fn get(&self, anchor: usize) -> Option<Id> {
        self.anchors.get(&anchor).copied()
    }

    /// Makes `id` an alias of the node that has `anchor`.
    pub(super) fn alias(
        &mut self,
        tree: &mut Tree,
        id: Id,
        anchor: usize,
        range: TextRange,
    ) -> Result<()> {
        let Some(target) = self.get(anchor) else {
            return Err(tree.fault(id, CYCLE, range, "is an alias of a value that contains it"));
        };
        let size = self.measure(tree, target);
        // What a merge brings lies beside the `<<`, not below it.
        let parent = tree[id].parent;
        let merge =
            [id, parent].into_iter().find(|&it| tree.is_merge(it) && tree[id].key.is_none());
        let depth = merge.map_or(tree.depth(id), |merge| tree.depth(merge) - 1);
        if depth + size.depth > MAX_DEPTH + 1 {
            return Err(tree.too_deep(range));
        }
        self.charge(tree, size, range)?;
        tree.set(id, Kind::Alias(target), Some(range))
    }

    /// The text and the value of a key of `section` that is no scalar. Only an alias of one will do.
    pub(super) fn key(
        &mut self,
        tree: &Tree,
        section: Id,
        anchor: Option<usize>,
        range: TextRange,
    ) -> Result<(String, Value)> {
        let target = anchor.and_then(|anchor| self.get(anchor)).map(|id| tree.view(id));
        let Some(target) = target.filter(|it| !it.kind().is_block()) else {
            let what = "has a mapping or a sequence as a key, and keys must be text";
            return Err(tree.fault(section, YAML_COMPLEX_KEY, range, what));
        };
        let value = target.to_value();
        let key = match target.kind() {
            Kind::Number(number) => number.spell_anew(Format::Json),
            _ => value.as_str().map_or_else(|| value.to_string(), str::to_owned),
        };
        self.charge(tree, Size { text: key.len() as u64, ..Size::default() }, range)?;
        Ok((key, value))
    }

    fn charge(&mut self, tree: &Tree, size: Size, range: TextRange) -> Result<()> {
        self.added.add(size);
        let (values, text) = (self.options.added_values_limit(), self.options.added_text_limit());
        let (limit, help) = if self.added.values > values {
            (format!("{values} values"), "`--max-added-values` or `Options::max_added_values`")
        } else if self.added.text > text {
            (format!("{text} bytes of text"), "`--max-added-text` or `Options::max_added_text`")
        } else {
            return Ok(());
        };
        let message = format!("aliases add more than the limit of {limit}");
        let diagnostic = Diagnostic::new(EXPANSION_TOO_LARGE, range, message);
        Err(tree.error(diagnostic.with_help(format!("raise the limit with {help}"))))
    }

    fn measure(&mut self, tree: &Tree, id: Id) -> Size {
        let id = tree.target(id);
        match &tree[id].kind {
            Kind::Scalar(value) => return Size::scalar(value.as_str().map_or(0, str::len)),
            Kind::Number(number) => return Size::scalar(number.text.len()),
            _ => {}
        }
        if let Some(&size) = self.sizes.get(&id) {
            return size;
        }
        let mut size = Size::EMPTY;
        for member in tree.members(id) {
            size.insert(
                tree[member].key.as_ref().map_or(0, |key| key.len()),
                self.measure(tree, member),
            );
        }
        self.sizes.insert(id, size);
        size
    }
}

/// Works out what `merge` brings to its section, all of whose own keys have been read.
/// The sections that stand for `tags` are no mappings.
pub(super) fn resolve_merge(
    tree: &mut Tree,
    merge: Id,
    document_start: Id,
    tags: &HashSet<Id>,
) -> Result<()> {
    let (section, value) = (tree[merge].parent, tree.target(merge));
    let is_list = tree[value].kind == Kind::List;
    let mut brought = HashSet::default();
    for source in if is_list { tree[value].children.to_vec() } else { vec![value] } {
        let source = tree.target(source);
        if tree[source].kind != Kind::Section || tags.contains(&source) {
            let range = tree[merge].range.unwrap_or_default();
            let what = "must be a mapping, or a sequence of mappings";
            return Err(tree.fault(merge, NOT_A_SECTION, range, what));
        }
        let mut members = Vec::new();
        for member in tree.members(source) {
            match tree[member].key.as_ref().and_then(|key| tree.member(section, key)) {
                Some(first) if first < document_start => {
                    return Err(tree.duplicate(first, tree[merge].key_range, Some(JOINING)));
                }
                None if brought.insert(tree[member].key.clone()) => members.push(member),
                _ => {}
            }
        }
        // Only the root gets more keys later, from the next document.
        if section == ROOT {
            members.iter().for_each(|&member| tree.add_member(section, member));
        }
        tree[merge].add_merged(Merged { section: source, members });
    }
    Ok(())
}
