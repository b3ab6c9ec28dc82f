//! What a place in a document is to give. `set`, `modify`, `update` and overlays all ask for a change so.

use sdcl_hir::ast;
use sdcl_hir::toolkit::{Content, View, collect};
use sdcl_hir::{KeyPath, Map, NodeKind, Segment, Value};

use crate::content::{self, has_comments, written_value};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Wanted {
    /// Whatever it gives now. A reference goes on following its target.
    Unchanged,
    /// No such key; or, if a merge gives one, this value.
    Absent {
        otherwise: Value,
    },
    /// No entry for this key, as after `remove`: one that is only inherited is refused.
    Removed,
    Scalar(Value),
    /// This float, which is spelled so if it has to be written.
    Float(f64, String),
    /// The environment variable of this name.
    Variable(String),
    /// A reference with this very text.
    Reference(String),
    /// These keys, and if it `is_whole` no others. It has these merges and insertions too.
    Section {
        entries: Vec<(String, Wanted)>,
        directives: Vec<String>,
        is_whole: bool,
    },
    /// A section with just these lines, in this order.
    Statements(Vec<(Statement, Wanted)>),
    /// `origins` says for each item which of the written items it is. Without them, that is guessed.
    /// Unless it `is_whole`, it tells only of changes, and can't be written where no list is.
    List {
        items: Vec<Wanted>,
        origins: Option<Vec<Option<usize>>>,
        is_whole: bool,
    },
}

/// What tells a line of a section from the others.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Statement {
    Key(String),
    /// The text of a merge or an insertion.
    Directive(String),
}

impl From<&Value> for Wanted {
    fn from(value: &Value) -> Wanted {
        match value {
            Value::Array(items) => Wanted::list(items.iter().map(Wanted::from)),
            Value::Object(map) => {
                Wanted::section(map.iter().map(|(key, it)| (key.into(), it.into())))
            }
            scalar => Wanted::Scalar(scalar.clone()),
        }
    }
}

impl From<&content::Content<'_>> for Wanted {
    fn from(content: &content::Content<'_>) -> Wanted {
        match content {
            content::Content::Value(value) => Wanted::from(*value),
            content::Content::Raw(source) => Wanted::spelled(source),
        }
    }
}

impl Wanted {
    pub(crate) fn list(items: impl IntoIterator<Item = Wanted>) -> Wanted {
        Wanted::List { items: collect(items), origins: None, is_whole: true }
    }

    pub(crate) fn section(entries: impl IntoIterator<Item = (String, Wanted)>) -> Wanted {
        Wanted::Section { entries: collect(entries), directives: Vec::new(), is_whole: true }
    }

    /// These keys, and whatever others the section has.
    pub(crate) fn some_keys(mut entries: Vec<(String, Wanted)>) -> Wanted {
        // They are held through every round, beside two trees.
        entries.shrink_to_fit();
        Wanted::Section { entries, directives: Vec::new(), is_whole: false }
    }

    /// The written list with these `items` in the place of its `len`, and any further ones after them.
    pub(crate) fn some_items(items: Vec<Wanted>, len: usize) -> Wanted {
        let origins = (0..items.len()).map(|it| (it < len).then_some(it)).collect();
        Wanted::List { items, origins: Some(origins), is_whole: false }
    }

    /// What `root` is to give so that each of `places`, whose paths are exact, gives its own and all
    /// else stays. Of two places of which one is in the other, the outer counts.
    pub(crate) fn at_paths(root: View<'_>, mut places: Vec<(KeyPath, Wanted)>) -> Wanted {
        places.sort_by(|a, b| a.0.cmp(&b.0));
        Wanted::around(Some(root), &mut places, 0)
    }

    /// `places` are in order, and their first `depth` segments lead to `view`.
    fn around(view: Option<View<'_>>, places: &mut [(KeyPath, Wanted)], depth: usize) -> Wanted {
        if let Some((_, wanted)) = places.first_mut().filter(|it| it.0.segments().len() == depth) {
            return std::mem::replace(wanted, Wanted::Unchanged);
        }
        let is_list = |it: &View<'_>| it.end().is_some_and(|it| it.kind() == NodeKind::List);
        let list = match view.filter(is_list).map(View::content) {
            Some(Content::List(items)) => Vec::from_iter(items),
            _ => Vec::new(),
        };
        let (mut entries, mut items) = (Vec::new(), vec![Wanted::Unchanged; list.len()]);
        for group in places.chunk_by_mut(|a, b| a.0.segments()[depth] == b.0.segments()[depth]) {
            match group[0].0.segments()[depth].clone() {
                Segment::Index(at) => {
                    items[at as usize] = Wanted::around(Some(list[at as usize]), group, depth + 1);
                }
                Segment::Key(key) => {
                    let inner = view.and_then(|it| it.get(&key));
                    entries.push((key.into(), Wanted::around(inner, group, depth + 1)));
                }
                _ => {}
            }
        }
        if list.is_empty() {
            Wanted::some_keys(entries)
        } else {
            Wanted::some_items(items, list.len())
        }
    }

    /// What `source` spells, with its references and merges, and a line for each of its comments to
    /// go to.
    pub(crate) fn spelled(source: &ast::Value) -> Wanted {
        match source.clone().into_block() {
            Some(list) if list.is_list() => {
                Wanted::list(list.rows().map(|it| Wanted::spelled(&it.value())))
            }
            Some(section) if has_comments(source) || section.rows().any(|it| it.is_directive()) => {
                let statements = section.rows().map(|row| match row.key() {
                    Some(key) => (Statement::Key(key), Wanted::spelled(&row.value())),
                    None => (Statement::Directive(row.value().to_string()), Wanted::Unchanged),
                });
                Wanted::Statements(statements.collect())
            }
            Some(section) => Wanted::section(
                section.rows().filter_map(|it| Some((it.key()?, Wanted::spelled(&it.value())))),
            ),
            None => match written_value(source) {
                Some(Value::Float(float)) => Wanted::Float(float, source.to_string()),
                Some(scalar) => Wanted::Scalar(scalar),
                None => Wanted::Reference(source.to_string()),
            },
        }
    }

    /// The value of a sound view, with its variables as variables.
    pub(crate) fn copy_of(view: View<'_>) -> Wanted {
        match view.content() {
            Content::List(items) => Wanted::list(items.map(Wanted::copy_of)),
            Content::Section(entries) => {
                Wanted::section(entries.map(|(key, it)| (key.into(), Wanted::copy_of(it))))
            }
            Content::Variable(node) => {
                Wanted::Variable(node.reference().map(|it| it.path().into()).unwrap_or_default())
            }
            Content::Scalar(node) => match node.scalar().unwrap_or_default() {
                Value::Float(float) => Wanted::Float(float, node.value_text().into()),
                scalar => Wanted::Scalar(scalar),
            },
            Content::Unknown => Wanted::Scalar(Value::Null),
        }
    }

    /// What to write first where there is nothing to keep. What no value can spell is null in it,
    /// and is then written as a difference.
    pub(crate) fn placeholder(&self) -> Value {
        self.as_value(&|_| Value::Null)
    }

    /// Its value, with what `other` gives for each part that is no plain value.
    pub(crate) fn as_value(&self, other: &impl Fn(&Wanted) -> Value) -> Value {
        match self {
            Wanted::Scalar(value) | Wanted::Absent { otherwise: value } => value.clone(),
            Wanted::List { items, .. } => items.iter().map(|it| it.as_value(other)).collect(),
            // Its keys are written after its merges, which may give them already.
            Wanted::Section { directives, .. } if !directives.is_empty() => Map::new().into(),
            Wanted::Section { entries, .. } => {
                let given = Vec::from_iter(entries.iter().filter(|(_, it)| it.needs_key()));
                given.into_iter().map(|(key, it)| (key, it.as_value(other))).collect::<Map>().into()
            }
            Wanted::Statements(statements) => {
                let entries = statements.iter().filter_map(|(statement, it)| match statement {
                    Statement::Key(key) => Some((key, it.as_value(other))),
                    Statement::Directive(_) => None,
                });
                entries.collect::<Map>().into()
            }
            _ => other(self),
        }
    }

    /// Whether its key has to be there.
    pub(crate) fn needs_key(&self) -> bool {
        !matches!(self, Wanted::Unchanged | Wanted::Absent { .. } | Wanted::Removed)
    }

    /// Whether it tells of changes to a list, at any depth, and so can't be written anew.
    pub(crate) fn needs_written_list(&self) -> bool {
        match self {
            Wanted::List { is_whole, .. } => !is_whole,
            Wanted::Section { entries, is_whole: false, .. } => {
                entries.iter().any(|(_, it)| it.needs_written_list())
            }
            _ => false,
        }
    }

    /// Its text, if only SDCL source can spell it.
    pub(crate) fn source(&self) -> Option<String> {
        match self {
            Wanted::Float(_, text) | Wanted::Reference(text) => Some(text.clone()),
            Wanted::Variable(name) => Some(format!(".[env].({name})")),
            _ => None,
        }
    }
}
