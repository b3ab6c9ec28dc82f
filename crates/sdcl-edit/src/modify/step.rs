//! Carries out the steps of a plan.

use sdcl_hir::{KeyPath, Result};
use sdcl_syntax::TextEdit;

use crate::lines::line_ending;
use crate::ops::written_block;
use crate::row::{Row, rows};
use crate::{Document, Edit};

pub(super) enum Step {
    /// It may break references, which a later one mends.
    Edit(Edit),
    /// Another scalar in the place of one, in the text as it is before any step.
    Respell(TextEdit),
    /// For each place of a list, the index of the item that goes there.
    Reorder(KeyPath, Vec<usize>),
}

/// After an error, `doc` is to be thrown away.
pub(super) fn run(doc: &mut Document, steps: Vec<Step>) -> Result<()> {
    let mut respelled = Vec::from_iter(steps.iter().filter_map(|step| match step {
        Step::Respell(edit) => Some(edit.clone()),
        _ => None,
    }));
    respelled.sort_unstable_by_key(|edit| edit.range().start());
    rewrite(doc, &respelled)?;

    let mut edits = Vec::new();
    for step in steps {
        match step {
            Step::Edit(edit) => edits.push(edit.force(true)),
            Step::Respell(_) => {}
            Step::Reorder(path, order) => {
                doc.apply_all(&std::mem::take(&mut edits))?;
                reorder(doc, &path, &order)?;
            }
        }
    }
    doc.apply_all(&edits).map(drop)
}

/// Items trade places as text, with their comments and references.
fn reorder(doc: &mut Document, path: &KeyPath, order: &[usize]) -> Result<()> {
    let (items, text): (Vec<Row>, _) = (rows(&written_block(doc, path)?).collect(), doc.text());
    let moves = items.iter().zip(order).filter_map(|(place, &from)| {
        let item = items.get(from).filter(|&it| it != place)?;
        let needs_ending = item.ends_line() && !place.ends_line();
        let ending = if needs_ending { line_ending(text, place.range().end()) } else { "" };
        Some(TextEdit::replace(place.span(), [&text[item.span()], ending].concat()))
    });
    let moves: Vec<TextEdit> = moves.collect();
    rewrite(doc, &moves)
}

fn rewrite(doc: &mut Document, edits: &[TextEdit]) -> Result<()> {
    if !edits.is_empty() {
        let source = doc.source.with_text(TextEdit::apply_all(edits, doc.text()));
        let rewritten = Document::new(source, &doc.options)?;
        (doc.source, doc.parse) = (rewritten.source, rewritten.parse);
    }
    Ok(())
}
