//! The names of other files in a file.

use foldhash::HashMap;
use sdcl_hir::{Origin, Resolver};
use sdcl_syntax::{TextRange, TextSize};

use crate::text::touches;
use crate::{Analysis, FileId};

/// The name of a file that exists.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Link {
    /// Where the name is written.
    pub range: TextRange,
    /// The file.
    pub target: FileId,
}

impl Analysis<'_> {
    /// The files that references and `#:schema` name, in source order.
    pub fn links(&self) -> Vec<Link> {
        self.links_in(TextRange::up_to(TextSize::of(self.text())))
    }

    pub(crate) fn links_in(&self, within: TextRange) -> Vec<Link> {
        let mut located = HashMap::default();
        let names = file_names(&self.resolver()).into_iter().filter(|it| touches(*it, within));
        let link = |range| {
            let name = &self.text()[range];
            let path =
                located.entry(name).or_insert_with(|| self.workspace.locate(self.source(), name));
            Some(Link { range, target: FileId::at(path.as_ref()?) })
        };
        names.filter_map(link).collect()
    }
}

/// Where the resolver's document names files.
pub(crate) fn file_names(resolver: &Resolver) -> Vec<TextRange> {
    let root = resolver.node(resolver.root());
    let references = root.references_in_file().filter_map(|it| it.reference());
    let external = references.filter(|it| matches!(it.origin(), Origin::File(_)));
    let directive = sdcl_schema::directive(root.source().text()).filter(|it| !it.is_empty());
    directive.into_iter().chain(external.filter_map(|it| it.origin_range())).collect()
}
