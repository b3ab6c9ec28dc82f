//! Reads one file of a schema, in JSON, JSONC, YAML or SDCL.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use percent_encoding::percent_encode_byte;
use sdcl_convert::{Format, evaluate, place_of};
use sdcl_hir::{Loader, Options, Problem, Source};
use sdcl_syntax::{Diagnostic, TextRange};
use serde_json::Value as Json;

use crate::codes;
use crate::instance::{parts, to_json};

/// The keywords whose values are data, in which `$ref` is a key like any other.
const DATA: [&str; 4] = ["const", "enum", "default", "examples"];
/// The keywords whose values have schemas under names of any kind.
const BY_NAME: [&str; 6] =
    ["properties", "patternProperties", "definitions", "$defs", "dependentSchemas", "dependencies"];

#[derive(Clone)]
pub(crate) struct SchemaFile {
    pub(crate) source: Source,
    pub(crate) json: Arc<Json>,
    options: Options,
    /// The files that references in SDCL led to, with their bytes.
    referred: Vec<(PathBuf, Vec<u8>)>,
}

impl SchemaFile {
    pub(crate) fn read(source: Source, options: &Options) -> Result<SchemaFile, Box<Problem>> {
        let (options, read) =
            (options.clone().allow_env(false).deny_warnings(false), Arc::default());
        // Unlike a conversion, this takes JSON with a key twice, as other validators do.
        let mut json = match serde_json::from_str(source.text().trim_start_matches('\u{FEFF}')) {
            Ok(json) => json,
            Err(_) => {
                let loader =
                    Recorder { loader: options.current_loader().clone(), read: Arc::clone(&read) };
                let loaded = evaluate(&source, format_of(&source), &options.clone().loader(loader));
                to_json(loaded.map_err(|error| unreadable(&source, &error))?.into_value())
            }
        };
        escape_references(&mut json);
        let referred = read.lock().map(|it| it.clone()).unwrap_or_default();
        Ok(SchemaFile { source, json: Arc::new(json), options, referred })
    }

    /// The address that it gives itself, without an empty fragment.
    pub(crate) fn id(&self) -> Option<&str> {
        let id = self.json.get("$id").or(self.json.get("id"))?;
        Some(id.as_str()?.trim_end_matches('#'))
    }

    /// Whether it is as it was.
    pub(crate) fn is_current(&self, options: &Options) -> bool {
        let now = self.source.path().and_then(|path| Source::open(path, options).ok());
        let read = |path| options.current_loader().read(path, options.file_size_limit());
        now.is_some_and(|now| now.text() == self.source.text())
            && self.referred.iter().all(|(path, bytes)| read(path).is_ok_and(|now| now == *bytes))
    }

    /// An error at the value that the JSON Pointer `at` leads to, or else at the start.
    pub(crate) fn problem(&self, at: Option<&str>, message: String) -> Box<Problem> {
        let place = |at| place_of(&self.source, format_of(&self.source), parts(at), &self.options);
        let range = at.and_then(place).unwrap_or_default();
        let diagnostic = Diagnostic::new(codes::INVALID_SCHEMA, range, message);
        Box::new(Problem::error(&self.source, diagnostic))
    }
}

/// Whether a file of this name may be a schema, by its extension.
pub fn is_schema_name(name: &Path) -> bool {
    matches!(
        Format::from_path(name),
        Some(Format::Json | Format::Jsonc | Format::Yaml | Format::Sdcl)
    )
}

fn format_of(source: &Source) -> Format {
    match Format::from_path(source.name()) {
        Some(format @ (Format::Yaml | Format::Sdcl)) => format,
        _ => Format::Jsonc,
    }
}

fn unreadable(source: &Source, error: &sdcl_hir::Error) -> Box<Problem> {
    let cause = error.report().errors().next();
    let range = cause.map_or(TextRange::default(), |it| it.diagnostic().range());
    let message = format!("the schema can't be read: {}", error.message());
    let diagnostic = Diagnostic::new(codes::INVALID_SCHEMA, range, message);
    Box::new(Problem::error(cause.map_or(source, Problem::source), diagnostic))
}

/// Generators write names such as `Option<T>` into a `$ref`, though a URI can't have them.
fn escape_references(schema: &mut Json) {
    let keywords = match schema {
        Json::Array(items) => return items.iter_mut().for_each(escape_references),
        Json::Object(keywords) => keywords,
        _ => return,
    };
    for (keyword, value) in keywords {
        match (keyword.as_str(), value) {
            ("$ref" | "$dynamicRef", Json::String(reference)) => *reference = escaped(reference),
            (keyword, Json::Object(by_name)) if BY_NAME.contains(&keyword) => {
                by_name.values_mut().for_each(escape_references);
            }
            (keyword, _) if DATA.contains(&keyword) => {}
            (_, value) => escape_references(value),
        }
    }
}

fn escaped(reference: &str) -> String {
    let (bytes, fragment) = (reference.as_bytes(), reference.find('#').unwrap_or(usize::MAX));
    let mut escaped = String::with_capacity(bytes.len());
    for (at, &byte) in bytes.iter().enumerate() {
        let is_allowed = match byte {
            b'%' => {
                bytes.get(at + 1..at + 3).is_some_and(|it| it.iter().all(u8::is_ascii_hexdigit))
            }
            b'[' | b']' | b'#' => at <= fragment,
            _ => byte.is_ascii_graphic() && !br#""<>\^`{|}"#.contains(&byte),
        };
        match is_allowed {
            true => escaped.push(byte.into()),
            false => escaped.push_str(percent_encode_byte(byte)),
        }
    }
    escaped
}

type FilesRead = Mutex<Vec<(PathBuf, Vec<u8>)>>;

/// Notes the files that are read through it.
struct Recorder {
    loader: Arc<dyn Loader>,
    read: Arc<FilesRead>,
}

impl Loader for Recorder {
    fn locate(&self, path: &Path) -> io::Result<PathBuf> {
        self.loader.locate(path)
    }

    fn read(&self, path: &Path, limit: u64) -> io::Result<Vec<u8>> {
        let bytes = self.loader.read(path, limit)?;
        if let Ok(mut read) = self.read.lock() {
            read.push((path.to_owned(), bytes.clone()));
        }
        Ok(bytes)
    }
}
