//! Definitions, references, highlights and links.

use serde_json::{Value, json};

use super::{FileRequest, Reply};
use crate::documents::Locations;

pub(super) fn definition(request: &FileRequest<'_>) -> Reply {
    let Some((origin, target)) = request.file.definition(request.offset()?) else {
        return Ok(Value::Null);
    };
    let Some(target) = Locations::new(request.state).convert(&target) else {
        return Ok(Value::Null);
    };
    if !request.state.client.definition_links {
        return Ok(json!([target]));
    }
    Ok(json!([{
        "originSelectionRange": request.lines.range(origin),
        "targetUri": target["uri"],
        "targetRange": target["range"],
        "targetSelectionRange": target["range"],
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
    let (read, write) = (2, 3);
    let highlights = found.map(|it| {
        json!({ "range": request.lines.range(it.location.range), "kind": if it.is_definition { write } else { read } })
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
