//! A file as the evaluator runs it: expressions in an arena, and the units that they belong to.

use foldhash::{HashMap, HashSet};
use sdcl_syntax::TextRange;
use smol_str::SmolStr;

use crate::SyntaxKind;
use crate::data::{Data, Parts};
use crate::ids::{ExprId, SchemaId, TableId, UnitId};
use crate::types::Wrapper;

#[derive(Debug, Default)]
pub(crate) struct Document {
    pub(crate) exprs: Vec<Expr>,
    pub(crate) schemas: Vec<Schema>,
    pub(crate) tables: Vec<Table>,
    pub(crate) units: Vec<Unit>,
    /// Every meaning of each global name.
    pub(crate) globals: HashMap<SmolStr, Vec<(Global, TextRange)>>,
    /// The names in every `&` column.
    pub(crate) row_references: HashSet<SmolStr>,
    /// How many expressions, rows and cells are written.
    pub(crate) written: u64,
}

#[derive(Debug, Clone)]
pub(crate) struct Name {
    pub(crate) text: SmolStr,
    pub(crate) range: TextRange,
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum Global {
    Definition(UnitId),
    Schema(SchemaId),
    RowIndex(usize),
}

/// What is evaluated once, after the units that it uses.
#[derive(Debug)]
pub(crate) struct Unit {
    pub(crate) kind: UnitKind,
    pub(crate) uses: Vec<Use>,
}

#[derive(Debug)]
pub(crate) enum UnitKind {
    Definition(Name, ExprId),
    /// A member's type. It is a unit of its own, so that schemas may take types from each other.
    Member(Name, ExprId),
    /// A schema's record of defaults.
    Schema(SchemaId),
    Expect(ExprId, ExprId),
    Instantiation(ExprId),
}

/// A global name in an expression.
#[derive(Debug)]
pub(crate) struct Use {
    pub(crate) name: Name,
    pub(crate) part: Part,
}

/// How much of a global a [`Use`] needs.
#[derive(Debug)]
pub(crate) enum Part {
    Whole,
    /// It stands before `.name`.
    Member(SmolStr),
    /// It stands alone in `option{}` or `list{}`, whose defaults need no record.
    Identity,
}

#[derive(Debug)]
pub(crate) struct Schema {
    pub(crate) name: Name,
    pub(crate) unit: UnitId,
    /// Without the placeholders.
    pub(crate) members: Vec<Member>,
    pub(crate) positions: HashMap<SmolStr, usize>,
}

#[derive(Debug)]
pub(crate) struct Member {
    pub(crate) name: SmolStr,
    pub(crate) range: TextRange,
    pub(crate) unit: UnitId,
}

#[derive(Debug)]
pub(crate) struct Expr {
    pub(crate) kind: ExprKind,
    pub(crate) range: TextRange,
}

#[derive(Debug)]
pub(crate) enum ExprKind {
    Literal(Data),
    Name(SmolStr),
    Repeat,
    List(Vec<ExprId>),
    Negation(ExprId),
    Operation(ExprId, Vec<(SyntaxKind, TextRange, ExprId)>),
    Access(ExprId, Vec<(Step, TextRange)>),
    Generic(Wrapper, ExprId),
    Table(TableId),
}

#[derive(Debug)]
pub(crate) enum Step {
    Member(Name),
    Index(ExprId),
    Record(Vec<(Name, ExprId)>),
}

#[derive(Debug)]
pub(crate) struct Table {
    pub(crate) schema: ExprId,
    /// Without the output columns.
    pub(crate) columns: Vec<Name>,
    /// `None` for one of the wrong length.
    pub(crate) rows: Vec<Option<Row>>,
    pub(crate) names: HashMap<SmolStr, RowName>,
    /// Whether no name had to be left out.
    pub(crate) is_whole: bool,
}

#[derive(Debug)]
pub(crate) struct Row {
    pub(crate) range: TextRange,
    pub(crate) cells: Vec<Option<ExprId>>,
}

/// A name in an output column.
#[derive(Debug, Clone, Copy)]
pub(crate) struct RowName {
    pub(crate) row: usize,
    /// Whether it is the row's index, and not the row.
    pub(crate) is_index: bool,
    pub(crate) range: TextRange,
}

impl Document {
    /// What `name` means, if it has just one meaning.
    pub(crate) fn global(&self, name: &str) -> Option<Global> {
        match self.globals.get(name)?[..] {
            [(global, _)] => Some(global),
            _ => None,
        }
    }

    /// The index that `table.name` is, which is known before the table is evaluated.
    pub(crate) fn row_index(&self, table: &str, name: &str) -> Option<usize> {
        let Global::Definition(unit) = self.global(table)? else { return None };
        let UnitKind::Definition(_, expr) = self.units[unit].kind else { return None };
        let ExprKind::Table(table) = self.exprs[expr].kind else { return None };
        self.tables[table].names.get(name).filter(|it| it.is_index).map(|it| it.row)
    }
}

impl RowName {
    /// What it stands for, in a table of these rows.
    pub(crate) fn data(self, rows: &Parts) -> Data {
        if self.is_index {
            Data::Number(self.row as i128)
        } else {
            rows.slots[self.row].data.clone()
        }
    }
}
