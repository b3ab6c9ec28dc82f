//! Other formats.

use sdcl_bindings::{Reader, usage};
use sdcl_convert::{Conversion, Format};
use sdcl_hir::{Mode, Result};

use crate::options::Reading;
use crate::reply::{Reply, Warning};
use crate::request::Request;

pub(crate) fn convert(request: &Request<'_>, reply: &mut Reply) -> Result<()> {
    let (from, to, has_front_matter, conversion, reading) = request.choices(|it| {
        let (from, to) = (it.text("from")?, it.text("to")?);
        let has_front_matter = it.flag("frontMatter", false)?;
        let conversion = Conversion::new()
            .front_matter(has_front_matter)
            .keep_tags(it.flag("keepTags", false)?)
            .documents(it.flag("documents", false)?);
        let conversion = match (it.text("wrap")?, it.text("unwrap")?) {
            (Some(_), Some(_)) => return Err(usage("pass either `wrap` or `unwrap`, not both")),
            (Some(key), None) => conversion.wrap(key),
            (None, Some(key)) => conversion.unwrap(key),
            (None, None) => conversion,
        };
        Ok((from, to, has_front_matter, conversion, it.reading(Mode::Standard)?))
    })?;
    let source = reading.source(request)?;
    let fenced = has_front_matter.then(|| Format::from_front_matter(&source)).flatten();
    let from = format_to_read(from.as_deref(), &reading)?.or(fenced).unwrap_or(Format::Sdcl);
    let to = to.map_or(Ok(Format::Sdcl), |it| format_among(Format::WRITABLE, &it, "write"))?;
    let loaded = conversion.convert(&source, from, to, &reading.options)?;
    reply.add(loaded.value().text());
    reply.warn_of(loaded.warnings());
    loaded.value().notes().iter().for_each(|it| reply.warn(Warning::Note(it.clone())));
    Ok(())
}

/// The format that is called `name`, or else that of the file's name, if either says.
pub(crate) fn format_to_read(name: Option<&str>, reading: &Reading) -> Result<Option<Format>> {
    let by_file = reading.file.as_ref().and_then(|it| Some(Reader::of_file(it.as_ref())?.name()));
    name.or(by_file).map(readable_format).transpose()
}

pub(crate) fn readable_format(name: &str) -> Result<Format> {
    format_among(Format::READABLE, name, "read")
}

fn format_among(formats: &[Format], name: &str, verb: &str) -> Result<Format> {
    Format::from_name(name).filter(|it| formats.contains(it)).ok_or_else(|| {
        let known = Vec::from_iter(formats.iter().map(|it| it.name())).join(", ");
        usage(format!("can't {verb} `{name}`; the formats are {known}"))
    })
}
