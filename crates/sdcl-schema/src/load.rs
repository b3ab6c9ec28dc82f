//! Reads and compiles a schema, with the local files that it refers to.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use jsonschema::{Draft, Registry, Uri, Validator};
use sdcl_hir::{Options, Problem, Source};
use serde_json::Value as Json;

use crate::metered::Metered;
use crate::neighbours::{Neighbours, Retriever};
use crate::rule::{Patterns, Rule};
use crate::schema_file::SchemaFile;
use crate::{faults, uri};

/// A compiled schema.
pub struct Schema {
    pub(crate) validator: Validator<Metered>,
    registry: Registry<'static>,
    uri: Uri<String>,
    /// Its own file, and those that it refers to.
    files: Vec<SchemaFile>,
    patterns: Patterns,
}

impl Schema {
    pub(crate) fn compile(source: Source, options: &Options) -> Result<Schema, Box<Problem>> {
        let address = uri::from_path(source.path().unwrap_or(Path::new("/")));
        let file = SchemaFile::read(source, options)?;
        let retriever = Retriever(Arc::new(Neighbours::of(&file, options)));
        let (json, files) = (&*file.json, || retriever.0.used());
        let registry = Registry::new()
            .draft(Draft::default().detect(json))
            .retriever(retriever.clone())
            .add(&address, Json::clone(json))
            .and_then(|it| it.prepare())
            .map_err(|error| faults::of_reference(&files(), &error))?;
        let validator = jsonschema::options_for::<Metered>()
            .with_registry(&registry)
            .with_retriever(retriever.clone())
            .with_base_uri(address.clone())
            .build(json)
            .map_err(|error| faults::of_keyword(&files(), &error))?;
        let uri = jsonschema::uri::from_str(&address)
            .map_err(|error| faults::of_reference(&files(), &error))?;
        Ok(Schema { validator, registry, uri, files: files(), patterns: Patterns::default() })
    }

    /// Whether all of its files are as they were.
    pub(crate) fn is_current(&self, options: &Options) -> bool {
        self.files.iter().all(|file| file.is_current(options))
    }

    pub(crate) fn root(&self) -> Option<Rule<'_>> {
        Rule::at(&self.registry.resolver(self.uri.clone()), &self.patterns, "#")
    }
}

impl fmt::Debug for Schema {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Schema").field(&self.files[0].source).finish()
    }
}
