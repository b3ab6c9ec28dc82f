//! Hover and inlay hints.

use gen_lsp_types as lsp;
use sdcl_hir::{HopKind, Source};
use sdcl_ide::{InlayHintKind, Location};

use super::file_request::FileRequest;
use crate::json::Json;
use crate::markup::Markup;
use crate::refusal::Reply;

pub(super) fn hover(request: &FileRequest<'_>) -> Reply {
    let Some(hover) = request.file.hover(request.offset()?) else { return Ok(Json::null()) };
    let (mut markup, annotations) =
        (Markup::new(request.state.client.markdown_hover), &hover.annotations);
    hover.value.iter().for_each(|it| markup.code(it));
    markup.deprecation(annotations);
    let hops = hover.hops.iter().map(|(kind, at)| describe(*kind, at, request.file.source()));
    let hops = Vec::from_iter(hops).join("\n");
    hover.comment.iter().chain([&hops]).filter(|it| !it.is_empty()).for_each(|it| markup.text(it));
    markup.type_and_default(annotations);
    let contents = markup.finish_with_description(hover.description.as_deref(), annotations);
    let range = Some(request.lines.range(hover.range));
    Ok(Json::of(&contents.map(|it| lsp::Hover { contents: it.into(), range })))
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
