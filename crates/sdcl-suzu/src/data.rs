//! Values while they are being made. They share their parts, and know their size and their origin.

use std::sync::Arc;

use sdcl_hir::toolkit::Size;
use sdcl_syntax::TextRange;

use crate::ids::{SchemaId, TableId};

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
}
