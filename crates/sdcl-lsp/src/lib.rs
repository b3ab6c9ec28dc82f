//! The language server for SDCL.
