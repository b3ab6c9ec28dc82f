//! Gives all three texts the style that one side has changed the whole file to. The other side's
//! new lines then fit in, and its changes meet none that are only of layout.

use sdcl_edit::lines::{indentation, line_before, line_ending};
use sdcl_edit::{format, with_comments_aligned};
use sdcl_hir::{Node, NodeKind, Source};
use sdcl_syntax::{TextEdit, TextRange, TextSize, first_cr_line_ending};

use super::inputs::evaluate;
use super::three::{Side, Three};
use crate::evaluated::Evaluated;
use crate::prose::Frame;

/// An empty text counts as one that does.
pub(super) fn ends_with_line_break(text: &str) -> bool {
    matches!(text, "" | "\u{FEFF}") || text.ends_with('\n')
}

/// Each text also gets an ending for its last line.
pub(super) fn with_one_line_ending(sources: Three<&Source>) -> Three<Source> {
    let endings = sources.map(|it| only_line_ending(it.text()));
    let change = change_of(endings);
    sources.zip(endings).map(|(source, own)| {
        let source = match change {
            Some((old, new)) if own == Some(old) => {
                source.with_text(source.text().replace(old, new))
            }
            _ => source.clone(),
        };
        let text = source.text();
        // An LF at the end would hide the error of a text whose lines end in CR alone.
        if ends_with_line_break(text) || first_cr_line_ending(text).is_some() {
            return source;
        }
        let last = sources.map(|it| last_line_ending(it.text()));
        // If the sides disagree, the choice must not depend on which of them is called ours.
        let of_sides = last.ours.into_iter().chain(last.theirs).min();
        let ending = last_line_ending(text).or(last.base).or(of_sides).unwrap_or("\n");
        source.with_text(text.to_owned() + ending)
    })
}

fn last_line_ending(text: &str) -> Option<&'static str> {
    text.contains('\n').then(|| line_ending(text, TextSize::of(text)))
}

/// The old and the new style, if a side has changed from one to the other.
fn change_of<T: Copy + PartialEq>(styles: Three<Option<T>>) -> Option<(T, T)> {
    let (old, new) = (styles.base?, styles[styles.winner()?]?);
    (old != new).then_some((old, new))
}

fn only_line_ending(text: &str) -> Option<&'static str> {
    let ending = text.contains('\n').then(|| line_ending(text, 0.into()))?;
    let is_only = match ending {
        "\n" => !text.contains('\r'),
        _ => text.matches("\r\n").count() == text.matches('\n').count(),
    };
    is_only.then_some(ending)
}

pub(super) fn with_one_layout(documents: Three<Evaluated>) -> Three<Evaluated> {
    let formatted = |it: &Evaluated| format(it.source().text()).ok();
    let is_formatted = |it: &Evaluated| {
        !it.has_layout_faults() && formatted(it).as_deref() == Some(it.source().text())
    };
    if documents.base.has_layout_faults()
        && Side::BOTH.iter().any(|&it| is_formatted(&documents[it]))
    {
        return documents.map(|it| rewritten(formatted(&it), it));
    }
    let steps = documents.as_ref().map(|it| step(it.root()));
    let Some((old, new)) = change_of(steps) else { return documents };
    let texts = (documents.as_ref().zip(steps))
        .map(|(it, own)| (own == Some(old)).then(|| reindented(it.root(), old, new)));
    texts.zip(documents).map(|(text, it)| rewritten(text, it))
}

fn rewritten(text: Option<String>, document: Evaluated) -> Evaluated {
    match text.filter(|it| it != document.source().text()) {
        Some(text) => evaluate(&document.source().with_text(text), &document.options),
        None => document,
    }
}

/// What a level adds to the indentation, if all blocks of the root agree on that.
fn step(root: Node<'_>) -> Option<&str> {
    let text = root.source().text();
    let first_rows = root.children().filter_map(|it| it.children().next());
    let mut steps = first_rows.filter_map(|row| {
        let start = row.range().start();
        let blanks = text[..start.into()].trim_end_matches([' ', '\t']).ends_with('\n');
        blanks.then(|| line_before(text, start))
    });
    let first = steps.next().filter(|it| !it.is_empty())?;
    steps.all(|it| it == first).then_some(first)
}

fn reindented(root: Node<'_>, old: &str, new: &str) -> String {
    let (text, rows) = (root.source().text(), Frame::of(root).rows);
    let strings = root.descendants().filter(|it| it.kind() == NodeKind::String);
    let mut strings = strings.map(Node::value_range).peekable();
    let mut edits = Vec::new();
    for (at, _) in text[rows].match_indices('\n') {
        let start = rows.start() + TextSize::new(at as u32 + 1);
        while strings.next_if(|it| it.end() <= start).is_some() {}
        let blanks = indentation(text, start);
        let len = blanks.len() - blanks.trim_start_matches(old).len();
        if len > 0 && !strings.peek().is_some_and(|it| it.contains(start)) {
            let levels = TextRange::at(start, TextSize::new(len as u32));
            edits.push(TextEdit::replace(levels, new.repeat(len / old.len())));
        }
    }
    TextEdit::apply_all(&with_comments_aligned(text, edits), text)
}
