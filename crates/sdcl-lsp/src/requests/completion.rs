//! Completion.

use gen_lsp_types::{
    Command, CompletionItem, CompletionItemKind, CompletionItemTag, CompletionList,
    CompletionTriggerKind, Documentation, InsertTextFormat, TextEdit,
};
use sdcl_ide::{Completion, CompletionKind, Completions};
use serde_json::json;

use super::file_request::FileRequest;
use crate::client::Client;
use crate::json::Json;
use crate::markup::Markup;
use crate::refusal::Reply;

/// VS Code's name for opening the menu, which other clients have taken up.
const COMPLETE_COMMAND: &str = "editor.action.triggerSuggest";

pub(super) fn complete(request: &FileRequest<'_>) -> Reply {
    let offset = request.offset()?;
    let trigger = request.params.get::<CompletionTriggerKind>("/context/triggerKind").ok();
    let is_unasked = trigger == Some(CompletionTriggerKind::TriggerCharacter);
    let found = match is_unasked && !request.file.invites_completion(offset) {
        true => Completions::default(),
        false => request.file.completions(offset),
    };
    // A whole `80` is also the start of `8080`. The editor must ask again, so that the menu closes.
    let may_outlast_a_value = |it: &Completion| {
        it.kind == CompletionKind::Value && !it.label.starts_with(char::is_alphabetic)
    };
    let is_incomplete = found.is_incomplete || found.items.iter().any(may_outlast_a_value);
    let items = found.items.iter().enumerate().map(|(rank, it)| item(request, rank, it)).collect();
    Ok(Json::of(&CompletionList { is_incomplete, items, ..Default::default() }))
}

fn item(request: &FileRequest<'_>, rank: usize, completion: &Completion) -> CompletionItem {
    let client = &request.state.client;
    let kind = match completion.kind {
        CompletionKind::Variable => CompletionItemKind::Variable,
        CompletionKind::Section => CompletionItemKind::Module,
        CompletionKind::Value => CompletionItemKind::Value,
        CompletionKind::Keyword => CompletionItemKind::Keyword,
        CompletionKind::Folder if client.newer_completion_kinds => CompletionItemKind::Folder,
        CompletionKind::File | CompletionKind::Folder => CompletionItemKind::File,
        _ => CompletionItemKind::Property,
    };
    let is_snippet = client.snippets && !completion.closer.is_empty();
    let escape = |text: &str| text.replace('\\', "\\\\").replace('$', "\\$");
    // Without a snippet the cursor ends after the text, so a block is opened and left open.
    let new_text = match is_snippet {
        true => format!("{}$0{}", escape(&completion.text), escape(&completion.closer)),
        false => completion.text.lines().next().unwrap_or_default().into(),
    };
    let is_deprecated = completion.annotations.is_deprecated;
    let goes_on = completion.opens_completions && (is_snippet || !completion.text.contains('\n'));
    CompletionItem {
        label: completion.label.clone(),
        kind: Some(kind),
        detail: completion.detail.clone(),
        documentation: documentation(client, completion),
        tags: (is_deprecated && client.completion_tags)
            .then(|| vec![CompletionItemTag::Deprecated]),
        command: goes_on.then(|| Command {
            title: "Complete".into(),
            tooltip: None,
            command: COMPLETE_COMMAND.into(),
            // So that VS Code closes the menu when something else is typed.
            arguments: Some(vec![json!({ "auto": true })]),
        }),
        sort_text: Some(format!("{rank:04}")),
        insert_text_format: is_snippet.then_some(InsertTextFormat::Snippet),
        text_edit: Some(TextEdit { range: request.lines.range(completion.range), new_text }.into()),
        ..Default::default()
    }
}

fn documentation(client: &Client, completion: &Completion) -> Option<Documentation> {
    let Completion { documentation, annotations, .. } = completion;
    let mut markup = Markup::new(client.markdown_completions);
    markup.deprecation(annotations);
    let content = markup.finish_with_description(documentation.as_deref(), annotations)?;
    Some(if client.markdown_completions { content.into() } else { content.value.into() })
}
