//! What the client tells the server: changes to buffers, files, folders and settings.

use serde_json::{Value, json};

use crate::params::{FileRename, Params, Resource};
use crate::requests::Refusal;
use crate::state::State;
use crate::sync;

pub(crate) fn handle(state: &mut State, method: &str, params: Value) -> Result<(), Refusal> {
    let params = &Params(params);
    let uris = |pointer| {
        let all: Vec<Resource<'_>> = params.get(pointer)?;
        Ok::<_, Refusal>(Vec::from_iter(all.iter().map(|it| it.uri)))
    };
    match method {
        "initialized" if state.client.watches_files => watch_files(state),
        "textDocument/didOpen" => sync::open(state, params)?,
        "textDocument/didChange" => sync::change(state, params)?,
        "textDocument/didClose" => sync::close(state, params.uri()?),
        // Nothing else would tell of a file that has changed on disk.
        "textDocument/didSave" if !state.client.watches_files => state.recheck_all(),
        "workspace/didChangeConfiguration" => state.configure(&params.0["settings"]),
        "workspace/didChangeWatchedFiles" => {
            uris("/changes")?.into_iter().for_each(|uri| changed_on_disk(state, uri));
        }
        "workspace/didRenameFiles" => {
            for FileRename { old_uri, new_uri } in params.get::<Vec<_>>("/files")? {
                changed_on_disk(state, old_uri);
                changed_on_disk(state, new_uri);
            }
        }
        "workspace/didChangeWorkspaceFolders" => {
            let (added, removed) = (uris("/event/added")?, uris("/event/removed")?);
            state.documents.change_folders(&mut state.workspace, &added, &removed);
            state.recheck_all();
        }
        _ => {}
    }
    Ok(())
}

fn watch_files(state: &mut State) {
    let registration = json!({
        "id": "files",
        "method": "workspace/didChangeWatchedFiles",
        // A reference may name a file with any extension.
        "registerOptions": { "watchers": [{ "globPattern": "**/*" }] },
    });
    state.request("client/registerCapability", json!({ "registrations": [registration] }));
}

fn changed_on_disk(state: &mut State, uri: &str) {
    let file = state.documents.file_id(&state.workspace, uri);
    // An open file's buffer counts, and not what is on disk.
    if state.documents.get(&file).is_none() {
        state.changed(&file);
    }
}
