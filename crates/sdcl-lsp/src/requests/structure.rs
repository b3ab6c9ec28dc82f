//! Folds, selection ranges and semantic tokens.

use std::collections::BTreeMap;

use sdcl_ide::{FoldKind, TokenKind};
use sdcl_syntax::{TextRange, TextSize};
use serde_json::{Value, json};

use super::{FileRequest, Reply};
use crate::json::Json;
use crate::lines::{Position, Range};

pub(crate) const TOKEN_TYPES: [(TokenKind, &str); 8] = [
    (TokenKind::Key, "property"),
    (TokenKind::String, "string"),
    (TokenKind::Number, "number"),
    (TokenKind::Keyword, "keyword"),
    (TokenKind::Comment, "comment"),
    (TokenKind::Path, "variable"),
    (TokenKind::Variable, "macro"),
    (TokenKind::File, "namespace"),
];

/// Clients' JSON parsers give up on deeper replies, some at 128 levels.
const MOST_SELECTION_RANGES: usize = 96;

pub(super) fn folds(request: &FileRequest<'_>) -> Reply {
    let folds = request.file.folds().into_iter().map(|fold| {
        let Range { start, end } = request.lines.range(fold.range);
        let mut json = json!({ "startLine": start.line, "endLine": end.line });
        if fold.kind == FoldKind::Comment {
            json["kind"] = "comment".into();
        }
        json
    });
    Ok(folds.take(request.state.client.most_folds.map_or(usize::MAX, |it| it as usize)).collect())
}

pub(super) fn selection_ranges(request: &FileRequest<'_>) -> Reply {
    let chain = |position| {
        let ranges = request.file.selection_ranges(request.lines.offset(position));
        ranges.iter().take(MOST_SELECTION_RANGES).rev().fold(Value::Null, |parent, range| {
            let mut json = json!({ "range": request.lines.range(*range) });
            if !parent.is_null() {
                json["parent"] = parent;
            }
            json
        })
    };
    Ok(request.params.get::<Vec<Position>>("/positions")?.into_iter().map(chain).collect())
}

/// A token that spans lines goes as one for each, which every client takes.
pub(super) fn tokens(request: &FileRequest<'_>, within: TextRange) -> Json {
    let mut data = Vec::new();
    let mut last = Position::default();
    for token in request.file.tokens(within) {
        let Some(kind) = TOKEN_TYPES.iter().position(|(kind, _)| *kind == token.kind) else {
            continue;
        };
        let mut offset = token.range.start();
        for piece in request.file.source().text()[token.range].split(['\r', '\n']) {
            if !piece.is_empty() {
                let Range { start, end } =
                    request.lines.range(TextRange::at(offset, TextSize::of(piece)));
                let column =
                    start.character - if start.line == last.line { last.character } else { 0 };
                data.extend([
                    start.line - last.line,
                    column,
                    end.character - start.character,
                    kind,
                    0,
                ]);
                last = start;
            }
            offset += TextSize::of(piece) + TextSize::new(1);
        }
    }
    Json::of(&BTreeMap::from([("data", data)]))
}
