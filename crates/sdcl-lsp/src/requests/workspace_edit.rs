//! The protocol's two forms of edits to several files.

use gen_lsp_types::{
    DocumentChange, OptionalVersionedTextDocumentIdentifier, TextDocumentEdit,
    TextDocumentIdentifier, WorkspaceEdit,
};
use sdcl_ide::{FileEdit, FileId};

use crate::state::State;

pub(super) fn workspace_edit(state: &State, files: &[FileEdit]) -> WorkspaceEdit {
    let files = files.iter().filter_map(|it| {
        let file = FileId::of(it.source());
        let version = state.documents.get(&file).and_then(|it| it.version);
        Some((state.documents.uri(&file)?, version, state.lines(it.source()).edits(it.edits())))
    });
    if !state.client.versioned_edits {
        let changes = files.map(|(uri, _, edits)| (uri, edits)).collect();
        return WorkspaceEdit { changes: Some(changes), ..Default::default() };
    }
    let versioned = files.map(|(uri, version, edits)| {
        let text_document_identifier = TextDocumentIdentifier { uri };
        DocumentChange::TextDocumentEdit(TextDocumentEdit {
            text_document: OptionalVersionedTextDocumentIdentifier {
                version,
                text_document_identifier,
            },
            edits: edits.into_iter().map(Into::into).collect(),
        })
    });
    WorkspaceEdit { document_changes: Some(versioned.collect()), ..Default::default() }
}
