//! Definitions, references, highlights and links.

use serde_json::json;

use super::{FileRequest, Reply};
use crate::documents::Locations;
use crate::json::Json;

pub(super) fn definition(request: &FileRequest<'_>) -> Reply {
    let Some(found) = request.file.definition(request.offset()?) else {
        return Ok(Json::null());
    };
    let Some(target) = Locations::new(request.state).convert(&found.target) else {
        return Ok(Json::null());
    };
    if !request.state.client.definition_links {
        return Ok(json!([target]).into());
    }
    Ok(json!([{
        "originSelectionRange": request.lines.range(found.range),
        "targetUri": target["uri"],
        "targetRange": target["range"],
        "targetSelectionRange": target["range"],
    }])
    .into())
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
    let (read, write) = (2, 3);
    let highlights = found.map(|it| {
        let kind = if it.is_definition { write } else { read };
        json!({ "range": request.lines.range(it.location.range), "kind": kind })
    });
    Ok(highlights.collect())
}

pub(super) fn links(request: &FileRequest<'_>) -> Reply {
    let links = request.file.links().into_iter().filter_map(|link| {
        let target = request.state.documents.uri(&link.target)?;
        Some(json!({ "range": request.lines.range(link.range), "target": target }))
    });
    Ok(links.collect())
}
