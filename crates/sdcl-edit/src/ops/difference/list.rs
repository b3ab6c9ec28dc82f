//! Compares the rows of a block with those that are wanted, where their order counts.

use std::collections::VecDeque;

use foldhash::HashMap;
use sdcl_hir::ast::{self, Block, Row};
use sdcl_hir::{Result, Value};
use sdcl_syntax::{TextEdit, TextRange, TextSize};

use super::Round;
use crate::content::{Content, written_value};
use crate::edit::Side;
use crate::locate::{Slot, node_of};
use crate::ops::remove::{Taking, deletions};
use crate::ops::{insert, shift};
use crate::revision::Revision;
use crate::style::Style;
use crate::wanted::{Statement, Wanted};

/// For each wanted row, the written row that it is, if it is not new.
type Origins = Vec<Option<usize>>;

impl Round<'_> {
    pub(super) fn list(
        &mut self,
        list: &Block,
        items: &mut [Wanted],
        origins: &mut Option<Origins>,
    ) -> Result<()> {
        let written: Vec<Row> = list.rows().collect();
        let origins = origins.get_or_insert_with(|| self.guess_origins(&written, items));
        if is_in_place(origins, written.len()) {
            for (row, item) in written.into_iter().zip(items) {
                self.slot(
                    Slot { block: list.clone(), key: None, row: Some(row), merge: None },
                    item,
                )?;
                if self.direct.to_spread.last() == Some(list) {
                    break;
                }
            }
        } else if list.is_single_line_list() {
            self.refill_line(list, &written, items, origins);
        } else {
            let write = |position: usize, style: &Style| {
                Content::Value(&items[position].placeholder()).text(style)
            };
            self.arrange(list, &written, origins, write)?;
        }
        Ok(())
    }

    pub(super) fn statements(
        &mut self,
        section: &Block,
        statements: &mut [(Statement, Wanted)],
    ) -> Result<()> {
        let written: Vec<Row> = section.rows().collect();
        let mut free: HashMap<Statement, VecDeque<usize>> = HashMap::default();
        for (index, row) in written.iter().enumerate() {
            let directive = || Statement::Directive(row.syntax().to_string());
            free.entry(row.key().map_or_else(directive, Statement::Key))
                .or_default()
                .push_back(index);
        }
        let mut origins: Origins =
            statements.iter().map(|(it, _)| free.get_mut(it)?.pop_front()).collect();
        if is_in_place(&origins, written.len()) {
            return written.into_iter().zip(statements).try_for_each(|(row, (_, wanted))| {
                self.slot(
                    Slot { block: section.clone(), key: row.key(), row: Some(row), merge: None },
                    wanted,
                )
            });
        }
        self.arrange(section, &written, &mut origins, |position, style| {
            match &statements[position] {
                (Statement::Directive(text), _) => Ok(text.clone()),
                (Statement::Key(key), wanted) => {
                    Content::Value(&wanted.placeholder()).under(std::slice::from_ref(key), style)
                }
            }
        })
    }

    fn guess_origins(&mut self, written: &[Row], items: &[Wanted]) -> Origins {
        // A reference that is wanted as such is known by its text, and any other by its value.
        let by_text = items.iter().any(|it| matches!(it, Wanted::Reference(_)));
        let mut old = Vec::with_capacity(written.len());
        for row in written {
            old.push(match written_value(&row.value()) {
                Some(value) => value,
                None if by_text && matches!(row.value(), ast::Value::Reference(_)) => {
                    row.value().to_string().into()
                }
                None => {
                    let view = self.resolver.view(node_of(&self.resolver, row));
                    if view.is_sound() {
                        likeness(&Wanted::copy_of(view), self.doc)
                    } else {
                        Value::Null
                    }
                }
            });
        }
        let new = Vec::from_iter(items.iter().map(|it| likeness(it, self.doc)));
        crate::origins::origins(&old, &new)
    }

    /// Takes the next step from the `written` rows to the wanted ones, and keeps `origins` up to
    /// date. Rows go before others trade places, since the old neighbours say what is a heading.
    fn arrange(
        &mut self,
        block: &Block,
        written: &[Row],
        origins: &mut Origins,
        write: impl Fn(usize, &Style) -> Result<String>,
    ) -> Result<()> {
        let text = self.text();
        let mut places = Vec::from_iter(origins.iter().copied().flatten());
        let is_in_order = places.is_sorted();
        places.sort_unstable();
        let going = written.iter().enumerate().filter(|(it, _)| places.binary_search(it).is_err());
        let going = Vec::from_iter(going.map(|(_, row)| row.clone()));
        if !is_in_order {
            for (place, origin) in origins.iter_mut().flatten().enumerate() {
                if !going.is_empty() {
                    *origin = places.partition_point(|it| it < origin);
                } else if *origin != place {
                    self.direct.add(shift::in_place_of(text, &written[place], &written[*origin]));
                    *origin = place;
                }
            }
            self.direct.add(deletions(text, &going, Taking::Own));
            return Ok(());
        }
        let positions = Vec::from_iter(0..origins.len());
        for run in positions.split_inclusive(|&it| origins[it].is_some()) {
            let next = run.last().and_then(|&it| origins[it]);
            let anchor = next.map(|it| (Side::Before, written[it].clone()));
            let new = &run[..run.len() - usize::from(next.is_some())];
            self.direct
                .add(insert::several(text, block, anchor, new, |&it, style| write(it, style))?);
        }
        self.direct.add(deletions(text, &going, Taking::Own));
        *origins = positions.into_iter().map(Some).collect();
        Ok(())
    }

    /// Writes the items of a single-line list anew, with the blanks that stood between the old ones.
    fn refill_line(
        &mut self,
        list: &Block,
        written: &[Row],
        items: &[Wanted],
        origins: &mut Origins,
    ) {
        let text = self.text();
        let spelled = origins.iter().zip(items).map(|(origin, item)| match *origin {
            // One with lines of its own may have comments on them.
            Some(it) => Some(text[written[it].range()].to_owned())
                .filter(|it| !it.contains('\n') || it.starts_with('"')),
            None => Content::Value(&item.placeholder()).inline(),
        });
        let Some(spelled) = spelled.collect::<Option<Vec<String>>>() else {
            return self.direct.to_spread.push(list.clone());
        };
        let mut gaps = written
            .windows(2)
            .map(|it| &text[TextRange::new(it[0].range().end(), it[1].range().start())]);
        let mut new = String::new();
        for item in spelled {
            if !new.is_empty() {
                new += gaps.next().filter(|it| it.contains([' ', '\t'])).unwrap_or(" ");
            }
            new += &item;
        }
        let (start, end) = (list.range().start(), list.range().end());
        let inside = TextRange::new(start + TextSize::new(1), end - TextSize::new(1));
        let old =
            written.iter().map(Row::range).reduce(TextRange::cover).filter(|_| !new.is_empty());
        self.direct.add(TextEdit::replace(old.unwrap_or(inside), new));
        *origins = (0..items.len()).map(Some).collect();
    }
}

fn is_in_place(origins: &Origins, written: usize) -> bool {
    origins.iter().copied().eq((0..written).map(Some))
}

/// The value by which an item is recognized.
fn likeness(wanted: &Wanted, doc: &Revision) -> Value {
    wanted.as_value(&|other| match other {
        Wanted::Float(float, _) => Value::Float(*float),
        Wanted::Variable(name) => doc.variable(name).or(other.source()).into(),
        _ => other.source().into(),
    })
}
