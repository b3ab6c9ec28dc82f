//! What the client tells the server: changes to buffers, files, folders and settings.

use gen_lsp_types::{self as lsp, FileRename, LspNotificationMethod as Method};
use sdcl_ide::uri;

use crate::json::Json;
use crate::params::Params;
use crate::refusal::Refusal;
use crate::state::State;
use crate::sync;

pub(crate) fn handle(
    state: &mut State,
    method: Method<'_>,
    params: &Params,
) -> Result<(), Refusal> {
    match method {
        Method::Initialized if state.client.watches_files => watch_files(state),
        Method::TextDocumentDidOpen => sync::open(state, params)?,
        Method::TextDocumentDidChange => sync::change(state, params)?,
        Method::TextDocumentDidClose => sync::close(state, params.uri()?),
        // Even a client that watches files may tell of none, or only of those in its folders.
        Method::TextDocumentDidSave => state.recheck_all(),
        Method::WorkspaceDidChangeConfiguration => state.configure(params.json("/settings")),
        Method::WorkspaceDidChangeWatchedFiles => {
            for uri in params.uris("/changes")? {
                changed_on_disk(state, &uri);
            }
        }
        Method::WorkspaceDidRenameFiles => {
            for FileRename { old_uri, new_uri } in params.get::<Vec<_>>("/files")? {
                changed_on_disk(state, old_uri.as_ref());
                changed_on_disk(state, new_uri.as_ref());
            }
        }
        Method::WorkspaceDidChangeWorkspaceFolders => {
            let (added, removed) = (params.uris("/event/added")?, params.uris("/event/removed")?);
            state.documents.change_folders(&mut state.workspace, &added, &removed);
            state.recheck_all();
        }
        _ => {}
    }
    Ok(())
}

fn watch_files(state: &mut State) {
    // A reference may name a file with any extension.
    let glob_pattern = lsp::GlobPattern::Pattern("**/*".into());
    let watchers = vec![lsp::FileSystemWatcher { glob_pattern, kind: None }];
    let options = lsp::DidChangeWatchedFilesRegistrationOptions { watchers };
    let registrations = vec![lsp::Registration {
        id: "files".into(),
        method: Method::WorkspaceDidChangeWatchedFiles.into(),
        register_options: Some(Json::of(&options).into_value()),
    }];
    state.outbox.request::<lsp::RegistrationRequest>(&lsp::RegistrationParams { registrations });
}

fn changed_on_disk(state: &mut State, uri: &str) {
    let file = state.documents.file_id(&state.workspace, uri);
    // A symlink that has changed no longer leads to the file that was read through it.
    let link = uri::to_path(uri).map(|it| state.workspace.link_id(&it)).filter(|it| *it != file);
    for file in link.into_iter().chain([file]) {
        // An open file's buffer counts, and not what is on disk.
        if state.documents.get(&file).is_none() {
            state.changed(&file);
        }
        state.list_if_new(&file);
    }
}
