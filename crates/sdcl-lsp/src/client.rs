//! What the client says it supports.

use gen_lsp_types::{self as lsp, MarkupKind, PositionEncodingKind};
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::lines::Encoding;

#[derive(Debug, Default)]
pub(crate) struct Client {
    pub(crate) encoding: Encoding,
    pub(crate) related_information: bool,
    pub(crate) diagnostic_versions: bool,
    pub(crate) snippets: bool,
    pub(crate) markdown_completions: bool,
    pub(crate) completion_tags: bool,
    /// It knows the kinds of completions past `Reference`.
    pub(crate) newer_completion_kinds: bool,
    pub(crate) markdown_hover: bool,
    pub(crate) definition_links: bool,
    pub(crate) nested_symbols: bool,
    /// It knows the kinds of symbols past `Array`.
    pub(crate) newer_symbol_kinds: bool,
    pub(crate) newer_workspace_symbol_kinds: bool,
    pub(crate) most_folds: Option<u32>,
    pub(crate) action_literals: bool,
    pub(crate) preferred_actions: bool,
    pub(crate) versioned_edits: bool,
    pub(crate) applies_edits: bool,
    pub(crate) watches_files: bool,
    pub(crate) refreshes_hints: bool,
    pub(crate) prepares_rename: bool,
}

impl Client {
    /// Whatever is missing or of the wrong type is not supported.
    ///
    /// Each feature is read apart, since the reader of all `ClientCapabilities` is far larger, and
    /// fails as a whole.
    pub(crate) fn new(capabilities: &Value) -> Client {
        let (document, workspace) = (&capabilities["textDocument"], &capabilities["workspace"]);
        let encodings: Vec<PositionEncodingKind> =
            read(&capabilities["general"]["positionEncodings"]);
        let diagnostics: lsp::PublishDiagnosticsClientCapabilities =
            read(&document["publishDiagnostics"]);
        let items: lsp::ClientCompletionItemOptions =
            read(&document["completion"]["completionItem"]);
        let item_kinds: lsp::ClientCompletionItemOptionsKind =
            read(&document["completion"]["completionItemKind"]);
        let hover: lsp::HoverClientCapabilities = read(&document["hover"]);
        let definition: lsp::DefinitionClientCapabilities = read(&document["definition"]);
        let symbols: lsp::DocumentSymbolClientCapabilities = read(&document["documentSymbol"]);
        let folds: lsp::FoldingRangeClientCapabilities = read(&document["foldingRange"]);
        let actions: lsp::CodeActionClientCapabilities = read(&document["codeAction"]);
        let rename: lsp::RenameClientCapabilities = read(&document["rename"]);
        let found_kinds: lsp::ClientSymbolKindOptions = read(&workspace["symbol"]["symbolKind"]);
        let edits: lsp::WorkspaceEditClientCapabilities = read(&workspace["workspaceEdit"]);
        let watcher: lsp::DidChangeWatchedFilesClientCapabilities =
            read(&workspace["didChangeWatchedFiles"]);
        let hints: lsp::InlayHintWorkspaceClientCapabilities = read(&workspace["inlayHint"]);
        Client {
            encoding: [Encoding::Utf8, Encoding::Utf16, Encoding::Utf32]
                .into_iter()
                .find(|it| encodings.contains(&it.kind()))
                .unwrap_or_default(),
            related_information: diagnostics.diagnostics_capabilities.related_information
                == Some(true),
            diagnostic_versions: diagnostics.version_support == Some(true),
            snippets: items.snippet_support == Some(true),
            markdown_completions: prefers_markdown(items.documentation_format),
            completion_tags: items.tag_support.is_some(),
            newer_completion_kinds: item_kinds.value_set.is_some(),
            markdown_hover: prefers_markdown(hover.content_format),
            definition_links: definition.link_support == Some(true),
            nested_symbols: symbols.hierarchical_document_symbol_support == Some(true),
            newer_symbol_kinds: symbols.symbol_kind.is_some_and(|it| it.value_set.is_some()),
            newer_workspace_symbol_kinds: found_kinds.value_set.is_some(),
            most_folds: folds.range_limit,
            // Its type requires a list of kinds, which does not matter here.
            action_literals: document["codeAction"]["codeActionLiteralSupport"].is_object(),
            preferred_actions: actions.is_preferred_support == Some(true),
            versioned_edits: edits.document_changes == Some(true),
            applies_edits: read(&workspace["applyEdit"]),
            watches_files: watcher.dynamic_registration == Some(true),
            refreshes_hints: hints.refresh_support == Some(true),
            prepares_rename: rename.prepare_support == Some(true),
        }
    }
}

fn prefers_markdown(formats: Option<Vec<MarkupKind>>) -> bool {
    formats.is_some_and(|it| it.first() == Some(&MarkupKind::Markdown))
}

/// Reads the fields that are sound. Older clients send `"tagSupport": true`, and those in Lua `{}`
/// for an empty list, which must not hide the fields beside it.
fn read<T: DeserializeOwned + Default>(json: &Value) -> T {
    T::deserialize(&sound_fields(json, |it| T::deserialize(it).is_ok())).unwrap_or_default()
}

fn sound_fields(json: &Value, is_sound: fn(&Value) -> bool) -> Value {
    let mut json = json.clone();
    if let Value::Object(fields) = &mut json {
        fields.retain(|name, value| is_sound(&Value::from_iter([(name.clone(), value.clone())])));
    }
    json
}
