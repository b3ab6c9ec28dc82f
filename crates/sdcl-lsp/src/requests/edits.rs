//! Requests that change text: formatting, renames and code actions.

use lsp_server::ErrorCode;
use sdcl_ide::{Action, ActionKind, uri};
use sdcl_syntax::TextRange;
use serde_json::{Value, json};

use super::{FileRequest, Refusal, Reply};
use crate::client::APPLY_COMMAND;
use crate::documents::Locations;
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

pub(super) fn prepare_rename(request: &FileRequest<'_>) -> Reply {
    let target = request.file.rename_target(request.offset()?);
    Ok(target
        .map(|(range, key)| json!({ "range": request.lines.range(range), "placeholder": key }))
        .into())
}

pub(super) fn rename(request: &FileRequest<'_>) -> Reply {
    let changes = request.file.rename(request.offset()?, request.params.get("/newName")?)?;
    Ok(request.state.workspace_edit(&changes))
}

/// A syntax error gives no edits and no error, which format-on-save would show at every save; the
/// diagnostics tell of it.
pub(super) fn format(request: &FileRequest<'_>, range: Option<TextRange>) -> Value {
    request.file.format(range).map_or(Value::Null, |edits| request.lines.edits(&edits))
}

pub(super) fn rename_files(state: &State, params: &Params) -> Reply {
    let files: Vec<FileRename<'_>> = params.get("/files")?;
    let moves =
        files.iter().filter_map(|it| uri::to_path(it.old_uri).zip(uri::to_path(it.new_uri)));
    let changes = state.workspace.rename_files(&moves.collect::<Vec<_>>())?;
    Ok((!changes.is_empty()).then(|| state.workspace_edit(&changes)).into())
}

pub(super) fn actions(request: &FileRequest<'_>) -> Reply {
    let only: Option<Vec<&str>> = request.params.get("/context/only")?;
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
    if !state.client.action_literals && state.client.applies_edits {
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
    Ok(Value::Null)
}
