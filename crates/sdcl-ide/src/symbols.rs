//! The outline of a file, and the search for keys in all files.

use sdcl_hir::{Node, NodeKind};
use sdcl_syntax::{TextRange, excerpt};

use crate::text::matches_loosely;
use crate::{Analysis, Location, Workspace};

const MOST_MATCHES: usize = 500;

/// An entry, or a section or list in a list.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol {
    /// Its key, or its index in brackets. It is never blank.
    pub name: String,
    /// What its value is, as written.
    pub kind: NodeKind,
    /// The start of a scalar or a reference.
    pub detail: Option<String>,
    /// Its key and value.
    pub range: TextRange,
    /// Its key, or an item's opening bracket.
    pub name_range: TextRange,
    /// The symbols in it.
    pub children: Vec<Symbol>,
}

/// A key that a search found.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct WorkspaceSymbol {
    /// Its path in its file.
    pub path: String,
    /// What its value is, as written.
    pub kind: NodeKind,
    /// Where the key is.
    pub location: Location,
}

impl Analysis<'_> {
    /// The file's outline.
    pub fn symbols(&self) -> Vec<Symbol> {
        let resolver = self.resolver();
        symbols_in(resolver.node(resolver.root()))
    }
}

impl Workspace {
    /// Up to 500 keys whose paths have the characters of `query` in order, in any case. Those that
    /// have them side by side come first.
    pub fn symbols(&self, query: &str) -> Vec<WorkspaceSymbol> {
        let mut search = Search { query: query.to_lowercase(), ..Search::default() };
        for source in self.sources() {
            let resolver = self.resolver_for(&source);
            search.visit(resolver.node(resolver.root()));
            if search.close.len() == MOST_MATCHES {
                break;
            }
        }
        search.close.into_iter().chain(search.loose).take(MOST_MATCHES).collect()
    }
}

#[derive(Default)]
struct Search {
    query: String,
    path: String,
    close: Vec<WorkspaceSymbol>,
    loose: Vec<WorkspaceSymbol>,
}

impl Search {
    fn visit(&mut self, block: Node<'_>) {
        let len = self.path.len();
        for (name, node) in named_children(block) {
            self.path.extend((len > 0 && node.key_range().is_some()).then_some('.'));
            self.path.push_str(&name);
            if node.key_range().is_some() && matches_loosely(&self.query, &self.path) {
                let is_close = self.path.to_lowercase().contains(&self.query);
                let found = if is_close { &mut self.close } else { &mut self.loose };
                if found.len() < MOST_MATCHES {
                    let (path, location) = (self.path.clone(), Location::of(node));
                    found.push(WorkspaceSymbol { path, kind: node.kind(), location });
                }
            }
            self.visit(node);
            self.path.truncate(len);
        }
    }
}

fn symbols_in(block: Node<'_>) -> Vec<Symbol> {
    let symbol = |(name, node): (String, Node<'_>)| {
        let value = &node.source().text()[node.value_range()];
        Symbol {
            name,
            kind: node.kind(),
            detail: (!is_block(node) && !value.is_empty()).then(|| excerpt(value).into_owned()),
            range: node.range(),
            name_range: node.key_range().unwrap_or(TextRange::at(node.range().start(), 1.into())),
            children: symbols_in(node),
        }
    };
    named_children(block).map(symbol).collect()
}

fn named_children(block: Node<'_>) -> impl Iterator<Item = (String, Node<'_>)> {
    block.children().enumerate().filter_map(move |(index, node)| {
        let name = match node.key() {
            Some(key) if key.trim().is_empty() => format!("{key:?}"),
            Some(key) => excerpt(&key).into_owned(),
            None if block.kind() == NodeKind::List && is_block(node) => format!("[{index}]"),
            None => return None,
        };
        Some((name, node))
    })
}

fn is_block(node: Node<'_>) -> bool {
    matches!(node.kind(), NodeKind::Section | NodeKind::List)
}
