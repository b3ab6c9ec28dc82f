//! Folds, selection ranges and semantic tokens.

use gen_lsp_types::{
    FoldingRange, FoldingRangeKind, Position, Range, SelectionRange, SemanticToken, SemanticTokens,
};
use sdcl_ide::{FoldKind, Token};
use sdcl_syntax::{TextRange, TextSize, literal};

use super::file_request::FileRequest;
use crate::capabilities::TOKEN_TYPES;
use crate::json::Json;
use crate::refusal::Reply;

/// Clients' JSON parsers give up on deeper replies, some at 128 levels.
const MOST_SELECTION_RANGES: usize = 96;

pub(super) fn folds(request: &FileRequest<'_>) -> Reply {
    let folds = request.file.folds().into_iter().map(|fold| {
        let Range { start, end } = request.lines.range(fold.range);
        let kind = (fold.kind == FoldKind::Comment).then_some(FoldingRangeKind::Comment);
        FoldingRange { start_line: start.line, end_line: end.line, kind, ..Default::default() }
    });
    Ok(folds.take(request.state.client.most_folds.map_or(usize::MAX, |it| it as usize)).collect())
}

pub(super) fn selection_ranges(request: &FileRequest<'_>) -> Reply {
    let chain = |position| {
        let ranges = request.file.selection_ranges(request.lines.offset(position));
        ranges.iter().take(MOST_SELECTION_RANGES).rev().fold(None, |parent, range| {
            Some(Box::new(SelectionRange { range: request.lines.range(*range), parent }))
        })
    };
    Ok(request.params.get::<Vec<Position>>("/positions")?.into_iter().map(chain).collect())
}

pub(super) fn tokens(request: &FileRequest<'_>, within: TextRange) -> Json {
    let mut data = Vec::new();
    let mut last = Position::default();
    for token in request.file.tokens(within) {
        let Some(kind) = TOKEN_TYPES.iter().position(|(kind, _)| *kind == token.kind) else {
            continue;
        };
        for piece in pieces(request.file.source().text(), &token) {
            let Range { start, end } = request.lines.range(piece);
            let column = if start.line == last.line { last.character } else { 0 };
            data.push(SemanticToken {
                delta_line: start.line - last.line,
                delta_start: start.character - column,
                length: end.character - start.character,
                token_type: kind as u32,
                token_modifiers_bitset: 0,
            });
            last = start;
        }
    }
    Json::of(&SemanticTokens { result_id: None, data })
}

/// A token without its line breaks, which not every client takes, and without any escapes.
/// The protocol has no type for those, so they keep the colour that the editor's grammar gives.
fn pieces(text: &str, token: &Token) -> Vec<TextRange> {
    let text = &text[token.range];
    let mut gaps = Vec::from_iter(text.match_indices(['\r', '\n']).map(|(at, _)| at..at + 1));
    if text.starts_with('"') {
        gaps.extend(literal::escapes(text));
        gaps.sort_by_key(|it| it.start);
    }
    let offset = |at: usize| token.range.start() + TextSize::new(at as u32);
    let starts = [0].into_iter().chain(gaps.iter().map(|it| it.end));
    let ends = gaps.iter().map(|it| it.start).chain([text.len()]);
    let pieces = starts.zip(ends).map(|(start, end)| TextRange::new(offset(start), offset(end)));
    pieces.filter(|it| !it.is_empty()).collect()
}
