//! Reads the parameters of a message, part by part, so that an error can name the part.

use lsp_server::ErrorCode;
use serde::Deserialize;
use serde_json::Value;

use crate::requests::Refusal;

pub(crate) struct Params(pub(crate) Value);

impl Params {
    /// The part at a JSON Pointer. An `Option` may be missing.
    pub(crate) fn get<'p, T: Deserialize<'p>>(&'p self, pointer: &str) -> Result<T, Refusal> {
        let part = self.0.pointer(pointer);
        T::deserialize(part.unwrap_or(&Value::Null)).map_err(|error| {
            let name = pointer[1..].replace('/', ".");
            let why =
                if part.is_none() { "is missing".into() } else { format!("is wrong: {error}") };
            Refusal::new(ErrorCode::InvalidParams, format!("the parameter `{name}` {why}"))
        })
    }

    pub(crate) fn uri(&self) -> Result<&str, Refusal> {
        self.get("/textDocument/uri")
    }
}

/// Anything with a URI, such as a workspace folder or a file event.
#[derive(Deserialize)]
pub(crate) struct Resource<'p> {
    pub(crate) uri: &'p str,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct FileRename<'p> {
    pub(crate) old_uri: &'p str,
    pub(crate) new_uri: &'p str,
}
