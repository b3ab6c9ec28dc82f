//! Talks to the server over an in-memory connection, as an editor does.

mod closed_files;
mod editor;
mod features;
mod lifecycle;
mod schemas;
mod sync;
mod tolerance;
