//! Formatting and renames.

use gen_lsp_types::{FileRename, PrepareRenamePlaceholder};
use sdcl_ide::uri;
use sdcl_syntax::TextRange;

use super::file_request::FileRequest;
use super::workspace_edit::workspace_edit;
use crate::json::Json;
use crate::params::Params;
use crate::refusal::Reply;
use crate::state::State;

pub(super) fn prepare_rename(request: &FileRequest<'_>) -> Reply {
    let target = request.file.rename_target(request.offset()?);
    Ok(Json::of(&target.map(|it| PrepareRenamePlaceholder {
        range: request.lines.range(it.range),
        placeholder: it.key,
    })))
}

pub(super) fn rename(request: &FileRequest<'_>) -> Reply {
    let changes = request.file.rename(request.offset()?, request.params.get("/newName")?)?;
    Ok(Json::of(&workspace_edit(request.state, &changes)))
}

/// A syntax error gives no edits and no error, which format-on-save would show at every save; the
/// diagnostics tell of it.
pub(super) fn format(request: &FileRequest<'_>, range: Option<TextRange>) -> Json {
    Json::of(&request.file.format(range).ok().map(|edits| request.lines.edits(&edits)))
}

pub(super) fn rename_files(state: &State, params: &Params) -> Reply {
    let files: Vec<FileRename> = params.get("/files")?;
    let moves = files
        .iter()
        .filter_map(|it| uri::to_path(it.old_uri.as_ref()).zip(uri::to_path(it.new_uri.as_ref())));
    let changes = state.workspace.rename_files(&moves.collect::<Vec<_>>())?;
    Ok(Json::of(&(!changes.is_empty()).then(|| workspace_edit(state, &changes))))
}
