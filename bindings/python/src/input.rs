//! A text with its format and its options, and all that is done with one in a single call.

use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyString};
use sdcl_bindings::{Reader, Wording, require_sdcl, usage};
use sdcl_convert::{Conversion, Format};
use sdcl_hir::{KeyPath, Loaded, Problem, Result, Source, codes};
use sdcl_scc::Scc;
use sdcl_schema::Checker;
use sdcl_syntax::{Diagnostic, TextRange, TextSize};

use crate::diagnostics;
use crate::error::exception;
use crate::from_python::Value;
use crate::options::{Options, with_keywords};
use crate::to_python;
use crate::work::attempt;

#[pyclass(frozen, module = "sdcl._native")]
pub(crate) struct Input {
    pub(crate) source: Source,
    pub(crate) options: sdcl_hir::Options,
    /// `None` if neither the caller nor the file's name says.
    reader: Option<Reader>,
}

/// A patch or a side of a diff.
#[derive(FromPyObject)]
pub(crate) enum Data<'py> {
    Input(Bound<'py, Input>),
    Value(Bound<'py, Value>),
}

impl Input {
    pub(crate) fn new(source: Source, options: &sdcl_hir::Options) -> Input {
        let reader = Reader::of_file(source.name().as_ref());
        Input { source, options: options.clone(), reader }
    }

    pub(crate) fn reader_or(&self, default: Format) -> Reader {
        self.reader.clone().unwrap_or(Reader::Format(default))
    }

    pub(crate) fn evaluate(&self, options: &sdcl_hir::Options) -> Result<sdcl_hir::Value> {
        let loaded = match self.reader_or(Format::Sdcl).language() {
            Ok(language) => language.get(&self.source, &KeyPath::root(), options),
            Err(format) => sdcl_convert::evaluate(&self.source, format, options),
        };
        loaded.map(Loaded::into_value)
    }

    pub(crate) fn sdcl(&self) -> Result<&Source> {
        require_sdcl(self.source.name())?;
        self.source.check_size(&self.options).map(|()| &self.source)
    }
}

#[pymethods]
impl Input {
    #[staticmethod]
    fn of_text(name: &str, text: &Bound<'_, PyString>, options: &Options) -> PyResult<Input> {
        match text.to_str() {
            Ok(text) => Ok(Input::new(Source::named(name, text), &options.0)),
            Err(_) => Err(exception(text.py(), &lone_surrogate(name, text)?.into())),
        }
    }

    #[staticmethod]
    fn of_bytes(py: Python<'_>, name: &str, bytes: &[u8], options: &Options) -> PyResult<Input> {
        attempt(py, || Ok(Input::new(Source::from_reader(name, bytes, &options.0)?, &options.0)))
    }

    #[staticmethod]
    fn open(py: Python<'_>, path: PathBuf, options: &Options) -> PyResult<Input> {
        attempt(py, || Ok(Input::new(Source::open(path, &options.0)?, &options.0)))
    }

    /// The same text in the format called `name`, with the variables of SCC.
    fn read_as(
        &self,
        py: Python<'_>,
        name: Option<&str>,
        variables: Option<&Value>,
    ) -> PyResult<Input> {
        let refuse = |message: String| exception(py, &usage(message));
        let reader = match name {
            Some(name) => Some(Reader::named(name).ok_or_else(|| {
                let known = Vec::from_iter(Format::READABLE.iter().map(|it| it.name())).join(", ");
                refuse(format!("can't read `{name}`; the formats are {known}, scc and suzu"))
            })?),
            None => self.reader.clone(),
        };
        let reader = match (reader, variables.map(|it| it.0.as_object())) {
            (reader, None) => reader,
            (Some(Reader::Scc(_)), Some(Some(variables))) => {
                Some(Reader::Scc(Scc::with_variables(variables.clone())))
            }
            _ => {
                return Err(refuse(
                    "`variables=` must be a mapping, and applies only to SCC".into(),
                ));
            }
        };
        Ok(Input { source: self.source.clone(), options: self.options.clone(), reader })
    }

    fn load<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let (source, options) = (&self.source, &self.options);
        let Reader::Format(Format::Sdcl) = self.reader_or(Format::Sdcl) else {
            return to_python::of_value(py, &attempt(py, || self.evaluate(options))?);
        };
        let checked =
            attempt(py, || sdcl_hir::toolkit::checked(source, &KeyPath::root(), options))?;
        let (resolver, root) = checked.value();
        to_python::of_view(py, resolver.view_checked(*root))
    }

    fn check<'py>(
        &self,
        py: Python<'py>,
        schema: Option<PathBuf>,
    ) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let (source, options) = (&self.source, &self.options);
        let report = attempt(py, || match (self.reader_or(Format::Sdcl).language(), schema) {
            (Ok(language), None) => Ok(Checker::new().check(language, source, options)),
            (Ok(language), Some(schema)) => {
                Ok(Checker::with_schema(schema, options)?.check(language, source, options))
            }
            (Err(format), _) => {
                Err(usage(format!("`check` supports only SDCL, SCC and Suzu, not {format}")))
            }
        })?;
        diagnostics::list(py, &report)
    }

    fn format(&self, py: Python<'_>) -> PyResult<String> {
        attempt(py, || sdcl_edit::format_source(self.sdcl()?))
    }

    fn fix(&self, py: Python<'_>) -> PyResult<String> {
        attempt(py, || Ok(sdcl_edit::fix(self.sdcl()?, &self.options)))
    }

    fn convert(
        &self,
        py: Python<'_>,
        target: &str,
        choices: &Bound<'_, PyDict>,
    ) -> PyResult<String> {
        let conversion = with_keywords(Conversion::new(), choices, |conversion, name, value| {
            Ok(Some(match name {
                _ if value.is_none() => conversion,
                "keep_tags" => conversion.keep_tags(value.extract()?),
                "documents" => conversion.documents(value.extract()?),
                "front_matter" => conversion.front_matter(value.extract()?),
                "wrap" => conversion.wrap(value.extract::<&str>()?),
                "unwrap" => conversion.unwrap(value.extract::<&str>()?),
                _ => return Ok(None),
            }))
        })?;
        let (source, options) = (&self.source, &self.options);
        let fenced = choices.as_any().get_item("front_matter")?.is_truthy()?;
        let fenced = fenced.then(|| Format::from_front_matter(source));
        let loaded = attempt(py, || {
            let to = Format::from_name(target).ok_or_else(|| {
                let known = Vec::from_iter(Format::WRITABLE.iter().map(|it| it.name())).join(", ");
                usage(format!("can't write `{target}`; the formats are {known}"))
            })?;
            match self.reader_or(fenced.flatten().unwrap_or(Format::Sdcl)).language() {
                Ok(language) => conversion.convert_language(source, language, to, options),
                Err(from) => conversion.convert(source, from, to, options),
            }
        })?;
        let (converted, warnings) = loaded.into_parts();
        diagnostics::warn_of(py, &warnings)?;
        for note in converted.notes() {
            diagnostics::warn(py, &Wording::Python.advice(note))?;
        }
        Ok(converted.into_text())
    }
}

fn lone_surrogate(name: &str, text: &Bound<'_, PyString>) -> PyResult<Problem> {
    let bytes = text.call_method1("encode", ("utf-8", "surrogatepass"))?;
    let before =
        bytes.cast::<PyBytes>()?.as_bytes().utf8_chunks().next().map_or("", |it| it.valid());
    let start = TextSize::try_from(before.len()).unwrap_or_default();
    let diagnostic = Diagnostic::new(
        codes::NOT_UTF8,
        TextRange::empty(start),
        "a lone surrogate is not valid Unicode",
    );
    Ok(Problem::error(&Source::named(name, text.to_string_lossy()), diagnostic))
}
