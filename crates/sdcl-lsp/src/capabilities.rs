//! What the server offers a client, and the protocol's names for its kinds of tokens and actions.

use std::borrow::Cow;

use gen_lsp_types::{self as lsp, CodeActionKind, SemanticTokenTypes, ServerCapabilities};
use sdcl_ide::{ActionKind, TokenKind};

use crate::client::Client;

/// The command that applies an edit, for a client that takes no edit in a code action.
pub(crate) const APPLY_COMMAND: &str = "sdcl.applyEdit";

pub(crate) static ACTION_KINDS: [(ActionKind, CodeActionKind); 5] = [
    (ActionKind::QuickFix, CodeActionKind::QuickFix),
    (ActionKind::FixAll, CodeActionKind::Custom(Cow::Borrowed("source.fixAll.sdcl"))),
    (ActionKind::Inline, CodeActionKind::RefactorInline),
    (ActionKind::Extract, CodeActionKind::RefactorExtract),
    (ActionKind::Rewrite, CodeActionKind::RefactorRewrite),
];

/// A token's type is sent as its index here.
pub(crate) static TOKEN_TYPES: [(TokenKind, SemanticTokenTypes); 8] = [
    (TokenKind::Key, SemanticTokenTypes::Property),
    (TokenKind::String, SemanticTokenTypes::String),
    (TokenKind::Number, SemanticTokenTypes::Number),
    (TokenKind::Keyword, SemanticTokenTypes::Keyword),
    (TokenKind::Comment, SemanticTokenTypes::Comment),
    (TokenKind::Path, SemanticTokenTypes::Variable),
    (TokenKind::Variable, SemanticTokenTypes::Macro),
    (TokenKind::File, SemanticTokenTypes::Namespace),
];

pub(crate) fn offered_to(client: &Client) -> ServerCapabilities {
    let sync = lsp::TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(lsp::TextDocumentSyncKind::Incremental),
        save: Some(true.into()),
        ..Default::default()
    };
    let completion = lsp::CompletionOptions {
        trigger_characters: Some(["(", ".", "[", "/", "\"", " "].map(String::from).into()),
        ..Default::default()
    };
    let links = lsp::DocumentLinkOptions { resolve_provider: Some(false), ..Default::default() };
    ServerCapabilities {
        position_encoding: Some(client.encoding.kind()),
        text_document_sync: Some(sync.into()),
        completion_provider: Some(completion),
        hover_provider: Some(true.into()),
        inlay_hint_provider: Some(true.into()),
        definition_provider: Some(true.into()),
        references_provider: Some(true.into()),
        document_highlight_provider: Some(true.into()),
        document_link_provider: Some(links),
        rename_provider: Some(rename(client)),
        document_symbol_provider: Some(true.into()),
        workspace_symbol_provider: Some(true.into()),
        folding_range_provider: Some(true.into()),
        selection_range_provider: Some(true.into()),
        semantic_tokens_provider: Some(semantic_tokens().into()),
        document_formatting_provider: Some(true.into()),
        document_range_formatting_provider: Some(true.into()),
        code_action_provider: Some(actions(client)),
        execute_command_provider: commands(client),
        workspace: Some(workspace()),
        ..Default::default()
    }
}

fn rename(client: &Client) -> lsp::RenameProvider {
    if !client.prepares_rename {
        return true.into();
    }
    lsp::RenameOptions { prepare_provider: Some(true), ..Default::default() }.into()
}

fn semantic_tokens() -> lsp::SemanticTokensOptions {
    let token_types = TOKEN_TYPES.iter().map(|(_, name)| name.as_str().into()).collect();
    lsp::SemanticTokensOptions {
        legend: lsp::SemanticTokensLegend { token_types, token_modifiers: Vec::new() },
        full: Some(true.into()),
        range: Some(true.into()),
        ..Default::default()
    }
}

fn actions(client: &Client) -> lsp::CodeActionProvider {
    if !client.action_literals {
        return client.applies_edits.into();
    }
    let kinds = ACTION_KINDS.iter().map(|(_, name)| name.clone()).collect();
    lsp::CodeActionOptions { code_action_kinds: Some(kinds), ..Default::default() }.into()
}

fn commands(client: &Client) -> Option<lsp::ExecuteCommandOptions> {
    (!client.action_literals && client.applies_edits).then(|| lsp::ExecuteCommandOptions {
        commands: vec![APPLY_COMMAND.into()],
        ..Default::default()
    })
}

fn workspace() -> lsp::WorkspaceOptions {
    let pattern = lsp::FileOperationPattern { glob: "**/*".into(), ..Default::default() };
    let filter = lsp::FileOperationFilter { scheme: Some("file".into()), pattern };
    let any_file = lsp::FileOperationRegistrationOptions { filters: vec![filter] };
    lsp::WorkspaceOptions {
        workspace_folders: Some(lsp::WorkspaceFoldersServerCapabilities {
            supported: Some(true),
            change_notifications: Some(true.into()),
        }),
        file_operations: Some(lsp::FileOperationOptions {
            will_rename: Some(any_file.clone()),
            did_rename: Some(any_file),
            ..Default::default()
        }),
        ..Default::default()
    }
}
