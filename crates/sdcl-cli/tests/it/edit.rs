//! The commands that format and edit.
