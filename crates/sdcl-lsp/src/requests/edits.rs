//! Requests that change text: formatting, renames and code actions.

use lsp_server::ErrorCode;
use sdcl_ide::{Action, ActionKind, RenameTarget, uri};
use sdcl_syntax::TextRange;
use serde_json::{Value, json};

use super::{FileRequest, Refusal, Reply};
use crate::client::APPLY_COMMAND;
use crate::documents::Locations;
use crate::json::Json;
use crate::params::{FileRename, Params};
use crate::publish;
use crate::state::State;

pub(crate) const ACTION_KINDS: [(ActionKind, &str); 5] = [
    (ActionKind::QuickFix, "quickfix"),
    (ActionKind::FixAll, "source.fixAll.sdcl"),
    (ActionKind::Inline, "refactor.inline"),
    (ActionKind::Extract, "refactor.extract"),
    (ActionKind::Rewrite, "refactor.rewrite"),
];

/// The `triggerKind` of a request for actions that the user did not make.
const AUTOMATIC: u8 = 2;

pub(super) fn prepare_rename(request: &FileRequest<'_>) -> Reply {
    let target = request.file.rename_target(request.offset()?);
    let range = |it: &RenameTarget| request.lines.range(it.range);
    Ok(Json::of(&target.map(|it| json!({ "range": range(&it), "placeholder": it.key }))))
}

pub(super) fn rename(request: &FileRequest<'_>) -> Reply {
    let changes = request.file.rename(request.offset()?, request.params.get("/newName")?)?;
    Ok(request.state.workspace_edit(&changes).into())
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
    Ok(Json::of(&(!changes.is_empty()).then(|| state.workspace_edit(&changes))))
}

pub(super) fn actions(request: &FileRequest<'_>) -> Reply {
    let (client, params) = (&request.state.client, request.params);
    if !client.action_literals && !client.applies_edits {
        return Ok(Json::null());
    }
    // An editor asks by itself at each move of the cursor, and a refactoring reads the whole file.
    let is_automatic = params.get::<Option<u8>>("/context/triggerKind")? == Some(AUTOMATIC);
    let only: Option<Vec<&str>> = params.get("/context/only")?;
    let only = only.or(is_automatic.then(|| vec![name_of(ActionKind::QuickFix)]));
    let is_wanted = |kind| {
        let is_in = |family: &&str| {
            family.is_empty() || format!("{}.", name_of(kind)).starts_with(&format!("{family}."))
        };
        only.as_ref().is_none_or(|families| families.iter().any(is_in))
    };
    let actions = request.file.actions(request.range()?, is_wanted);
    Ok(actions.iter().map(|it| action(request, it)).collect())
}

fn name_of(kind: ActionKind) -> &'static str {
    ACTION_KINDS.iter().find(|it| it.0 == kind).map_or("refactor", |it| it.1)
}

fn action(request: &FileRequest<'_>, action: &Action) -> Value {
    let FileRequest { state, file, lines, .. } = request;
    let edit = state.edit_of([(file.source(), lines.edits(&action.edits))]);
    if !state.client.action_literals {
        return json!({ "title": action.title, "command": APPLY_COMMAND, "arguments": [edit] });
    }
    let mut json = json!({ "title": action.title, "kind": name_of(action.kind), "edit": edit });
    if let Some(diagnostic) = &action.diagnostic {
        json["diagnostics"] =
            json!([publish::diagnostic(state, lines, &mut Locations::new(state), diagnostic)]);
        if state.client.preferred_actions {
            json["isPreferred"] = true.into();
        }
    }
    json
}

pub(super) fn execute(state: &mut State, params: &Params) -> Reply {
    let command: &str = params.get("/command")?;
    if command != APPLY_COMMAND || !state.client.applies_edits {
        return Err(Refusal::new(
            ErrorCode::InvalidParams,
            format!("there is no command `{command}`"),
        ));
    }
    let edit: serde_json::Map<String, Value> = params.get("/arguments/0")?;
    state.request("workspace/applyEdit", json!({ "edit": edit }));
    Ok(Json::null())
}
