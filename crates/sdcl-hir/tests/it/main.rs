//! Reads documents through the public API.

mod ast;
mod files;
mod fixtures;
#[path = "../../../sdcl-syntax/tests/it/generate.rs"]
mod generate;
mod limits;
mod path;
mod properties;
mod render;
mod resolve;
mod snapshot;
mod support;
mod value;
