//! The morphs that reach into their target: objects, arrays and assignments.

use std::sync::Arc;

use sdcl_hir::Problem;
use sdcl_syntax::{Diagnostic, Label, TextRange, excerpt};
use smol_str::SmolStr;

use super::{Applied, Evaluator, Note};
use crate::SyntaxKind::*;
use crate::codes;
use crate::data::{ARRAY_COST, Array, Data, OBJECT_COST, Object, Slot, unshare};
use crate::ids::MorphId;
use crate::morph::{Kind, Name, Operator};

const REPLACE: &str = "`:` merges into what is there; `=` replaces it";

/// A container with one slot taken out of it.
enum Hole {
    Field(Arc<Object>, SmolStr),
    Item(Arc<Array>, usize),
    Unknown,
}

impl Evaluator<'_> {
    pub(super) fn object(&mut self, morphs: &[MorphId], target: Data) -> Applied {
        let target = match target {
            Data::Unset | Data::Null => self.new_object(Data::Unset)?,
            Data::Object(_) | Data::Unknown | Data::Untouched => target,
            // Its keys may be indices.
            Data::Array(_) if !morphs.is_empty() => target,
            _ => self.cannot_merge("an object", &target),
        };
        self.group(morphs, target)
    }

    fn new_object(&mut self, absent: Data) -> Applied {
        self.spend(OBJECT_COST)?;
        Ok(Data::Object(Arc::new(Object::new(absent))))
    }

    pub(super) fn array(&mut self, morphs: &[MorphId], target: Data) -> Applied {
        self.spend(ARRAY_COST)?;
        let mut array = self.array_in(target, morphs.len());
        for (index, &morph) in morphs.iter().enumerate() {
            let mut slot = self.take_item(&mut array, index)?;
            let data = self.apply(morph, std::mem::take(&mut slot.data))?;
            self.settle(&mut slot, data, morph, morph);
            if let Some(array) = &mut array {
                Arc::make_mut(array).put(index, slot);
            }
        }
        self.admit(array.map_or(Data::Unknown, Data::Array))
    }

    fn array_in(&mut self, target: Data, len: usize) -> Option<Arc<Array>> {
        match target {
            Data::Unset | Data::Null => return Some(Arc::new(Array::with_capacity(len))),
            Data::Array(array) => return Some(array),
            Data::Unknown | Data::Untouched => {}
            _ => _ = self.cannot_merge("an array", &target),
        }
        None
    }

    fn take_item(&mut self, array: &mut Option<Arc<Array>>, index: usize) -> Applied<Slot> {
        let Some(array) = array else { return Ok(Data::Unknown.into()) };
        let array = unshare(array, &mut self.budget);
        Ok(self.within(array)?.take(index))
    }

    fn cannot_merge(&mut self, what: &str, target: &Data) -> Data {
        let message = format!("{what} can't be merged into {}", target.describe());
        let opener = TextRange::at(self.range(self.at).start(), 1.into());
        self.fail(Diagnostic::new(codes::WRONG_TYPE, opener, message).with_help(REPLACE))
    }

    pub(super) fn assign(
        &mut self,
        key: &[Name],
        operator: Operator,
        value: MorphId,
        target: Data,
    ) -> Applied {
        let mut holes = Vec::with_capacity(key.len());
        let mut slot = Slot::from(target);
        for name in key {
            let text = self.name(name)?;
            self.open(&mut slot, name, text, &mut holes)?;
        }
        let data = match operator.kind {
            COLON | ARROW => self.apply(value, std::mem::take(&mut slot.data)),
            _ => self.value(value),
        };
        self.close(holes, slot, operator, data?, value)
    }

    /// Moves `slot` on to its field `text`, and keeps the rest of it in `holes`.
    fn open(
        &mut self,
        slot: &mut Slot,
        name: &Name,
        text: Option<SmolStr>,
        holes: &mut Vec<(Hole, Slot)>,
    ) -> Applied<()> {
        self.spend(1)?;
        let mut outer = std::mem::replace(slot, Data::Unknown.into());
        let index = text.as_deref().and_then(index_in);
        let container = match std::mem::take(&mut outer.data) {
            Data::Unset | Data::Null => self.new_object(Data::Unset)?,
            data if data.is_unknown() && index.is_none() => self.new_object(data)?,
            data => data,
        };
        let hole = match (container, text, index) {
            (Data::Unknown | Data::Untouched, ..) | (_, None, _) => Hole::Unknown,
            (Data::Object(mut object), Some(key), _) => {
                let unshared = unshare(&mut object, &mut self.budget);
                *slot = self.within(unshared)?.take(&key);
                Hole::Field(object, key)
            }
            (Data::Array(array), _, Some(index)) if index <= array.items.len() => {
                let mut array = Some(array);
                *slot = self.take_item(&mut array, index)?;
                array.map_or(Hole::Unknown, |it| Hole::Item(it, index))
            }
            (other, Some(key), _) => {
                self.no_such_field(&other, outer.origin(), name, &key);
                Hole::Unknown
            }
        };
        holes.push((hole, outer));
        Ok(())
    }

    fn no_such_field(&mut self, data: &Data, origin: Option<MorphId>, name: &Name, key: &str) {
        let range = match name {
            Name::Written(_, range) => *range,
            Name::Computed(id) => self.range(*id),
        };
        let message = format!("can't set `{}` in {}", excerpt(key), data.describe());
        let help = match data {
            Data::Array(it) => format!("its keys are the indices from 0 to {}", it.items.len()),
            _ => "only an object has fields; `key = { … }` replaces a value with one".into(),
        };
        let diagnostic = Diagnostic::new(codes::WRONG_TYPE, range, message).with_help(help);
        let mut problem = Problem::error(self.program.source_of(self.at), diagnostic);
        if let Some(id) = origin {
            let label = Label::new(self.range(id), format!("this made it {}", data.describe()));
            problem = problem.with_label(self.program.source_of(id), label);
        }
        self.fail_with(problem);
    }

    /// Stores what the morph `value` gave, and puts each container back into the one around it.
    fn close(
        &mut self,
        holes: Vec<(Hole, Slot)>,
        mut slot: Slot,
        operator: Operator,
        mut data: Data,
        value: MorphId,
    ) -> Applied {
        if operator.kind.is_compound_assignment() {
            data = self.combine(std::mem::take(&mut slot.data), operator, data, value)?;
        }
        self.settle(&mut slot, data, value, self.at);
        for (hole, mut outer) in holes.into_iter().rev() {
            let data = match hole {
                Hole::Field(mut object, key) => {
                    Arc::make_mut(&mut object).put(key, slot);
                    Data::Object(object)
                }
                Hole::Item(mut array, index) => {
                    Arc::make_mut(&mut array).put(index, slot);
                    Data::Array(array)
                }
                Hole::Unknown => Data::Unknown,
            };
            outer.data = self.admit(data)?;
            outer.set_origin(outer.origin().unwrap_or(self.at));
            slot = outer;
        }
        Ok(slot.data)
    }

    fn combine(&mut self, old: Data, operator: Operator, new: Data, value: MorphId) -> Applied {
        let new = self.required(new, value);
        if !matches!(old, Data::Unset) {
            return self.binary(old, operator, new);
        }
        let key = self.text(TextRange::new(self.range(self.at).start(), operator.range.start()));
        let (key, sign) = (excerpt(key.trim_end()), self.text(operator.range));
        let message = format!("`{key}` has no value yet for `{sign}` to change");
        Ok(self.fail(Diagnostic::new(codes::NO_VALUE, operator.range, message)))
    }

    /// Fills `slot` with what the morph `value` gave, and notes the comment of the morph `described`.
    fn settle(&mut self, slot: &mut Slot, data: Data, value: MorphId, described: MorphId) {
        slot.data = self.required(data, value);
        slot.set_origin(value);
        let morph = &self.program.morphs.all[described];
        // An assignment that is an array's item describes its own key.
        let is_its_own = described != value || !matches!(morph.kind, Kind::Assignment(..));
        let is_noted = slot.note().is_some_and(|it| self.notes[it].morph == described);
        if !morph.comment.is_empty() && is_its_own && !is_noted {
            self.notes.push(Note { morph: described, earlier: slot.note() });
            slot.set_note(self.notes.len() - 1);
        }
    }

    /// `target`, without what is known of the parts that `changes` has touched.
    pub(super) fn forget(&mut self, target: Data, changes: &Data) -> Applied {
        let (mut object, changed) = match (target, changes) {
            (Data::Unset, _) => return Ok(Data::Unknown),
            (target, Data::Untouched) => return Ok(target),
            (target, Data::Object(changed)) if matches!(changed.absent, Data::Untouched) => {
                match target {
                    Data::Object(object) => (object, changed),
                    Data::Untouched => (Arc::new(Object::new(target)), changed),
                    _ => return Ok(Data::Unknown),
                }
            }
            _ => return Ok(Data::Unknown),
        };
        let unshared = unshare(&mut object, &mut self.budget);
        let unshared = self.within(unshared)?;
        for (key, change) in &changed.fields {
            let mut slot = unshared.take(key);
            slot.data = self.forget(slot.data, &change.data)?;
            unshared.put(key.clone(), slot);
        }
        Ok(Data::Object(object))
    }
}

/// The index that a key spells.
pub(super) fn index_in(key: &str) -> Option<usize> {
    key.parse().ok().filter(|_| key == "0" || !key.starts_with(['0', '+']))
}
