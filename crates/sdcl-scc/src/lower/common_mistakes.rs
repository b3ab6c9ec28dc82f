//! Finds the morphs that are valid syntax, but can't be what their writer meant.

use sdcl_syntax::{Diagnostic, excerpt};

use super::Lowering;
use crate::codes;
use crate::ids::MorphId;
use crate::morph::Kind;

impl Lowering<'_> {
    /// Reports the values among a block's morphs that would replace what the others make.
    pub(super) fn check_stray_values(&mut self, ids: &[MorphId], is_group: bool) {
        let morphs = &*self.morphs;
        let kind = |id: MorphId| &morphs.all[id].kind;
        let changes = || ids.iter().copied().filter(|&id| !matches!(kind(id), Kind::Binding(..)));
        let has_keys = changes().any(|id| matches!(kind(id), Kind::Assignment(..)));
        if changes().nth(1).is_none() || is_group && !has_keys {
            return;
        }
        for (position, id) in changes().enumerate() {
            let (code, value) = match *kind(id) {
                Kind::Selector(_, body) | Kind::Loop(_, _, body) if has_keys => {
                    (codes::SELECTED_VALUE, body.morph)
                }
                // A variable may bring the object that the other morphs refine.
                Kind::Variable(_) | Kind::Operation(..) if position == 0 => continue,
                _ => (codes::STRAY_VALUE, id),
            };
            if !morphs.replaces(value) {
                continue;
            }
            let range = morphs.all[value].range;
            let shown = excerpt(&self.text[range]);
            let help = match code == codes::STRAY_VALUE {
                true if shown.starts_with(['-', '+']) => {
                    "give it a key; to calculate, put a space on both sides of the sign"
                }
                true => "give it a key; several values are written `[1; 2]`",
                false => "give it a key: `key : value`",
            };
            let message = format!("`{shown}` has no key, so it would replace the whole object");
            self.diagnostics.push(Diagnostic::new(code, range, message).with_help(help));
        }
    }

    /// Warns of `if (mode = "test")`, which makes an object.
    pub(super) fn check_condition(&mut self, id: MorphId) {
        if let Kind::Group(inner) = &self.morphs.all[id].kind
            && let [only] = inner[..]
            && let Kind::Assignment(_, operator, _) = self.morphs.all[only].kind
        {
            let message = "this is an assignment, so the condition is always true";
            self.diagnostics.push(
                Diagnostic::new(codes::ASSIGNED_CONDITION, operator.range, message)
                    .with_help("a comparison is written `$name == value`"),
            );
        }
    }
}
