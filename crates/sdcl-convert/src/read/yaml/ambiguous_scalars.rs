//! Warns at each place where a YAML file may not mean what it is read as.

use sdcl_hir::{Options, Report, Source, Value};
use sdcl_syntax::{Diagnostic, MAX_DIAGNOSTICS, TextRange, excerpt};

use super::old_scalar;
use crate::codes::{YAML_BLANK, YAML_KEY_TYPE, YAML_VERSION};
use crate::read::{is_odd_blank, odd_blank};
use crate::{Format, number};

pub(super) struct AmbiguousScalars<'s> {
    source: &'s Source,
    options: &'s Options,
    pub(super) report: Report,
}

impl<'s> AmbiguousScalars<'s> {
    pub(super) fn new(source: &'s Source, options: &'s Options) -> AmbiguousScalars<'s> {
        AmbiguousScalars { source, options, report: Report::new() }
    }

    pub(super) fn note_old_version(&mut self, range: TextRange) {
        let message = "this document declares an older YAML version, but is read as YAML 1.2";
        self.warn(Diagnostic::new(YAML_VERSION, range, message));
    }

    /// Checks a key that YAML reads as `value`.
    pub(super) fn check_key(&mut self, key: &str, value: &Value, range: TextRange) {
        if !value.is_string() {
            let message = format!(
                "the key `{}` is {}, and is converted to a string",
                excerpt(key),
                value.describe()
            );
            let help = "put it in quotes to make it a string explicitly";
            self.warn(Diagnostic::new(YAML_KEY_TYPE, range, message).with_help(help));
        }
    }

    /// Checks a `value` whose `text` has no quotes and no tag.
    pub(super) fn check_plain_value(&mut self, text: &str, value: &Value, range: TextRange) {
        let is_number =
            matches!(value, Value::Integer(_)) || value.as_f64().is_some_and(f64::is_finite);
        if !is_number && !value.is_string() {
            return;
        }
        let old = match old_scalar::plain(text) {
            Some(old) if old != *value => old,
            None if is_number => Value::from(text),
            _ => return,
        };
        let [new, old] =
            [value, &old].map(|it| excerpt(&number::spell(it, Format::Yaml)).into_owned());
        let message = format!("`{}` is read as {new}, but YAML 1.1 reads {old}", excerpt(text));
        let help = format!("write `{new}` or `{old}`, which mean the same in both versions");
        self.warn(Diagnostic::new(YAML_VERSION, range, message).with_help(help));
    }

    /// Checks a key or a value with no quotes for what was meant to indent, or to follow `:` or `-`.
    pub(super) fn check_blanks(&mut self, text: &str, range: TextRange) {
        let starts = [text.strip_prefix('-').unwrap_or(text)].into_iter();
        let mut firsts = starts.chain(text.split(':').skip(1)).filter_map(|it| it.chars().next());
        if let Some(blank) = firsts.find(|&c| is_odd_blank(c)) {
            let message = format!("this has {}, and is read as text", odd_blank(blank));
            let help =
                "use ordinary spaces, or put the text in quotes if the character is intended";
            self.warn(Diagnostic::new(YAML_BLANK, range, message).with_help(help));
        }
    }

    fn warn(&mut self, warning: Diagnostic) {
        if self.report.len() < MAX_DIAGNOSTICS {
            self.report.add(self.source, warning, self.options);
        }
    }
}
