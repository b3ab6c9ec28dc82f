//! Reads the PATH of an edit: as one path, or with `--query` as a query.

use sdcl_edit::{Document, Edit, Query};
use sdcl_hir::{Error, KeyPath};

use crate::flags::StepsFlag;
use crate::output;
use crate::usage::key_path;

#[derive(Debug, clap::Args)]
pub(super) struct QueryFlags {
    /// Treat PATH as a JSONPath query, such as '$..port', and edit every match
    #[arg(long)]
    query: bool,
    #[command(flatten)]
    steps: StepsFlag,
}

/// Where an edit is made.
pub(super) enum Place {
    Path(KeyPath),
    Matches(Query),
}

impl QueryFlags {
    pub(super) fn place(&self, text: &str) -> Result<Place, Error> {
        if self.query {
            return self.steps.query(text).map(Place::Matches);
        }
        if text.starts_with("$.") || text.starts_with("$[") {
            output::note("`$` is treated as a key; pass `--query` if PATH is a JSONPath query");
        }
        key_path(text).map(Place::Path)
    }
}

impl Place {
    /// The edit that `make` gives for one path, here.
    pub(super) fn edit(&self, make: impl FnOnce(KeyPath) -> Edit) -> Edit {
        match self {
            Place::Path(path) => make(path.clone()),
            Place::Matches(query) => make(KeyPath::root()).at_matches(query.clone()),
        }
    }

    /// What it stands for in `doc`, as far as that can be told.
    pub(super) fn paths(&self, doc: &Document) -> Vec<KeyPath> {
        match self {
            Place::Path(path) => vec![path.clone()],
            Place::Matches(query) => doc.targets(query).unwrap_or_default(),
        }
    }
}
