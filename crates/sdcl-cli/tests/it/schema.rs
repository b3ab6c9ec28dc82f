//! `sdcl check` with a JSON Schema.
