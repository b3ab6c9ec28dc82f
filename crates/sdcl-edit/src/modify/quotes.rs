//! Recognizes a variable's text, or a telling part of it, inside another text.

use foldhash::{HashMap, HashSet};
use sdcl_hir::Value;

/// From this length on, a text is taken to come from a variable wherever it turns up. A shorter one,
/// such as `80`, may be there by chance.
pub(super) const TELLING: usize = 6;

/// This many bytes in a row tell that a text comes from a variable, even without the rest of it.
const RUN: usize = 16;

/// The texts of variables, in lower case, each with its variable's name.
#[derive(Default)]
pub(super) struct Quotes {
    texts: Vec<(String, String)>,
    /// The positions in `texts`, by the first bytes of each part that tells.
    starts: HashMap<[u8; TELLING], HashSet<(Vec<u8>, usize)>>,
}

impl Quotes {
    /// Adds the strings in `value`.
    pub(super) fn add(&mut self, name: &str, value: &Value) {
        for text in strings(value) {
            let text = without_scheme(text).to_lowercase();
            let password = password_in_url(&text).map(str::as_bytes);
            for part in text.as_bytes().windows(text.len().clamp(1, RUN)).chain(password) {
                if let Some(&start) = part.first_chunk() {
                    self.starts.entry(start).or_default().insert((part.into(), self.texts.len()));
                }
            }
            self.texts.push((text, name.into()));
        }
    }

    /// The first variable that `text` quotes.
    pub(super) fn find(&self, text: &str) -> Option<&str> {
        let text = text.to_lowercase();
        let rests = (0..text.len()).map(|at| &text.as_bytes()[at..]);
        let quoted = rests.flat_map(|rest| {
            let parts = rest.first_chunk().and_then(|start| self.starts.get(start));
            parts.into_iter().flatten().filter(|(part, _)| rest.starts_with(part))
        });
        quoted.map(|&(_, position)| position).min().map(|position| &*self.texts[position].1)
    }

    /// Whether `value`, which takes the place of the variable `name`, may have been made from it.
    pub(super) fn is_made_from(&self, value: &Value, name: &str) -> bool {
        let own = self.texts.iter().filter(|(_, it)| it == name);
        let runs: HashSet<&[u8]> = own.flat_map(|(it, _)| it.as_bytes().windows(TELLING)).collect();
        strings(value).into_iter().any(|text| {
            text.to_lowercase().as_bytes().windows(TELLING).any(|run| runs.contains(run))
        })
    }
}

fn strings(value: &Value) -> Vec<&str> {
    match value {
        Value::Array(items) => items.iter().flat_map(strings).collect(),
        Value::Object(map) => map.values().flat_map(strings).collect(),
        scalar => Vec::from_iter(scalar.as_str()),
    }
}

/// That two texts start with `https://` tells nothing.
fn without_scheme(text: &str) -> &str {
    let is_scheme = |it: &str| it.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'+');
    let parts = text.split_once("://");
    parts
        .filter(|(scheme, rest)| is_scheme(scheme) && rest.len() >= TELLING)
        .map_or(text, |it| it.1)
}

/// The `password` of `user:password@host`.
fn password_in_url(text: &str) -> Option<&str> {
    Some(text.rsplit_once('@')?.0.split_once(':')?.1)
}
