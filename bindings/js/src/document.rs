//! The methods of a document.

use sdcl_edit::{Document, Match};
use sdcl_hir::{ErrorKind, KeyPath, Loaded, Mode, Result};
use sdcl_syntax::TextEdit;

use crate::reply::{Each, In, Pack, Reply};
use crate::request::Request;
use crate::{edit, floats, kept};

/// Replies with the text, if that came as bytes.
pub(crate) fn new(request: &Request<'_>, reply: &mut Reply) -> Result<()> {
    kept::keep(request, || {
        let reading = request.choices(|it| it.reading(Mode::Lenient))?;
        let is_encoded = request.has_bytes();
        let document = Document::new(reading.sdcl(request)?, &reading.options)?;
        // The mode has its say here, as a question does not look at the whole text.
        let checked = Loaded::new(Some(()), document.resolver().report())?;
        reply.add(is_encoded.then(|| document.text()));
        reply.warn_of(checked.warnings());
        Ok(document)
    })
}

pub(crate) fn answer(
    document: &mut Document,
    request: &Request<'_>,
    reply: &mut Reply,
) -> Result<()> {
    match request.text("a method's name")? {
        "body" => reply.add(document.body()),
        "comment" => reply.add(document.comment(edit::path(document, request)?)?),
        "get" => reply.add(if_found(document.get(edit::path(document, request)?))?.as_ref()),
        "has" => reply
            .add(if_found(document.resolver().find(&edit::path(document, request)?))?.is_some()),
        "keys" => reply.add(Each(document.keys(edit::path(document, request)?)?)),
        "query" => {
            let matches = document.query(edit::query(request, reply)?)?;
            reply.add(Each(matches.iter().map(|it| In(document.source(), it))));
        }
        // One to change and one to compare with, since a second reading may give another value.
        "getTwice" => reply.add(Each([&document.get(KeyPath::root())?; 2])),
        "update" => {
            let root = KeyPath::root();
            let (mut old, mut new) = (request.value(&root)?, request.value(&root)?);
            floats::restore(&mut old, &edit::written_value(document, &root).unwrap_or_default());
            floats::restore(&mut new, &old);
            change(document, reply, |it| it.update_plain(&old, &new))?;
        }
        verb => {
            let edit = edit::read(verb, document, request, reply)?;
            change(document, reply, |it| it.apply(&edit))?;
        }
    }
    Ok(())
}

fn if_found<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        other => other.map(Some),
    }
}

fn change(
    document: &mut Document,
    reply: &mut Reply,
    make: impl FnOnce(&mut Document) -> Result<Vec<TextEdit>>,
) -> Result<()> {
    let old = document.source().clone();
    reply.add(In(&old, &make(document)?[..]));
    Ok(())
}

impl Pack for In<'_, &Match> {
    fn pack(self, reply: &mut Reply) {
        let In(source, found) = self;
        let range = found.range().map(|it| In(source, it));
        reply
            .object(|it| it.path(found.path()).field("value", found.value()).field("range", range));
    }
}
