//! Reads and compiles a schema, with the local files that it refers to.

use std::fmt;
use std::path::Path;
use std::sync::{Arc, Mutex};

use jsonschema::{Draft, Registry, Retrieve, Uri, Validator};
use sdcl_hir::{Files, Options, Problem, Source};
use sdcl_syntax::TextRange;
use serde_json::Value as Json;

use crate::faults::{self, parse};
use crate::rule::{Patterns, Rule};
use crate::uri;

/// A compiled schema.
pub struct Schema {
    pub(crate) validator: Validator,
    registry: Registry<'static>,
    uri: Uri<String>,
    /// Its own file, and those that it refers to.
    files: Vec<Source>,
    patterns: Patterns,
}

impl Schema {
    pub(crate) fn compile(source: Source, options: &Options) -> Result<Schema, Box<Problem>> {
        let json = parse(&source)?;
        let address = uri::from_path(source.path().unwrap_or(Path::new("/")));
        let id = json.get("$id").or(json.get("id")).and_then(|it| it.as_str()?.rsplit_once('/'));
        let retriever = LocalFiles {
            files: Arc::new(Files::new(&source, &options.clone().allow_files(true))),
            schema: source.clone(),
            published_at: id.map(|(folder, _)| format!("{folder}/")),
            read: Arc::new(Mutex::new(vec![source.clone()])),
        };
        let files = || retriever.read.lock().map_or(vec![source.clone()], |it| it.clone());
        let registry = Registry::new()
            .draft(Draft::default().detect(&json))
            .retriever(retriever.clone())
            .add(&address, json.clone())
            .and_then(|it| it.prepare())
            .map_err(|error| faults::of_reference(&files(), &error))?;
        let validator = jsonschema::options()
            .with_registry(&registry)
            .with_retriever(retriever.clone())
            .with_base_uri(address.clone())
            .build(&json)
            .map_err(|error| faults::of_keyword(&files(), &error))?;
        let uri = jsonschema::uri::from_str(&address)
            .map_err(|error| faults::of_reference(&files(), &error))?;
        Ok(Schema { validator, registry, uri, files: files(), patterns: Patterns::default() })
    }

    /// Whether all of its files are as they were.
    pub(crate) fn is_current(&self, options: &Options) -> bool {
        self.files.iter().all(|file| {
            let now = file.path().and_then(|path| Source::open(path, options).ok());
            now.is_some_and(|now| now.text() == file.text())
        })
    }

    pub(crate) fn root(&self) -> Option<Rule<'_>> {
        Rule::at(&self.registry.resolver(self.uri.clone()), &self.patterns, "#")
    }
}

impl fmt::Debug for Schema {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Schema").field(&self.files).finish()
    }
}

#[derive(Clone)]
struct LocalFiles {
    files: Arc<Files>,
    schema: Source,
    /// The folder of the schema's `$id`, which stands for the folder of its file.
    published_at: Option<String>,
    read: Arc<Mutex<Vec<Source>>>,
}

impl Retrieve for LocalFiles {
    fn retrieve(
        &self,
        uri: &Uri<String>,
    ) -> Result<Json, Box<dyn std::error::Error + Send + Sync>> {
        let beside = self.published_at.as_ref().and_then(|it| uri.as_str().strip_prefix(it));
        let name = match (uri::to_path(uri.as_str()), beside) {
            (Some(path), _) if uri.authority().is_none_or(|it| it.host().is_empty()) => {
                path.to_string_lossy().into_owned()
            }
            (_, Some(name)) => {
                percent_encoding::percent_decode_str(name).decode_utf8()?.into_owned()
            }
            _ => return Err("schemas are local files, and the network is never used".into()),
        };
        let why = |problem: Box<Problem>| problem.diagnostic().message().to_owned();
        let at = TextRange::default();
        let path = self.files.locate(&self.schema, &name, at).map_err(why)?;
        let source = self.files.read(&path, &self.schema, at).map_err(why)?;
        let json = parse(&source)
            .map_err(|it| format!("on line {}, {}", it.position().line, why(it.clone())))?;
        if let Ok(mut read) = self.read.lock() {
            read.push(source);
        }
        Ok(json)
    }
}
