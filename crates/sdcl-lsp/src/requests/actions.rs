//! Code actions.

use lsp_server::ErrorCode;
use sdcl_ide::{Action, ActionKind, FileDiagnostic, FileEdit};
use serde::Serialize;
use serde_json::{Value, json};

use super::workspace_edit::WorkspaceEdit;
use super::{FileRequest, Refusal, Reply};
use crate::client::APPLY_COMMAND;
use crate::documents::Locations;
use crate::json::Json;
use crate::params::Params;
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

#[derive(Serialize)]
#[serde(untagged, rename_all_fields = "camelCase")]
enum Offered<'a> {
    Literal {
        title: &'a str,
        kind: &'a str,
        edit: WorkspaceEdit,
        #[serde(skip_serializing_if = "Option::is_none")]
        diagnostics: Option<[Value; 1]>,
        #[serde(skip_serializing_if = "Option::is_none")]
        is_preferred: Option<bool>,
    },
    Command {
        title: &'a str,
        command: &'a str,
        arguments: [WorkspaceEdit; 1],
    },
}

pub(super) fn offer(request: &FileRequest<'_>) -> Reply {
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
    Ok(actions.iter().map(|it| offered(request, it)).collect())
}

/// An editor may apply a preferred fix unseen, so no reading of a mistake that has several is that.
fn is_preferred(repaired: &FileDiagnostic) -> bool {
    repaired.fix.is_some() || !repaired.code.is_syntax_error()
}

fn name_of(kind: ActionKind) -> &'static str {
    ACTION_KINDS.iter().find(|it| it.0 == kind).map_or("refactor", |it| it.1)
}

fn offered<'a>(request: &FileRequest<'_>, action: &'a Action) -> Offered<'a> {
    let FileRequest { state, file, lines, .. } = request;
    let title = &action.title;
    let edit = WorkspaceEdit::new(state, &[FileEdit::new(file.source(), action.edits.clone())]);
    if !state.client.action_literals {
        return Offered::Command { title, command: APPLY_COMMAND, arguments: [edit] };
    }
    let repaired = action.diagnostic.as_ref();
    Offered::Literal {
        title,
        kind: name_of(action.kind),
        edit,
        diagnostics: repaired
            .map(|it| [publish::diagnostic(state, lines, &mut Locations::new(state), it)]),
        is_preferred: (repaired.is_some_and(is_preferred) && state.client.preferred_actions)
            .then_some(true),
    }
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
