//! Evaluates or checks a whole document in one call.

use sdcl_hir::{IntoKeyPath, KeyPath, Problem, Report, Segment, closest, toolkit};
use sdcl_syntax::{TextRange, excerpt};
use serde::de::DeserializeOwned;

use crate::data::{Data, Slot};
use crate::document::{Document, Global, UnitKind};
use crate::{Loaded, Options, Result, Source, SyntaxNode, Value, grammar, lower};

/// The document's definitions and tables as one object.
///
/// # Errors
///
/// [`Document`](crate::ErrorKind::Document), whose report lists everything that is wrong.
pub fn evaluate(source: &Source, options: &Options) -> Result<Loaded<Value>> {
    get(source, KeyPath::root(), options)
}

/// The value at `path`, which may use the names of `+` and `&` columns.
///
/// # Errors
///
/// As for [`evaluate`], and [`InvalidPath`](crate::ErrorKind::InvalidPath) or
/// [`NotFound`](crate::ErrorKind::NotFound) for the path.
pub fn get(source: &Source, path: impl IntoKeyPath, options: &Options) -> Result<Loaded<Value>> {
    let path = path.into_key_path()?;
    let (outcome, warnings) = Outcome::load(source, options)?.into_parts();
    Loaded::new(Some(outcome.into_value(&path, source)?), warnings)
}

/// The document's value as a `T`.
///
/// # Errors
///
/// As for [`evaluate`], and [`Type`](crate::ErrorKind::Type) at a cell or field that does not fit.
pub fn load<T: DeserializeOwned>(source: &Source, options: &Options) -> Result<Loaded<T>> {
    load_at(source, KeyPath::root(), options)
}

/// Like [`load`], for the value at `path`, such as a table as a `Vec` of structs.
///
/// # Errors
///
/// As for [`get`] and [`load`].
pub fn load_at<T: DeserializeOwned>(
    source: &Source,
    path: impl IntoKeyPath,
    options: &Options,
) -> Result<Loaded<T>> {
    let path = path.into_key_path()?;
    let (outcome, warnings) = Outcome::load(source, options)?.into_parts();
    let value = outcome.into_value(&path, source)?;
    let loaded = toolkit::from_written_value(&value, &path, |whole, at| {
        // Only an error needs the places, so they are not kept beside the value.
        let outcome = Outcome::new(source, options).0;
        let slot = outcome.follow(whole).0;
        Problem::error(source, at(slot.map_or(TextRange::default(), |it| it.range)))
    });
    Loaded::new(Some(loaded?), warnings)
}

/// Everything that is wrong with a document.
pub fn check(source: &Source, options: &Options) -> Report {
    Outcome::new(source, options).1
}

#[derive(Default)]
struct Outcome {
    document: Document,
    /// By unit.
    definitions: Vec<Option<Slot>>,
}

impl Outcome {
    fn new(source: &Source, options: &Options) -> (Outcome, Report) {
        let (green, mut report) = toolkit::parse(source, options, grammar::tree);
        if report.has_errors() {
            return (Outcome::default(), report);
        }
        let (document, mut diagnostics) = lower::lower(SyntaxNode::new_root(green));
        let definitions =
            crate::evaluate::evaluate(&document, source.text(), options, &mut diagnostics);
        diagnostics.into_iter().for_each(|it| report.add(source, it, options));
        report.sort();
        (Outcome { document, definitions }, report)
    }

    fn load(source: &Source, options: &Options) -> Result<Loaded<Outcome>> {
        let (outcome, report) = Outcome::new(source, options);
        Loaded::new(Some(outcome), report)
    }

    fn into_value(mut self, path: &KeyPath, source: &Source) -> Result<Value> {
        let (slot, rest) = self.follow(path);
        let data = slot.map(|it| it.data);
        let help = rest.first().and_then(|segment| self.why_missing(data.as_ref(), segment));
        let value = match data {
            Some(data) => {
                self.definitions.clear();
                data.into_value(&self.document)
            }
            None => self.into_root(),
        };
        // If any of the path is left, it is not there, and this says why.
        let part = toolkit::select(value, &rest, path, source);
        if let Some(help) = help {
            return part.map_err(|error| error.with_help(help));
        }
        part
    }

    /// Explains a miss among the names of output columns, which a value does not have.
    fn why_missing(&self, data: Option<&Data>, segment: &Segment) -> Option<String> {
        let Segment::Key(name) = segment else { return None };
        let shown = excerpt(name);
        match data {
            Some(Data::List(_, Some(table))) => {
                let names = self.document.tables[*table].names.keys();
                let mut names: Vec<&str> = names.map(|it| it.as_str()).collect();
                names.sort_unstable();
                Some(match closest(name, names) {
                    Some(similar) => format!("did you mean `{}`?", excerpt(similar)),
                    None => "select a row with `[0]`, or by its name in a `+` or `&` column".into(),
                })
            }
            Some(_) => None,
            None => match self.document.globals.get(name).map(Vec::as_slice) {
                Some([(Global::Schema(_), _)]) => Some("it is a schema, which has no value".into()),
                Some(_) => Some(format!("it is ambiguous; write `Table.{shown}`")),
                None => (self.document.row_references.contains(name))
                    .then(|| format!("a `&` column's name is written `Table.{shown}`")),
            },
        }
    }

    fn into_root(self) -> Value {
        let units = self.document.units.iter().zip(self.definitions);
        let entries = units.filter_map(|(unit, slot)| match &unit.kind {
            UnitKind::Definition(name, _) => {
                Some((&name.text, slot?.data.into_value(&self.document)))
            }
            _ => None,
        });
        Value::Object(entries.collect())
    }

    /// The last value that `path` reaches below the root, and the segments that lead nowhere.
    fn follow(&self, path: &KeyPath) -> (Option<Slot>, Vec<Segment>) {
        let split = |segment: &Segment| match segment {
            Segment::Dotted(text) => text.split('.').map(|it| Segment::Key(it.into())).collect(),
            other => vec![other.clone()],
        };
        let mut segments = path.segments().iter().flat_map(split).peekable();
        let mut slot = None;
        while let Some(next) = segments.peek().and_then(|it| self.step(slot.as_ref(), it)) {
            slot = Some(next);
            segments.next();
        }
        (slot, segments.collect())
    }

    fn step(&self, from: Option<&Slot>, segment: &Segment) -> Option<Slot> {
        match (from.map(|it| &it.data), segment) {
            (None, Segment::Key(name)) => self.global(name),
            (Some(Data::Record(parts, schema)), Segment::Key(name)) => {
                parts.slots.get(*self.document.schemas[*schema].positions.get(name)?).cloned()
            }
            (Some(Data::List(rows, table)), Segment::Key(name)) => {
                let name = self.document.tables[(*table)?].names.get(name)?;
                Some(Slot { data: name.data(rows), range: name.range })
            }
            (Some(Data::List(parts, _)), &Segment::Index(index)) => {
                let index = if index < 0 { index + parts.slots.len() as i64 } else { index };
                parts.slots.get(usize::try_from(index).ok()?).cloned()
            }
            _ => None,
        }
    }

    /// A key of the document's value, or else a row's index that only one table gives.
    fn global(&self, name: &str) -> Option<Slot> {
        let meanings = self.document.globals.get(name)?;
        meanings.iter().find_map(|&(global, range)| match global {
            Global::Definition(unit) => self.definitions[unit].clone(),
            Global::RowIndex(row) if meanings.len() == 1 => {
                Some(Slot { data: Data::Number(row as i128), range })
            }
            _ => None,
        })
    }
}
