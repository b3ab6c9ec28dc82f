//! Reads the object of options that a call comes with, and the texts that they are for.

use sdcl_bindings::{mode_named, require_sdcl, usage};
use sdcl_hir::{KeyPath, Map, Mode, Options, Result, Source, Value, closest};
use sdcl_syntax::excerpt;

use crate::host::{self, HostLoader};
use crate::request::{Input, Request};

/// The options that are not taken yet.
pub(crate) struct Choices {
    given: Map,
    known: Vec<&'static str>,
}

impl Request<'_> {
    /// The next argument, which is an object of options. It is an error if `take` leaves one.
    pub(crate) fn choices<T>(&self, take: impl FnOnce(&mut Choices) -> Result<T>) -> Result<T> {
        let mut choices = Choices::read(self)?;
        let taken = take(&mut choices)?;
        choices.finish().map(|()| taken)
    }
}

impl Choices {
    fn read(request: &Request<'_>) -> Result<Choices> {
        let given = match request.eat_undefined() {
            true => Map::new(),
            false => match request.value(&KeyPath::root()) {
                Ok(Value::Object(given)) => given,
                Err(error) if error.path().is_some_and(|it| !it.is_root()) => {
                    return Err(usage(error.message().replacen(
                        "can't write",
                        "can't use the option",
                        1,
                    )));
                }
                _ => return Err(usage("the options must be an object")),
            },
        };
        Ok(Choices { given, known: Vec::new() })
    }

    fn finish(self) -> Result<()> {
        let Some(name) = self.given.keys().next() else { return Ok(()) };
        let help = match (closest(name, self.known.iter().copied()), &self.known[..]) {
            (Some(near), _) => Some(format!("did you mean `{near}`?")),
            (None, []) => None,
            (None, known) => Some(format!("the options include {}", known.join(", "))),
        };
        Err(usage(format!("there is no option `{}` here", excerpt(name))).with_any_help(help))
    }

    /// `read` gives `None` for a value that is not `wanted`.
    pub(crate) fn take<T>(
        &mut self,
        name: &'static str,
        wanted: &str,
        read: impl FnOnce(&Value) -> Option<T>,
    ) -> Result<Option<T>> {
        self.known.push(name);
        let wrong = || usage(format!("the option `{name}` must be {wanted}"));
        self.given.remove(name).map(|it| read(&it).ok_or_else(wrong)).transpose()
    }

    pub(crate) fn flag(&mut self, name: &'static str, default: bool) -> Result<bool> {
        Ok(self.take(name, "true or false", Value::as_bool)?.unwrap_or(default))
    }

    pub(crate) fn text(&mut self, name: &'static str) -> Result<Option<String>> {
        self.take(name, "a string", |it| it.as_str().map(String::from))
    }

    pub(crate) fn count(&mut self, name: &'static str) -> Result<Option<u64>> {
        self.take(name, "a non-negative integer", Value::as_u64)
    }

    /// Those that say how any document is read. `mode` is the default, and the user may only take
    /// files and variables away.
    pub(crate) fn options(
        &mut self,
        mode: Mode,
        has_files: bool,
        has_env: bool,
    ) -> Result<Options> {
        let mut options = Options::new()
            .loader(HostLoader)
            .mode(self.text("mode")?.map_or(Ok(mode), |it| mode_named(&it))?)
            .deny_warnings(self.flag("denyWarnings", false)?)
            .allow_env(self.flag("allowEnv", true)? && has_env)
            .allow_files(self.flag("allowFiles", true)? && has_files);
        if let Some(root) = self.text("root")? {
            options = options.root(host::current().path_of(&root));
        }
        let limits: [(_, fn(_, _) -> _); 3] = [
            ("maxFileSize", Options::max_file_size),
            ("maxAddedValues", Options::max_added_values),
            ("maxAddedText", Options::max_added_text),
        ];
        for (name, set) in limits {
            if let Some(limit) = self.count(name)? {
                options = set(options, limit);
            }
        }
        Ok(options)
    }

    /// The same, with the file that the text is from.
    pub(crate) fn reading(&mut self, mode: Mode) -> Result<Reading> {
        let host = host::current();
        let options = self.options(mode, host.has_files(), host.has_variables())?;
        Ok(Reading { options, file: self.text("file")? })
    }
}

/// How the texts of a call are read.
pub(crate) struct Reading {
    pub(crate) options: Options,
    pub(crate) file: Option<String>,
}

impl Reading {
    /// The next argument, which is a string or bytes.
    pub(crate) fn source(&self, request: &Request<'_>) -> Result<Source> {
        let name = self.file.as_deref().unwrap_or("<string>");
        let source = match request.input() {
            Some(Input::Text(text)) => Source::named(name, text),
            Some(Input::Bytes(bytes)) => Source::from_reader(name, &*bytes, &self.options)?,
            None => return Err(request.wrong("the text", "a string or a Uint8Array")),
        };
        source.check_size(&self.options)?;
        Ok(match &self.file {
            Some(file) => source.with_path(host::current().path_of(file)),
            None => source,
        })
    }

    /// The same for a text that is to be changed.
    pub(crate) fn sdcl(&self, request: &Request<'_>) -> Result<Source> {
        self.file.as_ref().map_or(Ok(()), require_sdcl)?;
        self.source(request)
    }
}
