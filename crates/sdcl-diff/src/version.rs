//! One side of a diff: the value of a document, and where each part of it is written.

use std::fmt;
use std::sync::Arc;

use sdcl_edit::comment_of;
use sdcl_hir::{Loaded, Options, Result, Source, Value};

use crate::data::Data;
use crate::evaluated::{Evaluated, OtherFiles};
use crate::item::Item;
use crate::matching::{Matching, have_one_head};
use crate::prose::{Frame, comments_in};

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

    /// Its value, with each variable as the text of its reference.
    #[doc(hidden)]
    pub fn to_value(&self) -> Value {
        self.root().to_data().to_value()
    }

    /// The text after SDCL's front matter.
    #[doc(hidden)]
    pub fn body(&self) -> &str {
        self.sdcl().map_or("", |it| Frame::of(it.root()).body)
    }

    /// Whether two SDCL documents differ in more than values and layout: in a comment or its owner,
    /// or in a reference that gives the same value.
    #[doc(hidden)]
    pub fn differs_beyond_values(&self, other: &Version) -> bool {
        let Some((old, new)) = self.sdcl().zip(other.sdcl()) else { return false };
        let matching = Matching::new((old, old.root()), (new, new.root()));
        let mut pairs =
            old.root().descendants().filter_map(|it| Some((it, new.node(matching.new_of(it)?))));
        comments_in(old.root()) != comments_in(new.root())
            || pairs.any(|(one, other)| {
                let has_one_value =
                    || Item::Evaluated(old.view(one)).equals(Item::Evaluated(new.view(other)));
                comment_of(one) != comment_of(other)
                    || !have_one_head(one, other) && has_one_value()
            })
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
