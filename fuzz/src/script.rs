//! Makes edits, values and changed texts out of bytes, mostly at places that a document has.

use std::hash::{DefaultHasher, Hash, Hasher};

use sdcl_edit::{Document, Edit, format};
use sdcl_hir::{KeyPath, Map, Options, Segment, Source, Value};

use crate::owners::MARK;
use crate::{MOST_ADDED_VALUES, SECRET, places};

/// What an edit should do at its path. A path in it is where the value should then be.
pub enum Change {
    Set(Value),
    Insert(Value),
    Append(Value),
    Raw,
    Remove { keeps_comments: bool },
    Rename(KeyPath),
    Move(KeyPath),
    Extract(KeyPath),
    Inline,
    Sort,
    Comment,
}

/// The choices of one run. They come from the fuzzer's bytes, and then from a hash of the input, so
/// that a short script still makes real changes.
pub struct Script<'b> {
    bytes: &'b [u8],
    hasher: DefaultHasher,
}

impl Script<'_> {
    /// `None` if the fuzzer has guessed the secret, or the mark of a numbered comment.
    pub fn new<'b>(bytes: &'b [u8], document: &str) -> Option<Script<'b>> {
        let mut hasher = DefaultHasher::new();
        (bytes, document).hash(&mut hasher);
        let text = String::from_utf8_lossy(bytes);
        (!text.contains(SECRET) && !text.contains(MARK)).then_some(Script { bytes, hasher })
    }

    /// `text` after a few edits and changes to whole lines, as a person would make them.
    pub fn vary(&mut self, text: &str) -> String {
        // Under the default limits, a few lines may have millions of values.
        let limits = Options::new().max_added_values(MOST_ADDED_VALUES);
        let read = |text: &str| Document::new(Source::new(text), &limits);
        let mut text = text.to_owned();
        for _ in 0..2 + self.roll(4) {
            let Ok(mut doc) = read(&text) else { break };
            let next = match self.roll(16) {
                0..8 => {
                    _ = doc.apply(&self.edit(&doc.get("").unwrap_or_default()).2);
                    doc.to_string()
                }
                8 => format(&text).unwrap(),
                _ => self.change_line(&text),
            };
            if read(&next).is_ok_and(|it| it.get("").is_ok()) || self.roll(16) == 1 {
                text = next;
            }
        }
        text
    }

    /// `text` with one line added, replaced, moved or removed.
    pub fn change_line(&mut self, text: &str) -> String {
        let mut lines = Vec::from_iter(text.split_inclusive('\n').chain([""]).map(String::from));
        let (at, other) = (self.roll(lines.len()), self.roll(lines.len()));
        let (key, target) = (self.key(), self.key());
        let new = match self.roll(8) {
            0 => lines[other].clone(),
            1 => format!("{key} ({target})\n"),
            2 => format!("({key})\n"),
            3 => format!("# {key}\n"),
            4 => format!("{}\n", self.text()),
            _ => format!("{key} {}\n", self.roll(10)),
        };
        match self.roll(5) {
            0 | 1 => lines.insert(at, new),
            2 => lines[at] = new,
            3 => {
                let line = lines.remove(at);
                lines.insert(other, line);
            }
            _ => _ = lines.remove(at),
        }
        lines.concat()
    }

    pub fn edit(&mut self, root: &Value) -> (KeyPath, Change, Edit) {
        let places = places(root);
        let (mut path, old) = self.pick(&places);
        let (other, _) = self.pick(&places);
        if self.roll(4) == 3 {
            path = match old.as_array() {
                Some(items) => path.index(self.roll(items.len() + 1) as i64),
                None => path.key(self.key()),
            };
        }
        let at = path.clone();
        let last_key = |path: &KeyPath| match path.segments().last() {
            Some(Segment::Key(key)) => key.to_string(),
            _ => String::new(),
        };
        let (change, edit) = match self.roll(12) {
            0 | 1 => {
                let value = self.value(&places, 0);
                (Change::Set(value.clone()), Edit::set(at, value))
            }
            2 => {
                let value = self.value(&places, 0);
                (Change::Insert(value.clone()), Edit::insert(at, value))
            }
            3 => {
                let value = self.value(&places, 0);
                (Change::Append(value.clone()), Edit::append(at, value))
            }
            4 => (Change::Raw, Edit::set_raw(at, self.text())),
            5 => {
                let keeps_comments = self.roll(2) == 1;
                (Change::Remove { keeps_comments }, Edit::remove(at).keep_comments(keeps_comments))
            }
            6 => {
                let (key, way) = (self.key(), path.segments().split_last().map(|(_, way)| way));
                let section: KeyPath = way.into_iter().flatten().cloned().collect();
                (Change::Rename(section.key(&key)), Edit::rename(at, key))
            }
            7 => {
                let to = other.clone().key(last_key(&path));
                (Change::Move(to), Edit::move_into(at, other.clone()))
            }
            8 => {
                let to = other.clone().key(self.key());
                (Change::Extract(to.clone()), Edit::extract(at, to))
            }
            9 => (Change::Inline, Edit::inline(at)),
            10 => (Change::Sort, Edit::sort(at).recursive(self.roll(2) == 1)),
            _ => (Change::Comment, Edit::set_comment(at, self.text())),
        };
        let edit = match (&change, self.roll(8)) {
            (Change::Set(_) | Change::Insert(_), 5) => edit.before(last_key(&other)),
            (Change::Set(_) | Change::Insert(_), 6) => edit.after(last_key(&other)),
            (Change::Set(_) | Change::Append(_), 7) => edit.with_comment(self.text()),
            _ => edit,
        };
        (path, change, edit)
    }

    /// A number below `sides`.
    pub fn roll(&mut self, sides: usize) -> usize {
        self.hasher.write_u8(0);
        let byte = self.bytes.split_off_first().filter(|_| sides <= 256);
        byte.map_or(self.hasher.finish() as usize, |&it| it.into()) % sides
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.roll(choices.len())].clone()
    }

    /// The next few bytes, or else pieces that could be mistaken for syntax.
    pub fn text(&mut self) -> String {
        let pieces =
            ["a", "b", "1", " ", "\n", "\r", "\"", "\\", "#", ".", "(a)", "---", "é", "\u{FEFF}"];
        let len = self.roll(16);
        match self.bytes.split_off(..len) {
            Some(bytes) => String::from_utf8_lossy(bytes).into_owned(),
            None => (0..len % 4).map(|_| self.pick(&pieces)).collect(),
        }
    }

    /// Mostly one of the keys that the seeds and the dictionary have.
    pub fn key(&mut self) -> String {
        let known = ["a", "b", "c", "d", "e", "a.b", "name"].get(self.roll(9));
        known.map_or_else(|| self.text(), |&it| it.into())
    }

    /// A new value, which may have parts of the document in it.
    pub fn value(&mut self, places: &[(KeyPath, &Value)], depth: usize) -> Value {
        match self.roll(if depth < 2 { 6 } else { 4 }) {
            0 => self.pick(&[1.into(), 1.5.into(), true.into(), Value::Null]),
            1 => self.text().into(),
            2 | 3 => {
                let copy = self.pick(places).1;
                let has_secret = copy.to_string().contains(SECRET);
                if has_secret { Value::Null } else { copy.clone() }
            }
            4 => (0..self.roll(4)).map(|_| self.value(places, depth + 1)).collect(),
            _ => {
                let entries =
                    (0..self.roll(4)).map(|_| (self.key(), self.value(places, depth + 1)));
                entries.collect::<Map>().into()
            }
        }
    }
}
