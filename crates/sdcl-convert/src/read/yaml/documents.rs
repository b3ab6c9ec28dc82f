//! Finds the node for each of YAML's documents: an item of a list, or else the root that joins them.

use sdcl_hir::{Result, Value};
use sdcl_syntax::{Diagnostic, TextRange};

use crate::codes;
use crate::read::Wants;
use crate::read::layout::Mark;
use crate::tree::{Id, Kind, ROOT, Tree};

pub(super) const JOINING: &str = "documents can be joined only if their top-level keys differ; use \
     `--documents --wrap KEY` (`Conversion::documents`) to read them as a list";

pub(super) struct Documents {
    wants: Wants,
    /// How many have had a value.
    count: usize,
    /// Whether all of those were mappings with no tag to keep.
    can_join: bool,
    /// The item for the current one, if they make a list.
    item: Option<Id>,
    /// The first node of the current one.
    pub(super) first_node: Id,
}

impl Documents {
    pub(super) fn new(tree: &mut Tree, wants: Wants) -> Documents {
        if wants.documents {
            tree[ROOT].kind = Kind::List;
        }
        Documents { wants, count: 0, can_join: true, item: None, first_node: ROOT }
    }

    /// Starts a document, and returns the marks for that place.
    pub(super) fn start(&mut self, tree: &mut Tree, is_explicit: bool) -> Vec<Mark> {
        self.first_node = tree.len();
        let previous = self.item;
        self.item = self.wants.documents.then(|| tree.add_item(ROOT));
        match previous.zip(self.item) {
            Some((previous, item)) => vec![Mark::DocumentEnd(previous), Mark::Start(item)],
            None if self.count > 0 => vec![Mark::Separator],
            None => Vec::from_iter(is_explicit.then_some(Mark::Break)),
        }
    }

    /// The node for the value of the current document, which starts at `range`.
    pub(super) fn slot(&mut self, tree: &Tree, is_mapping: bool, range: TextRange) -> Result<Id> {
        self.count += 1;
        self.can_join &= is_mapping;
        if self.item.is_none() && self.count > 1 && !self.can_join {
            let message = "several documents can be joined only if each is a mapping";
            let help =
                "use `--documents --wrap KEY` (`Conversion::documents`) to read them as a list";
            let fault = Diagnostic::new(codes::YAML_DOCUMENTS, range, message);
            return Err(tree.error(fault.with_help(help)));
        }
        Ok(self.item.unwrap_or(ROOT))
    }

    /// The mark for the end of the text.
    pub(super) fn last_mark(&self) -> Mark {
        self.item.map_or(Mark::Break, Mark::DocumentEnd)
    }

    /// Returns a note if documents were joined.
    pub(super) fn finish(&self, tree: &mut Tree) -> Option<String> {
        if self.wants.documents {
            return None;
        }
        if self.count == 0 && self.wants.any_root {
            tree[ROOT].kind = Kind::Scalar(Value::Null);
        }
        (self.count > 1).then(|| {
            format!(
                "joined the {} documents of {} into one; `--documents --wrap KEY` keeps them apart",
                self.count,
                tree.source.name()
            )
        })
    }
}
