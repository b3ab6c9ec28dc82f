//! Formatting and renames.

use sdcl_ide::{RenameTarget, uri};
use sdcl_syntax::TextRange;
use serde_json::json;

use super::workspace_edit::WorkspaceEdit;
use super::{FileRequest, Reply};
use crate::json::Json;
use crate::params::{FileRename, Params};
use crate::state::State;

pub(super) fn prepare_rename(request: &FileRequest<'_>) -> Reply {
    let target = request.file.rename_target(request.offset()?);
    let range = |it: &RenameTarget| request.lines.range(it.range);
    Ok(Json::of(&target.map(|it| json!({ "range": range(&it), "placeholder": it.key }))))
}

pub(super) fn rename(request: &FileRequest<'_>) -> Reply {
    let changes = request.file.rename(request.offset()?, request.params.get("/newName")?)?;
    Ok(Json::of(&WorkspaceEdit::new(request.state, &changes)))
}

/// A syntax error gives no edits and no error, which format-on-save would show at every save; the
/// diagnostics tell of it.
pub(super) fn format(request: &FileRequest<'_>, range: Option<TextRange>) -> Json {
    Json::of(&request.file.format(range).ok().map(|edits| request.lines.edits(&edits)))
}

pub(super) fn rename_files(state: &State, params: &Params) -> Reply {
    let files: Vec<FileRename<'_>> = params.get("/files")?;
    let moves =
        files.iter().filter_map(|it| uri::to_path(it.old_uri).zip(uri::to_path(it.new_uri)));
    let changes = state.workspace.rename_files(&moves.collect::<Vec<_>>())?;
    Ok(Json::of(&(!changes.is_empty()).then(|| WorkspaceEdit::new(state, &changes))))
}
