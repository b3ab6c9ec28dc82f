//! Positions in the arenas of a document.

pub(crate) type ExprId = usize;
pub(crate) type SchemaId = usize;
pub(crate) type TableId = usize;
pub(crate) type UnitId = usize;
