//! Sends diagnostics.

use gen_lsp_types::{self as lsp, Diagnostic, DiagnosticSeverity};
use sdcl_hir::{Severity, Source};
use sdcl_ide::{FileDiagnostic, FileId};

use crate::lines::Lines;
use crate::locations::Locations;
use crate::state::State;

/// Checks the most urgent of the stale buffers, or else a stale file that is not open.
pub(crate) fn next(state: &mut State) {
    if let Some(file) = state.stale.pop() {
        open_file(state, &file);
    } else if let Some(file) = state.closed.next_stale() {
        closed_file(state, file);
    }
}

fn open_file(state: &mut State, file: &FileId) {
    let found = state.workspace.diagnostics(file);
    let Some((document, source)) = state.documents.get(file).zip(state.workspace.source(file))
    else {
        return;
    };
    let params = lsp::PublishDiagnosticsParams {
        uri: document.uri.as_str().into(),
        version: document.version.filter(|_| state.client.diagnostic_versions),
        diagnostics: diagnostics(state, source, &found),
    };
    state.outbox.notify::<lsp::PublishDiagnosticsNotification>(&params);
    if state.stale.is_empty()
        && std::mem::take(&mut state.hints_are_stale)
        && state.client.refreshes_hints
    {
        state.outbox.request::<lsp::InlayHintRefreshRequest>(&());
    }
}

/// Most files of a workspace are sound and stay so. The client hears only of what has changed.
fn closed_file(state: &mut State, file: FileId) {
    if state.documents.get(&file).is_some() {
        return;
    }
    let checked = match state.closed.is_listed(&file) {
        true => state.workspace.diagnostics_on_disk(&file),
        false => {
            state.workspace.close(&file);
            None
        }
    };
    let checked = checked.filter(|(_, found)| !found.is_empty());
    let params = checked.and_then(|(source, found)| {
        let (uri, diagnostics) = (state.documents.uri(&file)?, diagnostics(state, &source, &found));
        Some(lsp::PublishDiagnosticsParams { uri, version: None, diagnostics })
    });
    match (state.closed.shown.remove(&file), params) {
        (shown, Some(params)) => {
            if shown.as_ref() != Some(&params) {
                state.outbox.notify::<lsp::PublishDiagnosticsNotification>(&params);
            }
            state.closed.shown.insert(file, params);
        }
        (Some(shown), None) => state.outbox.withdraw_diagnostics(shown.uri),
        (None, None) => {}
    }
}

fn diagnostics(state: &State, source: &Source, found: &[FileDiagnostic]) -> Vec<Diagnostic> {
    let (lines, mut locations) = (state.lines(source), Locations::new(state));
    found.iter().map(|it| diagnostic(state, &lines, &mut locations, it)).collect()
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
