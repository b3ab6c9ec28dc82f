//! Symbols, folds, selection ranges and semantic tokens.

use sdcl_hir::NodeKind;
use sdcl_ide::{FoldKind, Symbol, TokenKind};
use sdcl_syntax::{TextRange, TextSize};
use serde_json::{Value, json};

use super::{FileRequest, Reply};
use crate::documents::Locations;
use crate::lines::{Position, Range};
use crate::params::Params;
use crate::state::State;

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
const DEEPEST_SYMBOL: usize = 48;
const MOST_SELECTION_RANGES: usize = 96;

pub(super) fn symbols(request: &FileRequest<'_>) -> Reply {
    let symbols = request.file.symbols();
    if request.state.client.nested_symbols {
        return Ok(nested(request, &symbols, 1));
    }
    let mut all = Vec::new();
    flatten(request, request.params.uri()?, &symbols, None, &mut all);
    Ok(all.into())
}

fn nested(request: &FileRequest<'_>, symbols: &[Symbol], depth: usize) -> Value {
    let convert = |symbol: &Symbol| {
        let (start, name) =
            (request.lines.position(symbol.range.start()), request.lines.range(symbol.name_range));
        let mut json = json!({
            "name": symbol.name,
            "kind": symbol_kind(symbol.kind, request.state.client.newer_symbol_kinds),
            "selectionRange": name,
        });
        if let Some(detail) = &symbol.detail {
            json["detail"] = detail.as_str().into();
        }
        if !symbol.children.is_empty() && depth < DEEPEST_SYMBOL {
            json["children"] = nested(request, &symbol.children, depth + 1);
        }
        json["range"] = json!(Range { start, end: request.lines.position(symbol.range.end()) });
        json
    };
    symbols.iter().map(convert).collect()
}

fn flatten(
    request: &FileRequest<'_>,
    uri: &str,
    symbols: &[Symbol],
    container: Option<&str>,
    all: &mut Vec<Value>,
) {
    for symbol in symbols {
        let mut json = json!({
            "name": symbol.name,
            "kind": symbol_kind(symbol.kind, request.state.client.newer_symbol_kinds),
            "location": { "uri": uri, "range": request.lines.range(symbol.range) },
        });
        if let Some(container) = container {
            json["containerName"] = container.into();
        }
        all.push(json);
        flatten(request, uri, &symbol.children, Some(&symbol.name), all);
    }
}

pub(super) fn workspace_symbols(state: &State, params: &Params) -> Reply {
    let found = state.workspace.symbols(params.get("/query")?);
    let mut locations = Locations::new(state);
    let symbols = found.iter().filter_map(|it| {
        let kind = symbol_kind(it.kind, state.client.newer_workspace_symbol_kinds);
        Some(json!({ "name": it.path, "kind": kind, "location": locations.convert(&it.location)? }))
    });
    Ok(symbols.collect())
}

fn symbol_kind(kind: NodeKind, knows_newer_kinds: bool) -> u8 {
    match kind {
        NodeKind::Section if knows_newer_kinds => 19,
        NodeKind::Null if knows_newer_kinds => 21,
        NodeKind::Section => 3,
        NodeKind::Reference => 13,
        NodeKind::String => 15,
        NodeKind::Integer | NodeKind::Float => 16,
        NodeKind::Bool => 17,
        NodeKind::List => 18,
        _ => 7,
    }
}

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
pub(super) fn tokens(request: &FileRequest<'_>, within: TextRange) -> Value {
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
    json!({ "data": data })
}
