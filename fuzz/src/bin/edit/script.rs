//! Makes edits out of bytes, mostly of places that a document has.

use sdcl_edit::Edit;
use sdcl_fuzz::places;
use sdcl_hir::{KeyPath, Map, Segment, Value};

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

pub struct Script<'b>(&'b [u8]);

impl Script<'_> {
    pub fn new(bytes: &[u8]) -> Script<'_> {
        Script(bytes)
    }

    pub fn edit(&mut self, root: &Value) -> (KeyPath, Change, Edit) {
        let places = places(root);
        let (mut path, old) = self.pick(&places);
        let (other, _) = self.pick(&places);
        if self.roll(4) == 3 {
            path = match old.as_array() {
                Some(items) => path.index(self.roll(items.len() + 1) as i64),
                None => path.key(self.text()),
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
                let (key, way) = (self.text(), path.segments().split_last().map(|(_, way)| way));
                let section: KeyPath = way.into_iter().flatten().cloned().collect();
                (Change::Rename(section.key(&key)), Edit::rename(at, key))
            }
            7 => {
                let to = other.clone().key(last_key(&path));
                (Change::Move(to), Edit::move_into(at, other.clone()))
            }
            8 => {
                let to = other.clone().key(self.text());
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

    /// A number below `sides`; 0 once the bytes have run out.
    fn roll(&mut self, sides: usize) -> usize {
        self.0.split_off_first().map_or(0, |&byte| usize::from(byte) % sides)
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.roll(choices.len())].clone()
    }

    fn text(&mut self) -> String {
        let len = self.roll(16).min(self.0.len());
        String::from_utf8_lossy(self.0.split_off(..len).unwrap_or_default()).into_owned()
    }

    /// A new value, which may have parts of the document in it.
    fn value(&mut self, places: &[(KeyPath, &Value)], depth: usize) -> Value {
        match self.roll(if depth < 2 { 6 } else { 4 }) {
            0 => self.pick(&[1.into(), 1.5.into(), true.into(), Value::Null]),
            1 => self.text().into(),
            2 | 3 => {
                let copy = self.pick(places).1;
                let has_secret = copy.to_string().contains(sdcl_fuzz::SECRET);
                if has_secret { Value::Null } else { copy.clone() }
            }
            4 => (0..self.roll(4)).map(|_| self.value(places, depth + 1)).collect(),
            _ => {
                let entries =
                    (0..self.roll(4)).map(|_| (self.text(), self.value(places, depth + 1)));
                entries.collect::<Map>().into()
            }
        }
    }
}
