//! Sends diagnostics.

use sdcl_hir::Severity;
use sdcl_ide::FileDiagnostic;
use serde_json::{Value, json};

use crate::documents::Locations;
use crate::lines::Lines;
use crate::state::State;

/// Checks the most urgent of the stale buffers.
pub(crate) fn next(state: &mut State) {
    let Some(file) = state.stale.pop_front() else { return };
    let found = state.workspace.diagnostics(&file);
    let Some((document, source)) = state.documents.get(&file).zip(state.workspace.source(&file))
    else {
        return;
    };
    let (lines, mut locations) = (state.lines(source), Locations::new(state));
    let diagnostics: Value =
        found.iter().map(|it| diagnostic(state, &lines, &mut locations, it)).collect();
    let mut params = json!({ "uri": document.uri });
    params["diagnostics"] = diagnostics;
    if let Some(version) = document.version.filter(|_| state.client.diagnostic_versions) {
        params["version"] = version.into();
    }
    state.notify("textDocument/publishDiagnostics", params);
    if state.stale.is_empty()
        && std::mem::take(&mut state.hints_are_stale)
        && state.client.refreshes_hints
    {
        state.request("workspace/inlayHint/refresh", Value::Null);
    }
}

pub(crate) fn diagnostic<'a>(
    state: &State,
    lines: &Lines<'_>,
    locations: &mut Locations<'a>,
    found: &'a FileDiagnostic,
) -> Value {
    let help = found.help.as_ref().map_or(String::new(), |help| format!("\nhelp: {help}"));
    let mut diagnostic = json!({
        "range": lines.range(found.range),
        "severity": if found.severity == Severity::Error { 1 } else { 2 },
        "code": found.code.name(),
        "source": "sdcl",
        "message": format!("{}{help}", found.message),
    });
    if state.client.related_information && !found.labels.is_empty() {
        let related = found.labels.iter().filter_map(|(at, message)| {
            Some(json!({ "location": locations.convert(at)?, "message": message }))
        });
        diagnostic["relatedInformation"] = related.collect();
    }
    diagnostic
}
