//! Hands each request to its feature.

mod actions;
mod completion;
mod edits;
mod file_request;
mod hover;
mod navigation;
mod structure;
mod symbols;
mod workspace_edit;

use gen_lsp_types::LspRequestMethod as Method;
use lsp_server::ErrorCode;

use self::file_request::FileRequest;
use crate::json::Json;
use crate::params::Params;
use crate::refusal::{Refusal, Reply};
use crate::state::State;
use crate::sync;

pub(crate) fn answer(state: &mut State, method: Method<'_>, params: &Params) -> Reply {
    let is_rename =
        matches!(method, Method::TextDocumentRename | Method::TextDocumentPrepareRename);
    let feature: fn(&FileRequest<'_>) -> Reply = match method {
        Method::WorkspaceSymbol => return symbols::of_workspace(state, params),
        Method::WorkspaceWillRenameFiles => return edits::rename_files(state, params),
        Method::WorkspaceExecuteCommand => return actions::execute(state, params),
        Method::TextDocumentCompletion => completion::complete,
        Method::TextDocumentHover => hover::hover,
        Method::TextDocumentInlayHint => hover::inlay_hints,
        Method::TextDocumentDefinition => navigation::definition,
        Method::TextDocumentReferences => navigation::references,
        Method::TextDocumentDocumentHighlight => navigation::highlights,
        Method::TextDocumentDocumentLink => navigation::links,
        Method::TextDocumentDocumentSymbol => symbols::of_file,
        Method::TextDocumentFoldingRange => structure::folds,
        Method::TextDocumentSelectionRange => structure::selection_ranges,
        Method::TextDocumentSemanticTokensFull => |it| Ok(structure::tokens(it, it.whole_file())),
        Method::TextDocumentSemanticTokensRange => |it| Ok(structure::tokens(it, it.range()?)),
        Method::TextDocumentPrepareRename => edits::prepare_rename,
        Method::TextDocumentRename => edits::rename,
        Method::TextDocumentFormatting => |it| Ok(edits::format(it, None)),
        Method::TextDocumentRangeFormatting => |it| Ok(edits::format(it, Some(it.range()?))),
        Method::TextDocumentCodeAction => actions::offer,
        _ => {
            return Err(Refusal::new(
                ErrorCode::MethodNotFound,
                format!("there is no method `{method}`"),
            ));
        }
    };
    let id = sync::focus(state, params.uri()?);
    let Some(file) = &state.workspace.analysis(&id) else {
        // Doing nothing would pass for success here, or for a place that has no key.
        if is_rename && let Some(source) = state.workspace.source(&id) {
            source.check_size(&state.options)?;
        }
        return Ok(Json::null());
    };
    feature(&FileRequest { state, params, file, lines: state.lines(file.source()) })
}
