//! Hands each request to its feature.

mod actions;
mod completion;
mod edits;
mod hover;
mod navigation;
mod structure;
mod symbols;
mod workspace_edit;

use lsp_server::ErrorCode;
use sdcl_ide::Analysis;
use sdcl_syntax::{TextRange, TextSize};
use serde_json::Value;

pub(crate) use self::actions::ACTION_KINDS;
pub(crate) use self::structure::TOKEN_TYPES;
use crate::json::Json;
use crate::lines::{Lines, Range};
use crate::params::Params;
use crate::state::State;
use crate::sync;

pub(crate) type Reply = Result<Json, Refusal>;

/// Why a message was not carried out.
pub(crate) struct Refusal {
    pub(crate) code: ErrorCode,
    pub(crate) message: String,
}

impl Refusal {
    pub(crate) fn new(code: ErrorCode, message: impl Into<String>) -> Refusal {
        Refusal { code, message: message.into() }
    }
}

impl From<sdcl_hir::Error> for Refusal {
    fn from(error: sdcl_hir::Error) -> Refusal {
        let place = error.file().zip(error.position());
        let place = place.map_or(String::new(), |(file, at)| {
            format!(" ({}:{}:{})", file.name(), at.line, at.column)
        });
        let help = error.help().map_or(String::new(), |help| format!("; {help}"));
        Refusal::new(ErrorCode::RequestFailed, format!("{}{place}{help}", error.message()))
    }
}

/// A request about one SDCL file.
struct FileRequest<'a> {
    state: &'a State,
    params: &'a Params,
    file: &'a Analysis<'a>,
    lines: Lines<'a>,
}

impl FileRequest<'_> {
    fn offset(&self) -> Result<TextSize, Refusal> {
        Ok(self.lines.offset(self.params.get("/position")?))
    }

    fn range(&self) -> Result<TextRange, Refusal> {
        Ok(self.lines.text_range(self.params.get::<Range>("/range")?))
    }

    fn whole_file(&self) -> TextRange {
        TextRange::up_to(TextSize::of(self.file.source().text()))
    }
}

pub(crate) fn answer(state: &mut State, method: &str, params: Value) -> Reply {
    let params = &Params(params);
    let feature: fn(&FileRequest<'_>) -> Reply = match method {
        "workspace/symbol" => return symbols::of_workspace(state, params),
        "workspace/willRenameFiles" => return edits::rename_files(state, params),
        "workspace/executeCommand" => return actions::execute(state, params),
        "textDocument/completion" => completion::complete,
        "textDocument/hover" => hover::hover,
        "textDocument/inlayHint" => hover::inlay_hints,
        "textDocument/definition" => navigation::definition,
        "textDocument/references" => navigation::references,
        "textDocument/documentHighlight" => navigation::highlights,
        "textDocument/documentLink" => navigation::links,
        "textDocument/documentSymbol" => symbols::of_file,
        "textDocument/foldingRange" => structure::folds,
        "textDocument/selectionRange" => structure::selection_ranges,
        "textDocument/semanticTokens/full" => |it| Ok(structure::tokens(it, it.whole_file())),
        "textDocument/semanticTokens/range" => |it| Ok(structure::tokens(it, it.range()?)),
        "textDocument/prepareRename" => edits::prepare_rename,
        "textDocument/rename" => edits::rename,
        "textDocument/formatting" => |it| Ok(edits::format(it, None)),
        "textDocument/rangeFormatting" => |it| Ok(edits::format(it, Some(it.range()?))),
        "textDocument/codeAction" => actions::offer,
        _ => {
            return Err(Refusal::new(
                ErrorCode::MethodNotFound,
                format!("there is no method `{method}`"),
            ));
        }
    };
    let id = sync::focus(state, params.uri()?);
    let Some(file) = &state.workspace.analysis(&id) else { return Ok(Json::null()) };
    feature(&FileRequest { state, params, file, lines: state.lines(file.source()) })
}
