//! Builds the [`Value`] that a view shows.

use super::{Content, View};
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
        self.fill(&mut value).map(|()| value)
    }

    /// Builds each value where it will stay, as moving them up through the calls is slow.
    #[inline(always)]
    fn fill(self, slot: &mut Value) -> Option<()> {
        match self.site.scalar() {
            Some(scalar) => *slot = scalar,
            None => self.fill_with_content(slot)?,
        }
        Some(())
    }

    fn fill_with_content(self, slot: &mut Value) -> Option<()> {
        *slot = match self.content() {
            Content::Scalar(node) => node.scalar()?,
            Content::Variable(node) => self.resolver.variable_text(node).into(),
            Content::List(views) => {
                let mut items = Vec::with_capacity(views.len());
                for view in views {
                    view.fill(items.push_mut(Value::Null))?;
                }
                Value::Array(items)
            }
            Content::Section(views) => {
                let mut entries = Vec::with_capacity(views.len());
                for (key, view) in views {
                    view.fill(&mut entries.push_mut((SmolStr::new(key), Value::Null)).1)?;
                }
                Value::Object(Map(OrderedMap::from_distinct(entries)))
            }
            Content::Unknown => return None,
        };
        Some(())
    }
}
