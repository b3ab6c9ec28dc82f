//! Turns data and types into values and text, with the names that the document gives them.

use std::sync::Arc;

use sdcl_hir::{Value, toolkit};
use sdcl_syntax::excerpt;

use crate::data::{Data, Parts};
use crate::document::Document;
use crate::types::{BUILT_IN, Base, Type, Wrapper};

impl Data {
    /// How a message names it.
    pub(crate) fn describe(&self, document: &Document) -> String {
        match self {
            Data::None => "`none`".into(),
            Data::Bool(it) => format!("`{it}`"),
            Data::Number(it) => it.to_string(),
            Data::Text(_) => "a sequence".into(),
            Data::List(..) => "a list".into(),
            Data::Record(_, schema) => {
                format!("a record of `{}`", excerpt(&document.schemas[*schema].name.text))
            }
        }
    }

    /// Parts that nothing else shares are freed on the way, so a table is not in memory twice.
    pub(crate) fn into_value(self, document: &Document) -> Value {
        let values = |parts: Arc<Parts>| {
            Arc::unwrap_or_clone(parts).slots.into_iter().map(|it| it.data.into_value(document))
        };
        match self {
            Data::None => Value::Null,
            Data::Bool(it) => Value::Bool(it),
            Data::Number(it) => Value::Integer(it),
            Data::Text(it) => Value::String(it.as_ref().into()),
            Data::List(it, _) => Value::Array(values(it).collect()),
            Data::Record(it, schema) => {
                let names = document.schemas[schema].members.iter().map(|it| it.name.clone());
                toolkit::object(names.zip(values(it)))
            }
        }
    }

    /// Adds to `out` what `expect` compares, and stops soon after it has `enough` bytes.
    pub(crate) fn print(&self, document: &Document, out: &mut String, enough: usize) {
        let push =
            |out: &mut String, text: &str| out.push_str(&text[..text.ceil_char_boundary(enough)]);
        let (parts, members) = match self {
            Data::None => return out.push_str("none"),
            Data::Bool(it) => return out.push_str(&it.to_string()),
            Data::Number(it) => return out.push_str(&it.to_string()),
            Data::Text(it) => return push(out, it),
            Data::List(parts, _) => (parts, None),
            Data::Record(parts, schema) => (parts, Some(&document.schemas[*schema].members)),
        };
        out.push(if members.is_some() { '{' } else { '[' });
        for (position, slot) in parts.slots.iter().enumerate() {
            if out.len() >= enough {
                return;
            } else if position > 0 {
                out.push(',');
            }
            if let Some(members) = members {
                push(out, &members[position].name);
                out.push(':');
            }
            slot.data.print(document, out, enough);
        }
        out.push(if members.is_some() { '}' } else { ']' });
    }
}

impl Type {
    pub(crate) fn spell(&self, document: &Document) -> String {
        let base = match self.base {
            Base::Record(schema) => document.schemas[schema].name.text.as_str(),
            base => BUILT_IN.iter().find(|it| it.1 == base).map_or("", |it| it.0),
        };
        let opener = |it: &Wrapper| if *it == Wrapper::List { "list{" } else { "option{" };
        let openers: String = self.wrappers.iter().rev().map(opener).collect();
        let spelled = openers + &excerpt(base) + &"}".repeat(self.wrappers.len());
        excerpt(&spelled).into_owned()
    }
}
