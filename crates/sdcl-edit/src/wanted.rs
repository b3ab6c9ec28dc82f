//! What a place in a document is to give. `set`, `modify` and `update` all ask for a change so.

use sdcl_hir::ast;
use sdcl_hir::toolkit::{Content, View};
use sdcl_hir::{Map, Value};

use crate::content::{has_comments, written_value};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Wanted {
    /// Whatever it gives now. A reference goes on following its target.
    Unchanged,
    /// No such key; or, if a merge gives one, this value.
    Absent {
        otherwise: Value,
    },
    Scalar(Value),
    /// This float, which is spelled so if it has to be written.
    Float(f64, String),
    /// The environment variable of this name.
    Variable(String),
    /// A reference with this very text.
    Reference(String),
    /// These keys, and if it `is_whole` no others.
    Section {
        entries: Vec<(String, Wanted)>,
        is_whole: bool,
    },
    /// A section with just these lines, in this order.
    Statements(Vec<(Statement, Wanted)>),
    /// `origins` says for each item which of the written items it is. Without them, that is guessed.
    List {
        items: Vec<Wanted>,
        origins: Option<Vec<Option<usize>>>,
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

impl Wanted {
    pub(crate) fn list(items: impl IntoIterator<Item = Wanted>) -> Wanted {
        Wanted::List { items: items.into_iter().collect(), origins: None }
    }

    pub(crate) fn section(entries: impl IntoIterator<Item = (String, Wanted)>) -> Wanted {
        Wanted::Section { entries: entries.into_iter().collect(), is_whole: true }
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
            Wanted::Section { entries, .. } => {
                let given = entries.iter().filter(|(_, it)| it.needs_key());
                given.map(|(key, it)| (key, it.as_value(other))).collect::<Map>().into()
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
        !matches!(self, Wanted::Unchanged | Wanted::Absent { .. })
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
