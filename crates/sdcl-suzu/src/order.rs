//! Puts each unit after those that it uses, so that evaluation never follows a name recursively.

use sdcl_syntax::{Diagnostic, TextRange, excerpt};

use crate::document::{Document, Global, Part, UnitKind, Use};
use crate::ids::UnitId;

#[derive(Clone, Copy)]
enum Mark {
    New,
    /// It is at this depth of the search.
    Open(usize),
    Done,
}

/// Every unit, in an order to evaluate them in. A cycle is reported, and cut where it closes.
pub(crate) fn order(document: &Document, diagnostics: &mut Vec<Diagnostic>) -> Vec<UnitId> {
    let mut marks = vec![Mark::New; document.units.len()];
    let (mut order, mut way, mut pending) = (Vec::new(), Vec::new(), Vec::new());
    // Starting from schemas, and not from their members, makes a cycle close at a schema's name.
    let is_member = |&unit: &UnitId| matches!(document.units[unit].kind, UnitKind::Member(..));
    let (members, others): (Vec<_>, Vec<_>) = (0..document.units.len()).partition(is_member);
    for root in others.into_iter().chain(members) {
        pending.push(vec![(root, TextRange::default())].into_iter());
        while let Some(rest) = pending.last_mut() {
            match rest.next().map(|(unit, range)| (unit, range, marks[unit])) {
                Some((unit, _, Mark::New)) => {
                    marks[unit] = Mark::Open(way.len());
                    way.push(unit);
                    pending.push(needs(document, unit).into_iter());
                }
                Some((_, range, Mark::Open(depth))) => {
                    diagnostics.push(cycle(document, &way[depth..], range));
                }
                Some((_, _, Mark::Done)) => {}
                None => {
                    pending.pop();
                    order.extend(way.pop().inspect(|&unit| marks[unit] = Mark::Done));
                }
            }
        }
    }
    order
}

/// The units that `unit` needs, each with the place that says so.
fn needs(document: &Document, unit: UnitId) -> Vec<(UnitId, TextRange)> {
    let unit = &document.units[unit];
    if let UnitKind::Schema(schema) = unit.kind {
        return document.schemas[schema].members.iter().map(|it| (it.unit, it.range)).collect();
    }
    unit.uses.iter().filter_map(|it| Some((used(document, it)?, it.name.range))).collect()
}

fn used(document: &Document, Use { name, part }: &Use) -> Option<UnitId> {
    match (document.global(&name.text)?, part) {
        (Global::RowIndex(_), _) | (Global::Schema(_), Part::Identity) => None,
        (Global::Schema(schema), Part::Whole) => Some(document.schemas[schema].unit),
        (Global::Schema(schema), Part::Member(member)) => {
            let schema = &document.schemas[schema];
            Some(schema.members[*schema.positions.get(member)?].unit)
        }
        (_, Part::Member(row)) if document.row_index(&name.text, row).is_some() => None,
        (Global::Definition(unit), _) => Some(unit),
    }
}

fn cycle(document: &Document, units: &[UnitId], range: TextRange) -> Diagnostic {
    const MOST_NAMED: usize = 8;
    let name = |&unit: &UnitId| match &document.units[unit].kind {
        UnitKind::Definition(name, _) | UnitKind::Member(name, _) => excerpt(&name.text),
        UnitKind::Schema(schema) => excerpt(&document.schemas[*schema].name.text),
        UnitKind::Expect(..) | UnitKind::Instantiation(_) => "".into(),
    };
    let mut names: Vec<_> = units.iter().take(MOST_NAMED).map(name).collect();
    names.extend((units.len() > MOST_NAMED).then(|| "…".into()));
    let (first, way) = (&names[0], names.join(" → "));
    let (verb, advice) = match document.units[units[0]].kind {
        UnitKind::Schema(_) => ("contains", "; an `option{…}` or a `list{…}` breaks it"),
        _ => ("needs", ""),
    };
    Diagnostic::new(sdcl_hir::codes::CYCLE, range, format!("`{first}` {verb} itself"))
        .with_help(format!("the cycle is {way} → {first}{advice}"))
}
