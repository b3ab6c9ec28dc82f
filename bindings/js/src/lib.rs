//! The WebAssembly half of the JavaScript package. It carries values, errors and offsets between
//! JavaScript and the libraries; the interface that users see is in `lib`.
//!
//! Everything goes through [`call`], so that builds with more or fewer features share their glue.

#[cfg(feature = "main")]
mod convert;
#[cfg(feature = "main")]
mod document;
#[cfg(feature = "main")]
mod edit;
#[cfg(feature = "main")]
mod floats;
#[cfg(feature = "main")]
mod history;
mod host;
#[cfg(feature = "main")]
mod kept;
mod options;
mod problems;
mod reply;
mod request;
mod syntax;
mod texts;
mod utf16;
mod values;
mod wire;
#[cfg(feature = "ide")]
mod workspace;

use sdcl_bindings::usage;
use sdcl_hir::Result;
use wasm_bindgen::prelude::*;

use crate::host::Host;
use crate::reply::Reply;
use crate::request::Request;

/// Answers a request, which starts with the name of a function. The reply is an error or
/// `undefined`, then the result, and then any warnings.
#[wasm_bindgen]
pub fn call(host: Host, words: &[u32], text: &str) -> JsValue {
    let mut reply = Reply::new(host.wants_warnings());
    host::set_current(host);
    reply.add(());
    match answer(&Request::new(words, text), &mut reply) {
        Ok(()) => reply.add_warnings(),
        Err(error) => {
            reply = Reply::new(false);
            reply.add(&error);
        }
    }
    reply.send()
}

fn answer(request: &Request<'_>, reply: &mut Reply) -> Result<()> {
    match request.text("a function's name")? {
        "parse" => texts::parse(request, reply),
        "stringify" => texts::stringify(request, reply),
        "format" => texts::format(request, reply),
        "fix" => texts::fix(request, reply),
        "check" => texts::check(request, reply),
        "syntaxTree" => syntax::tree(request, reply),
        #[cfg(feature = "main")]
        "convert" => convert::convert(request, reply),
        #[cfg(feature = "main")]
        "diff" => history::diff(request, reply),
        #[cfg(feature = "main")]
        "merge" => history::merge(request, reply),
        #[cfg(feature = "main")]
        "newDocument" => document::new(request, reply),
        #[cfg(feature = "main")]
        "document" => kept::with(request, |it| document::answer(it, request, reply)),
        #[cfg(feature = "main")]
        "forget" => kept::forget(request),
        #[cfg(feature = "ide")]
        "newWorkspace" => workspace::new(request),
        #[cfg(feature = "ide")]
        "workspace" => kept::with(request, |it| workspace::answer(it, request, reply)),
        name => Err(usage(format!("this WebAssembly build does not include `{name}`"))),
    }
}
