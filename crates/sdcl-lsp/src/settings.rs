//! The settings that a client may send.

use sdcl_hir::{Mode, Options};
use serde::Deserialize;
use serde_json::Value;

#[derive(Debug, Default, PartialEq, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct Settings {
    mode: Option<ModeName>,
    deny_warnings: Option<bool>,
    pub(crate) inlay_hints: InlayHints,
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
    /// Reads them from under `sdcl`, or else from the top. `None` if there are none, as clients
    /// send `null` or `{}` for that.
    pub(crate) fn read(json: &Value) -> serde_json::Result<Option<Settings>> {
        let own = json.get("sdcl").unwrap_or(json);
        let is_given = own.as_object().is_some_and(|it| !it.is_empty());
        is_given.then(|| Settings::deserialize(own)).transpose()
    }

    pub(crate) fn apply_to(&self, options: &Options) -> Options {
        let mode = self.mode.map(|name| match name {
            ModeName::Strict => Mode::Strict,
            ModeName::Standard => Mode::Standard,
            ModeName::Lenient => Mode::Lenient,
        });
        let options = mode.into_iter().fold(options.clone(), Options::mode);
        self.deny_warnings.into_iter().fold(options, Options::deny_warnings)
    }
}
