//! The protocol's two forms of edits to several files.

use std::collections::BTreeMap;

use sdcl_ide::{FileEdit, FileId};
use serde::Serialize;
use serde_json::{Value, json};

use crate::lines::Edit;
use crate::state::State;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) enum WorkspaceEdit {
    Changes(BTreeMap<String, Vec<Edit>>),
    DocumentChanges(Vec<DocumentEdit>),
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct DocumentEdit {
    text_document: Value,
    edits: Vec<Edit>,
}

impl WorkspaceEdit {
    pub(super) fn new(state: &State, files: &[FileEdit]) -> WorkspaceEdit {
        let files = files.iter().filter_map(|it| {
            let file = FileId::of(it.source());
            let version = state.documents.get(&file).and_then(|it| it.version);
            Some((state.documents.uri(&file)?, version, state.lines(it.source()).edits(it.edits())))
        });
        if !state.client.versioned_edits {
            return WorkspaceEdit::Changes(files.map(|(uri, _, edits)| (uri, edits)).collect());
        }
        let versioned = files.map(|(uri, version, edits)| DocumentEdit {
            text_document: json!({ "uri": uri, "version": version }),
            edits,
        });
        WorkspaceEdit::DocumentChanges(versioned.collect())
    }
}
