//! One side of a diff: the value of a document, and where each part of it is written.

use std::fmt;
use std::sync::Arc;

use sdcl_hir::{Loaded, Options, Result, Source, Value};

use crate::data::Data;
use crate::evaluated::{Evaluated, OtherFiles};
use crate::item::Item;
use crate::prose::{self, Frame};

/// A document to compare. It is cheap to clone.
///
/// No variable is read: one is equal only to a variable of the same name. `sdcl-convert` reads a
/// version from a file of any format.
#[derive(Clone)]
pub struct Version(Arc<Content>);

enum Content {
    Sdcl(Box<Evaluated>),
    Data(Data),
}

impl Version {
    /// An SDCL document, with the files that it refers to.
    ///
    /// # Errors
    ///
    /// [`Document`](crate::ErrorKind::Document) if it has errors.
    pub fn from_sdcl(source: &Source, options: &Options) -> Result<Loaded<Version>> {
        Version::load(source, OtherFiles::Read, options)
    }

    /// The same, but no other file is read, and references to them are compared as they are written.
    /// That suits a text from a repository's history, whose neighbours have changed since.
    ///
    /// # Errors
    ///
    /// [`Document`](crate::ErrorKind::Document) if it has errors.
    pub fn from_sdcl_alone(source: &Source, options: &Options) -> Result<Loaded<Version>> {
        Version::load(source, OtherFiles::AsWritten, options)
    }

    fn load(
        source: &Source,
        other_files: OtherFiles,
        options: &Options,
    ) -> Result<Loaded<Version>> {
        source.check_size(options)?;
        let mut evaluated = Evaluated::new(source, other_files, options);
        let report = std::mem::take(&mut evaluated.report);
        Loaded::new(Some(Version(Arc::new(Content::Sdcl(evaluated.into())))), report)
    }

    /// A plain value.
    pub fn from_value(value: Value) -> Version {
        Version::from_data(value.into())
    }

    /// A document of another format.
    #[doc(hidden)]
    pub fn from_data(data: Data) -> Version {
        Version(Arc::new(Content::Data(data)))
    }

    /// The text after SDCL's front matter.
    #[doc(hidden)]
    pub fn body(&self) -> &str {
        self.sdcl().map_or("", |it| Frame::of(it.root()).body)
    }

    /// The lines of SDCL's comments, sorted.
    #[doc(hidden)]
    pub fn comments(&self) -> Vec<&str> {
        self.sdcl().map_or(Vec::new(), |it| prose::comments_in(it.root()))
    }

    pub(crate) fn root(&self) -> Item<'_> {
        match &*self.0 {
            Content::Sdcl(evaluated) => Item::Evaluated(evaluated.view(evaluated.root())),
            Content::Data(data) => Item::Data(data),
        }
    }

    pub(crate) fn sdcl(&self) -> Option<&Evaluated> {
        if let Content::Sdcl(evaluated) = &*self.0 { Some(evaluated) } else { None }
    }
}

impl fmt::Debug for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Version").field("source", &self.sdcl().map(Evaluated::source)).finish()
    }
}
