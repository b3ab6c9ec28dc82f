//! Gives rows new comments.

use foldhash::HashSet;
use sdcl_hir::{KeyPath, Result};
use sdcl_syntax::SyntaxKind::COMMENT;
use sdcl_syntax::{MAX_DEPTH, SyntaxElement, SyntaxNode, TextEdit, TextRange, TextSize};

use super::{comment_lines, insert, replace, written_block, written_row};
use crate::comments::{Gap, plain_text};
use crate::content::{Content, has_comments};
use crate::edit::Side;
use crate::lines::{line_ending, line_start, next_line};
use crate::row::{Row, is_single_line, rows};
use crate::transaction::Transaction;
use crate::writer::comment_lines;

pub(super) fn set_comment(tx: &mut Transaction<'_>, path: &KeyPath, comment: &str) -> Result<()> {
    let mut row = written_row(tx.doc, path)?;
    if has_comment(tx.text(), &row, comment) {
        return Ok(());
    }
    while let edits @ [_, ..] = &insert::spread(tx.text(), &row.block)[..] {
        tx.harmless_step(edits.to_vec());
        row = written_row(tx.doc, path)?;
    }
    let lines = comment_lines(comment).filter(|_| !comment.is_empty()).collect();
    tx.harmless_step(comment_lines::replace(tx.text(), &row, lines));
    Ok(())
}

fn has_comment(text: &str, row: &Row, comment: &str) -> bool {
    // Above the first row, a comment that reads like a header has become one, and is not repeated.
    let is_header = || {
        let first = Gap::first(text);
        let header = first.header().filter(|it| {
            it.last().is_some_and(|it| {
                next_line(text, it.end()) == line_start(text, row.range().start())
            })
        });
        header.is_some_and(|it| plain_text(text, it.iter().copied()) == comment)
    };
    match row.comments(text).text(text) {
        Some(old) => old == comment && !comment.is_empty(),
        None => comment.is_empty() || is_header(),
    }
}

/// Gives the block at `path` the comments of `source`, whose rows it has. A row keeps its own comment
/// unless `source` has one for it.
pub(super) fn copy_comments(
    tx: &mut Transaction<'_>,
    path: &KeyPath,
    source: &SyntaxNode,
) -> Result<()> {
    let source_text = source.tree_top().to_string();
    // A single-line list takes a step of its own to make room.
    for _ in 0..=MAX_DEPTH {
        let edits =
            missing_comments(tx.text(), &written_block(tx.doc, path)?, &source_text, source)?;
        if edits.is_empty() {
            break;
        }
        tx.step(edits);
    }
    Ok(())
}

fn missing_comments(
    text: &str,
    block: &SyntaxNode,
    source_text: &str,
    source: &SyntaxNode,
) -> Result<Vec<TextEdit>> {
    if is_single_line(block) {
        return Ok(insert::spread(text, block));
    }
    let tokens = block.children_with_tokens().filter_map(SyntaxElement::into_token);
    let present: HashSet<String> =
        tokens.filter(|it| it.kind() == COMMENT).map(|it| it.text().trim_end().into()).collect();
    let lines = |comments: &[TextRange]| {
        Vec::from_iter(comments.iter().map(|it| source_text[*it].to_owned()))
    };
    let missing =
        |gap: &Gap| Some(lines(&gap.alone)).filter(|it| !it.iter().all(|it| present.contains(it)));
    let (mut edits, mut gap) =
        (Vec::new(), Gap::at(source_text, source.text_range().start() + TextSize::new(1)));
    for (row, model) in rows(block).zip(rows(source)) {
        if let Some(alone) = missing(&gap) {
            let mut above = insert::several(
                text,
                block,
                Some((Side::Before, row.clone())),
                &alone,
                |it, _| Ok(it.clone()),
            )?;
            let blank_line = above
                .first()
                .map(|it| TextEdit::insert(it.range().end(), line_ending(text, it.range().end())));
            above.extend(blank_line.filter(|_| row.starts_line()));
            edits.extend(above);
        }
        let comment = model.comments(source_text).text(source_text);
        if comment.is_some() && comment != row.comments(text).text(text) {
            edits.extend(comment_lines::replace(text, &row, lines(&gap.above)));
        }
        if let Some(inner) = model.value().into_node().filter(|it| has_comments(&it.clone().into()))
        {
            edits.extend(match row.value_as(inner.kind()) {
                Some(written) => missing_comments(text, &written, source_text, &inner)?,
                None => replace::value(text, &row, None, &Content::parse(&inner.to_string())?)?,
            });
        }
        gap = Gap::at(source_text, model.range().end());
    }
    let last = missing(&gap).unwrap_or_default();
    edits.extend(insert::several(text, block, None, &last, |it, _| Ok(it.clone()))?);
    Ok(edits)
}
