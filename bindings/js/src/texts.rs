//! The functions that take or give one text of SDCL.

use sdcl_hir::toolkit::checked;
use sdcl_hir::{KeyPath, Mode, Result};

use crate::options::Reading;
use crate::reply::{Each, Reply};
use crate::request::Request;

pub(crate) fn reading(request: &Request<'_>) -> Result<Reading> {
    request.choices(|it| it.reading(Mode::Standard))
}

pub(crate) fn parse(request: &Request<'_>, reply: &mut Reply) -> Result<()> {
    let reading = reading(request)?;
    let loaded = checked(&reading.source(request)?, &KeyPath::root(), &reading.options)?;
    let (resolver, root) = loaded.value();
    reply.add(resolver.view_checked(*root));
    reply.warn_of(loaded.warnings());
    Ok(())
}

pub(crate) fn stringify(request: &Request<'_>, reply: &mut Reply) -> Result<()> {
    // JavaScript has held the value to these.
    request.choices(|it| it.count("maxAddedValues").and(it.count("maxAddedText")))?;
    reply.add(sdcl_edit::write_document(&request.value(&KeyPath::root())?)?);
    Ok(())
}

pub(crate) fn format(request: &Request<'_>, reply: &mut Reply) -> Result<()> {
    reply.add(sdcl_edit::format_source(&reading(request)?.sdcl(request)?)?);
    Ok(())
}

pub(crate) fn fix(request: &Request<'_>, reply: &mut Reply) -> Result<()> {
    let reading = reading(request)?;
    reply.add(sdcl_edit::fix(&reading.sdcl(request)?, &reading.options));
    Ok(())
}

pub(crate) fn check(request: &Request<'_>, reply: &mut Reply) -> Result<()> {
    let reading = reading(request)?;
    reply.add(Each(&sdcl_hir::check(&reading.source(request)?, &reading.options)));
    Ok(())
}
