//! Values while they are being made. They share their parts, and know their size and their origin.

use std::sync::Arc;

use sdcl_hir::Value;
use sdcl_hir::toolkit::{self, Size};
use sdcl_syntax::{TextRange, excerpt};

use crate::document::{Document, SchemaId, TableId};

#[derive(Debug, Clone)]
pub(crate) enum Data {
    None,
    Bool(bool),
    Number(i128),
    Text(Arc<str>),
    /// With the table whose names it has, if it was written as one.
    List(Arc<Parts>, Option<TableId>),
    Record(Arc<Parts>, SchemaId),
}

/// The items of a list, or the fields of a record in its schema's order.
#[derive(Debug, Clone)]
pub(crate) struct Parts {
    pub(crate) slots: Vec<Slot>,
    pub(crate) size: Size,
}

#[derive(Debug, Clone)]
pub(crate) struct Slot {
    pub(crate) data: Data,
    /// Where it is written; for a default, its member's declaration.
    pub(crate) range: TextRange,
}

impl Parts {
    /// `slots`, whose keys have `key_bytes` in all.
    pub(crate) fn new(slots: Vec<Slot>, key_bytes: usize) -> Arc<Parts> {
        let mut size = Size { text: key_bytes as u64, ..Size::EMPTY };
        slots.iter().for_each(|it| size.insert(0, it.data.size()));
        Arc::new(Parts { slots, size })
    }
}

impl Data {
    pub(crate) fn size(&self) -> Size {
        match self {
            Data::Text(it) => Size::scalar(it.len()),
            Data::List(it, _) | Data::Record(it, _) => it.size,
            _ => Size::scalar(0),
        }
    }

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
