//! Keeps the text of each buffer in step with the client's.
//!
//! Through a symlink, a client may have two buffers of one file. The workspace holds the one that
//! was named last, and its twin waits in the state.

use gen_lsp_types::Range;
use lsp_server::ErrorCode;
use sdcl_ide::FileId;
use sdcl_syntax::TextEdit;

use crate::documents::{Document, Twin};
use crate::lines::LineStarts;
use crate::params::Params;
use crate::refusal::Refusal;
use crate::state::State;

pub(crate) fn open(state: &mut State, params: &Params) -> Result<(), Refusal> {
    let (uri, text) = (params.uri()?, params.get::<&str>("/textDocument/text")?);
    let document = Document {
        uri: uri.into(),
        language: params.get("/textDocument/languageId")?,
        version: params.version()?,
        starts: LineStarts::new(text),
    };
    let file = focus(state, uri);
    bring_forward(state, Twin { file: file.clone(), document, text: text.into() });
    // The buffer's diagnostics replace those of the file, unless its URI is spelled another way.
    if let Some(shown) = state.closed.shown.remove(&file).filter(|it| it.uri.as_ref() != uri) {
        state.outbox.withdraw_diagnostics(shown.uri);
    }
    state.changed(&file);
    Ok(())
}

pub(crate) fn change(state: &mut State, params: &Params) -> Result<(), Refusal> {
    let file = focus(state, params.uri()?);
    let version = params.version()?;
    let not_open = || Refusal::new(ErrorCode::InvalidParams, "the document is not open");
    for (range, text) in content_changes(params)? {
        let source = state.workspace.source(&file).ok_or_else(not_open)?;
        let edit = match range {
            Some(range) => Some(TextEdit::replace(state.lines(source).text_range(range), text)),
            None => TextEdit::between(source.text(), text),
        };
        let Some(edit) = edit else { continue };
        state.workspace.edit(&file, &edit);
        let source = state.workspace.source(&file).ok_or_else(not_open)?;
        state.documents.get_mut(&file).ok_or_else(not_open)?.starts.update(&edit, source.text());
    }
    state.documents.get_mut(&file).ok_or_else(not_open)?.version = version;
    state.closed.pause();
    state.changed(&file);
    Ok(())
}

/// `TextDocumentContentChangeEvent` would take a change with a bad range for the whole new text.
fn content_changes(params: &Params) -> Result<Vec<(Option<Range>, &str)>, Refusal> {
    let read = |change: &String| {
        Ok((params.get(&format!("{change}/range"))?, params.get(&format!("{change}/text"))?))
    };
    params.items("/contentChanges")?.iter().map(read).collect()
}

pub(crate) fn close(state: &mut State, uri: &str) {
    let file = focus(state, uri);
    state.workspace.close(&file);
    state.documents.close(&file);
    state.stale.remove(&file);
    if let Some(twin) = state.twins.values().find(|it| it.file == file) {
        focus(state, &twin.document.uri.clone());
    }
    state.changed(&file);
    state.list_if_new(&file);
    state.outbox.withdraw_diagnostics(uri.into());
}

/// The file at `uri`, with the text of that very buffer in the workspace.
pub(crate) fn focus(state: &mut State, uri: &str) -> FileId {
    let Some(twin) = state.twins.remove(uri) else {
        return state.documents.file_id(&state.workspace, uri);
    };
    let file = twin.file.clone();
    bring_forward(state, twin);
    // Checking other files too would refresh hints, whose requests would swap the twins for ever.
    state.stale.push_front(&file);
    file
}

fn bring_forward(state: &mut State, Twin { file, document, text }: Twin) {
    let behind = state.documents.close(&file).filter(|it| it.uri != document.uri);
    if let Some((document, source)) = behind.zip(state.workspace.source(&file)) {
        let twin = Twin { file: file.clone(), document, text: source.text().into() };
        state.twins.insert(twin.document.uri.clone(), twin);
    }
    state.workspace.open(&file, text, document.language.as_deref());
    state.documents.open(&file, document);
}
