//! Paths to a value, as a program or a command line gives them.

use std::fmt;

use sdcl_syntax::{excerpt, literal};
use smol_str::SmolStr;

/// The way from a document's root to one of its values.
///
/// It is spelled like a reference, plus `[0]` for a list item (`[-1]` is the last) and quotes for
/// one exact key. The empty path, also spelled `.`, is the root. Build it from segments when keys
/// come from a program's users, so that a dot or a bracket in them stays text.
///
/// ```
/// use sdcl_hir::KeyPath;
///
/// let built = KeyPath::root().key("servers").index(0).key("app.name");
/// assert_eq!(built.to_string(), r#"servers[0]."app.name""#);
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct KeyPath(Vec<Segment>);

/// One part of a [`KeyPath`].
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Segment {
    /// One exact key.
    Key(SmolStr),
    /// Text with dots in it, each of which may part two keys or be in one. The longest key wins.
    Dotted(SmolStr),
    /// An item of a list. A negative one counts from the end.
    Index(i64),
}

impl Segment {
    pub(crate) fn bare(text: &str) -> Segment {
        if text.contains('.') { Segment::Dotted(text.into()) } else { Segment::Key(text.into()) }
    }
}

impl KeyPath {
    /// The path of the whole document.
    pub fn root() -> KeyPath {
        KeyPath::default()
    }

    /// This path, then one exact key.
    #[must_use]
    pub fn key(mut self, key: impl AsRef<str>) -> KeyPath {
        self.0.push(Segment::Key(SmolStr::new(key)));
        self
    }

    /// This path, then an item of a list.
    #[must_use]
    pub fn index(mut self, index: i64) -> KeyPath {
        self.0.push(Segment::Index(index));
        self
    }

    /// Its parts, from the root on.
    pub fn segments(&self) -> &[Segment] {
        &self.0
    }

    /// Whether it is the path of the whole document.
    pub fn is_root(&self) -> bool {
        self.0.is_empty()
    }

    /// Its value as a message names it: the path in backquotes, or "the root".
    #[doc(hidden)]
    pub fn describe(&self) -> String {
        if self.is_root() { "the root".into() } else { format!("`{}`", excerpt(&self.to_string())) }
    }

    /// How a reference spells it, unless it has an index or a key that a reference can't hold.
    #[doc(hidden)]
    pub fn in_reference(&self) -> Option<String> {
        let keys = self.0.iter().map(|segment| match segment {
            Segment::Key(key) | Segment::Dotted(key) if literal::is_path(key) => Some(key.as_str()),
            _ => None,
        });
        keys.collect::<Option<Vec<_>>>().map(|keys| keys.join("."))
    }
}

impl FromIterator<Segment> for KeyPath {
    fn from_iter<I: IntoIterator<Item = Segment>>(segments: I) -> KeyPath {
        KeyPath(segments.into_iter().collect())
    }
}

impl fmt::Display for KeyPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_root() {
            return f.write_str(".");
        }
        for (position, segment) in self.0.iter().enumerate() {
            let dot = if position == 0 { "" } else { "." };
            match segment {
                Segment::Index(index) => write!(f, "[{index}]"),
                Segment::Key(key) if key.contains('.') || !literal::is_path(key) => {
                    write!(f, "{dot}{}", literal::encode_string(key))
                }
                Segment::Key(text) | Segment::Dotted(text) => write!(f, "{dot}{text}"),
            }?;
        }
        Ok(())
    }
}
