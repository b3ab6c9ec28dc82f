//! Answers `initialize`, which never fails: a part that is missing or wrong is passed over.

use gen_lsp_types::{InitializeResult, ServerInfo};
use sdcl_ide::uri;

use crate::capabilities;
use crate::client::Client;
use crate::params::Params;
use crate::state::State;

pub(crate) fn initialize(state: &mut State, params: &Params) -> InitializeResult {
    state.client = Client::new(params.json("/capabilities"));
    state.documents.change_folders(&mut state.workspace, &folders(params), &[]);
    state.configure(params.json("/initializationOptions"));
    state.relist();
    let version = Some(env!("CARGO_PKG_VERSION").into());
    InitializeResult {
        capabilities: capabilities::offered_to(&state.client),
        server_info: Some(ServerInfo { name: "sdcl".into(), version }),
    }
}

/// The URIs of the workspace folders, or else of the root that an older client names.
fn folders(params: &Params) -> Vec<String> {
    let text = |pointer: &str| params.get::<String>(pointer).ok();
    let listed = params.items("/workspaceFolders").unwrap_or_default();
    let mut uris: Vec<_> = listed.iter().filter_map(|it| text(&format!("{it}/uri"))).collect();
    if uris.is_empty() {
        let root_path = || Some(uri::from_path(text("/rootPath")?.as_ref()));
        uris.extend(text("/rootUri").or_else(root_path));
    }
    uris
}
