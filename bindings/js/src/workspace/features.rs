//! The questions that an editor asks about one SDCL file.

use sdcl_bindings::usage;
use sdcl_hir::Result;
use sdcl_ide::{Action, ActionKind, Analysis, Annotations, Completion, Hover, Occurrence, Symbol};
use sdcl_syntax::excerpt;

use super::names::Names;
use crate::reply::{Each, In, Pack, Reply, object};
use crate::request::Request;
use crate::values::Kind;

pub(super) fn answer(
    file: &Analysis<'_>,
    names: &Names,
    method: &str,
    request: &Request<'_>,
    reply: &mut Reply,
) -> Result<()> {
    let source = file.source();
    let (offset, range) = (|| super::offset(request, source), || super::range(request, source));
    let here = |range| In(source, range);
    match method {
        "actions" => {
            let (range, kind) = (range()?, || action_kind(request));
            let kinds =
                (!request.eat_undefined()).then(|| request.array("the kinds", kind)).transpose()?;
            let is_wanted = |it| kinds.as_ref().is_none_or(|all| all.contains(&it));
            reply
                .add(Each(file.actions(range, is_wanted).iter().map(|it| In(source, (names, it)))));
        }
        "completions" => {
            let found = file.completions(offset()?);
            let items = Each(found.items.iter().map(|it| In(source, it)));
            reply.object(|it| it.field("items", items).field("isIncomplete", found.is_incomplete));
        }
        "definition" => reply.add(file.definition(offset()?).as_ref().map(|found| {
            let target = object(|it| names.location(it, &found.target));
            object(|it| it.field("range", here(found.range)).field("target", target))
        })),
        "folds" => reply.add(Each(file.folds().iter().map(|fold| {
            object(|it| it.field("kind", Kind(fold.kind)).field("range", here(fold.range)))
        }))),
        "format" => {
            let range = (!request.eat_undefined()).then(range).transpose()?;
            reply.add(In(source, &file.format(range)?[..]));
        }
        "highlights" => reply.add(occurrences(names, &file.highlights(offset()?))),
        "hover" => reply.add(file.hover(offset()?).as_ref().map(|it| In(source, (names, it)))),
        "inlayHints" => reply.add(Each(file.inlay_hints(range()?).iter().map(|hint| {
            object(|it| {
                let offset = it.offsets(source).units_before(hint.offset.into());
                it.field("kind", Kind(hint.kind))
                    .field("label", &*hint.label)
                    .field("offset", offset)
            })
        }))),
        "links" => reply.add(Each(file.links().iter().map(|link| {
            object(|it| it.field("range", here(link.range)).field("target", names.of(&link.target)))
        }))),
        "references" => reply.add(occurrences(names, &file.references(offset()?))),
        "rename" => {
            reply.add(names.file_edits(&file.rename(offset()?, request.text("the new key")?)?))
        }
        "renameTarget" => reply.add(file.rename_target(offset()?).as_ref().map(|target| {
            object(|it| it.field("range", here(target.range)).field("key", &*target.key))
        })),
        "selectionRanges" => {
            reply.add(Each(file.selection_ranges(offset()?).into_iter().map(here)))
        }
        "symbols" => reply.add(Each(file.symbols().iter().map(|it| In(source, it)))),
        "tokens" => reply.add(Each(file.tokens(range()?).iter().map(|token| {
            object(|it| it.field("kind", Kind(token.kind)).field("range", here(token.range)))
        }))),
        _ => return Err(usage(format!("a workspace has no method `{method}`"))),
    }
    Ok(())
}

fn action_kind(request: &Request<'_>) -> Result<ActionKind> {
    use ActionKind::{Extract, FixAll, Inline, QuickFix, Rewrite};

    let name = request.text("a kind of action")?;
    let kinds = [QuickFix, FixAll, Inline, Extract, Rewrite];
    kinds.into_iter().find(|&it| Kind(it).name() == name).ok_or_else(|| {
        let names = kinds.map(|it| Kind(it).name()).join(", ");
        usage(format!("there is no kind of action `{}`", excerpt(name)))
            .with_help(format!("the kinds are {names}"))
    })
}

fn occurrences(names: &Names, found: &[Occurrence]) -> impl Pack {
    Each(found.iter().map(|found| {
        object(|it| names.location(it.field("isDefinition", found.is_definition), &found.location))
    }))
}

impl Pack for In<'_, (&Names, &Action)> {
    fn pack(self, reply: &mut Reply) {
        let In(source, (names, action)) = self;
        reply.object(|it| {
            it.field("title", &*action.title)
                .field("kind", Kind(action.kind))
                .field("edits", In(source, &action.edits[..]))
                .field(
                    "diagnostic",
                    action.diagnostic.as_ref().map(|it| names.diagnostic(source, it)),
                )
        });
    }
}

impl Pack for In<'_, &Completion> {
    fn pack(self, reply: &mut Reply) {
        let In(source, item) = self;
        reply.object(|it| {
            it.field("label", &*item.label)
                .field("kind", Kind(item.kind))
                .field("range", In(source, item.range))
                .field("text", &*item.text)
                .field("closer", &*item.closer)
                .field("detail", item.detail.as_deref())
                .field("documentation", item.documentation.as_deref())
                .field("annotations", &item.annotations)
                .field("opensCompletions", item.opens_completions)
        });
    }
}

impl Pack for In<'_, (&Names, &Hover)> {
    fn pack(self, reply: &mut Reply) {
        let In(source, (names, hover)) = self;
        let hops = (hover.hops.iter())
            .map(|(kind, at)| object(move |it| names.location(it.field("kind", Kind(kind)), at)));
        reply.object(|it| {
            it.field("range", In(source, hover.range))
                .field("value", hover.value.as_deref())
                .field("hops", Each(hops))
                .field("comment", hover.comment.as_deref())
                .field("description", hover.description.as_deref())
                .field("annotations", &hover.annotations)
        });
    }
}

impl Pack for &Annotations {
    fn pack(self, reply: &mut Reply) {
        reply.object(|it| {
            it.field("markdownDescription", self.markdown_description.as_deref())
                .field("types", Each(self.types.iter().map(String::as_str)))
                .field("default", self.default.as_deref())
                .field("isDeprecated", self.is_deprecated)
                .field("deprecationMessage", self.deprecation_message.as_deref())
        });
    }
}

impl Pack for In<'_, &Symbol> {
    fn pack(self, reply: &mut Reply) {
        let In(source, symbol) = self;
        reply.object(|it| {
            it.field("name", &*symbol.name)
                .field("kind", Kind(symbol.kind))
                .field("detail", symbol.detail.as_deref())
                .field("range", In(source, symbol.range))
                .field("nameRange", In(source, symbol.name_range))
                .field("children", Each(symbol.children.iter().map(|it| In(source, it))))
        });
    }
}
