//! What a query needs of a value, so that it runs on any document in place.

mod sdcl;

use std::borrow::Cow;

use sdcl_hir::{Options, Result, Value};
use sdcl_syntax::TextRange;

pub(crate) use self::sdcl::SdclNode;

/// A cheap handle on a value of a document that lives for `'d`.
pub trait Node<'d>: Copy {
    /// Its kind, unless an error in the document hides that.
    fn shape(self) -> Result<Shape>;

    /// Its value, if it is a scalar or a variable. A variable is read under `options`.
    fn scalar(self, options: &Options) -> Result<Cow<'d, Value>>;

    /// The value of a section's key.
    fn get(self, key: &str) -> Result<Option<Self>>;

    /// The entries of a section with their keys, or the items of a list.
    fn children(self) -> Result<impl Iterator<Item = (Option<Cow<'d, str>>, Self)>>;

    /// Where it is in the document's text.
    fn range(self) -> Option<TextRange>;
}

/// The kind of a value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// A string, a number, a boolean or null.
    Scalar,
    /// The text of an environment variable, which has not been read.
    Variable,
    /// A list.
    List,
    /// A section.
    Section,
}

impl<'d> Node<'d> for &'d Value {
    fn shape(self) -> Result<Shape> {
        Ok(match self {
            Value::Array(_) => Shape::List,
            Value::Object(_) => Shape::Section,
            _ => Shape::Scalar,
        })
    }

    fn scalar(self, _: &Options) -> Result<Cow<'d, Value>> {
        Ok(Cow::Borrowed(self))
    }

    fn get(self, key: &str) -> Result<Option<Self>> {
        Ok(Value::get(self, key))
    }

    fn children(self) -> Result<impl Iterator<Item = (Option<Cow<'d, str>>, Self)>> {
        let entries =
            self.as_object().into_iter().flatten().map(|(key, it)| (Some(key.into()), it));
        Ok(entries.chain(self.as_array().into_iter().flatten().map(|it| (None, it))))
    }

    fn range(self) -> Option<TextRange> {
        None
    }
}
