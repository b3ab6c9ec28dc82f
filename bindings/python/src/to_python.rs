//! Builds Python's plain objects from a document's values.

use std::borrow::Cow;

use foldhash::HashMap;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyFloat, PyInt, PyList, PyString};
use sdcl_hir::toolkit::{Content, View};
use sdcl_hir::{NodeKind, Value};
use sdcl_syntax::literal;

use crate::work::deeper;

/// `view` has passed its check. No `Value` is built on the way.
pub(crate) fn of_view<'py>(py: Python<'py>, view: View<'_>) -> PyResult<Bound<'py, PyAny>> {
    Builder::new(py).content(view).map_err(|it| *it)
}

pub(crate) fn of_value<'py>(py: Python<'py>, value: &Value) -> PyResult<Bound<'py, PyAny>> {
    value.build(&mut Builder::new(py)).map_err(|it| *it)
}

/// With the error boxed, it is passed in registers.
type Built<'py> = Result<Bound<'py, PyAny>, Box<PyErr>>;

struct Builder<'py, 'k> {
    py: Python<'py>,
    /// Equal keys are one object. Python's own table of interned strings would keep each key of
    /// each file for good in 3.12.
    keys: HashMap<Cow<'k, str>, Bound<'py, PyString>>,
    /// Those of the lists that are being built, so that each is made at its final size.
    items: Vec<Bound<'py, PyAny>>,
}

trait Buildable<'k> {
    /// Inlined into the loops, it spares each scalar a copy through the stack.
    fn build<'py>(self, builder: &mut Builder<'py, 'k>) -> Built<'py>;
}

impl<'k> Buildable<'k> for View<'k> {
    #[inline(always)]
    fn build<'py>(self, builder: &mut Builder<'py, 'k>) -> Built<'py> {
        let site = self.site();
        if site.kind() == NodeKind::String {
            return Ok(builder.string(&literal::decode_string(site.value_text())));
        }
        match site.with_scalar(|it| builder.scalar(&it)) {
            Some(scalar) => Ok(scalar),
            None => builder.content(self.at(site.id())),
        }
    }
}

impl<'k> Buildable<'k> for &'k Value {
    fn build<'py>(self, builder: &mut Builder<'py, 'k>) -> Built<'py> {
        match self {
            Value::Array(items) => deeper(|| builder.list(items.iter())),
            Value::Object(map) => {
                deeper(|| builder.dict(map.iter().map(|(key, it)| (key.into(), it))))
            }
            scalar => Ok(builder.scalar(scalar)),
        }
    }
}

impl<'py, 'k> Builder<'py, 'k> {
    fn new(py: Python<'py>) -> Builder<'py, 'k> {
        Builder { py, keys: HashMap::default(), items: Vec::new() }
    }

    fn content(&mut self, view: View<'k>) -> Built<'py> {
        deeper(|| match view.content() {
            Content::List(items) => self.list(items),
            Content::Section(entries) => self.dict(entries),
            Content::Scalar(_) | Content::Variable(_) | Content::Unknown => {
                let unknown = || PyRuntimeError::new_err("a checked value is unknown");
                Ok(self.scalar(&view.to_value().ok_or_else(unknown)?))
            }
        })
    }

    #[inline(always)]
    fn scalar(&self, value: &Value) -> Bound<'py, PyAny> {
        let py = self.py;
        match value {
            Value::Bool(it) => PyBool::new(py, *it).to_owned().into_any(),
            // The stable ABI makes a wider integer in several steps.
            Value::Integer(it) => match i64::try_from(*it) {
                Ok(narrow) => PyInt::new(py, narrow).into_any(),
                Err(_) => PyInt::new(py, *it).into_any(),
            },
            Value::Float(it) => PyFloat::new(py, *it).into_any(),
            Value::String(it) => self.string(it),
            Value::Null | Value::Array(_) | Value::Object(_) => py.None().into_bound(py),
        }
    }

    #[inline(always)]
    fn string(&self, text: &str) -> Bound<'py, PyAny> {
        PyString::new(self.py, text).into_any()
    }

    fn list(&mut self, items: impl Iterator<Item = impl Buildable<'k>>) -> Built<'py> {
        let first = self.items.len();
        for item in items {
            let item = item.build(self)?;
            self.items.push(item);
        }
        Ok(PyList::new(self.py, self.items.drain(first..))?.into_any())
    }

    fn dict(
        &mut self,
        entries: impl Iterator<Item = (Cow<'k, str>, impl Buildable<'k>)>,
    ) -> Built<'py> {
        let dict = PyDict::new(self.py);
        for (key, value) in entries {
            let value = value.build(self)?;
            match self.keys.get(&*key) {
                Some(object) => dict.set_item(object, value)?,
                None => {
                    let object = PyString::new(self.py, &key);
                    dict.set_item(&object, value)?;
                    self.keys.insert(key, object);
                }
            }
        }
        Ok(dict.into_any())
    }
}
