//! A layer as a source for the `config` crate.

use config::{ConfigError, ValueKind};

use super::{Input, Layer};
use crate::{Map, Value};

type Table = config::Map<String, config::Value>;

impl config::Source for Layer {
    fn clone_into_box(&self) -> Box<dyn config::Source + Send + Sync> {
        Box::new(self.clone())
    }

    fn collect(&self) -> Result<Table, ConfigError> {
        let origin = match &self.input {
            Input::File(path) => Some(path.display().to_string()),
            Input::Text(_) => None,
        };
        let map = self.load().map_err(|error| ConfigError::Foreign(error.into()))?;
        Ok(table(map, origin.as_ref()))
    }
}

fn table(map: Map, origin: Option<&String>) -> Table {
    map.into_iter().map(|(key, it)| (key, value(it, origin))).collect()
}

fn value(from: Value, origin: Option<&String>) -> config::Value {
    let kind = match from {
        Value::Null => ValueKind::Nil,
        Value::Bool(it) => ValueKind::Boolean(it),
        Value::Integer(it) => (it.try_into().map(ValueKind::I64))
            .or(it.try_into().map(ValueKind::U64))
            .unwrap_or(ValueKind::I128(it)),
        Value::Float(it) => ValueKind::Float(it),
        Value::String(it) => ValueKind::String(it),
        Value::Array(items) => {
            ValueKind::Array(items.into_iter().map(|it| value(it, origin)).collect())
        }
        Value::Object(map) => ValueKind::Table(table(map, origin)),
    };
    config::Value::new(origin, kind)
}
