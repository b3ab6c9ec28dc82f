//! The outline of a file, and the search for keys.

use sdcl_hir::NodeKind;
use sdcl_ide::Symbol;
use serde::Serialize;
use serde_json::json;

use super::{FileRequest, Reply};
use crate::documents::Locations;
use crate::json::Json;
use crate::lines::Range;
use crate::params::Params;
use crate::state::State;

/// Clients' JSON parsers give up on deeper replies, some at 128 levels.
const DEEPEST_SYMBOL: usize = 48;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Nested<'s> {
    name: &'s str,
    kind: u8,
    #[serde(skip_serializing_if = "Option::is_none")]
    detail: Option<&'s str>,
    range: Range,
    selection_range: Range,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    children: Vec<Nested<'s>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Flat<'s> {
    name: &'s str,
    kind: u8,
    location: Place<'s>,
    #[serde(skip_serializing_if = "Option::is_none")]
    container_name: Option<&'s str>,
}

#[derive(Serialize)]
struct Place<'s> {
    uri: &'s str,
    range: Range,
}

pub(super) fn of_file(request: &FileRequest<'_>) -> Reply {
    let symbols = request.file.symbols();
    if request.state.client.nested_symbols {
        return Ok(symbols.iter().map(|it| nested(request, it, 1)).collect());
    }
    let mut all = Vec::new();
    flatten(request, request.params.uri()?, &symbols, None, &mut all);
    Ok(Json::of(&all))
}

fn nested<'s>(request: &FileRequest<'_>, symbol: &'s Symbol, depth: usize) -> Nested<'s> {
    // Positions are cheapest in the order of the text.
    let start = request.lines.position(symbol.range.start());
    let selection_range = request.lines.range(symbol.name_range);
    let children = symbol.children.iter().filter(|_| depth < DEEPEST_SYMBOL);
    Nested {
        name: &symbol.name,
        kind: symbol_kind(symbol.kind, request.state.client.newer_symbol_kinds),
        detail: symbol.detail.as_deref(),
        selection_range,
        children: children.map(|it| nested(request, it, depth + 1)).collect(),
        range: Range { start, end: request.lines.position(symbol.range.end()) },
    }
}

fn flatten<'s>(
    request: &FileRequest<'_>,
    uri: &'s str,
    symbols: &'s [Symbol],
    container_name: Option<&'s str>,
    all: &mut Vec<Flat<'s>>,
) {
    for symbol in symbols {
        all.push(Flat {
            name: &symbol.name,
            kind: symbol_kind(symbol.kind, request.state.client.newer_symbol_kinds),
            location: Place { uri, range: request.lines.range(symbol.range) },
            container_name,
        });
        flatten(request, uri, &symbol.children, Some(&symbol.name), all);
    }
}

pub(super) fn of_workspace(state: &State, params: &Params) -> Reply {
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
