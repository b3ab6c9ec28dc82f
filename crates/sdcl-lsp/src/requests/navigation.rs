//! Definitions, references, highlights and links.

use gen_lsp_types::{DocumentHighlight, DocumentHighlightKind, DocumentLink, LocationLink};

use super::file_request::FileRequest;
use crate::json::Json;
use crate::locations::Locations;
use crate::refusal::Reply;

pub(super) fn definition(request: &FileRequest<'_>) -> Reply {
    let Some(found) = request.file.definition(request.offset()?) else {
        return Ok(Json::null());
    };
    let Some(target) = Locations::new(request.state).convert(&found.target) else {
        return Ok(Json::null());
    };
    if !request.state.client.definition_links {
        return Ok(Json::from_iter([target]));
    }
    Ok(Json::from_iter([LocationLink {
        origin_selection_range: Some(request.lines.range(found.range)),
        target_uri: target.uri,
        target_range: target.range,
        target_selection_range: target.range,
    }]))
}

pub(super) fn references(request: &FileRequest<'_>) -> Reply {
    let with_definition =
        request.params.get::<Option<bool>>("/context/includeDeclaration")? != Some(false);
    let found = request.file.references(request.offset()?);
    let wanted = found.iter().filter(|it| with_definition || !it.is_definition);
    let mut locations = Locations::new(request.state);
    Ok(wanted.filter_map(|it| locations.convert(&it.location)).collect())
}

pub(super) fn highlights(request: &FileRequest<'_>) -> Reply {
    let found = request.file.highlights(request.offset()?).into_iter();
    let highlights = found.map(|it| {
        let kind = if it.is_definition {
            DocumentHighlightKind::Write
        } else {
            DocumentHighlightKind::Read
        };
        DocumentHighlight { range: request.lines.range(it.location.range), kind: Some(kind) }
    });
    Ok(highlights.collect())
}

pub(super) fn links(request: &FileRequest<'_>) -> Reply {
    let links = request.file.links().into_iter().filter_map(|link| {
        let target = Some(request.state.documents.uri(&link.target)?);
        Some(DocumentLink { range: request.lines.range(link.range), target, ..Default::default() })
    });
    Ok(links.collect())
}
