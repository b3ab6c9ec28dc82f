//! Runs a patch on a document's plain value, to tell a step that is wrong from one that an earlier
//! step has made already, through a merge or a reference.

use sdcl_hir::Value;
use sdcl_hir::toolkit::pointer_index;

use crate::patch::{Operation, Part, Pointer, Verb};
use crate::revision::Revision;
use crate::verify::best_value;
use crate::wanted::Wanted;

pub(super) struct PlainJson {
    /// The document before the patch. Few patches need its value.
    start: Revision,
    value: Option<Value>,
    /// How many operations `value` has been through.
    done: usize,
}

impl PlainJson {
    pub(super) fn new(start: &Revision) -> PlainJson {
        PlainJson { start: start.clone(), value: None, done: 0 }
    }

    /// Whether the last of `operations` is sound on plain JSON, and `doc` has its outcome without it.
    pub(super) fn is_done_already(&mut self, doc: &Revision, operations: &[Operation]) -> bool {
        let Some(last) = operations.last().filter(|it| !matches!(it.verb, Verb::Test(_))) else {
            return false;
        };
        let value =
            self.value.get_or_insert_with(|| value_at(&self.start, &[]).unwrap_or_default());
        let outcomes = operations[self.done..].iter().map(|it| apply(value, it));
        let is_sound = outcomes.fold(None, |_, it| it).is_some();
        self.done = operations.len();
        let agrees = |pointer: &Pointer, is_removal: bool| match value.pointer(pointer.parent()) {
            Some(list @ Value::Array(_)) => {
                let tokens = &pointer.tokens[..pointer.tokens.len().saturating_sub(1)];
                value_at(doc, tokens).map_or(is_removal, |it| it == *list)
            }
            _ => value_at(doc, &pointer.tokens).as_ref() == value.pointer(pointer.as_str()),
        };
        let is_taken = match &last.verb {
            Verb::Move { from } => agrees(from, true),
            _ => true,
        };
        is_sound && is_taken && agrees(&last.path, last.verb == Verb::Remove)
    }
}

fn value_at(doc: &Revision, tokens: &[String]) -> Option<Value> {
    let mut resolver = doc.resolver();
    let id = super::target::find(&mut resolver, tokens).ok()?;
    resolver.check(id);
    resolver.is_within_limits().then(|| best_value(resolver.view(id)))
}

/// `None` if the operation fails.
fn apply(root: &mut Value, Operation { verb, path }: &Operation) -> Option<()> {
    match verb {
        Verb::Add(part) => add(root, path, value_of(part)),
        Verb::Remove => take(root, path).map(drop),
        Verb::Replace(part) => root.pointer_mut(path.as_str()).map(|it| *it = value_of(part)),
        Verb::Move { from } => take(root, from).and_then(|it| add(root, path, it)),
        Verb::Copy { from } => {
            root.pointer(from.as_str()).cloned().and_then(|it| add(root, path, it))
        }
        Verb::Test(_) => Some(()),
    }
}

fn value_of(part: &Part) -> Value {
    part.wanted().as_value(&|it| {
        if let Wanted::Float(float, _) = it { Value::Float(*float) } else { Value::Null }
    })
}

fn add(root: &mut Value, pointer: &Pointer, value: Value) -> Option<()> {
    match (root.pointer_mut(pointer.parent())?, pointer.tokens.last()) {
        (root, None) => *root = value,
        (Value::Object(map), Some(key)) => _ = map.insert(key, value),
        (Value::Array(items), Some(token)) => {
            let index = if token == "-" { items.len() } else { pointer_index(token)? };
            (index <= items.len()).then(|| items.insert(index, value))?;
        }
        _ => return None,
    }
    Some(())
}

fn take(root: &mut Value, pointer: &Pointer) -> Option<Value> {
    let token = pointer.tokens.last()?;
    match root.pointer_mut(pointer.parent())? {
        Value::Object(map) => map.remove(token),
        Value::Array(items) => {
            pointer_index(token).filter(|&it| it < items.len()).map(|it| items.remove(it))
        }
        _ => None,
    }
}
