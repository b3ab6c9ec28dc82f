//! Writes JSON, with comments or without.

use sdcl_hir::Value;

use super::lines::Lines;
use crate::Format;
use crate::tree::{Block, Entry, Kind, Tree, View};

pub(super) fn write(out: &mut Lines<'_>, tree: &Tree) {
    out.remarks(0, tree.root().above());
    value(out, tree.root(), 0, "");
}

fn value(out: &mut Lines<'_>, view: View<'_>, indentation: usize, comma: &str) {
    let key = view.key().map(|key| format!("{}: ", Value::from(key))).unwrap_or_default();
    let Block { entries, end } = view.block();
    let (opener, closer) = match view.kind() {
        Kind::Section => ('{', '}'),
        Kind::List => ('[', ']'),
        _ => {
            out.line(indentation, format_args!("{key}{}{comma}", view.spell(Format::Json)));
            return out.remarks(indentation, end);
        }
    };
    if entries.is_empty() && (end.is_empty() || !out.has_remarks()) {
        return out.line(indentation, format_args!("{key}{opener}{closer}{comma}"));
    }
    out.open(indentation, format_args!("{key}{opener}"));
    let count = entries.len();
    for (position, Entry { above, view }) in (1..).zip(entries) {
        out.remarks(indentation + 2, above);
        value(out, view, indentation + 2, if position < count { "," } else { "" });
    }
    out.remarks(indentation + 2, end);
    out.close(indentation, format_args!("{closer}{comma}"));
}
