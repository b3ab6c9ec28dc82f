//! Converts SDCL from and to JSON, TOML and YAML, with the comments.
