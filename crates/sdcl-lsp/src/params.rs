//! Reads the parameters of a message, part by part.
//!
//! The protocol's struct for a whole message would refuse it over a part that is never used here,
//! such as a formatting request with no `options`, and its errors would not name the part.

use gen_lsp_types::TextDocumentIdentifier;
use lsp_server::ErrorCode;
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::Value;

use crate::refusal::Refusal;

/// Parts are named by JSON Pointers.
pub(crate) struct Params(Value);

impl Params {
    pub(crate) fn new(mut json: Value) -> Params {
        clamp_positions(&mut json);
        Params(json)
    }

    /// An `Option` may be missing.
    pub(crate) fn get<'p, T: Deserialize<'p>>(&'p self, pointer: &str) -> Result<T, Refusal> {
        T::deserialize(self.json(pointer)).map_err(|error| self.refuse(pointer, &error))
    }

    /// `null` if it is missing.
    pub(crate) fn json(&self, pointer: &str) -> &Value {
        self.0.pointer(pointer).unwrap_or(&Value::Null)
    }

    /// The pointers to the items of a list.
    pub(crate) fn items(&self, pointer: &str) -> Result<Vec<String>, Refusal> {
        let count = self.get::<Vec<IgnoredAny>>(pointer)?.len();
        Ok((0..count).map(|index| format!("{pointer}/{index}")).collect())
    }

    pub(crate) fn uri(&self) -> Result<&str, Refusal> {
        self.get("/textDocument/uri")
    }

    /// The URIs in a list of anything that has one, such as folders or file events.
    pub(crate) fn uris(&self, pointer: &str) -> Result<Vec<String>, Refusal> {
        let all: Vec<TextDocumentIdentifier> = self.get(pointer)?;
        Ok(all.into_iter().map(|it| it.uri.0).collect())
    }

    /// A version past the protocol's 32 bits counts as none.
    pub(crate) fn version(&self) -> Result<Option<i32>, Refusal> {
        let version: Option<i64> = self.get("/textDocument/version")?;
        Ok(version.and_then(|it| it.try_into().ok()))
    }

    fn refuse(&self, pointer: &str, error: &serde_json::Error) -> Refusal {
        let name = pointer[1..].replace('/', ".");
        let message = match self.0.pointer(pointer) {
            Some(_) => format!("the parameter `{name}` is invalid: {error}"),
            None => format!("the parameter `{name}` is missing"),
        };
        Refusal::new(ErrorCode::InvalidParams, message)
    }
}

/// A client may write "the end" as its own largest integer, which a `Position` can't hold.
fn clamp_positions(json: &mut Value) {
    match json {
        Value::Array(items) => items.iter_mut().for_each(clamp_positions),
        Value::Object(fields) => {
            for (name, value) in fields {
                let is_too_large = value.as_u64().is_some_and(|it| it > u32::MAX.into());
                match name.as_str() {
                    "line" | "character" if is_too_large => *value = u32::MAX.into(),
                    _ => clamp_positions(value),
                }
            }
        }
        _ => {}
    }
}
