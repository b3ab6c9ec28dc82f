//! Makes documents, values and paths out of a string of random bytes, which proptest can shrink.

use std::fmt;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sdcl_hir::{KeyPath, Map, Segment, Value};

pub(crate) fn config() -> ProptestConfig {
    ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

pub(crate) fn dice() -> impl Strategy<Value = Dice> {
    prop::collection::vec(any::<u8>(), 100..600).prop_map(|bytes| Dice { bytes, comments: 0 })
}

/// The JSON Pointer of an exact path.
pub(crate) fn pointer(path: &KeyPath) -> String {
    let token = |segment: &Segment| match segment {
        Segment::Key(key) => format!("/{}", key.replace('~', "~0").replace('/', "~1")),
        Segment::Index(index) => format!("/{index}"),
        other => panic!("{other:?} is not exact"),
    };
    path.segments().iter().map(token).collect()
}

/// An operation of a JSON Patch.
pub(crate) fn operation(op: &str, path: &KeyPath, member: Option<(&str, Value)>) -> Value {
    Map::from_iter([("op", op.into()), ("path", pointer(path).into())].into_iter().chain(member))
        .into()
}

#[derive(Clone)]
pub(crate) struct Dice {
    bytes: Vec<u8>,
    comments: usize,
}

/// A failure shows its document and its edit, which the bytes would only push off the screen.
impl fmt::Debug for Dice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} bytes", self.bytes.len())
    }
}

/// How a document is laid out.
#[derive(Clone, Copy)]
struct Layout {
    step: &'static str,
    has_faults: bool,
    has_references: bool,
}

/// The sections that references take from. They have the same keys, so that those get overridden.
pub(crate) const SHARED: [&str; 2] = ["one", "two"];
const KEYS: [&str; 7] = ["a", "b", "c", "d", "名", "\"my key\"", "x.y"];

impl Dice {
    /// A number below `sides`; 0 once the bytes have run out, which ends every recursion.
    pub(crate) fn roll(&mut self, sides: usize) -> usize {
        usize::from(self.bytes.pop().unwrap_or(0)) % sides
    }

    pub(crate) fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.roll(choices.len())].clone()
    }

    fn one_in(&mut self, sides: usize) -> bool {
        self.roll(sides) == sides - 1
    }

    /// A document that evaluates in lenient mode. Each of its comments is different.
    pub(crate) fn document(&mut self) -> String {
        let has_faults = self.one_in(2);
        let step = if has_faults { self.pick(&["\t", "  ", ""]) } else { "\t" };
        let layout = Layout { step, has_faults, has_references: !self.one_in(4) };
        let mut text = self.pick(&["", "", "#:schema s.json\n", "# licence\n\n"]).to_owned();
        for name in SHARED {
            text += &format!(
                "{name}: {{\n{step}a 1\n{step}b: {{\n{step}{step}c 2\n{step}}}\n{step}d: [1 2]\n}}\n"
            );
        }
        text += &self.rows(layout, 0, true).into_iter().map(|row| row + "\n").collect::<String>();
        match self.roll(4) {
            1 => _ = text.pop(),
            2 => text = format!("---\n{text}---\nbody  \n\n"),
            _ => {}
        }
        let text = if self.one_in(3) { text.replace('\n', "\r\n") } else { text };
        if self.one_in(5) { format!("\u{FEFF}{text}") } else { text }
    }

    fn comment(&mut self) -> String {
        self.comments += 1;
        format!("# note {}.", self.comments)
    }

    /// The rows of a block, each with its comments, blank lines and indentation.
    fn rows(&mut self, layout: Layout, depth: usize, has_keys: bool) -> Vec<String> {
        let indent = layout.step.repeat(depth);
        let mut keys = KEYS.to_vec();
        let mut rows = Vec::new();
        for _ in 0..self.roll(if depth == 0 { 7 } else { 4 }) {
            let mut row = String::new();
            match self.roll(8) {
                5 => row += "\n",
                6 => row += &format!("{indent}{}\n\n", self.comment()),
                _ => {}
            }
            while self.one_in(3) {
                row += &format!("{indent}{}\n", self.comment());
            }
            row += &indent;
            let value = self.written(layout, depth);
            if !has_keys {
                row += &value;
            } else if layout.has_references && self.one_in(5) {
                row += self.pick(&["(one)", "(two)", "(one.b)"]);
            } else {
                let key = keys.remove(self.roll(keys.len()));
                let right = if value.starts_with(['{', '[']) { ": " } else { " " };
                let gap = if layout.has_faults {
                    self.pick(&[right, right, " ", ": ", " :  "])
                } else {
                    right
                };
                row += &match key {
                    "d" if layout.has_references && self.one_in(3) => "((two.d))".into(),
                    _ => format!("{key}{gap}{value}"),
                };
            }
            if layout.has_faults && !row.ends_with("line\"") && self.one_in(5) {
                row += &format!(" {}", self.comment());
            }
            rows.push(row);
        }
        rows
    }

    fn written(&mut self, layout: Layout, depth: usize) -> String {
        let scalars = ["1", "1.50", "true", "null", "\"s\"", r#""a \"b\" c""#];
        let references = ["(one)", "(one.a)", "(two.b)", "(two.d)", "((one.b))"];
        match self.roll(if depth < 3 { 10 } else { 6 }) {
            3 if layout.has_references => self.pick(&references).into(),
            4 => "\"first\nline\"".into(),
            5 => self.pick(&["[]", "[1 2 3]", "[[1] [2 \"s\"]]"]).into(),
            6 | 7 => self.block(layout, depth, ['{', '}']),
            8 | 9 => self.block(layout, depth, ['[', ']']),
            _ => self.pick(&scalars).into(),
        }
    }

    fn block(&mut self, layout: Layout, depth: usize, [opener, closer]: [char; 2]) -> String {
        let rows = self.rows(layout, depth + 1, opener == '{');
        let mut text = String::from(opener);
        let mut may_crowd = layout.has_faults;
        for (position, row) in rows.iter().enumerate() {
            let is_plain = !row.contains('#') && !row.contains("line");
            let crowds =
                may_crowd && is_plain && (position == 0 || opener == '[') && self.one_in(4);
            text += &if crowds { format!(" {}", row.trim_start()) } else { format!("\n{row}") };
            may_crowd = layout.has_faults && is_plain;
        }
        match may_crowd && self.one_in(4) {
            true => format!("{text} {closer}"),
            false => format!("{text}\n{}{closer}", layout.step.repeat(depth)),
        }
    }

    /// Text made of the pieces that could be mistaken for syntax.
    pub(crate) fn text(&mut self) -> String {
        let pieces = [
            "a", "\"", "\\", " ", "\n", "\r", "\t", "]", "1", "true", "#", "(a)", "---", "\\u{41}",
            ".", "é", "\0", "\u{FEFF}", "=", ",", ";", "//", ":", "{", "'", "\u{A0}",
        ];
        (0..self.roll(6)).map(|_| self.pick(&pieces)).collect()
    }

    pub(crate) fn value(&mut self, depth: usize) -> Value {
        match self.roll(if depth < 2 { 7 } else { 5 }) {
            0 => Value::Integer(self.pick(&[1, 2, -7, i128::MIN])),
            1 => Value::Float(self.pick(&[1.5, 1e300, 2.0])),
            2 => self.pick(&[Value::Null, Value::Bool(true)]),
            3 | 4 => self.text().into(),
            5 => (0..self.roll(4)).map(|_| self.value(depth + 1)).collect(),
            _ => (0..self.roll(4))
                .map(|_| (self.key(), self.value(depth + 1)))
                .collect::<Map>()
                .into(),
        }
    }

    pub(crate) fn key(&mut self) -> String {
        if self.one_in(4) { self.text() } else { self.pick(&["a", "b", "c", "d", "new"]).into() }
    }

    /// The exact path of some value in `root`, but for the top-level keys in `except`.
    pub(crate) fn path<'v>(&mut self, root: &'v Value, except: &[&str]) -> (KeyPath, &'v Value) {
        let (mut path, mut value) = (KeyPath::root(), root);
        loop {
            let children: Vec<(KeyPath, &Value)> = match value {
                Value::Object(map) => {
                    let allowed =
                        map.iter().filter(|(key, _)| !path.is_root() || !except.contains(key));
                    allowed.map(|(key, it)| (path.clone().key(key), it)).collect()
                }
                Value::Array(items) => items
                    .iter()
                    .zip(0..)
                    .map(|(it, index)| (path.clone().index(index), it))
                    .collect(),
                _ => Vec::new(),
            };
            if children.is_empty() || self.one_in(if path.is_root() { 8 } else { 3 }) {
                return (path, value);
            }
            (path, value) = self.pick(&children);
        }
    }
}
