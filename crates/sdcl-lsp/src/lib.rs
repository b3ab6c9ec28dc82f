//! The language server for SDCL. It provides the features of `sdcl-ide` over the Language Server
//! Protocol.
//!
//! ```no_run
//! use std::io;
//!
//! sdcl_lsp::serve(io::stdin(), io::stdout(), &sdcl_lsp::Options::new(), [])?;
//! # Ok::<(), sdcl_lsp::Error>(())
//! ```

mod capabilities;
mod client;
mod closed_files;
mod documents;
mod initialize;
mod json;
mod lines;
mod locations;
mod markup;
mod notifications;
mod outbox;
mod params;
mod publish;
mod queue;
mod refusal;
mod requests;
mod server;
mod settings;
mod state;
mod sync;
mod transport;

use std::io::{Read, Write};

pub use sdcl_hir::{Error, ErrorKind, Language, Options, Result};

pub use crate::server::Exit;

/// Serves one client until it sends `exit` or closes `input`.
///
/// Files are read under `options`, which the client's settings may change. The files of
/// `languages` other than SDCL get diagnostics, and nothing else. A thread reads `input`, and lasts
/// until the client closes that or writes to it again. Another lists the workspace's folders.
///
/// # Errors
///
/// [`ErrorKind::Io`] if `output` can't be written, for any reason but that the client has gone.
pub fn serve(
    input: impl Read + Send + 'static,
    mut output: impl Write,
    options: &Options,
    languages: impl IntoIterator<Item = Box<dyn Language>>,
) -> Result<Exit> {
    let state = state::State::new(options, languages);
    let served = transport::listen(input)
        .and_then(|inbox| server::Server::new(inbox, &mut output, state).run());
    served.map_err(|error| Error::io("can't talk to the editor", error))
}
