//! Talks to the server over an in-memory connection, as an editor does.

mod editor;
mod features;
mod lifecycle;
mod sync;
mod tolerance;
