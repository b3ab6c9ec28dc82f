//! Tells whether words from a `Deserialize` impl give away a variable's text.
//!
//! Such words may quote the text in part, escaped, in another case or as the number that it spells,
//! so looking for the text itself is not enough.

use foldhash::HashSet;

/// How many characters in a row count as a quotation.
const RUN: usize = 4;

/// A message, cut up for comparing.
pub(super) struct Pieces {
    text: String,
    runs: HashSet<[char; RUN]>,
    words: HashSet<String>,
}

impl Pieces {
    pub(super) fn of(message: &str) -> Pieces {
        let text = message.to_lowercase();
        Pieces { runs: runs(&text).collect(), words: words(&text).map(Into::into).collect(), text }
    }

    /// Whether it has a word of `secret`, or a run of its characters.
    pub(super) fn quotes(&self, secret: &str) -> bool {
        [secret.to_lowercase(), secret.escape_debug().to_string().to_lowercase()].iter().any(|it| {
            runs(it).any(|run| self.runs.contains(&run))
                || words(it).any(|word| self.words.contains(word))
        })
    }

    /// Whether it quotes `secret`, or has anything else that may have come from it.
    pub(super) fn may_reveal(&self, secret: &str) -> bool {
        let lower = secret.to_lowercase();
        let has_digit = |text: &str| text.contains(|c: char| c.is_ascii_digit());
        let mut quoted = self.text.split(['`', '"', '\'']).skip(1).step_by(2);
        !secret.is_empty()
            && (self.quotes(secret)
                || self.text.contains(&lower)
                || self.text.contains(&lower.escape_debug().to_string())
                || self.text.contains(&format!("{:?}", secret.as_bytes()))
                || has_digit(&self.text) && has_digit(secret)
                || quoted.any(|piece| !piece.is_empty() && lower.contains(piece)))
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty())
}

fn runs(text: &str) -> impl Iterator<Item = [char; RUN]> {
    let slide = |run: &mut [char; RUN], c| {
        run.rotate_left(1);
        run[RUN - 1] = c;
        Some(*run)
    };
    text.chars().scan(['\0'; RUN], slide).skip(RUN - 1)
}
