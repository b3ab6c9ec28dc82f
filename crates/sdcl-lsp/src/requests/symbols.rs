//! The outline of a file, and the search for keys.

use gen_lsp_types::{
    BaseSymbolInformation, DocumentSymbol, Location, Range, SymbolInformation, SymbolKind,
};
use sdcl_hir::NodeKind;
use sdcl_ide::Symbol;

use super::file_request::FileRequest;
use crate::locations::Locations;
use crate::params::Params;
use crate::refusal::Reply;
use crate::state::State;

/// Clients' JSON parsers give up on deeper replies, some at 128 levels.
const DEEPEST_SYMBOL: usize = 48;

pub(super) fn of_file(request: &FileRequest<'_>) -> Reply {
    let (client, symbols) = (&request.state.client, request.file.symbols());
    if client.nested_symbols {
        return Ok(symbols.into_iter().map(|it| nested(request, it, 1)).collect());
    }
    let (uri, mut all) = (request.params.uri()?, Vec::new());
    flatten(&symbols, None, &mut all);
    let all = all.into_iter().map(|(symbol, container)| {
        let kind = symbol_kind(symbol.kind, client.newer_symbol_kinds);
        let location = Location { uri: uri.into(), range: request.lines.range(symbol.range) };
        information(&symbol.name, kind, location, container)
    });
    Ok(all.collect())
}

fn nested(request: &FileRequest<'_>, symbol: Symbol, depth: usize) -> DocumentSymbol {
    // Positions are cheapest in the order of the text.
    let start = request.lines.position(symbol.range.start());
    let selection_range = request.lines.range(symbol.name_range);
    let shows_children = !symbol.children.is_empty() && depth < DEEPEST_SYMBOL;
    let children = symbol.children.into_iter().map(|it| nested(request, it, depth + 1));
    #[expect(deprecated, reason = "the struct has no default")]
    DocumentSymbol {
        name: symbol.name,
        kind: symbol_kind(symbol.kind, request.state.client.newer_symbol_kinds),
        detail: symbol.detail,
        selection_range,
        children: shows_children.then(|| children.collect()),
        range: Range { start, end: request.lines.position(symbol.range.end()) },
        tags: None,
        deprecated: None,
    }
}

/// Lists each symbol with the name of the one that holds it.
fn flatten<'s>(
    symbols: &'s [Symbol],
    container: Option<&'s str>,
    all: &mut Vec<(&'s Symbol, Option<&'s str>)>,
) {
    for symbol in symbols {
        all.push((symbol, container));
        flatten(&symbol.children, Some(&symbol.name), all);
    }
}

pub(super) fn of_workspace(state: &State, params: &Params) -> Reply {
    let found = state.workspace.symbols(params.get("/query")?);
    let mut locations = Locations::new(state);
    let symbols = found.iter().filter_map(|it| {
        let kind = symbol_kind(it.kind, state.client.newer_workspace_symbol_kinds);
        Some(information(&it.path, kind, locations.convert(&it.location)?, None))
    });
    Ok(symbols.collect())
}

fn information(
    name: &str,
    kind: SymbolKind,
    location: Location,
    container: Option<&str>,
) -> SymbolInformation {
    let (name, container_name) = (name.into(), container.map(Into::into));
    let base_symbol_information = BaseSymbolInformation { name, kind, tags: None, container_name };
    #[expect(deprecated, reason = "the struct has no default")]
    SymbolInformation { base_symbol_information, location, deprecated: None }
}

fn symbol_kind(kind: NodeKind, knows_newer_kinds: bool) -> SymbolKind {
    match kind {
        NodeKind::Section if knows_newer_kinds => SymbolKind::Object,
        NodeKind::Null if knows_newer_kinds => SymbolKind::Null,
        NodeKind::Section => SymbolKind::Namespace,
        NodeKind::Reference => SymbolKind::Variable,
        NodeKind::String => SymbolKind::String,
        NodeKind::Integer | NodeKind::Float => SymbolKind::Number,
        NodeKind::Bool => SymbolKind::Boolean,
        NodeKind::List => SymbolKind::Array,
        _ => SymbolKind::Property,
    }
}
