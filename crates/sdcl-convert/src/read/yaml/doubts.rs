//! Warns where a YAML file may not mean what it is read as. Each kind is told at its first place.

use sdcl_hir::{Options, Report, Value};
use sdcl_syntax::{Diagnostic, TextRange};

use crate::codes::{YAML_KEY_TYPE, YAML_VERSION};
use crate::tree::{Id, Tree};

#[derive(Default)]
pub(super) struct Doubts {
    directive: Option<Diagnostic>,
    key: Option<Diagnostic>,
    boolean: Option<Diagnostic>,
    octal: Option<Diagnostic>,
}

impl Doubts {
    pub(super) fn old_version(&mut self, range: TextRange) {
        let message = "this document declares an older YAML, but is read as 1.2";
        self.directive.get_or_insert_with(|| Diagnostic::new(YAML_VERSION, range, message));
    }

    /// Checks the key of `entry`, which YAML reads as `value`.
    pub(super) fn key(&mut self, tree: &Tree, entry: Id, value: &Value) {
        if self.key.is_none() && !value.is_string() {
            let (name, kind) = (tree.name(entry), value.describe());
            let message = format!("the key of {name} is {kind}; it and any like it become text");
            let warning = Diagnostic::new(YAML_KEY_TYPE, tree[entry].key_range, message);
            self.key = Some(warning.with_help("put it in quotes to say that it is text"));
        }
    }

    /// Checks a value that has no quotes and no tag.
    pub(super) fn plain(&mut self, tree: &Tree, id: Id, text: &str, range: TextRange) {
        let warning = |reading: &str, old_reading: &str, meant: &dyn std::fmt::Display| {
            let message = format!("{} and any like it are {reading} in YAML 1.2", tree.name(id));
            let help = format!("YAML 1.1 reads {old_reading}; if that is meant, write `{meant}`");
            Diagnostic::new(YAML_VERSION, range, message).with_help(help)
        };
        if let Some(boolean) = as_old_boolean(text) {
            self.boolean.get_or_insert_with(|| warning("text", "a boolean", &boolean));
        } else if let Some(octal) = as_old_octal(text) {
            self.octal.get_or_insert_with(|| warning("decimal", "an octal number", &octal));
        }
    }

    pub(super) fn into_report(self, tree: &Tree, options: &Options) -> Report {
        let mut report = Report::new();
        for warning in [self.directive, self.key, self.boolean, self.octal].into_iter().flatten() {
            report.add(&tree.source, warning, options);
        }
        report.sort();
        report
    }
}

/// In capitals these words are more often names, such as Norway's `NO`.
fn as_old_boolean(text: &str) -> Option<bool> {
    match text {
        "yes" | "Yes" | "on" | "On" => Some(true),
        "no" | "No" | "off" | "Off" => Some(false),
        _ => None,
    }
}

/// What YAML 1.1 reads `text` as, if that is an octal number with another value.
fn as_old_octal(text: &str) -> Option<i128> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text).strip_prefix('0')?;
    i128::from_str_radix(text, 8).ok().filter(|_| digits.trim_start_matches('0').len() > 1)
}
