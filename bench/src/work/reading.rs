//! Reads SDCL back as JSON, to check the result of a piece of work.

use anyhow::Result;
use sdcl_hir::Value;
use serde_json::Value as Json;

pub(super) fn read(text: &str) -> Result<Json> {
    to_json(&text.parse()?)
}

pub(super) fn to_json(value: &Value) -> Result<Json> {
    Ok(serde_json::from_str(&value.to_string())?)
}
