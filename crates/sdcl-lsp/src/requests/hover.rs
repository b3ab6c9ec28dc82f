//! Hover and inlay hints.

use gen_lsp_types::{self as lsp, MarkupContent, MarkupKind};
use sdcl_hir::{HopKind, Source};
use sdcl_ide::{Hover, InlayHintKind, Location};

use super::file_request::FileRequest;
use crate::json::Json;
use crate::refusal::Reply;

pub(super) fn hover(request: &FileRequest<'_>) -> Reply {
    let Some(hover) = request.file.hover(request.offset()?) else { return Ok(Json::null()) };
    let is_markdown = request.state.client.markdown_hover;
    let contents = MarkupContent {
        kind: if is_markdown { MarkupKind::Markdown } else { MarkupKind::PlainText },
        value: render(&hover, request.file.source(), is_markdown),
    };
    let range = Some(request.lines.range(hover.range));
    Ok(Json::of(&lsp::Hover { contents: contents.into(), range }))
}

fn render(hover: &Hover, here: &Source, is_markdown: bool) -> String {
    let hops: Vec<String> = hover.hops.iter().map(|(kind, at)| describe(*kind, at, here)).collect();
    let hops = (!hops.is_empty()).then(|| hops.join("\n"));
    let prose = [&hover.comment, &hover.description, &hops].into_iter().flatten();
    let prose = prose.map(|it| if is_markdown { escape(it) } else { it.clone() });
    let value = hover.value.iter().map(|it| if is_markdown { fence(it) } else { it.clone() });
    value.chain(prose).collect::<Vec<_>>().join("\n\n")
}

fn describe(kind: HopKind, at: &Location, here: &Source) -> String {
    let line = at.source.position(at.range.start()).line;
    let place = match at.source.is_same_file(here) {
        true => format!("on line {line}"),
        false => format!("in {}, line {line}", at.source.name()),
    };
    match kind {
        HopKind::Merge => format!("Merged {place}"),
        HopKind::Insertion => format!("Inserted {place}"),
        HopKind::Overridden => format!("Overrides the key {place}"),
        HopKind::Written => format!("Written {place}"),
        HopKind::Variable => format!("Read from the environment {place}"),
        _ => format!("Through the reference {place}"),
    }
}

/// A block of code that no run of backticks in it can end.
fn fence(code: &str) -> String {
    let longest = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}sdcl\n{code}\n{fence}")
}

/// Markdown that shows `text` as it is, so that a comment can't load an image or hide a link.
fn escape(text: &str) -> String {
    let escape_line = |line: &str| {
        let line = line.trim();
        let marker = line.find(|c: char| !c.is_ascii_digit());
        let mut escaped = String::new();
        for (at, c) in line.char_indices() {
            let starts_block = Some(at) == marker && "#+-=.)".contains(c);
            escaped.extend((starts_block || "\\`*_[]<>&|~".contains(c)).then_some('\\'));
            escaped.push(c);
        }
        escaped
    };
    text.split(['\n', '\r']).map(escape_line).collect::<Vec<_>>().join("  \n")
}

pub(super) fn inlay_hints(request: &FileRequest<'_>) -> Reply {
    let wanted = &request.state.settings.inlay_hints;
    let mut hints = request.file.inlay_hints(request.range()?);
    hints.retain(
        |it| if it.kind == InlayHintKind::Override { wanted.overrides } else { wanted.values },
    );
    let hints = hints.into_iter().map(|hint| lsp::InlayHint {
        position: request.lines.position(hint.offset),
        label: hint.label.into(),
        kind: None,
        text_edits: None,
        tooltip: None,
        padding_left: Some(true),
        padding_right: None,
        data: None,
    });
    Ok(hints.collect())
}
