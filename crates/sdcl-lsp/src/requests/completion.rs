//! Completion.

use gen_lsp_types::{
    CompletionItem, CompletionItemKind, CompletionList, InsertTextFormat, TextEdit,
};
use sdcl_ide::{Completion, CompletionKind};

use super::file_request::FileRequest;
use crate::json::Json;
use crate::refusal::Reply;

pub(super) fn complete(request: &FileRequest<'_>) -> Reply {
    let found = request.file.completions(request.offset()?);
    let items = found.items.iter().enumerate().map(|(rank, it)| item(request, rank, it)).collect();
    Ok(Json::of(&CompletionList {
        is_incomplete: found.is_incomplete,
        items,
        ..Default::default()
    }))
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
    CompletionItem {
        label: completion.label.clone(),
        kind: Some(kind),
        detail: completion.detail.clone(),
        documentation: completion.documentation.clone().map(Into::into),
        sort_text: Some(format!("{rank:04}")),
        insert_text_format: is_snippet.then_some(InsertTextFormat::Snippet),
        text_edit: Some(TextEdit { range: request.lines.range(completion.range), new_text }.into()),
        ..Default::default()
    }
}
