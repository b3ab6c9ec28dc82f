//! Converts locations in any files to the protocol's.

use std::collections::HashMap;

use gen_lsp_types::{self as lsp, Uri};
use sdcl_ide::{FileId, Location};

use crate::lines::Lines;
use crate::state::State;

/// Finds each file's URI and lines once.
pub(crate) struct Locations<'a> {
    state: &'a State,
    files: HashMap<FileId, (Option<Uri>, Lines<'a>)>,
}

impl<'a> Locations<'a> {
    pub(crate) fn new(state: &'a State) -> Locations<'a> {
        Locations { state, files: HashMap::new() }
    }

    pub(crate) fn convert(&mut self, location: &'a Location) -> Option<lsp::Location> {
        let state = self.state;
        let known = self.files.entry(FileId::of(&location.source));
        let (uri, lines) =
            known.or_insert_with_key(|it| (state.documents.uri(it), state.lines(&location.source)));
        Some(lsp::Location { uri: uri.clone()?, range: lines.range(location.range) })
    }
}
