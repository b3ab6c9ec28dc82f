//! What the client tells the server: changes to buffers, files, folders and settings.

use sdcl_syntax::{TextEdit, TextRange};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::documents::Document;
use crate::lines::{LineStarts, Range};
use crate::params::{FileRename, Params, Resource};
use crate::requests::Refusal;
use crate::state::State;

type Handled = Result<(), Refusal>;

pub(crate) fn handle(state: &mut State, method: &str, params: Value) -> Handled {
    let params = &Params(params);
    match method {
        "initialized" => watch_files(state),
        "textDocument/didOpen" => open(state, params)?,
        "textDocument/didChange" => change(state, params)?,
        "textDocument/didClose" => close(state, params.uri()?),
        "textDocument/didSave" => changed_on_disk(state, params.uri()?),
        "workspace/didChangeConfiguration" => state.configure(&params.0["settings"]),
        "workspace/didChangeWatchedFiles" => {
            params
                .get::<Vec<Resource<'_>>>("/changes")?
                .iter()
                .for_each(|it| changed_on_disk(state, it.uri));
        }
        "workspace/didRenameFiles" => {
            let files: Vec<FileRename<'_>> = params.get("/files")?;
            files
                .iter()
                .flat_map(|it| [it.old_uri, it.new_uri])
                .for_each(|uri| changed_on_disk(state, uri));
        }
        "workspace/didChangeWorkspaceFolders" => {
            let uris = |pointer| {
                params
                    .get::<Vec<Resource<'_>>>(pointer)
                    .map(|all| Vec::from_iter(all.iter().map(|it| it.uri)))
            };
            let (added, removed) = (uris("/event/added")?, uris("/event/removed")?);
            state.documents.change_folders(&mut state.workspace, &added, &removed);
            state.recheck_all();
        }
        _ => {}
    }
    Ok(())
}

fn watch_files(state: &mut State) {
    if state.client.watches_files {
        let registration = json!({
            "id": "files",
            "method": "workspace/didChangeWatchedFiles",
            // A reference may name a file with any extension.
            "registerOptions": { "watchers": [{ "globPattern": "**/*" }] },
        });
        state.request("client/registerCapability", json!({ "registrations": [registration] }));
    }
}

fn open(state: &mut State, params: &Params) -> Handled {
    let (uri, text) = (params.uri()?, params.get::<&str>("/textDocument/text")?);
    let (language, version) =
        (params.get("/textDocument/languageId")?, params.get("/textDocument/version")?);
    let file = state.documents.file_id(&state.workspace, uri);
    state.workspace.open(&file, text, language);
    state
        .documents
        .open(&file, Document { uri: uri.into(), version, starts: LineStarts::new(text) });
    state.changed(&file);
    Ok(())
}

#[derive(Deserialize)]
struct Change<'p> {
    range: Option<Range>,
    text: &'p str,
}

fn change(state: &mut State, params: &Params) -> Handled {
    let file = state.documents.file_id(&state.workspace, params.uri()?);
    let version = params.get("/textDocument/version")?;
    let not_open =
        || Refusal::new(lsp_server::ErrorCode::InvalidParams, "the document is not open");
    for Change { range, text } in params.get::<Vec<Change<'_>>>("/contentChanges")? {
        let source = state.workspace.source(&file).ok_or_else(not_open)?;
        let edit = match range {
            Some(range) => TextEdit::replace(state.lines(source).text_range(range), text),
            None => TextEdit::between(source.text(), text)
                .unwrap_or(TextEdit::delete(TextRange::default())),
        };
        state.workspace.edit(&file, &edit);
        let (document, source) = state
            .documents
            .get_mut(&file)
            .zip(state.workspace.source(&file))
            .ok_or_else(not_open)?;
        document.starts.update(&edit, source.text());
    }
    state.documents.get_mut(&file).ok_or_else(not_open)?.version = version;
    state.changed(&file);
    Ok(())
}

fn close(state: &mut State, uri: &str) {
    let file = state.documents.file_id(&state.workspace, uri);
    state.workspace.close(&file);
    state.documents.close(&file);
    state.stale.retain(|it| *it != file);
    state.changed(&file);
    state.notify("textDocument/publishDiagnostics", json!({ "uri": uri, "diagnostics": [] }));
}

fn changed_on_disk(state: &mut State, uri: &str) {
    let file = state.documents.file_id(&state.workspace, uri);
    // An open file's buffer counts, and not what is on disk.
    if state.documents.get(&file).is_none() {
        state.changed(&file);
    }
}
