//! A conflict, and the words that say why it is one.

use std::fmt;
use std::sync::Arc;

use sdcl_hir::{KeyPath, Problem};

use super::three::Side;

/// A place that a person must decide. It displays as its message.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Conflict {
    pub(super) reason: Reason,
    pub(super) line: usize,
}

/// Why a place is a conflict.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ConflictKind {
    /// The sides give one key or item different values.
    Value,
    /// The sides change one comment in different ways.
    Comment,
    /// One side changes what the other removes.
    Removal,
    /// The order of a list's items, or of a section's rows, is in doubt.
    Order,
    /// One side renames or moves a key, and the other's change can't follow it.
    Rename,
    /// The sides together make an error that neither has.
    Error,
    /// Through a reference or a merge line, one side's change undoes or alters the other's.
    Reference,
    /// The sides change the same lines of a text that is merged by lines.
    Lines,
}

impl ConflictKind {
    /// Its name in lower case, such as `removal`.
    pub fn name(self) -> &'static str {
        match self {
            ConflictKind::Value => "value",
            ConflictKind::Comment => "comment",
            ConflictKind::Removal => "removal",
            ConflictKind::Order => "order",
            ConflictKind::Rename => "rename",
            ConflictKind::Error => "error",
            ConflictKind::Reference => "reference",
            ConflictKind::Lines => "lines",
        }
    }
}

impl Conflict {
    /// Why it is one.
    pub fn kind(&self) -> ConflictKind {
        self.reason.0.kind
    }

    /// The value that it is about, if it is about one.
    pub fn path(&self) -> Option<&KeyPath> {
        self.reason.0.path.as_ref()
    }

    /// Why it is one, in a sentence.
    pub fn message(&self) -> &str {
        &self.reason.0.message
    }

    /// The line of its first marker in the merged text, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }
}

impl fmt::Display for Conflict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&sdcl_hir::printable(self.message()))
    }
}

/// Each stage of a merge holds it, so it is shared.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Reason(Arc<Explanation>);

#[derive(Debug, PartialEq, Eq)]
struct Explanation {
    kind: ConflictKind,
    path: Option<KeyPath>,
    message: Box<str>,
}

impl Reason {
    /// `{}` in `message` stands for the path.
    fn at(kind: ConflictKind, path: KeyPath, message: &str) -> Reason {
        let message = message.replacen("{}", &path.describe(), 1).into();
        Reason(Arc::new(Explanation { kind, path: Some(path), message }))
    }

    fn anywhere(kind: ConflictKind, message: impl Into<Box<str>>) -> Reason {
        Reason(Arc::new(Explanation { kind, path: None, message: message.into() }))
    }

    /// Whether it is about comments that only people read.
    pub(super) fn is_about_prose(&self) -> bool {
        self.0.kind == ConflictKind::Comment && *self != Reason::schemas()
    }

    pub(super) fn values(path: KeyPath) -> Reason {
        Reason::at(ConflictKind::Value, path, "the two sides set {} to different values")
    }

    pub(super) fn comments(path: KeyPath) -> Reason {
        Reason::at(ConflictKind::Comment, path, "the two sides write different comments on {}")
    }

    pub(super) fn lone_comment(block: KeyPath) -> Reason {
        Reason::at(ConflictKind::Comment, block, "the two sides change a comment in {} differently")
    }

    pub(super) fn schemas() -> Reason {
        Reason::anywhere(ConflictKind::Comment, "the two sides name different schemas")
    }

    pub(super) fn repeated_item(list: KeyPath) -> Reason {
        let message = "both sides remove a duplicate item from {}, and it is unclear whether it \
             is the same one";
        Reason::at(ConflictKind::Order, list, message)
    }

    pub(super) fn removal(path: KeyPath, changer: Side) -> Reason {
        let (changer, remover) = (changer.name(), changer.other().name());
        Reason::at(
            ConflictKind::Removal,
            path,
            &format!("{changer} changes {{}}, which {remover} removes"),
        )
    }

    pub(super) fn merge_lines(section: KeyPath) -> Reason {
        Reason::at(
            ConflictKind::Value,
            section,
            "the two sides change a merge line of {} differently",
        )
    }

    pub(super) fn items_at_one_place(list: KeyPath) -> Reason {
        let message = "the two sides add different items at the same position in {}; \
             `--union-lists` keeps both";
        Reason::at(ConflictKind::Order, list, message)
    }

    pub(super) fn item_at_two_places(list: KeyPath) -> Reason {
        Reason::at(
            ConflictKind::Order,
            list,
            "the two sides add the same item at different positions in {}",
        )
    }

    pub(super) fn item_among_moved(list: KeyPath) -> Reason {
        Reason::at(
            ConflictKind::Order,
            list,
            "one side adds to {} between two items that the other side moves apart",
        )
    }

    pub(super) fn replaced_items(list: KeyPath) -> Reason {
        Reason::at(
            ConflictKind::Value,
            list,
            "the two sides replace the same items of {} differently",
        )
    }

    pub(super) fn orders(list: KeyPath) -> Reason {
        Reason::at(
            ConflictKind::Order,
            list,
            "the two sides put the items of {} in different orders",
        )
    }

    pub(super) fn order_of_merges() -> Reason {
        Reason::anywhere(
            ConflictKind::Order,
            "a value depends on which side's merge line comes first",
        )
    }

    pub(super) fn positions(list: KeyPath) -> Reason {
        let message = "both sides change the numbers in {}, and it is unclear whether a number \
             moved or was replaced";
        Reason::at(ConflictKind::Value, list, message)
    }

    pub(super) fn comment_on_replaced(item: KeyPath) -> Reason {
        Reason::at(
            ConflictKind::Value,
            item,
            "one side comments on {}, which the other side replaces",
        )
    }

    pub(super) fn two_renames(from: KeyPath) -> Reason {
        Reason::at(ConflictKind::Rename, from, "the two sides rename or move {} differently")
    }

    pub(super) fn rename(from: KeyPath, to: &KeyPath, renamer: Side) -> Reason {
        let (renamer, other, to) = (renamer.name(), renamer.other().name(), to.describe());
        let message = format!(
            "{renamer} renames or moves {{}} to {to}, and the change in {other} \
                 can't be applied there"
        );
        Reason::at(ConflictKind::Rename, from, &message)
    }

    pub(super) fn error(problem: &Problem) -> Reason {
        let message =
            format!("combining the two sides causes an error: {}", problem.diagnostic().message());
        Reason::anywhere(ConflictKind::Error, message)
    }

    pub(super) fn misread() -> Reason {
        Reason::anywhere(
            ConflictKind::Error,
            "combining the two sides would change how their lines are parsed",
        )
    }

    pub(super) fn hidden(path: KeyPath, writer: Side) -> Reason {
        let message =
            format!("a merge line would override the value that {} sets for {{}}", writer.name());
        Reason::at(ConflictKind::Reference, path, &message)
    }

    pub(super) fn maybe_hidden(path: KeyPath, writer: Side) -> Reason {
        let (writer, other) = (writer.name(), writer.other().name());
        let message = format!(
            "a merge line in {other} depends on another file, and may override the \
             value that {writer} sets for {{}}"
        );
        Reason::at(ConflictKind::Reference, path, &message)
    }

    pub(super) fn stray_override(path: KeyPath, writer: Side) -> Reason {
        let (writer, other) = (writer.name(), writer.other().name());
        let message = format!("{writer} overrides {{}}, but {other} removes the inherited value");
        Reason::at(ConflictKind::Reference, path, &message)
    }

    pub(super) fn diverted(path: KeyPath) -> Reason {
        Reason::at(
            ConflictKind::Reference,
            path,
            "the reference at {} would point to a different key",
        )
    }

    pub(super) fn sources(path: KeyPath) -> Reason {
        let message =
            "the two sides disagree on the value of {}, through a reference or a merge line";
        Reason::at(ConflictKind::Reference, path, message)
    }

    pub(super) fn lines() -> Reason {
        Reason::anywhere(ConflictKind::Lines, "the two sides change these lines differently")
    }
}
