//! A value that stands on no SDCL text: a document of another format, or what a change holds.

use std::sync::Arc;

use sdcl_hir::toolkit::collect;
use sdcl_hir::{KeyPath, SmolStr, Value};

/// A value in which a variable is still a variable.
#[derive(Debug, Clone)]
pub struct Data {
    /// What it is.
    pub form: Form,
    /// Where it is written, if an alias or a merge brings it here.
    pub source: Option<Box<KeyPath>>,
}

/// What some [`Data`] is. Aliases share the list or the section that they name.
#[derive(Debug, Clone)]
pub enum Form {
    /// Never an array or an object.
    Scalar(Value),
    /// A reference that is not followed, as SDCL spells it.
    Reference(String),
    /// A list.
    List(Arc<Vec<Data>>),
    /// A section.
    Section(Arc<Vec<(SmolStr, Data)>>),
}

impl Form {
    /// A list of `items`.
    pub fn list(items: impl IntoIterator<Item = Data>) -> Form {
        Form::List(Arc::new(collect(items)))
    }

    /// A section of `entries`.
    pub fn section(entries: impl IntoIterator<Item = (SmolStr, Data)>) -> Form {
        Form::Section(Arc::new(collect(entries)))
    }
}

impl From<Form> for Data {
    fn from(form: Form) -> Data {
        Data { form, source: None }
    }
}

impl From<Value> for Data {
    fn from(value: Value) -> Data {
        Data::from(match value {
            Value::Array(items) => Form::list(items.into_iter().map(Data::from)),
            Value::Object(map) => {
                Form::section(map.into_iter().map(|(key, it)| (key.into(), it.into())))
            }
            scalar => Form::Scalar(scalar),
        })
    }
}

impl Data {
    /// What JSON has no form for becomes a string.
    pub(crate) fn to_value(&self) -> Value {
        match &self.form {
            Form::List(items) => items.iter().map(Data::to_value).collect(),
            Form::Section(entries) => {
                Value::Object(entries.iter().map(|(key, it)| (key, it.to_value())).collect())
            }
            Form::Reference(text) => text.as_str().into(),
            Form::Scalar(scalar) => self.beyond_json().map_or_else(|| scalar.clone(), Value::from),
        }
    }

    /// The first thing in it that JSON has no form for: a reference, or a float that is not finite.
    pub(crate) fn beyond_json(&self) -> Option<String> {
        match &self.form {
            Form::List(items) => items.iter().find_map(Data::beyond_json),
            Form::Section(entries) => entries.iter().find_map(|(_, it)| it.beyond_json()),
            Form::Reference(text) => Some(text.clone()),
            Form::Scalar(Value::Float(float)) if !float.is_finite() => Some(float.to_string()),
            Form::Scalar(_) => None,
        }
    }
}
