//! Code actions.

use gen_lsp_types::{
    ApplyWorkspaceEditRequest, CodeAction, CodeActionKind, CodeActionResponse,
    CodeActionTriggerKind, Command,
};
use lsp_server::ErrorCode;
use sdcl_ide::{Action, ActionKind, FileDiagnostic, FileEdit, codes};
use serde_json::{Map, Value};

use super::file_request::FileRequest;
use super::workspace_edit::workspace_edit;
use crate::capabilities::{ACTION_KINDS, APPLY_COMMAND};
use crate::json::Json;
use crate::locations::Locations;
use crate::params::Params;
use crate::publish;
use crate::refusal::{Refusal, Reply};
use crate::state::State;

pub(super) fn offer(request: &FileRequest<'_>) -> Reply {
    let (client, params) = (&request.state.client, request.params);
    if !client.action_literals && !client.applies_edits {
        return Ok(Json::null());
    }
    // An editor asks by itself at each move of the cursor, and a refactoring reads the whole file.
    let trigger: Option<CodeActionTriggerKind> = params.get("/context/triggerKind")?;
    let is_automatic = trigger == Some(CodeActionTriggerKind::Automatic);
    let only: Option<Vec<CodeActionKind>> = params.get("/context/only")?;
    let only = only.or(is_automatic.then(|| vec![CodeActionKind::QuickFix]));
    let is_wanted = |kind| {
        let name = format!("{}.", protocol_kind(kind).as_str());
        let is_in = |family: &CodeActionKind| {
            *family == CodeActionKind::Empty || name.starts_with(&format!("{}.", family.as_str()))
        };
        only.as_ref().is_none_or(|families| families.iter().any(is_in))
    };
    let actions = request.file.actions(request.range()?, is_wanted);
    Ok(actions.iter().map(|it| offered(request, it)).collect())
}

/// An editor may apply a preferred fix unseen, so no reading of a mistake that has several is that,
/// nor a value that a schema allows.
fn is_preferred(FileDiagnostic { fix, code, .. }: &FileDiagnostic) -> bool {
    fix.is_some() || !code.is_syntax_error() && *code != codes::SCHEMA_VIOLATION
}

fn protocol_kind(kind: ActionKind) -> CodeActionKind {
    ACTION_KINDS.iter().find(|it| it.0 == kind).map_or(CodeActionKind::Refactor, |it| it.1.clone())
}

fn offered(request: &FileRequest<'_>, action: &Action) -> CodeActionResponse {
    let FileRequest { state, file, lines, .. } = request;
    let title = action.title.clone();
    let edit = workspace_edit(state, &[FileEdit::new(file.source(), action.edits.clone())]);
    if !state.client.action_literals {
        let arguments = Some(vec![Json::of(&edit).into_value()]);
        return Command { title, tooltip: None, command: APPLY_COMMAND.into(), arguments }.into();
    }
    let repaired = action.diagnostic.as_ref();
    CodeActionResponse::CodeAction(CodeAction {
        title,
        kind: Some(protocol_kind(action.kind)),
        edit: Some(edit),
        diagnostics: repaired
            .map(|it| vec![publish::diagnostic(state, lines, &mut Locations::new(state), it)]),
        is_preferred: (repaired.is_some_and(is_preferred) && state.client.preferred_actions)
            .then_some(true),
        ..Default::default()
    })
}

pub(super) fn execute(state: &mut State, params: &Params) -> Reply {
    let command: &str = params.get("/command")?;
    if command != APPLY_COMMAND || !state.client.applies_edits {
        return Err(Refusal::new(
            ErrorCode::InvalidParams,
            format!("there is no command `{command}`"),
        ));
    }
    // The edit goes back as it came, so it need not be read.
    let edit: Map<String, Value> = params.get("/arguments/0")?;
    let params = Json::of(&Value::from_iter([("edit", edit)]));
    state.outbox.request_with_json::<ApplyWorkspaceEditRequest>(params);
    Ok(Json::null())
}
