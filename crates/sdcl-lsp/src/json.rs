//! JSON as text. A tree of JSON values would take many times its memory.

use serde::Serialize;
use serde_json::Value;

pub(crate) struct Json(String);

impl Json {
    pub(crate) fn of(value: &impl Serialize) -> Json {
        Json(serde_json::to_string(value).expect("every key is a string"))
    }

    pub(crate) fn null() -> Json {
        Json("null".into())
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.0
    }

    /// For a field that takes any JSON. `serde_json::to_value` would compile a second serializer
    /// for each type.
    pub(crate) fn into_value(self) -> Value {
        serde_json::from_str(&self.0).expect("this is shallow JSON")
    }

    fn push_item(&mut self, item: Json) {
        if self.0.len() > 1 {
            self.0.push(',');
        }
        self.0.push_str(&item.0);
    }
}

impl<T: Serialize> FromIterator<T> for Json {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Json {
        let mut list = Json("[".into());
        for item in items {
            list.push_item(Json::of(&item));
        }
        list.0.push(']');
        list
    }
}
