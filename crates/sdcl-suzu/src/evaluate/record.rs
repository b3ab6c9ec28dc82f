//! Makes records: of a schema's defaults, of fields, and of a table's rows.

use std::sync::Arc;

use sdcl_syntax::{Diagnostic, TextRange, excerpt};

use super::{Evaluator, Term};
use crate::codes;
use crate::data::{Data, Parts, Slot};
use crate::document::{Name, Row};
use crate::ids::{ExprId, SchemaId, TableId};
use crate::lower::PLACEHOLDER;
use crate::types::{Base, Type, Wrapper};

/// A column of a table that is being evaluated.
struct Column {
    /// That of its member, if it has one.
    position: Option<usize>,
    /// The value of its last cell.
    last: Option<Data>,
}

impl Evaluator<'_> {
    pub(super) fn defaults(&mut self, schema: SchemaId) -> Option<Data> {
        let declared = &self.document.schemas[schema];
        let slots = declared.members.iter().enumerate().map(|(position, member)| {
            let data = self.default(&self.member_type(schema, position)?)?;
            Some(Slot { data, range: member.range })
        });
        self.record(schema, slots.collect::<Option<_>>()?, declared.name.range)
    }

    fn default(&self, ty: &Type) -> Option<Data> {
        Some(match (ty.wrappers.last(), ty.base) {
            (Some(Wrapper::Option), _) => Data::None,
            (Some(Wrapper::List), _) => Data::List(Parts::new(Vec::new(), 0), None),
            (None, Base::Natural | Base::Integer | Base::Byte) => Data::Number(0),
            (None, Base::Boolean) => Data::Bool(false),
            (None, Base::Sequence) => Data::Text("".into()),
            (None, Base::Record(schema)) => Data::Record(self.default_fields(schema)?, schema),
        })
    }

    fn default_fields(&self, schema: SchemaId) -> Option<Arc<Parts>> {
        match self.terms[self.document.schemas[schema].unit].as_ref()? {
            Term::Value(Data::Record(parts, _), _) => Some(parts.clone()),
            _ => None,
        }
    }

    fn record(&mut self, schema: SchemaId, slots: Vec<Slot>, range: TextRange) -> Option<Data> {
        let keys = self.document.schemas[schema].members.iter().map(|it| it.name.len()).sum();
        self.admit(Data::Record(Parts::new(slots, keys), schema), range)
    }

    /// The fields that a new record starts with.
    fn copy(&mut self, base: &Parts, range: TextRange) -> Option<Vec<Slot>> {
        self.spend(base.slots.len(), range)?;
        Some(base.slots.clone())
    }

    pub(super) fn instantiate(
        &mut self,
        base: Term,
        fields: &[(Name, ExprId)],
        range: TextRange,
    ) -> Option<Term> {
        let (base, schema) = self.basis(base, range)?;
        let (mut slots, mut is_sound) = (self.copy(&base, range)?, true);
        for (name, expr) in fields {
            let position = self.position(schema, name);
            is_sound &= self.set(&mut slots, schema, position, *expr).is_some();
        }
        self.record(schema, slots, range).filter(|_| is_sound).map(Term::from)
    }

    fn basis(&mut self, base: Term, range: TextRange) -> Option<(Arc<Parts>, SchemaId)> {
        let opener = TextRange::at(range.start(), 1.into());
        match base {
            Term::Value(Data::Record(parts, schema), _) => Some((parts, schema)),
            Term::Value(other, _) => self.wrong_type(
                opener,
                "a record must be based on a schema or another record",
                &other,
            ),
            Term::Type(ty) => {
                let schema = self.schema_in(&ty, opener)?;
                Some((self.default_fields(schema)?, schema))
            }
        }
    }

    /// Checks `expr`, and gives its value to the member at `position`.
    fn set(
        &mut self,
        slots: &mut [Slot],
        schema: SchemaId,
        position: Option<usize>,
        expr: ExprId,
    ) -> Option<()> {
        let (data, position, range) = (self.value(expr)?, position?, self.range(expr));
        self.check_fit(&data, schema, position, range)?;
        slots[position] = Slot { data, range };
        Some(())
    }

    pub(super) fn table(&mut self, id: TableId) -> Option<Term> {
        let table = &self.document.tables[id];
        let head = self.range(table.schema);
        let was_in_type = std::mem::replace(&mut self.is_in_type, true);
        let term = self.term(table.schema);
        self.is_in_type = was_in_type;
        let schema = match term? {
            Term::Type(ty) => self.schema_in(&ty, head)?,
            Term::Value(other, _) => {
                return self.wrong_type(head, "a table must be based on a schema", &other);
            }
        };
        let column = |name| Column { position: self.position(schema, name), last: None };
        let mut columns: Vec<Column> = table.columns.iter().map(column).collect();
        let mut rows = Vec::with_capacity(table.rows.len());
        for row in &table.rows {
            match row {
                Some(row) => rows.extend(self.row(row, schema, &mut columns)),
                None => columns.iter_mut().for_each(|it| it.last = None),
            }
        }
        if !table.is_whole || rows.len() < table.rows.len() {
            return None;
        }
        let list = self.admit(Data::List(Parts::new(rows, 0), Some(id)), head)?;
        Some(Term::Value(
            list,
            Some(Type { base: Base::Record(schema), wrappers: vec![Wrapper::List] }),
        ))
    }

    fn row(&mut self, row: &Row, schema: SchemaId, columns: &mut [Column]) -> Option<Slot> {
        let defaults = self.default_fields(schema)?;
        let (mut slots, mut is_sound) = (self.copy(&defaults, row.range)?, true);
        for (cell, column) in row.cells.iter().zip(columns) {
            self.above = column.last.take();
            if cell.is_none_or(|expr| self.set(&mut slots, schema, column.position, expr).is_some())
            {
                column.last = column.position.map(|it| slots[it].data.clone());
            } else {
                is_sound = false;
            }
        }
        let data = self.record(schema, slots, row.range).filter(|_| is_sound)?;
        Some(Slot { data, range: row.range })
    }

    pub(super) fn schema_in(&mut self, ty: &Type, range: TextRange) -> Option<SchemaId> {
        ty.schema().or_else(|| {
            let message =
                format!("`{}` is not a schema, and has no members", ty.spell(self.document));
            self.fail(Diagnostic::new(codes::WRONG_TYPE, range, message))
        })
    }

    /// Which of a schema's members `name` is.
    pub(super) fn position(&mut self, schema: SchemaId, name: &Name) -> Option<usize> {
        let schema = &self.document.schemas[schema];
        schema.positions.get(&name.text).copied().or_else(|| {
            let message = match name.text.as_str() {
                PLACEHOLDER => "`_` is a placeholder, which can't be set or read".into(),
                text => {
                    format!("`{}` has no member `{}`", excerpt(&schema.name.text), excerpt(text))
                }
            };
            let diagnostic = Diagnostic::new(codes::UNKNOWN_NAME, name.range, message)
                .with_label(schema.name.range, "the schema is declared here");
            let names = schema.members.iter().map(|it| it.name.as_str());
            let diagnostic = self.suggest(diagnostic, &name.text, names);
            self.fail(diagnostic)
        })
    }
}
