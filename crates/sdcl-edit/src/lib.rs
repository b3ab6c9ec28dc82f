//! Formats and edits SDCL with every comment intact.

mod writer;

pub use crate::writer::{Writer, write_document};
