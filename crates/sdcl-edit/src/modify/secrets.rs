//! Keeps what variables hold out of the values that are written.

use foldhash::HashMap;
use sdcl_hir::toolkit::{Scrutiny, SecretDetector};
use sdcl_hir::{Error, ErrorKind, KeyPath, Result, Segment, Value};
use sdcl_syntax::excerpt;

use super::fit::Fit;
use super::written::{Kind, Written};
use crate::wanted::Wanted;

/// What the document's variables hold, as it is in the environment and as the type has read it.
pub(super) struct Secrets {
    /// By the value as JSON: each variable that gives it, with the key under which it does.
    values: HashMap<String, Vec<(String, String)>>,
    /// The strings in them, by variable.
    texts: HashMap<String, Vec<String>>,
    detector: SecretDetector,
}

impl Secrets {
    pub(super) fn new(written: &Written, old: &Value) -> Secrets {
        let (values, texts) = Default::default();
        let mut secrets =
            Secrets { values, texts, detector: SecretDetector::new(Scrutiny::NewText) };
        secrets.gather("", written, old);
        secrets
    }

    fn gather(&mut self, key: &str, written: &Written, read: &Value) {
        match &written.kind {
            Kind::Scalar(_) => {}
            Kind::Variable { name, text } => {
                let text = Value::from(text.as_deref());
                for value in [read, &text].into_iter().filter(|it| !it.is_null() && **it != "") {
                    let givers = self.values.entry(value.to_string()).or_default();
                    let giver = (name.clone(), key.to_owned());
                    if !givers.iter().any(|(it, _)| it == name) {
                        for text in strings(value) {
                            self.detector.add(name, text);
                            self.texts.entry(name.clone()).or_default().push(text.into());
                        }
                    }
                    if !givers.contains(&giver) {
                        givers.push(giver);
                    }
                }
            }
            Kind::List(items) => {
                let read = read.as_array().filter(|it| Fit::of(items, it) != Fit::AsSet);
                for (index, item) in items.iter().enumerate() {
                    self.gather(
                        key,
                        item,
                        read.and_then(|it| it.get(index)).unwrap_or(&Value::Null),
                    );
                }
            }
            Kind::Section(section) => {
                section.entries.iter().for_each(|(key, entry)| self.gather(key, entry, &read[key]));
            }
        }
    }

    /// `value`, which is to be written at `path`, with the variable in the place of each copy of
    /// one. `is_in_new` says whether it is, or is in, a new item or section.
    pub(super) fn mask(&self, path: &KeyPath, value: &Value, is_in_new: bool) -> Result<Wanted> {
        if self.values.is_empty() {
            return Ok(value.into());
        }
        if let Some((Segment::Key(key), section)) = path.segments().split_last() {
            self.refuse_secret_in(key, || section.iter().cloned().collect())?;
        }
        if let Some(name) = self.giver(path, value, is_in_new) {
            return Ok(Wanted::Variable(name.into()));
        }
        match value {
            Value::Array(items) => (0..)
                .zip(items)
                .map(|(index, it)| self.mask(&path.clone().index(index), it, true))
                .collect::<Result<Vec<_>>>()
                .map(Wanted::list),
            Value::Object(map) => (map.iter())
                .map(|(key, it)| Ok((key.into(), self.mask(&path.clone().key(key), it, true)?)))
                .collect::<Result<Vec<_>>>()
                .map(Wanted::section),
            Value::String(text) => {
                self.refuse_secret_in(text, || path.clone()).map(|()| value.into())
            }
            scalar => Ok(scalar.into()),
        }
    }

    /// The variable that `value` is a copy of. A short number or a boolean counts as one only in a
    /// new item or section, and under the variable's own key.
    fn giver(&self, path: &KeyPath, value: &Value, is_in_new: bool) -> Option<&str> {
        let json = value.to_string();
        let givers = self.values.get(&json)?;
        let key = path.segments().iter().rev().find_map(|segment| match segment {
            Segment::Key(key) => Some(key.as_str()),
            _ => None,
        });
        let is_telling = value.is_string() || json.len() >= SecretDetector::TELLING;
        let namesake = givers.iter().find(|(_, it)| Some(it.as_str()) == key);
        let giver =
            if is_telling { namesake.or(givers.first()) } else { namesake.filter(|_| is_in_new) };
        giver.map(|(name, _)| name.as_str())
    }

    pub(super) fn refuse_secret_in(
        &self,
        text: &str,
        path: impl FnOnce() -> KeyPath,
    ) -> Result<()> {
        self.detector.find(text).map_or(Ok(()), |name| Err(refusal(path(), name)))
    }

    /// `value` takes the place of `written`. A variable that a program has edited is still secret.
    pub(super) fn refuse_edit(
        &self,
        path: &KeyPath,
        written: &Written,
        value: &Value,
    ) -> Result<()> {
        let Kind::Variable { name, .. } = &written.kind else { return Ok(()) };
        let masked = self.mask(path, value, false)?.placeholder();
        let mut detector = SecretDetector::new(Scrutiny::Replacement);
        self.texts.get(name).into_iter().flatten().for_each(|text| detector.add(name, text));
        if strings(&masked).into_iter().any(|text| detector.find(text).is_some()) {
            Err(refusal(path.clone(), name))
        } else {
            Ok(())
        }
    }
}

fn strings(value: &Value) -> Vec<&str> {
    match value {
        Value::Array(items) => items.iter().flat_map(strings).collect(),
        Value::Object(map) => map.values().flat_map(strings).collect(),
        scalar => Vec::from_iter(scalar.as_str()),
    }
}

fn refusal(path: KeyPath, variable: &str) -> Error {
    let message = format!(
        "can't write to `{}`: the new text contains the value of the environment variable `{}`",
        excerpt(&path.to_string()),
        excerpt(variable),
    );
    let help = "to write it anyway, use `Document::set`";
    Error::new(ErrorKind::Refused, message).with_path(path).with_help(help)
}
