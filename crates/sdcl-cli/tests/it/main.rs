//! Runs the `sdcl` binary as a user does.

mod convert;
mod docs;
mod edit;
mod folders;
mod git;
mod history;
mod limits;
mod lsp;
mod read;
mod released;
mod scc;
mod schema;
mod scripts;
mod support;
mod surface;
mod suzu;
mod usage;
