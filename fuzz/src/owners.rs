//! Tells whose each comment is, before and after a change.

use std::collections::BTreeMap;
use std::mem::discriminant;

use sdcl_edit::comment_of;
use sdcl_hir::{Hir, KeyPath, Node, NodeKind, Resolver, Role, Source, Value};
use sdcl_syntax::{SyntaxKind, TextEdit, TextRange};

use crate::{at, options};

/// What stands between a comment's words and its number.
pub const MARK: char = '№';

/// `text` with a number in each comment, which tells it from the others. A comment's first character
/// chooses words that mean something at the top of a file.
pub fn numbered(text: &str) -> String {
    let edits = comment_ranges(text).into_iter().enumerate().map(|(number, range)| {
        let words = match text[range].chars().nth(1) {
            Some(':') => "#:schema",
            Some('C') => "# Copyright 2001",
            Some('L') => "# licence",
            _ => "#",
        };
        TextEdit::replace(range, format!("{words} {MARK}{number}"))
    });
    TextEdit::apply_all(&Vec::from_iter(edits), text)
}

fn comment_ranges(text: &str) -> Vec<TextRange> {
    let tokens = sdcl_syntax::parse(text).syntax().descendants_with_tokens();
    tokens.filter(|it| it.kind() == SyntaxKind::COMMENT).map(|it| it.text_range()).collect()
}

fn number_of(line: &str) -> Option<usize> {
    line.split_once(MARK)?.1.trim_end().parse().ok()
}

#[derive(Debug)]
pub struct Comment {
    /// The key of its owner. For an item, that is its value if it is a scalar.
    pub owner: Option<String>,
    /// The position of its owner among all that is written.
    pub position: Option<usize>,
    /// Where its owner is written, or else the block that it stands in.
    pub path: KeyPath,
    /// Its owner is an insertion, and so has a key that `path` lacks.
    pub is_of_insertion: bool,
    /// It follows a bracket that closes a block of several lines.
    pub follows_block: bool,
    /// It is above the first entry, with a pragma or a notice that stands alone there.
    pub is_in_header: bool,
}

/// The comments of a [`numbered`] text, by their numbers.
pub fn owners(text: &str) -> BTreeMap<usize, Comment> {
    let resolver = Resolver::new(Hir::new(&Source::new(text)), &options());
    let root = resolver.node(resolver.root());
    let top = &text[..root.children().next().map_or(0, |it| it.range().start().into())];
    let has_header = top.contains("#:") || top.contains("Copyright");
    let mut all = BTreeMap::new();
    for range in comment_ranges(text) {
        let Some(number) = number_of(&text[range]) else { continue };
        let path = path_of(root.innermost_at(range.start()));
        let is_in_header = has_header && usize::from(range.start()) < top.len();
        let comment = Comment {
            owner: None,
            position: None,
            path,
            is_of_insertion: false,
            follows_block: false,
            is_in_header,
        };
        all.insert(number, (comment, range));
    }
    for (position, node) in root.descendants().enumerate() {
        for number in comment_of(node).iter().flat_map(|it| it.lines()).filter_map(number_of) {
            // `((path))` as a value is two nodes.
            if let Some((comment @ Comment { owner: None, .. }, range)) = all.get_mut(&number) {
                let is_block = matches!(node.kind(), NodeKind::Section | NodeKind::List);
                comment.follows_block = is_block && range.start() >= node.range().end();
                (comment.owner, comment.position) = (Some(name_of(node)), Some(position));
                comment.path = path_of(node);
                comment.is_of_insertion =
                    node.reference().is_some_and(|it| it.role() == Role::Insertion);
            }
        }
    }
    all.into_iter().map(|(number, (comment, _))| (number, comment)).collect()
}

fn name_of(node: Node<'_>) -> String {
    let scalar = || node.scalar().map(|it| it.to_string());
    node.key().map(String::from).or_else(scalar).unwrap_or_default()
}

/// A merge line or an insertion has the path of its section.
fn path_of(node: Node<'_>) -> KeyPath {
    let Some(parent) = node.parent() else { return KeyPath::root() };
    match (node.key(), parent.kind()) {
        (Some(key), _) => path_of(parent).key(key),
        (None, NodeKind::List) => path_of(parent)
            .index(parent.children().take_while(|it| it.id() != node.id()).count() as i64),
        _ => path_of(parent),
    }
}

/// Checks that each comment of `before` that is not `touched` has the same owner in `after`. With
/// `renames`, an owner may have another name.
pub fn check_owners(
    before: &str,
    after: &str,
    renames: bool,
    touched: impl Fn(&Comment) -> bool,
    context: &str,
) {
    let now = owners(after);
    for (number, old) in owners(before).into_iter().filter(|(_, it)| !touched(it)) {
        let is_kept = now.get(&number).is_some_and(|new| match (&old.owner, &new.owner) {
            (Some(_), Some(_)) if renames => true,
            (Some(_), None) => new.is_in_header,
            _ => old.owner == new.owner,
        });
        assert!(is_kept, "{number} was {old:?}, and is {:?}\n{context}", now.get(&number));
    }
}

/// Whether the way from `old` to `new` may take `comment` away: its owner is gone, or is in a list
/// that has changed, or it has no key and its block has changed.
pub fn is_touched(comment: &Comment, old: &Value, new: &Value) -> bool {
    let path = comment.path.segments();
    (0..=path.len()).any(|len| match (at(old, &path[..len]), at(new, &path[..len])) {
        (old, new) if old == new => false,
        (Some(old), Some(new)) if len == path.len() => match comment.owner.as_deref() {
            Some(key) => key.is_empty(),
            None => discriminant(old) != discriminant(new),
        },
        (Some(Value::Object(_)), Some(Value::Object(_))) => false,
        _ => true,
    })
}
