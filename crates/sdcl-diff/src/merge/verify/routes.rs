//! Checks that each value of the result comes from where the sides have meant it to.
//!
//! The text of a row is merged as it is written. What can still go wrong is the *route* of a value:
//! whether it is written in its place, or which reference or merge line gives it. A value whose
//! route no side has changed follows its source, and that is checked in its own place.

use std::borrow::Cow;

use foldhash::HashSet;
use sdcl_hir::toolkit::View;
use sdcl_hir::{KeyPath, Node, NodeKind};

use super::Verifier;
use crate::evaluated::{Evaluated, entries};
use crate::item::Item;
use crate::merge::conflict::Reason;
use crate::merge::inputs::Rows;
use crate::merge::three::{Side, Three};

#[derive(Clone, Copy, PartialEq)]
enum Route<'v> {
    Absent,
    Written,
    /// Each with its text.
    Reference(&'v str),
    Merge(&'v str),
}

/// A value of one text.
#[derive(Clone, Copy)]
struct Cell<'v> {
    value: Option<View<'v>>,
    route: Route<'v>,
}

enum Doubt {
    /// A merge line replaces what this side wrote.
    Hidden(Side),
    /// With the keys that lead further down to it, innermost first.
    Sources(Vec<String>),
}

impl<'v, 'm> Verifier<'v, 'm> {
    /// Checks the keys of `node` if it is a section with merge lines, and its own value unless it is
    /// in such a section.
    pub(super) fn check_routes(&mut self, rows: Rows<'m>, node: Node<'v>) {
        let any = |test: fn(Node<'_>) -> bool| rows.into_iter().flatten().any(test) || test(node);
        let documents = self.inputs.documents.as_ref();
        let (values, result) = (
            documents.zip(rows).map(|(document, row)| Some(document.view(row?))),
            self.merged.view(node),
        );
        if node.kind() == NodeKind::Section && any(|it| it.may_repeat_key()) {
            let sections = values.map(|it| it.filter(|it| it.site().kind() == NodeKind::Section));
            for key in keys_of(sections.into_iter().flatten().chain([result])) {
                self.check_route(
                    node,
                    Some(&key),
                    sections.map(|it| it?.get(&key)),
                    result.get(&key),
                );
            }
        }
        if any(|it| it.reference().is_some())
            && node.parent().is_some_and(|it| !it.may_repeat_key())
        {
            self.check_route(node, None, values, Some(result));
        }
    }

    /// Checks the value of `node`, or that of one of its keys.
    fn check_route(
        &mut self,
        node: Node<'v>,
        key: Option<&str>,
        values: Three<Option<View<'m>>>,
        result: Option<View<'v>>,
    ) {
        let Some(doubt) = judge(values.map(Cell::of), Cell::of(result)) else { return };
        if result.is_some_and(|it| self.assembly.is_in_conflict(it.merge().unwrap_or(it.site()))) {
            return;
        }
        let path = key.into_iter().fold(self.merged.path_of(node), KeyPath::key);
        let reason = match doubt {
            Doubt::Hidden(side) => Reason::hidden(path, side),
            Doubt::Sources(keys) => {
                Reason::sources(keys.into_iter().rev().fold(path, KeyPath::key))
            }
        };
        let ways =
            self.inputs.documents.as_ref().zip(values).map(|(document, it)| way(document, it, key));
        let place = result.filter(|it| it.merge().is_none()).map_or(node, View::site);
        self.blame_ways(ways, way(self.merged, result, key), place, &reason);
    }
}

/// The rows that give `value`, and all that are in it.
fn way<'v>(document: &'v Evaluated, value: Option<View<'v>>, key: Option<&str>) -> Vec<Node<'v>> {
    let mut rows = value.map_or(Vec::new(), |it| document.rows_giving(it, key));
    let end = value.filter(|it| it.is_borrowed()).and_then(View::end);
    rows.extend(end.into_iter().flat_map(Node::descendants));
    rows
}

fn keys_of<'v>(sections: impl Iterator<Item = View<'v>>) -> Vec<Cow<'v, str>> {
    let mut seen = HashSet::default();
    sections.flat_map(entries).map(|it| it.0).filter(|it| seen.insert(it.clone())).collect()
}

fn judge(cells: Three<Cell<'_>>, result: Cell<'_>) -> Option<Doubt> {
    let (base, routes) = (cells.base, cells.map(|it| it.route));
    let has_written = |&side: &Side| {
        let is_as_in_base = |(own, old): (View<'_>, View<'_>)| {
            Item::Written(own.site()).equals(Item::Written(old.site()))
        };
        cells[side].is_own_row()
            && !(base.is_own_row() && cells[side].value.zip(base.value).is_some_and(is_as_in_base))
    };
    if let Some(side) =
        Side::BOTH.into_iter().filter(|_| matches!(result.route, Route::Merge(_))).find(has_written)
    {
        return Some(Doubt::Hidden(side));
    }
    let is_agreed = routes.ours == routes.theirs;
    // Each has written out what was borrowed, so a key that only one has may be new or left out.
    let are_written_out = is_agreed
        && routes.ours == Route::Written
        && matches!(base.route, Route::Reference(_) | Route::Merge(_));
    let is_as_agreed = is_agreed
        && (result.route == routes.ours || routes.into_iter().all(|it| it == Route::Absent));
    if is_as_agreed && !are_written_out
        || cells.winner_by(Cell::has_value_of).is_some_and(|side| cells[side].has_value_of(&result))
    {
        return None;
    }
    let are_sections =
        cells.into_iter().chain([result]).all(|it| it.kind() == Some(NodeKind::Section));
    if are_written_out && are_sections {
        return judge_members(cells, result);
    }
    // An entry that one side adds overrides a merge line that the other adds above it.
    let overrides =
        |&side: &Side| cells[side].is_own_row() && matches!(routes[side.other()], Route::Merge(_));
    let changer =
        routes.winner().or_else(|| Side::BOTH.into_iter().find(overrides)).filter(|_| !is_agreed);
    let Some(changer) = changer else { return Some(Doubt::Sources(Vec::new())) };
    let (changed, other) = (cells[changer], cells[changer.other()]);
    let has_lost_source =
        (base.route, result.route) == (Route::Absent, Route::Absent) && !changed.is_own_row();
    // To write a value in another way is not to ask for a new one, or to keep the other side's away.
    let is_sound = has_lost_source || result.route == changed.route && !changed.has_value_of(&base);
    let is_stale_copy = changed.route == Route::Written
        && [base, changed].iter().all(|it| it.kind() == Some(NodeKind::List))
        && !other.has_value_of(&base);
    if !is_sound || is_stale_copy {
        return Some(Doubt::Sources(Vec::new()));
    }
    are_sections.then(|| judge_members(cells, result)).flatten()
}

fn judge_members(sections: Three<Cell<'_>>, result: Cell<'_>) -> Option<Doubt> {
    let keys = keys_of(sections.into_iter().chain([result]).filter_map(|it| it.value));
    keys.into_iter().find_map(|key| {
        match judge(sections.map(|it| it.member(&key)), result.member(&key))? {
            Doubt::Sources(mut keys) => {
                keys.push(key.into_owned());
                Some(Doubt::Sources(keys))
            }
            Doubt::Hidden(_) => Some(Doubt::Sources(vec![key.into_owned()])),
        }
    })
}

impl<'v> Cell<'v> {
    fn of(value: Option<View<'v>>) -> Cell<'v> {
        let route = match value.map(|it| (it.merge(), it.site())) {
            None => Route::Absent,
            Some((Some(merge), _)) => Route::Merge(merge.value_text()),
            Some((None, site)) if site.kind() == NodeKind::Reference => {
                Route::Reference(site.value_text())
            }
            Some(_) => Route::Written,
        };
        Cell { value, route }
    }

    /// To refer to a section gives its keys as a merge of it would.
    fn member(self, key: &str) -> Cell<'v> {
        let member = Cell::of(self.value.and_then(|it| it.get(key)));
        match (self.route, member.route) {
            (Route::Reference(text) | Route::Merge(text), route) if route != Route::Absent => {
                Cell { route: Route::Merge(text), ..member }
            }
            _ => member,
        }
    }

    fn kind(&self) -> Option<NodeKind> {
        self.value.and_then(View::end).map(Node::kind)
    }

    fn is_own_row(&self) -> bool {
        matches!(self.route, Route::Written | Route::Reference(_))
    }

    fn has_value_of(&self, other: &Cell<'_>) -> bool {
        match (self.value, other.value) {
            (Some(one), Some(other)) => Item::Evaluated(one).equals(Item::Evaluated(other)),
            (one, other) => one.is_none() && other.is_none(),
        }
    }
}
