//! Sends diagnostics.

use gen_lsp_types::{self as lsp, Diagnostic, DiagnosticSeverity};
use sdcl_hir::Severity;
use sdcl_ide::FileDiagnostic;

use crate::lines::Lines;
use crate::locations::Locations;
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
    let params = lsp::PublishDiagnosticsParams {
        uri: document.uri.as_str().into(),
        version: document.version.filter(|_| state.client.diagnostic_versions),
        diagnostics: found.iter().map(|it| diagnostic(state, &lines, &mut locations, it)).collect(),
    };
    state.outbox.notify::<lsp::PublishDiagnosticsNotification>(&params);
    if state.stale.is_empty()
        && std::mem::take(&mut state.hints_are_stale)
        && state.client.refreshes_hints
    {
        state.outbox.request::<lsp::InlayHintRefreshRequest>(&());
    }
}

pub(crate) fn diagnostic<'a>(
    state: &State,
    lines: &Lines<'_>,
    locations: &mut Locations<'a>,
    found: &'a FileDiagnostic,
) -> Diagnostic {
    let help = found.help.as_ref().map_or(String::new(), |help| format!("\nhelp: {help}"));
    let severity = match found.severity {
        Severity::Error => DiagnosticSeverity::Error,
        _ => DiagnosticSeverity::Warning,
    };
    let related = found.labels.iter().filter_map(|(at, message)| {
        let location = locations.convert(at)?;
        Some(lsp::DiagnosticRelatedInformation { location, message: message.clone() })
    });
    let has_related = state.client.related_information && !found.labels.is_empty();
    Diagnostic {
        range: lines.range(found.range),
        severity: Some(severity),
        code: Some(found.code.name().into()),
        source: Some("sdcl".into()),
        message: format!("{}{help}", found.message).into(),
        related_information: has_related.then(|| related.collect()),
        ..Default::default()
    }
}
