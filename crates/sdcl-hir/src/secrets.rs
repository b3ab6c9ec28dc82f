//! Tells whether a text gives away what an environment variable holds.
//!
//! It may do so in part, in another case or escaped, so looking for the secret itself is not enough.

use std::collections::BTreeSet;

use foldhash::{HashMap, HashSet};

/// How little of a secret counts as giving it away. That depends on where the text goes, since a
/// false alarm costs a message only some detail, but refuses an edit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Scrutiny {
    /// For a text that is to be written to a file: all of a secret that is not short, sixteen bytes
    /// of it in a row, or the password in it.
    NewText,
    /// For a text that is written in the place of the variable itself: six bytes in a row.
    Replacement,
    /// For what a type says that it expects: four characters in a row, or a word.
    Expectation,
    /// For any other words of a type: also whatever may have been made from it, such as a number.
    Message,
}

/// The texts of some variables, cut up for searching.
#[derive(Debug)]
pub struct SecretDetector {
    scrutiny: Scrutiny,
    /// Each variable's name and text.
    secrets: Vec<(String, String)>,
    /// The parts that tell, in lower case, each with the first of `secrets` that has it.
    parts: HashMap<Vec<u8>, usize>,
    part_lengths: BTreeSet<usize>,
}

impl SecretDetector {
    /// From this length on, a text is taken to come from a variable wherever it turns up. A shorter
    /// one, such as `80`, may be there by chance.
    pub const TELLING: usize = 6;

    /// A detector that knows no secret yet.
    pub fn new(scrutiny: Scrutiny) -> SecretDetector {
        let (secrets, parts, part_lengths) = Default::default();
        SecretDetector { scrutiny, secrets, parts, part_lengths }
    }

    /// Adds a text that the variable `name` holds.
    pub fn add(&mut self, name: &str, secret: &str) {
        const LONG_RUN: usize = 16;
        const SHORT_RUN: usize = 4;
        let text = without_scheme(secret).to_lowercase();
        match self.scrutiny {
            Scrutiny::NewText => {
                let texts = [Some(text.as_str()), password_in_url(&text)].into_iter().flatten();
                for text in texts.filter(|it| it.len() >= Self::TELLING) {
                    self.add_parts(text.as_bytes().windows(text.len().min(LONG_RUN)));
                }
            }
            Scrutiny::Replacement => self.add_parts(text.as_bytes().windows(Self::TELLING)),
            Scrutiny::Expectation | Scrutiny::Message => {
                for text in spellings(secret) {
                    let bounds =
                        Vec::from_iter(text.char_indices().map(|it| it.0).chain([text.len()]));
                    self.add_parts(
                        bounds
                            .windows(SHORT_RUN + 1)
                            .map(|it| &text.as_bytes()[it[0]..it[SHORT_RUN]]),
                    );
                }
            }
        }
        self.secrets.push((name.into(), secret.into()));
    }

    fn add_parts<'p>(&mut self, parts: impl Iterator<Item = &'p [u8]>) {
        for part in parts {
            self.part_lengths.insert(part.len());
            self.parts.entry(part.into()).or_insert(self.secrets.len());
        }
    }

    /// The name of a variable that `text` gives away.
    pub fn find(&self, text: &str) -> Option<&str> {
        let text = text.to_lowercase();
        let runs = self.part_lengths.iter().flat_map(|&len| text.as_bytes().windows(len));
        let quoted = runs.filter_map(|run| self.parts.get(run).copied()).min();
        quoted.or_else(|| self.find_trace(&text)).map(|position| self.secrets[position].0.as_str())
    }

    /// Looks for what is shorter than a run, or is no quotation at all.
    fn find_trace(&self, text: &str) -> Option<usize> {
        if matches!(self.scrutiny, Scrutiny::NewText | Scrutiny::Replacement) {
            return None;
        }
        let text_words: HashSet<&str> = words(text).collect();
        let has_digit = |text: &str| text.contains(|c: char| c.is_ascii_digit());
        self.secrets.iter().position(|(_, secret)| {
            let spellings = spellings(secret);
            let mut in_quotes = text.split(['`', '"', '\'']).skip(1).step_by(2);
            spellings.iter().flat_map(|it| words(it)).any(|word| text_words.contains(word))
                || self.scrutiny == Scrutiny::Message
                    && !secret.is_empty()
                    && (spellings.iter().any(|it| text.contains(it))
                        || text.contains(&format!("{:?}", secret.as_bytes()))
                        || has_digit(text) && has_digit(secret)
                        || in_quotes.any(|piece| !piece.is_empty() && spellings[0].contains(piece)))
        })
    }
}

/// `secret` in lower case: as it is, and as `Debug` shows it.
fn spellings(secret: &str) -> [String; 2] {
    [secret.to_lowercase(), secret.escape_debug().to_string().to_lowercase()]
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty())
}

/// That two texts start with `https://` tells nothing.
fn without_scheme(text: &str) -> &str {
    let is_scheme = |it: &str| it.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'+');
    let parts = text.split_once("://");
    parts
        .filter(|(scheme, rest)| is_scheme(scheme) && rest.len() >= SecretDetector::TELLING)
        .map_or(text, |it| it.1)
}

/// The `password` of `user:password@host`.
fn password_in_url(text: &str) -> Option<&str> {
    Some(text.rsplit_once('@')?.0.split_once(':')?.1)
}
