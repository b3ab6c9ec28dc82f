//! Makes a value of Python's objects. They go through serde, so the library says what SDCL can hold.

use std::cell::{Cell, RefCell};
use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyFloat, PyInt, PyList, PyString, PyTuple};
use sdcl_bindings::{require_sdcl, usage};
use sdcl_edit::markdown::is_markdown;
use sdcl_hir::toolkit::to_value_at;
use serde::ser::{Error as _, Serialize, SerializeMap, Serializer};

use crate::error::{exception, exception_of_class};
use crate::options::Options;
use crate::path::Path;
use crate::work::{attempt, deeper};

#[pyclass(frozen, module = "sdcl._native")]
pub(crate) struct Value(pub(crate) sdcl_hir::Value);

#[pymethods]
impl Value {
    /// `simplify` gives a built-in stand-in for an object of another type, or else that object.
    /// The limits leave room for all that a text of `text_size` bytes can spell. Errors name
    /// their place from `start` on.
    #[new]
    fn new<'py>(
        object: Bound<'py, PyAny>,
        simplify: Bound<'py, PyAny>,
        options: &Options,
        text_size: u64,
        start: Path,
    ) -> PyResult<Value> {
        let py = object.py();
        let walk = Walk {
            simplify,
            around: RefCell::default(),
            values_left: options.0.added_values_limit().saturating_add(text_size).into(),
            text_left: options.0.added_text_limit().saturating_add(text_size).into(),
            cause: Cell::new(None),
        };
        to_value_at(&start.0, &Object(&walk, object)).map(Value).map_err(|error| {
            match walk.cause.take() {
                Some(Cause::Raised(raised)) => raised,
                Some(Cause::Type) => exception_of_class(py, "UnsupportedTypeError", &error),
                None => exception(py, &error),
            }
        })
    }

    /// The text of a document that has this value.
    fn text(&self, py: Python<'_>) -> PyResult<String> {
        attempt(py, || sdcl_edit::write_document(&self.0))
    }

    fn write(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        attempt(py, || {
            require_sdcl(&path)?;
            if is_markdown(&path) {
                let error = usage(format!("this would replace all of `{}`", path.display()));
                return Err(error.with_help(
                    "to edit only the front matter, use `Document.open(path, create=True)`",
                ));
            }
            sdcl_edit::write_file(path, &sdcl_edit::write_document(&self.0)?)
        })
    }
}

struct Walk<'py> {
    simplify: Bound<'py, PyAny>,
    /// The objects that hold the one that is being written.
    around: RefCell<Vec<Bound<'py, PyAny>>>,
    /// An object may stand in many places, so a few can make a value that no memory holds.
    values_left: Cell<u64>,
    text_left: Cell<u64>,
    /// What serde's error, which is only text, can't carry.
    cause: Cell<Option<Cause>>,
}

enum Cause {
    Type,
    Raised(PyErr),
}

impl<'py> Walk<'py> {
    fn python<T, S: Serializer>(&self, result: PyResult<T>) -> Result<T, S::Error> {
        result.map_err(|raised| {
            self.cause.set(Some(Cause::Raised(raised)));
            S::Error::custom("")
        })
    }

    fn wrong_type<S: Serializer>(&self, why: &str, object: &Bound<'py, PyAny>) -> S::Error {
        self.cause.set(Some(Cause::Type));
        match self.python::<_, S>(object.get_type().name()) {
            Ok(name) => S::Error::custom(format_args!("{why} `{name}`")),
            Err(error) => error,
        }
    }

    fn text<'t, S: Serializer>(&self, text: &'t Bound<'py, PyString>) -> Result<&'t str, S::Error> {
        let text =
            text.to_str().map_err(|_| S::Error::custom("a lone surrogate is not valid Unicode"))?;
        spend::<S>(&self.text_left, text.len(), "text")?;
        Ok(text)
    }
}

fn spend<S: Serializer>(left: &Cell<u64>, cost: usize, what: &str) -> Result<(), S::Error> {
    let too_much =
        || S::Error::custom(format_args!("the data exceeds the limit `max_added_{what}`"));
    left.set(left.get().checked_sub(cost as u64).ok_or_else(too_much)?);
    Ok(())
}

struct Object<'w, 'py>(&'w Walk<'py>, Bound<'py, PyAny>);

impl Serialize for Object<'_, '_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Object(walk, object) = self;
        spend::<S>(&walk.values_left, 1, "values")?;
        if object.is_none() {
            serializer.serialize_unit()
        } else if let Ok(text) = object.cast::<PyString>() {
            serializer.serialize_str(walk.text::<S>(text)?)
        } else if let Ok(boolean) = object.cast::<PyBool>() {
            serializer.serialize_bool(boolean.is_true())
        } else if object.is_instance_of::<PyInt>() {
            match object.extract::<i64>().map(i128::from).or_else(|_| object.extract()) {
                Ok(integer) => serializer.serialize_i128(integer),
                Err(_) => Err(S::Error::custom("an integer must fit in 128 bits")),
            }
        } else if let Ok(float) = object.cast::<PyFloat>() {
            serializer.serialize_f64(float.value())
        } else {
            if walk.around.borrow().iter().any(|it| it.is(object)) {
                return Err(S::Error::custom("it contains itself"));
            }
            walk.around.borrow_mut().push(object.clone());
            let written = deeper(|| self.contents(serializer));
            let _ = walk.around.borrow_mut().pop();
            written
        }
    }
}

impl Object<'_, '_> {
    fn contents<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Object(walk, object) = self;
        let simple = match object.is_exact_instance_of::<PyDict>()
            || object.is_exact_instance_of::<PyList>()
        {
            true => object.clone(),
            false => walk.python::<_, S>(walk.simplify.call1((object,)))?,
        };
        if let Ok(list) = simple.cast::<PyList>() {
            serializer.collect_seq(list.iter().map(|item| Object(walk, item)))
        } else if let Ok(tuple) = simple.cast::<PyTuple>() {
            serializer.collect_seq(tuple.iter().map(|item| Object(walk, item)))
        } else if let Ok(dict) = simple.cast::<PyDict>() {
            let mut section = serializer.serialize_map(None)?;
            // `simplify` runs Python, and lets other threads run, which may change the dict.
            for (key, value) in walk.python::<_, S>(dict.copy())? {
                let key = match key.is_instance_of::<PyString>() {
                    true => key,
                    false => walk.python::<_, S>(walk.simplify.call1((key,)))?,
                };
                let not_text = |_| walk.wrong_type::<S>("a key must be a `str`, not", &key);
                let key = walk.text::<S>(key.cast().map_err(not_text)?)?;
                section.serialize_entry(key, &Object(walk, value))?;
            }
            section.end()
        } else if simple.is(object) {
            Err(walk.wrong_type::<S>("SDCL has no value for the type", object))
        } else {
            Object(walk, simple).serialize(serializer)
        }
    }
}
