//! A request's result as text. A tree of JSON values would take many times its memory.

use serde::Serialize;
use serde_json::Value;

pub(crate) struct Json(Vec<u8>);

impl Json {
    pub(crate) fn of(value: &impl Serialize) -> Json {
        let mut json = Json(Vec::new());
        json.push(value);
        json
    }

    pub(crate) fn null() -> Json {
        Value::Null.into()
    }

    pub(crate) fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    fn push(&mut self, value: &impl Serialize) {
        serde_json::to_writer(&mut self.0, value).expect("every key is a string");
    }
}

impl From<Value> for Json {
    fn from(value: Value) -> Json {
        Json::of(&value)
    }
}

impl<T: Serialize> FromIterator<T> for Json {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Json {
        let mut json = Json(vec![b'[']);
        for item in items {
            json.0.extend((json.0.len() > 1).then_some(b','));
            json.push(&item);
        }
        json.0.push(b']');
        json
    }
}
