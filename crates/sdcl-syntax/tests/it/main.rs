//! Properties of the parser. The fixtures under `test_data/` are run by `sdcl-hir`, which renders.

mod generate;
mod literal;
mod parse;
mod reparse;
mod tree_sitter;
