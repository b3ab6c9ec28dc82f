//! Builds the [`Value`] that a view shows.

use super::{Content, View};
use crate::hir::sample_hash;
use crate::value::ordered_map::OrderedMap;
use crate::{Map, NodeId, Resolver, SmolStr, Value};

impl Resolver {
    /// The value of `id`, if it passes [`check`](Resolver::check).
    pub fn evaluate(&mut self, id: NodeId) -> Option<Value> {
        self.check(id).then(|| self.view_checked(id).to_value())?
    }
}

impl View<'_> {
    /// Its value, if all of that is known.
    pub fn to_value(self) -> Option<Value> {
        let mut value = Value::Null;
        self.fill(&mut value, &mut RecentKeys::default()).map(|()| value)
    }

    /// Builds each value where it will stay, as moving them up through the calls is slow.
    #[inline(always)]
    fn fill(self, slot: &mut Value, keys: &mut RecentKeys) -> Option<()> {
        self.site.with_scalar(|it| put(slot, it)).or_else(|| self.fill_with_content(slot, keys))
    }

    fn fill_with_content(self, slot: &mut Value, keys: &mut RecentKeys) -> Option<()> {
        match self.content() {
            Content::Scalar(node) => put(slot, node.scalar()?),
            Content::Variable(node) => put(slot, self.resolver.variable_text(node).into()),
            Content::List(views) => {
                let mut items = Vec::from_iter((0..views.len()).map(|_| Value::Null));
                for (item, view) in items.iter_mut().zip(views) {
                    view.fill(item, keys)?;
                }
                put(slot, Value::Array(items));
            }
            Content::Section(views) => {
                let mut entries =
                    Vec::from_iter((0..views.len()).map(|_| (SmolStr::default(), Value::Null)));
                for (entry, (key, view)) in entries.iter_mut().zip(views) {
                    put(&mut entry.0, keys.get(&key));
                    view.fill(&mut entry.1, keys)?;
                }
                put(slot, Value::Object(Map(OrderedMap::from_distinct(entries))));
            }
            Content::Unknown => return None,
        }
        Some(())
    }
}

/// Replaces a placeholder, which owns nothing. To drop that would take `new` through the stack.
#[inline(always)]
fn put<T>(placeholder: &mut T, new: T) {
    std::mem::forget(std::mem::replace(placeholder, new));
}

/// Most keys repeat, and are faster to clone than to make.
#[derive(Default)]
struct RecentKeys(Vec<SmolStr>);

impl RecentKeys {
    #[inline(always)]
    fn get(&mut self, key: &str) -> SmolStr {
        if self.0.is_empty() {
            self.0.resize(256, SmolStr::default());
        }
        let recent = &mut self.0[(sample_hash(key) >> 24) as usize];
        if recent != key {
            *recent = key.into();
        }
        recent.clone()
    }
}
