//! Short views of final values. They are as short for the largest value, and show a variable by
//! its name alone.

use foldhash::HashMap;
use sdcl_hir::toolkit::{Content, View};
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
        Some(self.0.entry(end).or_insert_with(|| summary(resolver.view(end))).clone())
    }
}

fn summary(view: View<'_>) -> String {
    let Some([opener, closer]) = brackets(view) else { return leaf(view) };
    let mut parts = Vec::new();
    for (key, child) in children(view, MOST_CHILDREN_ON_A_LINE + 1) {
        let is_full = parts.len() == MOST_CHILDREN_ON_A_LINE;
        parts.push(if is_full { "…".into() } else { key.unwrap_or_else(|| leaf(child)) });
    }
    format!("{opener}{}{closer}", parts.join(if opener == '{' { ", " } else { " " }))
}

fn leaf(view: View<'_>) -> String {
    match (brackets(view), view.end()) {
        (Some([opener, closer]), _) => format!("{opener}…{closer}"),
        (None, Some(node)) => excerpt(node.value_text()).into_owned(),
        (None, None) => "?".into(),
    }
}

/// The first lines of an entry with this key and the value of `id`.
pub(crate) fn entry(resolver: &mut Resolver, key: Option<&str>, id: NodeId) -> Option<String> {
    let (end, mut lines) = (resolver.follow(id)?, Vec::new());
    write_lines(key.map(spell), resolver.view(end), 0, &mut lines);
    Some(lines.join("\n"))
}

fn write_lines(key: Option<String>, view: View<'_>, depth: usize, lines: &mut Vec<String>) {
    let indent = "\t".repeat(depth);
    let start = |gap| key.as_ref().map_or(indent.clone(), |key| format!("{indent}{key}{gap}"));
    let Some([opener, closer]) = brackets(view) else {
        return lines.push(start(" ") + &leaf(view));
    };
    let children = children(view, MOST_LINES);
    let is_short_list = opener == '[' && children.len() <= MOST_CHILDREN_ON_A_LINE;
    if is_short_list && children.iter().all(|&(_, item)| brackets(item).is_none()) {
        return lines.push(start(": ") + &summary(view));
    }
    lines.push(format!("{}{opener}", start(": ")));
    for (key, child) in children {
        if lines.len() >= MOST_LINES {
            lines.push(format!("{indent}\t…"));
            break;
        }
        write_lines(key, child, depth + 1, lines);
    }
    lines.push(format!("{indent}{closer}"));
}

fn brackets(view: View<'_>) -> Option<[char; 2]> {
    match view.end()?.kind() {
        NodeKind::Section => Some(['{', '}']),
        NodeKind::List => Some(['[', ']']),
        _ => None,
    }
}

fn children(view: View<'_>, most: usize) -> Vec<(Option<String>, View<'_>)> {
    match view.content() {
        Content::Section(entries) => {
            entries.take(most).map(|(key, it)| (Some(spell(&key)), it)).collect()
        }
        Content::List(items) => items.take(most).map(|it| (None, it)).collect(),
        _ => Vec::new(),
    }
}

fn spell(key: &str) -> String {
    excerpt(&literal::encode_key(key)).into_owned()
}
