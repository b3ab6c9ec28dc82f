//! Makes edits, queries and patches of a call's arguments.

use sdcl_bindings::usage;
use sdcl_convert::{Conversion, Format};
use sdcl_edit::{Document, Edit, Patch, Query};
use sdcl_hir::{Error, ErrorKind, KeyPath, Result, Value};
use sdcl_syntax::excerpt;

use crate::convert::readable_format;
use crate::floats;
use crate::options::{Choices, Reading};
use crate::reply::Reply;
use crate::request::Request;

/// `verb` is the name of one of the library's constructors. The arguments are a query or
/// `undefined`, a path, the operand if it has one, and the options.
pub(crate) fn read(
    verb: &str,
    document: &Document,
    request: &Request<'_>,
    reply: &mut Reply,
) -> Result<Edit> {
    if verb == "patch" {
        return patch(document, request, reply).map(Edit::patch);
    }
    let query = (!request.eat_undefined()).then(|| query(request, reply)).transpose()?;
    let path = self::path(document, request)?;
    let source = || request.text("the source of a `Raw`");
    let merge = || request.text("a merge's source");
    let edit = match verb {
        "set" => {
            let mut value = request.value(&path)?;
            if query.is_none()
                && let Some(old) = written_value(document, &path)
            {
                floats::restore(&mut value, &old);
            }
            Edit::set(path, value)
        }
        "setRaw" => Edit::set_raw(path, source()?),
        "insert" => Edit::insert(path.clone(), request.value(&path)?),
        "insertRaw" => Edit::insert_raw(path, source()?),
        "append" => Edit::append(path, request.value(&KeyPath::root())?),
        "appendRaw" => Edit::append_raw(path, source()?),
        "remove" => Edit::remove(path),
        "removeMerge" => Edit::remove_merge(path, merge()?),
        "rename" => Edit::rename(path, request.text("the new key")?),
        "moveInto" => Edit::move_into(path, self::path(document, request)?),
        "sort" => Edit::sort(path),
        "setComment" => Edit::set_comment(path, request.text("a comment")?),
        "inline" => Edit::inline(path),
        "inlineMerge" => Edit::inline_merge(path, merge()?),
        "extract" => Edit::extract(path, self::path(document, request)?),
        _ => return Err(usage(format!("a document has no method `{verb}`"))),
    };
    let edit = request.choices(|it| refine(edit, verb.trim_end_matches("Raw"), it))?;
    Ok(if let Some(query) = query { edit.at_matches(query) } else { edit })
}

/// The next argument. A query is a path too, but is not meant as one unless there is a key `$`.
pub(crate) fn path(document: &Document, request: &Request<'_>) -> Result<KeyPath> {
    let Some(text) = request.optional_text() else { return request.segments() };
    let is_query = text.starts_with("$.") || text.starts_with("$[");
    if is_query && document.resolver().find(&KeyPath::root().key("$")).is_err() {
        let message = format!("`{}` is a query, not a path", excerpt(text));
        let help = "use `query` to find its matches, or pass `new Query(text)` to edit every match";
        return Err(Error::new(ErrorKind::InvalidPath, message).with_help(help));
    }
    text.parse()
}

/// With each variable unread.
pub(crate) fn written_value(document: &Document, path: &KeyPath) -> Option<Value> {
    let mut resolver = document.resolver();
    let found = resolver.lookup(resolver.root(), path).filter(|it| it.rest().is_root())?;
    resolver.evaluate(found.steps().last().map_or(resolver.root(), |it| it.node()))
}

fn refine(mut edit: Edit, verb: &str, choices: &mut Choices) -> Result<Edit> {
    type Options<T> = &'static [(&'static str, &'static [&'static str], fn(Edit, T) -> Edit)];
    // Each with the edits that take it.
    const TEXTS: Options<String> = &[
        ("comment", &["set", "insert", "append"], Edit::with_comment),
        ("before", &["set", "insert"], Edit::before),
        ("after", &["set", "insert"], Edit::after),
        ("by", &["sort"], Edit::by),
    ];
    const FLAGS: Options<bool> = &[
        ("ifMissing", &["set"], Edit::if_missing),
        ("unique", &["append"], Edit::unique),
        ("keepComments", &["remove", "removeMerge"], Edit::keep_comments),
        ("recursive", &["sort"], Edit::recursive),
        ("force", &["set", "insert", "append", "remove", "removeMerge"], Edit::force),
    ];
    for (name, _, set) in TEXTS.iter().filter(|(_, verbs, _)| verbs.contains(&verb)) {
        if let Some(text) = choices.text(name)? {
            edit = set(edit, text);
        }
    }
    for (name, _, set) in FLAGS.iter().filter(|(_, verbs, _)| verbs.contains(&verb)) {
        edit = set(edit, choices.flag(name, false)?);
    }
    Ok(edit)
}

/// The next two arguments, which are a query's text and its options.
pub(crate) fn query(request: &Request<'_>, reply: &mut Reply) -> Result<Query> {
    let query: Query = request.text("a query")?.parse()?;
    reply.warn_of(query.warnings());
    let most = request.choices(|it| it.count("maxSteps"))?;
    Ok(if let Some(most) = most { query.max_steps(most) } else { query })
}

fn patch(document: &Document, request: &Request<'_>, reply: &mut Reply) -> Result<Patch> {
    let (from, match_by) = request.choices(|it| Ok((it.text("from")?, it.text("matchBy")?)))?;
    let patch = if request.has_input() {
        let reading = Reading { options: document.options().clone(), file: None };
        let source = reading.source(request)?;
        let from = from.map_or(Ok(Format::guess(&source)), |it| readable_format(&it))?;
        let loaded = Conversion::new().read_patch(&source, from, &reading.options)?;
        reply.warn_of(loaded.warnings());
        loaded.into_value()
    } else {
        Patch::from_value(&request.value(&KeyPath::root())?)?
    };
    Ok(if let Some(key) = match_by { patch.match_by(key) } else { patch })
}
