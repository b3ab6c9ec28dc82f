//! Reads SCC, the cascading configuration language.
