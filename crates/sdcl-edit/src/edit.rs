//! An edit as a value, to plan, to apply, or to apply with others.

use sdcl_hir::{KeyPath, Map, Value};
#[cfg(feature = "query")]
use sdcl_query::Query;

use crate::patch::Patch;
use crate::wanted::Wanted;

/// One change to a [`Document`](crate::Document), not yet made.
///
/// ```
/// use sdcl_edit::{Document, Edit};
///
/// let mut doc: Document = "host \"a\"\nuser \"b\"\n".parse()?;
/// doc.apply(&Edit::set("port".parse()?, 80).after("host").with_comment("plain HTTP"))?;
/// assert_eq!(doc.text(), "host \"a\"\n# plain HTTP\nport 80\nuser \"b\"\n");
/// # Ok::<(), sdcl_hir::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
#[must_use = "an edit does nothing until it is applied"]
pub struct Edit {
    pub(crate) path: KeyPath,
    pub(crate) action: Action,
    pub(crate) position: Option<(Side, String)>,
    pub(crate) comment: Option<String>,
    pub(crate) keeps_comments: bool,
    pub(crate) is_recursive: bool,
    pub(crate) is_forced: bool,
    pub(crate) if_missing: bool,
    pub(crate) is_unique: bool,
    pub(crate) by: Option<String>,
    #[cfg(feature = "query")]
    pub(crate) query: Option<Query>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Action {
    Set(Input),
    Insert(Input),
    Append(Input),
    AppendAll(Vec<Value>),
    Remove,
    RemoveAll(Vec<KeyPath>),
    Reorder(Vec<usize>),
    Rename(String),
    RenameAll(Vec<KeyPath>, String),
    Move(KeyPath),
    Sort,
    Comment,
    Inline,
    Extract(KeyPath),
    RemoveMerge(String),
    InlineMerge(String),
    Write(Wanted),
    Patch(Patch),
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Input {
    Value(Value),
    Raw(String),
    /// A string, which may stand for another scalar.
    Inferred(Value),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Side {
    Before,
    After,
}

impl Edit {
    pub(crate) fn new(path: KeyPath, action: Action) -> Edit {
        Edit {
            path,
            action,
            position: None,
            comment: None,
            keeps_comments: false,
            is_recursive: false,
            is_forced: false,
            if_missing: false,
            is_unique: false,
            by: None,
            #[cfg(feature = "query")]
            query: None,
        }
    }

    /// Makes `path` give `value`. It replaces the written value, or adds the key and any sections on
    /// its way, or overrides an inherited one. What a merge or a reference takes from is never touched.
    ///
    /// Only the difference is written, so each reference and merge at `path` or inside it stays as
    /// long as it gives what is asked for. A key that is written twice is refused.
    pub fn set(path: KeyPath, value: impl Into<Value>) -> Edit {
        Edit::new(path, Action::Set(Input::Value(value.into())))
    }

    /// Like [`set`](Edit::set), with the value as SDCL source, such as a reference.
    pub fn set_raw(path: KeyPath, source: impl Into<String>) -> Edit {
        Edit::new(path, Action::Set(Input::Raw(source.into())))
    }

    /// Like [`set`](Edit::set), with a value that comes as bare text, as from a command line.
    ///
    /// It is a string if `path` gives a string now. Otherwise it is a number, a boolean or null if it
    /// is spelled as one and would print back the same, or `path` gives a number. All else is a string.
    pub fn set_inferred(path: KeyPath, text: impl Into<String>) -> Edit {
        Edit::new(path, Action::Set(Input::Inferred(text.into().into())))
    }

    /// Adds a key that is not written yet, or an item that then has the index at the path's end.
    pub fn insert(path: KeyPath, value: impl Into<Value>) -> Edit {
        Edit::new(path, Action::Insert(Input::Value(value.into())))
    }

    /// Like [`insert`](Edit::insert), with the value as SDCL source.
    pub fn insert_raw(path: KeyPath, source: impl Into<String>) -> Edit {
        Edit::new(path, Action::Insert(Input::Raw(source.into())))
    }

    /// Like [`insert`](Edit::insert), with the type inferred as for
    /// [`set_inferred`](Edit::set_inferred), by the item that has that index now or else the last.
    pub fn insert_inferred(path: KeyPath, text: impl Into<String>) -> Edit {
        Edit::new(path, Action::Insert(Input::Inferred(text.into().into())))
    }

    /// Adds a last item to the list at `path`, which is created if it is missing.
    pub fn append(path: KeyPath, value: impl Into<Value>) -> Edit {
        Edit::new(path, Action::Append(Input::Value(value.into())))
    }

    /// Like [`append`](Edit::append), with the item as SDCL source.
    pub fn append_raw(path: KeyPath, source: impl Into<String>) -> Edit {
        Edit::new(path, Action::Append(Input::Raw(source.into())))
    }

    /// Like [`append`](Edit::append), with the type inferred as for
    /// [`set_inferred`](Edit::set_inferred), by the list's last item.
    pub fn append_inferred(path: KeyPath, text: impl Into<String>) -> Edit {
        Edit::new(path, Action::Append(Input::Inferred(text.into().into())))
    }

    /// Sets several keys of a section, at the cost of one.
    #[doc(hidden)]
    pub fn set_all(section: KeyPath, values: &Map) -> Edit {
        let entries = values.iter().map(|(key, value)| (key.into(), value.into()));
        Edit::new(section, Action::Write(Wanted::some_keys(entries.collect())))
    }

    /// Adds several last items to a list that is there, at the cost of one.
    #[doc(hidden)]
    pub fn append_all(list: KeyPath, items: Vec<Value>) -> Edit {
        Edit::new(list, Action::AppendAll(items))
    }

    /// Takes several items out of a list, by the indices that they have now, at the cost of one.
    #[doc(hidden)]
    pub fn remove_all(list: KeyPath, indices: &[i64]) -> Edit {
        let paths = indices.iter().map(|&it| list.clone().index(it)).collect();
        Edit::new(list, Action::RemoveAll(paths))
    }

    /// Puts a list's items in a new order, which names each by the index that it has now.
    #[doc(hidden)]
    pub fn reorder(list: KeyPath, order: Vec<usize>) -> Edit {
        Edit::new(list, Action::Reorder(order))
    }

    /// Takes an entry or item out, with its own comments. Those that open the file, or may be the
    /// heading of a group, stay.
    pub fn remove(path: KeyPath) -> Edit {
        Edit::new(path, Action::Remove)
    }

    /// Takes the merge of `source` out of `section`, as [`remove`](Edit::remove) does an entry.
    /// `source` is what the merge spells: `base`, `(base)` or `.[other.sdcl].(base)`.
    pub fn remove_merge(section: KeyPath, source: impl Into<String>) -> Edit {
        Edit::new(section, Action::RemoveMerge(source.into()))
    }

    /// Gives a key another name, along with the keys that it overrides or that override it, and
    /// rewrites every reference that passes through them.
    pub fn rename(path: KeyPath, new_key: impl Into<String>) -> Edit {
        Edit::new(path, Action::Rename(new_key.into()))
    }

    /// Gives several entries one new key, at the cost of one rename.
    #[doc(hidden)]
    pub fn rename_all(paths: Vec<KeyPath>, new_key: impl Into<String>) -> Edit {
        Edit::new(KeyPath::root(), Action::RenameAll(paths, new_key.into()))
    }

    /// Moves an entry with its comments to the end of `section`, which is created if it is missing,
    /// and rewrites the references to it. It may go up into a section that its own merges, or down
    /// the other way, as long as no third value changes.
    pub fn move_into(path: KeyPath, section: KeyPath) -> Edit {
        Edit::new(path, Action::Move(section))
    }

    /// Orders a section's keys by code point, within each group and never across a merge.
    ///
    /// Of a list it orders the items: null, `false`, `true`, numbers, and then strings by code point.
    /// Sections need a key to go [`by`](Edit::by). Items that are equal keep their order.
    pub fn sort(path: KeyPath) -> Edit {
        Edit::new(path, Action::Sort)
    }

    /// Replaces the comment of an entry or item. Empty text clears it.
    pub fn set_comment(path: KeyPath, text: impl Into<String>) -> Edit {
        Edit::new(path, Action::Comment).with_comment(text)
    }

    /// Writes out the value that a reference, an insertion or a merge gives at `path`.
    pub fn inline(path: KeyPath) -> Edit {
        Edit::new(path, Action::Inline)
    }

    /// Writes the keys that the merge of `source` gives to `section` in the place of that merge.
    /// `source` is spelled as for [`remove_merge`](Edit::remove_merge).
    pub fn inline_merge(section: KeyPath, source: impl Into<String>) -> Edit {
        Edit::new(section, Action::InlineMerge(source.into()))
    }

    /// Moves the value at `path` to the new key `new_path`, and refers to that.
    pub fn extract(path: KeyPath, new_path: KeyPath) -> Edit {
        Edit::new(path, Action::Extract(new_path))
    }

    /// Makes the changes of a JSON Patch or an overlay. They are written as `set` and `remove` write
    /// them, and no variable is read. Whatever keeps one from being made is a refusal.
    pub fn patch(patch: Patch) -> Edit {
        Edit::new(KeyPath::root(), Action::Patch(patch))
    }

    /// For `set`, `append`, `remove`, `rename`, `set_comment` and `sort`: makes the edit at every
    /// match of `query`, all or nothing. The edit's path then starts at the match, so the root path
    /// is the match itself.
    ///
    /// ```
    /// use sdcl_edit::{Document, Edit, KeyPath};
    ///
    /// let mut doc: Document = "web: {\n\tport 80\n}\ndb: {\n\tport 5432\n}\n".parse()?;
    /// doc.apply(&Edit::set("tls".parse()?, true).at_matches("$[?@.port < 100]".parse()?))?;
    /// doc.apply(&Edit::rename(KeyPath::root(), "listen").at_matches("$..port".parse()?))?;
    /// assert_eq!(doc.text(), "web: {\n\tlisten 80\n\ttls true\n}\ndb: {\n\tlisten 5432\n}\n");
    /// # Ok::<(), sdcl_edit::Error>(())
    /// ```
    ///
    /// No match is a refusal. No variable is read, and a filter finds one equal to nothing. Where a
    /// match gets its value from another match, only that source is edited. If the query's last step
    /// is one plain name, a `set` of the match itself also creates it in the sections that lack it.
    #[cfg(feature = "query")]
    pub fn at_matches(self, query: Query) -> Edit {
        Edit { query: Some(query), ..self }
    }

    /// For `set`: changes nothing if the path already exists.
    pub fn if_missing(self, if_missing: bool) -> Edit {
        Edit { if_missing, ..self }
    }

    /// For `append`: changes nothing if the list already has that item. Text whose type is inferred
    /// counts as there with either type.
    pub fn unique(self, is_unique: bool) -> Edit {
        Edit { is_unique, ..self }
    }

    /// For `sort`: orders the sections of a list by the value of this key, which each must have.
    pub fn by(self, key: impl Into<String>) -> Edit {
        Edit { by: Some(key.into()), ..self }
    }

    /// For `set` and `insert`: puts the entry before the sibling with this key, and its comments.
    pub fn before(self, sibling: impl Into<String>) -> Edit {
        Edit { position: Some((Side::Before, sibling.into())), ..self }
    }

    /// For `set` and `insert`: puts the entry after the sibling with this key.
    pub fn after(self, sibling: impl Into<String>) -> Edit {
        Edit { position: Some((Side::After, sibling.into())), ..self }
    }

    /// For `set`, `insert` and `append`: gives the entry or item this comment.
    pub fn with_comment(self, text: impl Into<String>) -> Edit {
        Edit { comment: Some(text.into()), ..self }
    }

    /// For `remove` and `remove_merge`: leaves the comments of the line where they are.
    pub fn keep_comments(self, keeps_comments: bool) -> Edit {
        Edit { keeps_comments, ..self }
    }

    /// For `sort`: also sorts every section inside, in lists too. Lists keep their order, but for one
    /// that has a key to go [`by`](Edit::by).
    pub fn recursive(self, is_recursive: bool) -> Edit {
        Edit { is_recursive, ..self }
    }

    /// Makes the edit even if a reference then fails. It never breaks the syntax.
    pub fn force(self, is_forced: bool) -> Edit {
        Edit { is_forced, ..self }
    }

    pub(crate) fn position(&self) -> Option<(Side, &str)> {
        self.position.as_ref().map(|(side, key)| (*side, key.as_str()))
    }

    /// Whether it gives a place or a comment, which only a row can have.
    pub(crate) fn needs_row(&self) -> bool {
        self.position.is_some() || self.comment.is_some()
    }

    /// The place that a refusal is about, given the one that its cause names.
    pub(crate) fn refused_path<'p>(&'p self, of_cause: Option<&'p KeyPath>) -> Option<&'p KeyPath> {
        #[cfg(feature = "query")]
        if self.query.is_some() {
            return of_cause;
        }
        if let Action::Patch(_) = self.action { of_cause } else { Some(&self.path) }
    }

    /// What is refused if it fails at `path`, such as "remove `a.b`".
    pub(crate) fn describe(&self, path: Option<&KeyPath>) -> String {
        let verb = match self.action {
            Action::Set(_) => "set",
            Action::Insert(_) => "insert",
            Action::Append(_) | Action::AppendAll(_) => "append to",
            Action::RemoveAll(_) => "remove from",
            Action::Remove => "remove",
            Action::Rename(_) | Action::RenameAll(..) => "rename",
            Action::Move(_) => "move",
            Action::Sort | Action::Reorder(_) => "sort",
            Action::Comment => "comment on",
            Action::Inline => "inline",
            Action::Extract(_) => "extract",
            Action::RemoveMerge(_) => "remove a merge from",
            Action::InlineMerge(_) => "inline a merge of",
            Action::Write(_) => return "write the change".into(),
            Action::Patch(_) => return "apply the patch".into(),
        };
        #[cfg(feature = "query")]
        if let (None, Some(query)) = (path, &self.query) {
            return format!("{verb} `{}`", sdcl_syntax::excerpt(&query.to_string()));
        }
        format!("{verb} {}", path.unwrap_or(&self.path).describe())
    }
}
