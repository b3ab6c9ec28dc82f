//! Packs a document's values, and their paths.

use std::fmt::Debug;

use sdcl_hir::toolkit::{Content, View};
use sdcl_hir::{NodeKind, Value};
use sdcl_syntax::literal;

use crate::reply::{Each, Pack, Reply};
use crate::wire::*;

/// The view has passed its check. No `Value` is built on the way.
impl Pack for View<'_> {
    #[inline(always)]
    fn pack(self, reply: &mut Reply) {
        let site = self.site();
        match site.kind() {
            NodeKind::String => reply.add(&*literal::decode_string(site.value_text())),
            NodeKind::List | NodeKind::Section | NodeKind::Reference => pack_content(self, reply),
            _ => site.with_scalar(|it| pack_scalar(&it, reply)).unwrap_or_else(|| reply.add(())),
        }
    }
}

fn pack_content(view: View<'_>, reply: &mut Reply) {
    match view.content() {
        Content::List(items) => reply.add(Each(items)),
        Content::Section(entries) => {
            reply.word(OBJECT);
            for (key, value) in entries {
                reply.key(&key);
                reply.add(value);
            }
            reply.word(END);
        }
        _ => reply.add(view.to_value().as_ref()),
    }
}

impl Pack for &Value {
    fn pack(self, reply: &mut Reply) {
        match self {
            Value::Array(items) => reply.add(Each(items)),
            Value::Object(map) => {
                reply.object(|it| map.iter().fold(it, |it, (key, value)| it.field(key, value)));
            }
            scalar => pack_scalar(scalar, reply),
        }
    }
}

#[inline(always)]
fn pack_scalar(value: &Value, reply: &mut Reply) {
    match value {
        Value::Bool(it) => reply.add(*it),
        Value::Integer(it) => reply.add(*it),
        Value::Float(it) => reply.add(*it),
        Value::String(it) => reply.add(&**it),
        Value::Null | Value::Array(_) | Value::Object(_) => reply.word(NULL),
    }
}

impl Pack for bool {
    #[inline]
    fn pack(self, reply: &mut Reply) {
        reply.word(if self { TRUE } else { FALSE });
    }
}

impl Pack for i128 {
    #[inline]
    fn pack(self, reply: &mut Reply) {
        const SMALL: i128 = 1 << (31 - TAG_BITS);
        if (-SMALL..SMALL).contains(&self) {
            reply.word((self as u32) << TAG_BITS | SMALL_INTEGER);
        } else if self.unsigned_abs() <= MAX_SAFE_INTEGER.into() {
            reply.add(self as i64 as f64);
        } else {
            reply.string(BIGINT, &self.to_string());
        }
    }
}

impl Pack for usize {
    fn pack(self, reply: &mut Reply) {
        reply.add(self as i128);
    }
}

impl Pack for f64 {
    fn pack(self, reply: &mut Reply) {
        for word in [NUMBER, self.to_bits() as u32, (self.to_bits() >> 32) as u32] {
            reply.word(word);
        }
    }
}

/// A variant of an enum, by its name in kebab case.
pub(crate) struct Kind<T>(pub(crate) T);

impl<T: Debug> Kind<T> {
    pub(crate) fn name(self) -> String {
        let mut name = String::new();
        for c in format!("{:?}", self.0).chars() {
            name.extend((c.is_ascii_uppercase() && !name.is_empty()).then_some('-'));
            name.push(c.to_ascii_lowercase());
        }
        name
    }
}

impl<T: Debug> Pack for Kind<T> {
    fn pack(self, reply: &mut Reply) {
        reply.add(self.name());
    }
}

#[cfg(feature = "main")]
impl Reply {
    /// The fields `path` and `segments`, of a path whose keys are exact.
    pub(crate) fn path(&mut self, path: &sdcl_hir::KeyPath) -> &mut Reply {
        use sdcl_hir::Segment;

        let segments = Vec::from_iter(path.segments().iter().map(|segment| match segment {
            Segment::Key(key) | Segment::Dotted(key) => Value::from(key.as_str()),
            Segment::Index(index) => Value::from(*index),
            _ => Value::Null,
        }));
        self.field("path", path.to_string()).field("segments", Each(&segments))
    }
}
