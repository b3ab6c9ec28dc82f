//! Gives rows new comments.

use foldhash::HashSet;
use sdcl_hir::ast::{AstNode, Block, Row};
use sdcl_hir::{KeyPath, Result};
use sdcl_syntax::SyntaxKind::COMMENT;
use sdcl_syntax::{MAX_DEPTH, SyntaxElement, TextEdit, TextRange, TextSize};

use super::{comment_lines, insert, replace};
use crate::comments::{Gap, plain_text};
use crate::content::{Content, has_comments};
use crate::draft::Draft;
use crate::edit::Side;
use crate::layout::Layout;
use crate::lines::{line_ending, line_start, next_line};
use crate::revision::Revision;
use crate::writer::comment_lines;

pub(super) fn set_comment(draft: &mut Draft<'_>, paths: &[KeyPath], comment: &str) -> Result<()> {
    let lines = Vec::from_iter(comment_lines(comment).filter(|_| !comment.is_empty()));
    replace_comments(draft, |doc| {
        let mut rows = doc.for_each(paths, Revision::row_of)?;
        rows.retain(|row| !has_comment(doc.text(), row, comment));
        Ok(rows.into_iter().map(|row| (row, &lines[..])).collect())
    })
}

/// Gives each row that `find` returns those comment lines.
pub(super) fn replace_comments<'c>(
    draft: &mut Draft<'_>,
    find: impl Fn(&Revision) -> Result<Vec<(Row, &'c [String])>>,
) -> Result<()> {
    let rows = with_room(draft, find, |(row, _)| row.block())?;
    let edits =
        rows.iter().flat_map(|(row, lines)| comment_lines::replace(draft.text(), row, lines));
    draft.step(Vec::from_iter(edits));
    Ok(())
}

/// What `find` returns once the `block` of each has room for a comment, which no single-line list has.
pub(super) fn with_room<T>(
    draft: &mut Draft<'_>,
    find: impl Fn(&Revision) -> Result<Vec<T>>,
    block: impl Fn(&T) -> &Block,
) -> Result<Vec<T>> {
    loop {
        let found = find(draft.doc)?;
        let room = insert::spread_all(draft.text(), found.iter().map(&block));
        if room.is_empty() {
            return Ok(found);
        }
        draft.step(room);
    }
}

/// Whether `lines` are right above `row` already. There they may have become the file's header.
pub(super) fn stands_above(text: &str, row: &Row, lines: &[String]) -> bool {
    let above = text[..line_start(text, row.range().start()).into()].lines().rev();
    above.map(str::trim).take(lines.len()).eq(lines.iter().rev().map(String::as_str))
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
pub(super) fn copy_comments(draft: &mut Draft<'_>, path: &KeyPath, source: &Block) -> Result<()> {
    let source_text = source.root().syntax().to_string();
    // A single-line list takes a step of its own to make room.
    for _ in 0..=MAX_DEPTH {
        let edits =
            missing_comments(draft.text(), &draft.doc.written_block(path)?, &source_text, source)?;
        if edits.is_empty() {
            break;
        }
        draft.step(edits);
    }
    Ok(())
}

fn missing_comments(
    text: &str,
    block: &Block,
    source_text: &str,
    source: &Block,
) -> Result<Vec<TextEdit>> {
    if block.is_single_line_list() {
        return Ok(insert::spread(text, block));
    }
    let tokens = block.syntax().children_with_tokens().filter_map(SyntaxElement::into_token);
    let present: HashSet<String> =
        tokens.filter(|it| it.kind() == COMMENT).map(|it| it.text().trim_end().into()).collect();
    let lines = |comments: &[TextRange]| {
        Vec::from_iter(comments.iter().map(|it| source_text[*it].to_owned()))
    };
    let missing =
        |gap: &Gap| Some(lines(&gap.alone)).filter(|it| !it.iter().all(|it| present.contains(it)));
    let (mut edits, mut gap) =
        (Vec::new(), Gap::at(source_text, source.range().start() + TextSize::new(1)));
    for (row, model) in block.rows().zip(source.rows()) {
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
            edits.extend(comment_lines::replace(text, &row, &lines(&gap.above)));
        }
        if let Some(inner) = model.value().into_block().filter(|_| has_comments(&model.value())) {
            edits.extend(
                match row.value().into_block().filter(|it| it.is_list() == inner.is_list()) {
                    Some(written) => missing_comments(text, &written, source_text, &inner)?,
                    None => replace::value(
                        text,
                        &row,
                        None,
                        &Content::parse(&model.value().to_string())?,
                    )?,
                },
            );
        }
        gap = Gap::at(source_text, model.range().end());
    }
    let last = missing(&gap).unwrap_or_default();
    edits.extend(insert::several(text, block, None, &last, |it, _| Ok(it.clone()))?);
    Ok(edits)
}
