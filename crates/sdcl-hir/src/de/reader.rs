//! Shows any [`Tree`] to serde.

use std::borrow::Cow;

use serde::de::{self, DeserializeSeed, Error, Unexpected, Visitor};

use super::{Fault, Shape, Tree, Variable};

type Result<T> = std::result::Result<T, Fault>;

pub(super) struct Reader<T>(pub(super) T);

impl<'t, T: Tree<'t>> Reader<T> {
    /// Its shape for a type that wants a number or a boolean.
    #[inline]
    fn scalar_shape(&self) -> Shape<'t> {
        match self.0.shape() {
            // `01` beside `1` would lose an entry, so a key has only one spelling.
            Shape::Key(text) => match Shape::spelled_by(text) {
                Some(Shape::Integer(it)) if it.to_string() != text => Shape::Key(text),
                spelled => spelled.unwrap_or(Shape::Key(text)),
            },
            Shape::Variable(Variable { text, .. }) => {
                Shape::spelled_by(text).unwrap_or(Shape::Key(text))
            }
            shape => shape,
        }
    }

    #[inline]
    fn visit<'de, V: Visitor<'de>>(self, shape: Shape<'t>, visitor: V) -> Result<V::Value> {
        match shape {
            Shape::List(len) => {
                let mut items = Items { items: self.0.items(), done: 0, len };
                let value = visitor.visit_seq(&mut items)?;
                match items.done {
                    done if done == len => Ok(value),
                    1 => Err(Fault::invalid_length(len, &"1 item")),
                    done => Err(Fault::invalid_length(len, &format!("{done} items").as_str())),
                }
            }
            Shape::Section => visitor.visit_map(Entries { entries: self.0.entries(), next: None }),
            scalar => visit_scalar(scalar, visitor),
        }
    }
}

#[inline]
fn visit_scalar<'de, V: Visitor<'de>>(shape: Shape<'_>, visitor: V) -> Result<V::Value> {
    match shape {
        Shape::Null => visitor.visit_unit(),
        Shape::Bool(it) => visitor.visit_bool(it),
        // Most visitors, and serde's buffer for `flatten`, know no 128-bit integers.
        Shape::Integer(it) => match (u64::try_from(it), i64::try_from(it)) {
            (Ok(it), _) => visitor.visit_u64(it),
            (_, Ok(it)) => visitor.visit_i64(it),
            _ => visitor.visit_i128(it),
        },
        Shape::Float(it) => visitor.visit_f64(it),
        Shape::String(Cow::Owned(text)) => visitor.visit_string(text),
        Shape::String(Cow::Borrowed(text)) | Shape::Key(text) => visitor.visit_str(text),
        Shape::Variable(it) => match Shape::spelled_by(it.text).filter(|_| it.as_scalar) {
            Some(scalar) => visit_scalar(scalar, visitor),
            None => visitor.visit_str(it.text),
        },
        Shape::List(_) => Err(Fault::invalid_type(Unexpected::Seq, &visitor)),
        Shape::Section => Err(Fault::invalid_type(Unexpected::Map, &visitor)),
    }
}

macro_rules! scalars {
    ($($method:ident)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            visit_scalar(self.scalar_shape(), visitor)
        }
    )*};
}

impl<'de, 't, T: Tree<'t>> de::Deserializer<'de> for Reader<T> {
    type Error = Fault;

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let shape = self.0.shape();
        self.visit(shape, visitor)
    }

    scalars! {
        deserialize_bool
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128
    }

    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.scalar_shape() {
            Shape::Float(it) if it.is_finite() && (it as f32).is_infinite() => {
                Err(Fault::invalid_value(Unexpected::Float(it), &"a number that fits an `f32`"))
            }
            _ => self.deserialize_f64(visitor),
        }
    }

    #[inline]
    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.scalar_shape() {
            Shape::Integer(it) if i64::try_from(it).is_err() => visitor.visit_f64(it as f64),
            shape => visit_scalar(shape, visitor),
        }
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.0.shape() {
            Shape::Null => visitor.visit_none(),
            _ => visitor.visit_some(self),
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    /// A list does not fill a struct by position, which would hide a mistake.
    #[inline]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value> {
        match self.0.shape() {
            Shape::Section => visitor.visit_map(Entries { entries: self.0.entries(), next: None }),
            shape => visit_scalar(shape, visitor),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value> {
        let by_name = |name| de::value::StrDeserializer::new(name);
        match self.0.shape() {
            Shape::String(name) => visitor.visit_enum(by_name(&name)),
            Shape::Key(text) | Shape::Variable(Variable { text, .. }) => {
                visitor.visit_enum(by_name(text))
            }
            Shape::Section => {
                let mut entries = self.0.entries();
                match (entries.next(), entries.next()) {
                    (Some((name, content)), None) => visitor.visit_enum(Variant { name, content }),
                    _ => Err(Fault::custom("expected exactly one key, which names a variant")),
                }
            }
            shape => visit_scalar(shape, visitor),
        }
    }

    /// A number does not pick a variant by position, which would hide a mistake.
    #[inline]
    fn deserialize_identifier<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.0.shape() {
            Shape::Integer(it) => {
                let found = i64::try_from(it).map_or(Unexpected::Other(""), Unexpected::Signed);
                Err(Fault::invalid_type(found, &visitor))
            }
            Shape::Variable(Variable { text, .. }) => visitor.visit_str(text),
            shape => self.visit(shape, visitor),
        }
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_unit()
    }

    serde::forward_to_deserialize_any! {
        char str string bytes byte_buf unit unit_struct seq tuple tuple_struct map
    }
}

struct Items<I> {
    items: I,
    done: usize,
    len: usize,
}

impl<'de, 't, I: Iterator<Item: Tree<'t>>> de::SeqAccess<'de> for Items<I> {
    type Error = Fault;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let Some(item) = self.items.next() else { return Ok(None) };
        self.done += 1;
        seed.deserialize(Reader(item)).map(Some).map_err(|it| it.in_item(self.done - 1))
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.len - self.done)
    }
}

struct Entries<I: Iterator> {
    entries: I,
    /// The entry whose key has been read.
    next: Option<I::Item>,
}

impl<'de, 't, T: Tree<'t>, I: Iterator<Item = (Cow<'t, str>, T)>> de::MapAccess<'de>
    for Entries<I>
{
    type Error = Fault;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        self.next = self.entries.next();
        let Some((key, _)) = &self.next else { return Ok(None) };
        seed.deserialize(Reader(Key(key))).map(Some).map_err(|it| it.in_key(key))
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        let Some((key, value)) = &self.next else {
            return Err(Fault::custom("a value was asked for before its key"));
        };
        seed.deserialize(Reader(*value)).map_err(|it| it.in_entry(key))
    }
}

/// A section whose one key names an enum's variant.
struct Variant<'t, T> {
    name: Cow<'t, str>,
    content: T,
}

impl<T> Variant<'_, T> {
    fn read<R>(self, read: impl FnOnce(Reader<T>) -> Result<R>) -> Result<R> {
        read(Reader(self.content)).map_err(|it| it.in_entry(&self.name))
    }
}

impl<'de, 't, T: Tree<'t>> de::EnumAccess<'de> for Variant<'t, T> {
    type Error = Fault;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self)> {
        let name = seed.deserialize(Reader(Key(&self.name)));
        Ok((name.map_err(|it| it.in_key(&self.name))?, self))
    }
}

impl<'de, 't, T: Tree<'t>> de::VariantAccess<'de> for Variant<'t, T> {
    type Error = Fault;

    fn unit_variant(self) -> Result<()> {
        self.read(de::Deserialize::deserialize)
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        self.read(|content| seed.deserialize(content))
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value> {
        self.read(|content| de::Deserializer::deserialize_seq(content, visitor))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.read(|content| de::Deserializer::deserialize_struct(content, "", fields, visitor))
    }
}

/// A key, read as a value.
#[derive(Clone, Copy)]
struct Key<'t>(&'t str);

impl<'t> Tree<'t> for Key<'t> {
    #[inline]
    fn shape(self) -> Shape<'t> {
        Shape::Key(self.0)
    }

    fn items(self) -> impl Iterator<Item = Self> {
        std::iter::empty()
    }

    fn entries(self) -> impl Iterator<Item = (Cow<'t, str>, Self)> {
        std::iter::empty()
    }
}
