//! Converts one value of a document.

use sdcl_hir::{Error, ErrorKind, IntoKeyPath, Language, Loaded, Options, Result, Sdcl, Source};

use super::{Conversion, Converted, Output, has_comments};
use crate::Format;
use crate::read::{self, Wants};
use crate::write::Style;

/// Writes the value at `path` of `source`, which is in any [`Language`], in a format. The comments
/// inside that value come along. Only what it needs is evaluated.
///
/// ```
/// use sdcl_convert::{Format, Options, Source};
///
/// let source = Source::new("db: {\n\t# the primary\n\thost \"a\"\n}\n");
/// let db = sdcl_convert::get(&source, &sdcl_hir::Sdcl, "db", Format::Yaml, &Options::new())?;
/// assert_eq!(db.value().text(), "# the primary\nhost: a\n");
/// # Ok::<(), sdcl_convert::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`sdcl_hir::get`], and of [`convert`](crate::convert).
pub fn get(
    source: &Source,
    from: &dyn Language,
    path: impl IntoKeyPath,
    to: Format,
    options: &Options,
) -> Result<Loaded<Converted>> {
    Ok(get_output(source, from, path, to, options)?.map(Output::into_converted))
}

/// Like [`get`], with the text yet to be written.
pub fn get_output(
    source: &Source,
    from: &dyn Language,
    path: impl IntoKeyPath,
    to: Format,
    options: &Options,
) -> Result<Loaded<Output>> {
    let path = path.into_key_path()?;
    let reading = match from.name() == Sdcl.name() {
        true => {
            source.check_size(options)?;
            read::sdcl(
                source,
                &path,
                Wants { comments: has_comments(to), ..Wants::default() },
                options,
            )?
        }
        false => read::language(source, from, &path, options)?,
    };
    if matches!(to, Format::Sdcl | Format::Toml | Format::Shell)
        && !reading.tree.root().is_section()
    {
        let message = format!(
            "{} is not a section, and only a section can be written as {to}",
            path.describe()
        );
        let help = "JSON and YAML can hold any value";
        return Err(Error::new(ErrorKind::Unrepresentable, message)
            .with_help(help)
            .with_path(path));
    }
    Conversion::new().finish(reading, to, Style::default(), options)
}
