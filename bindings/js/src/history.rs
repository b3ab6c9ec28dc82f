//! Diffs and three-way merges.

use sdcl_bindings::Wording::JavaScript;
use sdcl_convert::{Conversion, Format};
use sdcl_diff::{Change, Conflict, Differ, Merger, Version};
use sdcl_hir::{KeyPath, Mode, Result, Value};

use crate::convert::format_to_read;
use crate::floats;
use crate::reply::{Each, Pack, Reply};
use crate::request::Request;

pub(crate) fn diff(request: &Request<'_>, reply: &mut Reply) -> Result<()> {
    let match_by = request.choices(|it| it.text("matchBy"))?;
    let (old, new) = (Side::read(request, reply)?, Side::read(request, reply)?);
    let (old, new) = (old.version_beside(&new), new.version_beside(&old));
    let diff =
        match_by.map_or_else(Differ::new, |key| Differ::new().match_by(key)).diff(&old, &new);
    reply.object(|it| {
        it.field("changes", Each(diff.changes())).field("text", diff.to_string());
        match diff.to_patch() {
            Ok(patch) => it.field("patch", &patch),
            Err(error) => it.field("failure", &error),
        }
    });
    Ok(())
}

enum Side {
    Text(Version),
    Plain(Value),
}

impl Side {
    /// Each side comes after its own options.
    fn read(request: &Request<'_>, reply: &mut Reply) -> Result<Side> {
        let (format, reading) =
            request.choices(|it| Ok((it.text("from")?, it.reading(Mode::Standard)?)))?;
        if !request.has_input() {
            return request.value(&KeyPath::root()).map(Side::Plain);
        }
        let source = reading.source(request)?;
        let format = format_to_read(format.as_deref(), &reading)?.unwrap_or(Format::guess(&source));
        let loaded = Conversion::new().read_version(&source, format, &reading.options)?;
        reply.warn_of(loaded.warnings());
        Ok(Side::Text(loaded.into_value()))
    }

    fn version_beside(&self, other: &Side) -> Version {
        match self {
            Side::Text(version) => version.clone(),
            Side::Plain(value) => {
                let mut value = value.clone();
                if let Side::Text(other) = other {
                    floats::restore(&mut value, &other.to_value());
                }
                Version::from_value(value)
            }
        }
    }
}

impl Pack for &Change {
    fn pack(self, reply: &mut Reply) {
        reply.object(|it| {
            it.field("kind", self.kind().name())
                .path(self.path())
                .field("oldValue", self.old_value().as_ref())
                .field("newValue", self.new_value().as_ref())
                .field("cause", self.cause().map(ToString::to_string))
                .field("causeFile", self.cause_file())
        });
    }
}

pub(crate) fn merge(request: &Request<'_>, reply: &mut Reply) -> Result<()> {
    let (merger, reading) = request.choices(|it| {
        let mut merger = Merger::new().union_lists(it.flag("unionLists", false)?);
        if let Some(size) = it.count("markerSize")? {
            merger = merger.marker_size(size.try_into().unwrap_or(usize::MAX));
        }
        Ok((merger, it.reading(Mode::Standard)?))
    })?;
    let next = || reading.sdcl(request);
    let merged = merger.merge(&next()?, &next()?, &next()?, &reading.options)?;
    reply.object(|it| {
        it.field("text", merged.text())
            .field("isClean", merged.is_clean())
            .field("isByLines", merged.is_by_lines())
            .field("conflicts", Each(merged.conflicts()))
    });
    Ok(())
}

impl Pack for &Conflict {
    fn pack(self, reply: &mut Reply) {
        reply.object(|it| {
            it.field("kind", self.kind().name())
                .field("path", self.path().map(ToString::to_string))
                .field("line", self.line())
                .field("message", JavaScript.advice(self.message()))
        });
    }
}
