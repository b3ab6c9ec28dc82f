//! Finds the local file for each address that a schema refers to.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use foldhash::HashMap;
use jsonschema::{Retrieve, Uri};
use percent_encoding::percent_decode_str;
use sdcl_hir::{Files, Options, Problem, Source};
use sdcl_syntax::{TextRange, excerpt};
use serde_json::Value as Json;

use crate::schema_file::{SchemaFile, is_schema_name};
use crate::uri;

/// The files around a schema. An error says why there is none for an address.
pub(crate) struct Neighbours {
    files: Files,
    options: Options,
    schema: Source,
    /// The schema's own file, and those that have been asked for.
    used: Mutex<Vec<SchemaFile>>,
    /// For each folder that has been searched, the names of its files by their `$id`.
    ids: Mutex<HashMap<PathBuf, HashMap<String, String>>>,
    /// The names of the files in those folders that mention an `$id`, but have errors.
    unreadable: Mutex<Vec<String>>,
}

impl Neighbours {
    pub(crate) fn of(schema: &SchemaFile, options: &Options) -> Neighbours {
        Neighbours {
            files: Files::new(&schema.source, &options.clone().allow_files(true)),
            options: options.clone(),
            schema: schema.source.clone(),
            used: Mutex::new(vec![schema.clone()]),
            ids: Mutex::default(),
            unreadable: Mutex::default(),
        }
    }

    pub(crate) fn used(&self) -> Vec<SchemaFile> {
        lock(&self.used).clone()
    }

    fn find(&self, address: &Uri<String>) -> Result<SchemaFile, String> {
        let is_local = address.authority().is_none_or(|it| it.host().is_empty());
        if let Some(path) = uri::to_path(address.as_str()).filter(|_| is_local) {
            return self.read(&self.schema, &path.to_string_lossy());
        }
        let (address, used) = (address.as_str(), self.used());
        // The folder of a file's `$id` stands for the folder of that file.
        let below = used.iter().filter_map(|file| {
            let name = address.strip_prefix(file.id()?.rsplit_once('/')?.0)?.strip_prefix('/')?;
            Some(self.read(&file.source, &percent_decode_str(name).decode_utf8().ok()?))
        });
        let mut first_fault = None;
        for found in below {
            match found {
                Ok(file) => return Ok(file),
                Err(why) => _ = first_fault.get_or_insert(why),
            }
        }
        used.iter().find_map(|file| self.with_id(&file.source, address)).ok_or_else(|| {
            let mut why = "no file beside the schema has this `$id`, and the network is never used"
                .to_owned();
            if let Some(name) = lock(&self.unreadable).first() {
                why += &format!("; `{}` can't be read as a schema", excerpt(name));
            }
            first_fault.map_or(why.clone(), |fault| format!("{fault}; {why}"))
        })
    }

    /// The file in the folder of `beside` whose `$id` is `address`.
    fn with_id(&self, beside: &Source, address: &str) -> Option<SchemaFile> {
        let id = canonical(address);
        // Most files are named as they are published, which saves reading the whole folder.
        let namesake = self.read(beside, address.rsplit('/').next()?).ok();
        if let Some(file) = namesake.filter(|it| it.id().is_some_and(|it| canonical(it) == id)) {
            return Some(file);
        }
        let (folder, mut ids) = (beside.path()?.parent()?, lock(&self.ids));
        let names = ids.entry(folder.into()).or_insert_with(|| self.ids_in(folder, beside));
        self.read(beside, names.get(&id)?).ok()
    }

    /// Of two files with one `$id`, the first by name counts.
    fn ids_in(&self, folder: &Path, beside: &Source) -> HashMap<String, String> {
        let listed = self.options.current_loader().list(folder).unwrap_or_default();
        let names = listed.into_iter().filter_map(|(name, _)| name.into_string().ok());
        let mut names = Vec::from_iter(names.filter(|it| is_schema_name(it.as_ref())));
        names.sort_unstable_by(|a, b| b.cmp(a));
        let id = |name: String| {
            let source = self.open(beside, &name).ok().filter(|it| it.text().contains("id"))?;
            let has_id = source.text().contains("$id");
            let file = SchemaFile::read(source, &self.options);
            if file.is_err() && has_id {
                lock(&self.unreadable).push(name.clone());
            }
            Some((canonical(file.ok()?.id()?), name))
        };
        names.into_iter().filter_map(id).collect()
    }

    fn read(&self, from: &Source, name: &str) -> Result<SchemaFile, String> {
        let why = |problem: &Problem| problem.diagnostic().message().to_owned();
        let source = self.open(from, name).map_err(|it| why(&it))?;
        let read = SchemaFile::read(source, &self.options);
        read.map_err(|it| format!("on line {}, {}", it.position().line, why(&it)))
    }

    fn open(&self, from: &Source, name: &str) -> Result<Source, Box<Problem>> {
        let at = TextRange::default();
        self.files.read(&self.files.locate(from, name, at)?, from, at)
    }
}

/// A handle for the validator, which wants to own its retriever.
#[derive(Clone)]
pub(crate) struct Retriever(pub(crate) Arc<Neighbours>);

impl Retrieve for Retriever {
    fn retrieve(
        &self,
        uri: &Uri<String>,
    ) -> Result<Json, Box<dyn std::error::Error + Send + Sync>> {
        let file = self.0.find(uri)?;
        let json = Json::clone(&file.json);
        lock(&self.0.used).push(file);
        Ok(json)
    }
}

/// SchemaStore publishes each schema at several addresses, and they name each other by any of those.
fn canonical(id: &str) -> String {
    let rest = id.strip_prefix("https://").or(id.strip_prefix("http://")).unwrap_or_default();
    match rest.split_once('/') {
        Some(("json.schemastore.org" | "www.schemastore.org", name)) => {
            format!("schemastore:{}", name.strip_suffix(".json").unwrap_or(name))
        }
        _ => id.into(),
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
