//! Reads Suzu schemas and tables.
