//! Warns where a YAML file may not mean what it is read as. Each kind is told at its first place.

use sdcl_hir::{Options, Report, Value};
use sdcl_syntax::{Diagnostic, TextRange};

use crate::codes::{YAML_BLANK, YAML_KEY_TYPE, YAML_VERSION};
use crate::read::{is_odd_blank, odd_blank};
use crate::tree::{Id, Tree};

#[derive(Default)]
pub(super) struct AmbiguousScalars {
    directive: Option<Diagnostic>,
    key: Option<Diagnostic>,
    boolean: Option<Diagnostic>,
    octal: Option<Diagnostic>,
    integer: Option<Diagnostic>,
    blank: Option<Diagnostic>,
}

impl AmbiguousScalars {
    pub(super) fn note_old_version(&mut self, range: TextRange) {
        let message = "this document declares an older YAML, but is read as 1.2";
        self.directive.get_or_insert_with(|| Diagnostic::new(YAML_VERSION, range, message));
    }

    /// Checks the key of `entry`, which YAML reads as `value`.
    pub(super) fn check_key(&mut self, tree: &Tree, entry: Id, value: &Value) {
        if self.key.is_none() && !value.is_string() {
            let (name, kind) = (tree.name(entry), value.describe());
            let message = format!("the key of {name} is {kind}; it and any like it become text");
            let warning = Diagnostic::new(YAML_KEY_TYPE, tree[entry].key_range, message);
            self.key = Some(warning.with_help("put it in quotes to say that it is text"));
        }
    }

    /// Checks a value that has no quotes and no tag.
    pub(super) fn check_plain_value(&mut self, tree: &Tree, id: Id, text: &str, range: TextRange) {
        let warning = |reading: &str, old_reading: &str, meant: &dyn std::fmt::Display| {
            let message = format!("{} and any like it are {reading} in YAML 1.2", tree.name(id));
            let help = format!("YAML 1.1 reads {old_reading}; if that is meant, write `{meant}`");
            Diagnostic::new(YAML_VERSION, range, message).with_help(help)
        };
        if let Some(boolean) = as_old_boolean(text) {
            self.boolean.get_or_insert_with(|| warning("text", "a boolean", &boolean));
        } else if let Some(octal) = as_old_octal(text) {
            self.octal.get_or_insert_with(|| warning("decimal", "an octal number", &octal));
        } else if let Some(integer) = as_old_integer(text) {
            self.integer.get_or_insert_with(|| warning("text", "an integer", &integer));
        }
    }

    /// Checks a key or a value with no quotes for what was meant to indent, or to follow `:` or `-`.
    pub(super) fn check_blanks(&mut self, text: &str, range: TextRange) {
        let starts = [text.strip_prefix('-').unwrap_or(text)].into_iter();
        let mut firsts = starts.chain(text.split(':').skip(1)).filter_map(|it| it.chars().next());
        if self.blank.is_none()
            && let Some(blank) = firsts.find(|&c| is_odd_blank(c))
        {
            let message = format!("this has {}, and is read as text", odd_blank(blank));
            let help = "write plain spaces, or put the text in quotes if it is meant";
            self.blank = Some(Diagnostic::new(YAML_BLANK, range, message).with_help(help));
        }
    }

    pub(super) fn into_report(self, tree: &Tree, options: &Options) -> Report {
        let mut report = Report::new();
        let AmbiguousScalars { directive, key, boolean, octal, integer, blank } = self;
        for warning in [directive, key, boolean, octal, integer, blank].into_iter().flatten() {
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

/// What YAML 1.1 reads `text` as, if that is `1_000` or `0b11`.
fn as_old_integer(text: &str) -> Option<i128> {
    let is_grouped = text.starts_with(|c| matches!(c, '1'..='9')) && text.contains('_');
    match text.strip_prefix("0b") {
        Some(digits) => i128::from_str_radix(&digits.replace('_', ""), 2).ok(),
        None => is_grouped.then(|| text.replace('_', "").parse().ok())?,
    }
}
