//! Completion.

use sdcl_ide::{Completion, CompletionKind};
use serde_json::{Value, json};

use super::{FileRequest, Reply};

pub(super) fn complete(request: &FileRequest<'_>) -> Reply {
    let found = request.file.completions(request.offset()?);
    let items: Value =
        found.items.iter().enumerate().map(|(rank, it)| item(request, rank, it)).collect();
    Ok(json!({ "isIncomplete": found.is_incomplete, "items": items }).into())
}

fn item(request: &FileRequest<'_>, rank: usize, completion: &Completion) -> Value {
    let client = &request.state.client;
    let kind = match completion.kind {
        CompletionKind::Variable => 6,
        CompletionKind::Section => 9,
        CompletionKind::Value => 12,
        CompletionKind::Keyword => 14,
        CompletionKind::Folder if client.newer_completion_kinds => 19,
        CompletionKind::File | CompletionKind::Folder => 17,
        _ => 10,
    };
    let is_snippet = client.snippets && !completion.closer.is_empty();
    let escape = |text: &str| text.replace('\\', "\\\\").replace('$', "\\$");
    // Without a snippet the cursor ends after the text, so a block is opened and left open.
    let text = match is_snippet {
        true => format!("{}$0{}", escape(&completion.text), escape(&completion.closer)),
        false => completion.text.lines().next().unwrap_or_default().into(),
    };
    let mut item = json!({
        "label": completion.label,
        "kind": kind,
        "sortText": format!("{rank:04}"),
        "textEdit": { "range": request.lines.range(completion.range), "newText": text },
    });
    let optional = [
        ("insertTextFormat", is_snippet.then(|| 2.into())),
        ("detail", completion.detail.as_deref().map(Value::from)),
        ("documentation", completion.documentation.as_deref().map(Value::from)),
    ];
    for (name, value) in optional {
        if let Some(value) = value {
            item[name] = value;
        }
    }
    item
}
