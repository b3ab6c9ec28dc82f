//! The settings that a client may send.

use std::collections::BTreeMap;

use sdcl_hir::{Mode, Options};
use serde::Deserialize;
use serde_json::Value;

#[derive(Debug, Default, PartialEq, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct Settings {
    mode: Option<ModeName>,
    deny_warnings: Option<bool>,
    pub(crate) check_closed_files: Option<bool>,
    pub(crate) inlay_hints: InlayHints,
    /// The path of a schema for each pattern of files.
    pub(crate) schemas: BTreeMap<String, String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
enum ModeName {
    Strict,
    Standard,
    Lenient,
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(default)]
pub(crate) struct InlayHints {
    pub(crate) values: bool,
    pub(crate) overrides: bool,
}

impl Default for InlayHints {
    fn default() -> InlayHints {
        InlayHints { values: true, overrides: true }
    }
}

impl Settings {
    /// Reads them from under `sdcl`, or else from the top. `None` if there are none: clients also
    /// send `null`, `{}`, and the settings of other servers.
    pub(crate) fn read(json: &Value) -> serde_json::Result<Option<Settings>> {
        let is_own = ["mode", "denyWarnings", "checkClosedFiles", "inlayHints", "schemas"]
            .iter()
            .any(|it| json.get(it).is_some());
        let own = json.get("sdcl").filter(|it| it.is_object()).or(is_own.then_some(json));
        own.map(Settings::deserialize).transpose()
    }

    pub(crate) fn apply_to(&self, options: &Options) -> Options {
        let mut options = options.clone();
        if let Some(name) = self.mode {
            options = options.mode(match name {
                ModeName::Strict => Mode::Strict,
                ModeName::Standard => Mode::Standard,
                ModeName::Lenient => Mode::Lenient,
            });
        }
        if let Some(deny) = self.deny_warnings {
            options = options.deny_warnings(deny);
        }
        options
    }
}
