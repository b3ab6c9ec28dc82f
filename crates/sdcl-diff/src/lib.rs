//! Compares SDCL documents by value, and does three-way merges of them.
//!
//! ```
//! use sdcl_diff::{Options, Source, Version, diff, merge};
//!
//! let options = Options::new();
//! let base = Source::new("timeout 30\nretries 3\nweb (timeout)\n");
//! let ours = Source::new("timeout 60\nretries 3\nweb (timeout)\n");
//! let theirs = Source::new("timeout 30\nretries 5\nweb (timeout)\n");
//!
//! let version = |source| Version::from_sdcl(source, &options).map(|it| it.into_value());
//! let changes = diff(&version(&base)?, &version(&ours)?);
//! assert_eq!(changes.changes()[1].path().to_string(), "web");
//! assert_eq!(changes.changes()[1].cause(), Some(&"timeout".parse()?));
//!
//! let merged = merge(&base, &ours, &theirs, &options)?;
//! assert!(merged.is_clean());
//! assert_eq!(merged.text(), "timeout 60\nretries 5\nweb (timeout)\n");
//! # Ok::<(), sdcl_diff::Error>(())
//! ```
//!
//! # Limits
//!
//! The limits in [`Options`] apply to each document. Neither a diff nor a merge reads environment
//! variables, and a merge does not read other files.

mod align;
mod data;
mod diff;
mod evaluated;
mod item;
mod lines;
mod matching;
mod merge;
mod prose;
mod sequence;
mod version;

pub use sdcl_hir::{Error, ErrorKind, KeyPath, Loaded, Options, Result, Source, Value};

pub use crate::diff::{Change, ChangeKind, Diff, Differ, diff};
pub use crate::merge::{Conflict, ConflictKind, Merged, Merger, merge};
pub use crate::version::Version;
// For the other crates of this project.
#[doc(hidden)]
pub use crate::{
    data::{Data, Form},
    lines::unified_diff,
    matching::follow_items,
};
