//! Tests of diffs and merges, through the public API.

mod diff;
#[path = "../../../sdcl-edit/tests/it/generate.rs"]
#[expect(dead_code, reason = "only the tests of `sdcl-edit` need all of it")]
mod generate;
mod limits;
mod merge_keys;
mod merge_layout;
mod merge_lists;
mod merge_references;
mod merge_renames;
mod patch;
mod properties;
mod support;
