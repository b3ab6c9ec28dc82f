//! Reads a file of any format as data: the FILE of `query`, a side of `diff`, or a PATCH.

use std::path::Path;

use clap::builder::PossibleValuesParser;
use sdcl_convert::{Conversion, Format};
use sdcl_edit::markdown::is_markdown;
use sdcl_hir::{ErrorKind, KeyPath, Language, Loaded, Map, Options, Result, Source, Value};

use crate::formats::{self, ask, sources};
use crate::output;

#[derive(Debug, clap::Args)]
pub(crate) struct DataFlags {
    /// The input format [default: from the file name, or else SDCL or JSON]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    #[arg(value_parser = PossibleValuesParser::new(sources()))]
    from: Option<String>,
    /// Keep YAML tags: read `!Tag value` as a section with the single key `!Tag`
    #[arg(long)]
    keep_tags: bool,
    /// Read a multi-document YAML file as a list
    #[arg(long)]
    documents: bool,
    /// Nest the whole input under this key, as `convert` does
    #[arg(long, value_name = "KEY")]
    wrap: Option<String>,
}

impl DataFlags {
    /// The name of the language that `file` is in, if that is none of the formats.
    pub(crate) fn other_language(&self, file: &Path) -> Option<&str> {
        self.name_for(file).filter(|it| Format::from_name(it).is_none())
    }

    fn name_for(&self, file: &Path) -> Option<&str> {
        self.from.as_deref().or(formats::name_of(file))
    }

    pub(crate) fn evaluate(
        &self,
        language: &dyn Language,
        source: &Source,
        options: &Options,
    ) -> Result<Value> {
        let value = output::warn(language.get(source, &KeyPath::root(), options)?);
        Ok(if let Some(key) = &self.wrap { Map::from_iter([(key, value)]).into() } else { value })
    }

    /// Has `read` read `source`, which is the text of `file`, in its format.
    pub(crate) fn read<T>(
        &self,
        file: &Path,
        source: &Source,
        read: impl FnOnce(Conversion, Format) -> Result<Loaded<T>>,
    ) -> Result<T> {
        let mut conversion = Conversion::new().keep_tags(self.keep_tags).documents(self.documents);
        if let Some(key) = &self.wrap {
            conversion = conversion.wrap(key);
        }
        let loaded = match self.name_for(file).and_then(Format::from_name) {
            // With no front matter, reading it as YAML says just that.
            None if is_markdown(file) => read(
                conversion.front_matter(true),
                Format::from_front_matter(source).unwrap_or(Format::Yaml),
            ),
            Some(format) => read(conversion.front_matter(is_markdown(file)), format),
            None => {
                let format = Format::guess(source);
                read(conversion, format).inspect_err(|error| {
                    if error.kind() == ErrorKind::Document {
                        let (name, cure) = (source.name(), ask("--from", sources()));
                        output::note(&format!(
                            "`{name}` is read as {format}; if it is not, {cure}"
                        ));
                    }
                })
            }
        };
        loaded.map(output::warn)
    }
}
