//! What the client says it supports, and what the server offers in return.

use serde_json::{Value, json};

use crate::lines::Encoding;
use crate::requests::{ACTION_KINDS, TOKEN_TYPES};

#[derive(Debug, Default)]
pub(crate) struct Client {
    pub(crate) encoding: Encoding,
    pub(crate) related_information: bool,
    pub(crate) diagnostic_versions: bool,
    pub(crate) snippets: bool,
    /// It knows the kinds of completions past `Reference`.
    pub(crate) newer_completion_kinds: bool,
    pub(crate) markdown_hover: bool,
    pub(crate) definition_links: bool,
    pub(crate) nested_symbols: bool,
    /// It knows the kinds of symbols past `Array`.
    pub(crate) newer_symbol_kinds: bool,
    pub(crate) newer_workspace_symbol_kinds: bool,
    pub(crate) most_folds: Option<u64>,
    pub(crate) action_literals: bool,
    pub(crate) preferred_actions: bool,
    pub(crate) versioned_edits: bool,
    pub(crate) applies_edits: bool,
    pub(crate) watches_files: bool,
    pub(crate) refreshes_hints: bool,
    prepares_rename: bool,
}

/// The command that applies an edit, for a client that takes no edit in a code action.
pub(crate) const APPLY_COMMAND: &str = "sdcl.applyEdit";

impl Client {
    /// Whatever is missing or of the wrong type is not supported.
    pub(crate) fn new(capabilities: &Value) -> Client {
        let (document, workspace) = (&capabilities["textDocument"], &capabilities["workspace"]);
        let list = |list: &Value| list.as_array().cloned().unwrap_or_default();
        let formats = list(&document["hover"]["contentFormat"]);
        let encodings = list(&capabilities["general"]["positionEncodings"]);
        Client {
            encoding: [Encoding::Utf8, Encoding::Utf16, Encoding::Utf32]
                .into_iter()
                .find(|it| encodings.contains(&it.name().into()))
                .unwrap_or_default(),
            related_information: document["publishDiagnostics"]["relatedInformation"] == true,
            diagnostic_versions: document["publishDiagnostics"]["versionSupport"] == true,
            snippets: document["completion"]["completionItem"]["snippetSupport"] == true,
            newer_completion_kinds: document["completion"]["completionItemKind"]["valueSet"]
                .is_array(),
            markdown_hover: formats.first().is_some_and(|it| it == "markdown"),
            definition_links: document["definition"]["linkSupport"] == true,
            nested_symbols: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            newer_symbol_kinds: document["documentSymbol"]["symbolKind"]["valueSet"].is_array(),
            newer_workspace_symbol_kinds: workspace["symbol"]["symbolKind"]["valueSet"].is_array(),
            most_folds: document["foldingRange"]["rangeLimit"].as_u64(),
            action_literals: document["codeAction"]["codeActionLiteralSupport"].is_object(),
            preferred_actions: document["codeAction"]["isPreferredSupport"] == true,
            versioned_edits: workspace["workspaceEdit"]["documentChanges"] == true,
            applies_edits: workspace["applyEdit"] == true,
            watches_files: workspace["didChangeWatchedFiles"]["dynamicRegistration"] == true,
            refreshes_hints: workspace["inlayHint"]["refreshSupport"] == true,
            prepares_rename: document["rename"]["prepareSupport"] == true,
        }
    }

    pub(crate) fn server_capabilities(&self) -> Value {
        let kinds = ACTION_KINDS.map(|(_, name)| name);
        let any_file = json!({ "filters": [{ "scheme": "file", "pattern": { "glob": "**/*" } }] });
        let rename = match self.prepares_rename {
            true => json!({ "prepareProvider": true }),
            false => json!(true),
        };
        let actions = match self.action_literals {
            true => json!({ "codeActionKinds": kinds }),
            false => json!(self.applies_edits),
        };
        let mut capabilities = json!({
            "positionEncoding": self.encoding.name(),
            "textDocumentSync": { "openClose": true, "change": 2, "save": true },
            "completionProvider": { "triggerCharacters": ["(", ".", "[", "/", "\""] },
            "hoverProvider": true,
            "inlayHintProvider": true,
            "definitionProvider": true,
            "referencesProvider": true,
            "documentHighlightProvider": true,
            "documentLinkProvider": { "resolveProvider": false },
            "renameProvider": rename,
            "documentSymbolProvider": true,
            "workspaceSymbolProvider": true,
            "foldingRangeProvider": true,
            "selectionRangeProvider": true,
            "semanticTokensProvider": {
                "legend": { "tokenTypes": TOKEN_TYPES.map(|(_, name)| name), "tokenModifiers": [] },
                "full": true,
                "range": true,
            },
            "documentFormattingProvider": true,
            "documentRangeFormattingProvider": true,
            "codeActionProvider": actions,
            "workspace": {
                "workspaceFolders": { "supported": true, "changeNotifications": true },
                "fileOperations": { "willRename": any_file, "didRename": any_file },
            },
        });
        if !self.action_literals && self.applies_edits {
            capabilities["executeCommandProvider"] = json!({ "commands": [APPLY_COMMAND] });
        }
        capabilities
    }
}
