//! What the Python and JavaScript packages share. It promises nothing to anyone else.

mod arguments;
mod reader;
mod wording;

pub use crate::arguments::{mode_named, usage};
pub use crate::reader::{Reader, require_sdcl};
pub use crate::wording::Wording;
