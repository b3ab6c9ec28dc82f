//! What could be typed at the cursor.

mod context;
mod entries;
mod files;
mod paths;

use sdcl_syntax::{TextRange, TextSize};

use self::context::Context;
use crate::text::matches_loosely;
use crate::{Analysis, Annotations};

/// With more candidates than this, only those that match what is typed are given.
const MOST_ITEMS: usize = 200;

/// What could be typed at a cursor.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completions {
    /// The candidates, best first. The editor narrows them as the user types.
    pub items: Vec<Completion>,
    /// Whether some were left out, so that the editor must ask again after the next key.
    pub is_incomplete: bool,
}

/// One thing that could be typed.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// What the menu shows.
    pub label: String,
    /// What it is.
    pub kind: CompletionKind,
    /// What it replaces: a part of the cursor's line, with the cursor in it.
    pub range: TextRange,
    /// The text that goes before the cursor.
    pub text: String,
    /// The text that goes after the cursor, such as a closing bracket. Further lines in it and in
    /// `text` are indented from the cursor's line.
    pub closer: String,
    /// Its value or its type, in a few words.
    pub detail: Option<String>,
    /// Its comment, or the schema's description.
    pub documentation: Option<String>,
    /// What else the schema says.
    pub annotations: Annotations,
    /// Whether the schema has values or keys to offer next, so that the editor should ask again.
    pub opens_completions: bool,
}

/// What a [`Completion`] is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CompletionKind {
    /// The key of a section, which a path can go on from.
    Section,
    /// Any other key.
    Key,
    /// A value that the schema lists.
    Value,
    /// `true`, `false`, `null` or `env`.
    Keyword,
    /// The name of a variable that the file uses.
    Variable,
    /// A file.
    File,
    /// A folder.
    Folder,
}

impl Completion {
    fn new(label: impl Into<String>, kind: CompletionKind, range: TextRange) -> Completion {
        let label = label.into();
        let (text, closer) = (label.clone(), String::new());
        Completion {
            label,
            kind,
            range,
            text,
            closer,
            detail: None,
            documentation: None,
            annotations: Annotations::default(),
            opens_completions: false,
        }
    }
}

impl Completions {
    /// As many of `candidates` as there is room for. It is called before they are described, which
    /// is the costly part.
    fn narrow<T>(&mut self, mut candidates: Vec<T>, typed: &str, name: fn(&T) -> &str) -> Vec<T> {
        if candidates.len() > MOST_ITEMS {
            self.is_incomplete = true;
            candidates.retain(|it| matches_loosely(typed, name(it)));
            candidates.sort_by_key(|it| (name(it) != typed, !name(it).starts_with(typed)));
            candidates.truncate(MOST_ITEMS);
        }
        candidates
    }
}

impl Analysis<'_> {
    /// The paths, file names, keys or values that fit at `offset`. Right after a whole value there
    /// are none, so that Enter starts a new line.
    pub fn completions(&self, offset: TextSize) -> Completions {
        let mut found = Completions::default();
        let offset = self.clamp(offset);
        match context::at(self, offset) {
            Some(Context::Path(path)) => paths::complete(self, &path, &mut found),
            Some(Context::File(name)) => files::complete(self, &name, &mut found),
            Some(Context::Key(word)) => entries::complete_key(self, &word, &mut found),
            Some(Context::Value(word)) => entries::complete_value(self, &word, &mut found),
            None => {}
        }
        // An editor ends a line at a CR alone too.
        found.items.retain(|it| !self.text()[it.range].contains('\r'));
        found
    }

    /// Whether a menu should open by itself after the blank or the punctuation before `offset`.
    /// After a list's `[`, it would take the Enter that is meant for a new line.
    #[doc(hidden)]
    pub fn invites_completion(&self, offset: TextSize) -> bool {
        match context::at(self, self.clamp(offset)) {
            Some(Context::Path(_) | Context::File(_)) => true,
            Some(Context::Key(word)) => !word.typed.is_empty(),
            Some(Context::Value(word)) => {
                !word.typed.is_empty() || word.key.is_some() && entries::has_values(self, &word)
            }
            None => false,
        }
    }
}
