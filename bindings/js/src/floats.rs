//! JavaScript can't tell `1.0` from `1`, so a value that comes back from it gets its floats back.

use foldhash::{HashMap, HashSet};
use sdcl_hir::Value;

/// Makes a float of each integer in `new` that `old` has as a float, at that place or in the same
/// place of another item of a list.
pub(crate) fn restore(new: &mut Value, old: &Value) {
    let mut floats = WholeFloats::default();
    floats.add(old);
    floats.restore(new, Some(old));
}

/// Those at one place and below it. All the items of a list are one place, since they may move.
#[derive(Default)]
struct WholeFloats<'v> {
    here: HashSet<i128>,
    /// By key, or `None` for a list's items.
    below: HashMap<Option<&'v str>, WholeFloats<'v>>,
}

impl<'v> WholeFloats<'v> {
    fn add(&mut self, value: &'v Value) {
        match value {
            Value::Float(float) if float.fract() == 0.0 => _ = self.here.insert(*float as i128),
            Value::Array(items) => items.iter().for_each(|it| self.add_below(None, it)),
            Value::Object(map) => map.iter().for_each(|(key, it)| self.add_below(Some(key), it)),
            _ => {}
        }
    }

    fn add_below(&mut self, step: Option<&'v str>, value: &'v Value) {
        if matches!(value, Value::Float(_) | Value::Array(_) | Value::Object(_)) {
            self.below.entry(step).or_default().add(value);
        }
    }

    fn restore(&self, new: &mut Value, old: Option<&Value>) {
        match new {
            Value::Integer(it) if self.here.contains(it) && old != Some(&Value::Integer(*it)) => {
                *new = Value::Float(*it as f64);
            }
            Value::Array(items) => {
                let Some(below) = self.below.get(&None) else { return };
                for (index, item) in items.iter_mut().enumerate() {
                    below.restore(item, old.and_then(|it| it.get(index)));
                }
            }
            Value::Object(map) => {
                for (key, value) in map.iter_mut() {
                    if let Some(below) = self.below.get(&Some(key)) {
                        below.restore(value, old.and_then(|it| it.get(key)));
                    }
                }
            }
            _ => {}
        }
    }
}
