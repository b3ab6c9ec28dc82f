//! Parts a table into the cells of its records and the names of its output columns.

use foldhash::HashMap;
use sdcl_syntax::{Diagnostic, TextRange};

use super::{Lowering, name};
use crate::SyntaxKind::*;
use crate::ast::{self, AstNode};
use crate::document::{ExprKind, Global, Row, RowName, Table};
use crate::{SyntaxKind, codes};

impl Lowering {
    pub(super) fn table(&mut self, it: &ast::Table) -> Option<ExprKind> {
        let header = it.header();
        let titles = header.iter().flat_map(ast::Header::columns).filter_map(|it| it.title_token());
        let kinds: Vec<SyntaxKind> = titles.clone().map(|it| it.kind()).collect();
        let mut table = Table {
            schema: self.expr(it.schema())?,
            columns: titles.filter(|it| it.kind() == NAME).map(name).collect(),
            rows: Vec::new(),
            names: HashMap::default(),
            is_whole: true,
        };
        self.check_distinct(table.columns.iter());
        if let Some(first) = it.rows().next() {
            self.check_no_repeats(&first);
        }
        for row in it.rows() {
            if row.cells().count() == kinds.len() {
                self.row(&row, &kinds, &mut table)?;
            } else {
                self.wrong_length(&row, header.as_ref()?.syntax().text_range(), kinds.len());
                self.names_of_broken_row(&row, &kinds, &mut table);
            }
        }
        self.document.tables.push(table);
        Some(ExprKind::Table(self.document.tables.len() - 1))
    }

    fn row(&mut self, row: &ast::Row, columns: &[SyntaxKind], table: &mut Table) -> Option<()> {
        let mut cells = Vec::with_capacity(table.columns.len());
        for (cell, &column) in row.cells().zip(columns) {
            match cell.expr() {
                None if column == NAME => cells.push(None),
                None => {}
                expr if column == NAME => cells.push(Some(self.expr(expr)?)),
                Some(expr) => self.row_name(&expr, column == PLUS, table),
            }
        }
        self.document.written += 2 + cells.len() as u64;
        table.rows.push(Some(Row { range: row.syntax().text_range(), cells }));
        Some(())
    }

    /// Keeps what look like a row's names, so that their uses are no further errors.
    fn names_of_broken_row(&mut self, row: &ast::Row, columns: &[SyntaxKind], table: &mut Table) {
        for (cell, &column) in row.cells().zip(columns).filter(|it| *it.1 != NAME) {
            if let Some(expr @ ast::Expr::NameRef(_)) = cell.expr() {
                self.row_name(&expr, column == PLUS, table);
            }
        }
        table.rows.push(None);
    }

    fn check_no_repeats(&mut self, first: &ast::Row) {
        let starts = first.cells().filter_map(|cell| cell.syntax().first_token());
        for colon in starts.filter(|it| it.kind() == COLON) {
            let message = "`:` repeats the cell above, so it can't be used in the first row";
            self.diagnostics.push(Diagnostic::new(codes::WRONG_CELLS, colon.text_range(), message));
        }
    }

    fn row_name(&mut self, expr: &ast::Expr, is_index: bool, table: &mut Table) {
        let range = expr.syntax().text_range();
        let token = if let ast::Expr::NameRef(it) = expr { it.name_token() } else { None };
        let Some(name) = token.map(name) else {
            let sign = if is_index { '+' } else { '&' };
            let message = format!("a cell of a `{sign}` column must be an unquoted name, or empty");
            self.diagnostics.push(Diagnostic::new(codes::WRONG_CELLS, range, message));
            return table.is_whole = false;
        };
        if let Some(first) = table.names.get(&name.text) {
            return self.duplicate(&name, "defined", first.range);
        }
        let row = table.rows.len();
        if is_index {
            self.add_global(&name, Global::RowIndex(row));
        } else {
            self.document.row_references.insert(name.text.clone());
        }
        table.names.insert(name.text, RowName { row, is_index, range });
    }

    fn wrong_length(&mut self, row: &ast::Row, header: TextRange, columns: usize) {
        let cells = row.cells().count();
        let message = format!("this row has {cells} {}", if cells == 1 { "cell" } else { "cells" });
        self.diagnostics.push(
            Diagnostic::new(codes::WRONG_CELLS, row.syntax().text_range(), message)
                .with_label(header, format!("the header has {columns}")),
        );
    }
}
