//! Each feature on small projects, with `$0` for the cursor.

mod actions;
mod completion;
mod diagnostics;
mod every_offset;
mod fixture;
mod folders;
mod hover;
mod navigation;
mod rename;
mod schema;
mod schema_branches;
mod schema_fixes;
mod structure;
