//! The values of a patch, each with its place and its comment, whichever format they come from.

use sdcl_hir::ast::{Block, Row};
use sdcl_hir::{Error, ErrorKind, Result, Value};
use sdcl_syntax::{MAX_DEPTH, TextRange, TextSize};

use crate::comments::Gap;
use crate::content::written_value;
use crate::layout::{self, Layout};
use crate::revision::Revision;
use crate::wanted::{Statement, Wanted};

/// An entry, an item, a merge, an insertion, or the root of a patch.
#[derive(Debug, Clone, PartialEq)]
pub struct Part {
    /// In a section, only a merge or an insertion has none.
    pub key: Option<String>,
    /// Its value.
    pub form: Form,
    /// Where that is written.
    pub range: Option<TextRange>,
    /// The lines of its own comment, each with its `#`.
    pub comment: Vec<String>,
    /// The lines between the row before it and that comment. Each is a comment, or is empty.
    pub alone_above: Vec<String>,
    /// Such lines after its last entry or item.
    pub alone_at_end: Vec<String>,
}

/// The value of a [`Part`].
#[derive(Debug, Clone, PartialEq)]
pub enum Form {
    /// Never a list or a section.
    Scalar(Value),
    /// A float, and how SDCL is to spell it.
    Float(f64, String),
    /// The text of a reference.
    Reference(String),
    /// A list.
    List(Vec<Part>),
    /// A section.
    Section(Vec<Part>),
}

impl Part {
    fn bare(form: Form) -> Part {
        let [comment, alone_above, alone_at_end] = Default::default();
        Part { key: None, form, range: None, comment, alone_above, alone_at_end }
    }

    pub(super) fn of_value(value: &Value, depth: usize) -> Result<Part> {
        // An operation is two levels above its value.
        if depth > MAX_DEPTH + 3 {
            let message = format!("the patch nests more than {MAX_DEPTH} levels deep");
            return Err(Error::new(ErrorKind::Document, message));
        }
        let child = |key: Option<&str>, it| {
            Ok(Part { key: key.map(String::from), ..Part::of_value(it, depth + 1)? })
        };
        let form = match value {
            Value::Array(items) => {
                Form::List(items.iter().map(|it| child(None, it)).collect::<Result<_>>()?)
            }
            Value::Object(map) => Form::Section(
                map.iter().map(|(key, it)| child(Some(key), it)).collect::<Result<_>>()?,
            ),
            scalar => Form::Scalar(scalar.clone()),
        };
        Ok(Part::bare(form))
    }

    pub(super) fn of_document(doc: &Revision) -> Part {
        Part::bare(Form::of_block(doc.text(), &doc.root()))
    }

    pub(crate) fn of_row(text: &str, row: &Row) -> Part {
        let value = row.value();
        let form = match value.clone().into_block() {
            Some(block) => Form::of_block(text, &block),
            None => match written_value(&value) {
                Some(Value::Float(float)) => Form::Float(float, value.to_string()),
                Some(scalar) => Form::Scalar(scalar),
                None => Form::Reference(value.to_string()),
            },
        };
        let own = row.comments(text);
        let start = own.above.first().map_or(row.range().start(), |it| it.start());
        let comment = own.all().map(|it| text[it].trim_end().to_owned()).collect();
        let alone_above = whole_lines_after(text, layout::end_of_previous(row), start);
        let alone_at_end = value.clone().into_block().map_or(Vec::new(), |block| {
            let last = block
                .last_row()
                .map_or(block.range().start() + TextSize::new(1), |it| it.range().end());
            whole_lines_after(text, last, block.range().end())
        });
        Part {
            key: row.key(),
            form,
            range: Some(value.range()),
            comment,
            alone_above,
            alone_at_end,
        }
    }

    /// Its entries or items.
    pub(crate) fn children(&self) -> &[Part] {
        match &self.form {
            Form::List(children) | Form::Section(children) => children,
            _ => &[],
        }
    }

    pub(crate) fn get(&self, key: &str) -> Option<&Part> {
        self.children().iter().find(|it| it.key.as_deref() == Some(key))
    }

    /// Its value, if it is a scalar.
    pub(crate) fn scalar(&self) -> Option<Value> {
        match &self.form {
            Form::Scalar(value) => Some(value.clone()),
            Form::Float(float, _) => Some(Value::Float(*float)),
            _ => None,
        }
    }

    /// Its text, if it is a reference.
    pub(crate) fn reference(&self) -> Option<&str> {
        if let Form::Reference(text) = &self.form { Some(text) } else { None }
    }

    /// Just this value, in which null is a value like any other.
    pub(crate) fn wanted(&self) -> Wanted {
        match &self.form {
            Form::Scalar(value) => Wanted::Scalar(value.clone()),
            Form::Float(float, text) => Wanted::Float(*float, text.clone()),
            Form::Reference(text) => Wanted::Reference(text.clone()),
            Form::List(items) => Wanted::list(items.iter().map(Part::wanted)),
            Form::Section(lines) if lines.iter().all(|it| it.key.is_some()) => Wanted::section(
                lines.iter().map(|it| (it.key.clone().unwrap_or_default(), it.wanted())),
            ),
            Form::Section(lines) => Wanted::Statements(lines.iter().map(Part::statement).collect()),
        }
    }

    fn statement(&self) -> (Statement, Wanted) {
        match &self.key {
            Some(key) => (Statement::Key(key.clone()), self.wanted()),
            None => (
                Statement::Directive(self.reference().unwrap_or_default().into()),
                Wanted::Unchanged,
            ),
        }
    }
}

/// The whole lines up to `end`, after the code that ends at `start` and its trailing comment.
fn whole_lines_after(text: &str, start: TextSize, end: TextSize) -> Vec<String> {
    let start = Gap::at(text, start).trailing.last().map_or(start, |it| it.end());
    let lines = text[TextRange::new(start, end.max(start))].split_inclusive('\n').skip(1);
    lines.filter(|it| it.ends_with('\n')).map(|it| it.trim().to_owned()).collect()
}

impl Form {
    fn of_block(text: &str, block: &Block) -> Form {
        let mut children = Vec::with_capacity(block.rows().count());
        children.extend(block.rows().map(|it| Part::of_row(text, &it)));
        if block.is_list() { Form::List(children) } else { Form::Section(children) }
    }
}
