//! The methods of an editor's workspace.

mod features;
mod names;

use std::path::PathBuf;

use sdcl_hir::{Error, ErrorKind, Language, Mode, Options, Result, Source, Value};
use sdcl_ide::FileId;
use sdcl_scc::Scc;
use sdcl_suzu::Suzu;
use sdcl_syntax::{TextEdit, TextRange, TextSize};

use self::names::Names;
use crate::reply::{Each, Reply, Warning, object};
use crate::request::Request;
use crate::values::Kind;
use crate::{host, kept, utf16};

pub(crate) struct Workspace {
    inner: sdcl_ide::Workspace,
    names: Names,
    options: Options,
}

pub(crate) fn new(request: &Request<'_>) -> Result<()> {
    kept::keep(request, || {
        request.choices(|it| {
            let languages: [Box<dyn Language>; 2] = [Box::new(Scc::default()), Box::new(Suzu)];
            // Buffers are files even with no loader, and no variable is ever read.
            let options = it.options(Mode::Standard, true, true)?;
            let mut inner = sdcl_ide::Workspace::new(&options).with_languages(languages);
            let folders = it.take("folders", "an array of strings", |folders| {
                let path = |it: &Value| it.as_str().map(path_of);
                folders.as_array()?.iter().map(path).collect::<Option<Vec<_>>>()
            })?;
            let schemas = it.take("schemas", "an object of strings", |schemas| {
                let pair = |(pattern, it): (&str, &Value)| {
                    Some((pattern.to_owned(), it.as_str()?.to_owned()))
                };
                schemas.as_object()?.iter().map(pair).collect::<Option<Vec<_>>>()
            })?;
            inner.set_folders(&folders.unwrap_or_default());
            inner.set_schemas(schemas.unwrap_or_default())?;
            Ok(Workspace { inner, names: Names::default(), options })
        })
    })
}

pub(crate) fn answer(
    workspace: &mut Workspace,
    request: &Request<'_>,
    reply: &mut Reply,
) -> Result<()> {
    let Workspace { inner, names, .. } = workspace;
    match request.text("a method's name")? {
        "workspaceSymbols" => {
            let symbols = inner.symbols(request.text("a query")?);
            reply.add(Each(symbols.iter().map(|symbol| {
                object(|it| {
                    it.field("path", &*symbol.path).field("kind", Kind(symbol.kind));
                    names.location(it, &symbol.location)
                })
            })));
        }
        "renameFiles" => {
            let name = || request.text("a file's name").map(path_of);
            let (old, new) = (request.array("the moves", name)?, request.array("the moves", name)?);
            let moves = Vec::from_iter(old.into_iter().zip(new));
            reply.add(names.file_edits(&inner.rename_files(&moves)?));
        }
        method => answer_about_file(workspace, method, request, reply)?,
    }
    workspace.inner.take_warnings().into_iter().for_each(|it| reply.warn(Warning::Note(it)));
    Ok(())
}

fn answer_about_file(
    Workspace { inner, names, options }: &mut Workspace,
    method: &str,
    request: &Request<'_>,
    reply: &mut Reply,
) -> Result<()> {
    let name = request.text("a file's name")?;
    let file = FileId::of(&Source::new("").with_path(path_of(name)));
    match method {
        "open" => {
            let text = request.text("the text")?;
            let language = (!request.eat_undefined()).then(|| request.text("a language"));
            let language = language.transpose()?;
            names.open(name, &file)?;
            inner.open(&file, text, language);
            reply.add(());
        }
        "edit" => {
            let source = open_source(inner, &file, name)?;
            let edit = TextEdit::replace(range(request, source)?, request.text("the new text")?);
            inner.edit(&file, &edit);
            reply.add(());
        }
        "close" => {
            if names.close(name, &file) {
                inner.close(&file);
            }
            reply.add(());
        }
        "diagnostics" => {
            let diagnostics = inner.diagnostics(&file);
            let source = open_source(inner, &file, name)?;
            reply.add(Each(diagnostics.iter().map(|it| names.diagnostic(source, it))));
        }
        "dependents" => reply.add(Each(inner.dependents(&file).iter().map(|it| names.of(it)))),
        _ => match inner.analysis(&file) {
            Some(analysis) => features::answer(&analysis, names, method, request, reply)?,
            // It is too large, or in another language. Doing nothing would pass for success here.
            None if matches!(method, "format" | "rename") => {
                reply.add(open_source(inner, &file, name)?.check_size(options)?);
            }
            None => reply.add(open_source(inner, &file, name).map(drop)?),
        },
    }
    Ok(())
}

fn open_source<'w>(
    inner: &'w sdcl_ide::Workspace,
    file: &FileId,
    name: &str,
) -> Result<&'w Source> {
    inner
        .source(file)
        .ok_or_else(|| Error::new(ErrorKind::NotFound, format!("`{name}` is not open")))
}

fn path_of(name: &str) -> PathBuf {
    host::current().path_of(name).into()
}

fn offset(request: &Request<'_>, source: &Source) -> Result<TextSize> {
    Ok(TextSize::new(utf16::byte_offset(source.text(), request.count("an offset")?) as u32))
}

/// The next two arguments, which are its start and its end.
fn range(request: &Request<'_>, source: &Source) -> Result<TextRange> {
    let (start, end) = (offset(request, source)?, offset(request, source)?);
    Ok(TextRange::new(start.min(end), start.max(end)))
}
