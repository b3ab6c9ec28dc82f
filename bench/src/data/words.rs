//! Makes seeded names, sentences and numbers that seldom repeat, so that interning gains little.

use std::ops::Range;

pub(super) struct Words(fastrand::Rng);

impl Words {
    pub(super) fn new() -> Words {
        Words(fastrand::Rng::with_seed(1))
    }

    pub(super) fn int(&mut self, range: Range<u32>) -> u32 {
        self.0.u32(range)
    }

    /// A number with two decimals, which every parser rounds alike.
    pub(super) fn float(&mut self) -> f64 {
        f64::from(self.int(1..100_000)) / 100.0
    }

    pub(super) fn flag(&mut self) -> bool {
        self.0.bool()
    }

    pub(super) fn syllable(&mut self) -> String {
        [self.pick(b"bcdfghklmnprstvz"), self.pick(b"aeiou")].into_iter().collect()
    }

    pub(super) fn word(&mut self) -> String {
        (0..self.int(2..5)).map(|_| self.syllable()).collect()
    }

    /// A key that no other `index` gives.
    pub(super) fn name(&mut self, index: usize) -> String {
        format!("{}_{index}", self.word())
    }

    pub(super) fn host(&mut self) -> String {
        format!("{}-{}.example.com", self.word(), self.int(0..100))
    }

    /// Some sentences have letters beyond ASCII, and some have quotes, which need escapes.
    pub(super) fn sentence(&mut self) -> String {
        let mut words: Vec<_> = (0..self.int(3..8)).map(|_| self.word()).collect();
        match self.int(0..16) {
            0 => words[1].push('é'),
            1 => words[1].push_str("設定"),
            2 => words[1] = format!("\"{}\"", words[1]),
            _ => {}
        }
        words.join(" ")
    }

    fn pick(&mut self, letters: &[u8]) -> char {
        letters[self.int(0..letters.len() as u32) as usize].into()
    }
}
