//! Short views of final values. They cost little however large a value is, and show a variable by
//! its name alone.

use foldhash::HashMap;
use sdcl_hir::{NodeId, NodeKind, Resolver};
use sdcl_syntax::{excerpt, literal};

const MOST_LINES: usize = 24;
const MOST_CHILDREN_ON_A_LINE: usize = 4;

/// Values on one line each. It remembers them, as many references may lead to one large section.
#[derive(Default)]
pub(crate) struct Summaries(HashMap<NodeId, String>);

impl Summaries {
    /// A scalar as it is written, a list's first items, or a section's first keys.
    pub(crate) fn of(&mut self, resolver: &mut Resolver, id: NodeId) -> Option<String> {
        let end = resolver.follow(id)?;
        Some(self.0.entry(end).or_insert_with(|| summary(resolver, end)).clone())
    }
}

fn summary(resolver: &mut Resolver, end: NodeId) -> String {
    let Some([opener, closer]) = brackets(resolver, end) else { return leaf(resolver, Some(end)) };
    let mut parts = Vec::new();
    for (key, child) in children(resolver, end, MOST_CHILDREN_ON_A_LINE + 1) {
        let child = resolver.follow(child);
        let is_full = parts.len() == MOST_CHILDREN_ON_A_LINE;
        parts.push(if is_full {
            "…".into()
        } else {
            key.unwrap_or_else(|| leaf(resolver, child))
        });
    }
    format!("{opener}{}{closer}", parts.join(if opener == '{' { ", " } else { " " }))
}

fn leaf(resolver: &Resolver, end: Option<NodeId>) -> String {
    let Some(node) = end.map(|it| resolver.node(it)) else { return "?".into() };
    match brackets(resolver, node.id()) {
        Some([opener, closer]) => format!("{opener}…{closer}"),
        None => excerpt(&node.source().text()[node.value_range()]).into_owned(),
    }
}

/// The first lines of an entry with this key and the value of `id`.
pub(crate) fn entry(resolver: &mut Resolver, key: Option<&str>, id: NodeId) -> Option<String> {
    resolver.follow(id)?;
    let mut lines = Vec::new();
    write_lines(resolver, key.map(spell), id, 0, &mut lines);
    Some(lines.join("\n"))
}

fn write_lines(
    resolver: &mut Resolver,
    key: Option<String>,
    id: NodeId,
    depth: usize,
    lines: &mut Vec<String>,
) {
    let (indent, end) = ("\t".repeat(depth), resolver.follow(id));
    let start = |gap| key.as_ref().map_or(indent.clone(), |key| format!("{indent}{key}{gap}"));
    let Some((end, [opener, closer])) = end.and_then(|it| Some((it, brackets(resolver, it)?)))
    else {
        return lines.push(start(" ") + &leaf(resolver, end));
    };
    let children = children(resolver, end, MOST_LINES);
    let is_short_list = opener == '[' && children.len() <= MOST_CHILDREN_ON_A_LINE;
    let mut is_leaf = |id| resolver.follow(id).is_none_or(|it| brackets(resolver, it).is_none());
    if is_short_list && children.iter().all(|&(_, item)| is_leaf(item)) {
        return lines.push(start(": ") + &summary(resolver, end));
    }
    lines.push(format!("{}{opener}", start(": ")));
    for (key, child) in children {
        if lines.len() >= MOST_LINES {
            lines.push(format!("{indent}\t…"));
            break;
        }
        write_lines(resolver, key, child, depth + 1, lines);
    }
    lines.push(format!("{indent}{closer}"));
}

fn brackets(resolver: &Resolver, end: NodeId) -> Option<[char; 2]> {
    match resolver.node(end).kind() {
        NodeKind::Section => Some(['{', '}']),
        NodeKind::List => Some(['[', ']']),
        _ => None,
    }
}

fn children(resolver: &mut Resolver, end: NodeId, most: usize) -> Vec<(Option<String>, NodeId)> {
    match resolver.members(end) {
        Some(all) => all.iter().take(most).map(|it| (Some(spell(it.key())), it.node())).collect(),
        None => resolver.node(end).children().take(most).map(|it| (None, it.id())).collect(),
    }
}

fn spell(key: &str) -> String {
    excerpt(&literal::encode_key(key)).into_owned()
}
