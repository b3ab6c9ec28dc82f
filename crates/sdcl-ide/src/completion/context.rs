//! Works out what is being typed. The tree says where the cursor is; the text before it says the rest.

use sdcl_hir::ast::{AstNode, Block, Entry, Reference, Row};
use sdcl_syntax::SyntaxKind::*;
use sdcl_syntax::{SyntaxToken, TextRange, TextSize, literal};

use crate::Analysis;
use crate::text::{indentation, line_after, line_before};

pub(super) enum Context<'t> {
    Path(TypedPath<'t>),
    File(TypedFile<'t>),
    Key(Word<'t>),
    Value(Word<'t>),
}

pub(super) struct TypedPath<'t> {
    /// What stands in `.[ ]`.
    pub(super) origin: Option<&'t str>,
    pub(super) typed: &'t str,
    pub(super) offset: TextSize,
    pub(super) is_merge: bool,
}

pub(super) struct TypedFile<'t> {
    pub(super) typed: &'t str,
    pub(super) offset: TextSize,
    /// Where the name ends.
    pub(super) end: TextSize,
    pub(super) is_schema: bool,
}

pub(super) struct Word<'t> {
    pub(super) typed: &'t str,
    pub(super) range: TextRange,
    /// Where the section or list around it starts; `None` in the root.
    pub(super) block: Option<TextSize>,
    /// The key whose value it is.
    pub(super) key: Option<String>,
}

pub(super) fn at<'t>(file: &'t Analysis<'_>, offset: TextSize) -> Option<Context<'t>> {
    let text = file.text();
    let since = |start: TextSize| &text[TextRange::new(start, offset)];
    let word = |range: TextRange, block: Option<Block>, key| {
        let block = block.filter(|it| !it.is_root()).map(|it| it.range().start());
        Word { typed: since(range.start()), range, block, key }
    };
    if let Some(name) = sdcl_schema::directive(text).filter(|it| it.contains_inclusive(offset)) {
        let typed = since(name.start());
        return Some(Context::File(TypedFile { typed, offset, end: name.end(), is_schema: true }));
    }
    let token = file.token_before(offset).filter(|it| it.kind() != BOM);
    let Some(token) = token else {
        return Some(Context::Key(word(TextRange::empty(offset), None, None)));
    };
    let parent = token.parent()?;
    if let Some(reference) = Reference::cast(parent.clone()) {
        return in_reference(text, &reference, offset);
    }
    let (entry, block) = (Entry::cast(parent.clone()), parent.ancestors().find_map(Block::cast));
    let range = token.text_range();
    let one_line = TextRange::new(
        range.start(),
        range.end().min(offset + TextSize::of(line_after(text, offset))),
    );
    match token.kind() {
        kind if kind.is_key() => Some(Context::Key(word(range, block, None))),
        kind if kind.is_scalar() || kind == ERROR => {
            let is_value = entry.is_some() || block.as_ref().is_some_and(Block::is_list);
            if is_value && kind.is_scalar() && offset == range.end() {
                return None;
            }
            let word = word(one_line, block, entry.and_then(|it| it.key()));
            let context = if is_value { Context::Value } else { Context::Key };
            (!word.typed.contains('\n')).then(|| context(word))
        }
        WHITESPACE | NEWLINE | L_BRACKET => {
            let mut backwards = std::iter::successors(Some(token), SyntaxToken::prev_token);
            let previous = backwards.find(|it| !it.kind().is_trivia());
            let block = previous.as_ref().and_then(|it| open_block(text, it, offset));
            let starts_line = line_before(text, offset).trim().is_empty();
            let key = previous.filter(|it| it.kind().is_key() && !starts_line);
            let key = key.and_then(|it| Entry::cast(it.parent()?)?.key());
            let is_value = key.is_some() || block.as_ref().is_some_and(Block::is_list);
            let word = word(TextRange::empty(offset), block, key);
            if is_value {
                Some(Context::Value(word))
            } else {
                starts_line.then_some(Context::Key(word))
            }
        }
        _ => None,
    }
}

/// The innermost section or list around `previous` that goes on at `offset`. One that is never
/// closed goes on for as long as lines are indented below it.
fn open_block(text: &str, previous: &SyntaxToken, offset: TextSize) -> Option<Block> {
    previous.parent_ancestors().filter_map(Block::cast).filter(|it| !it.is_root()).find(|block| {
        let range = block.range();
        match block.syntax().last_child_or_token().map(|it| it.kind()) {
            Some(R_BRACE | R_BRACKET) => offset < range.end(),
            _ => {
                !text[TextRange::new(range.start(), offset)].contains('\n')
                    || indentation(text, offset).len() > indentation(text, range.start()).len()
            }
        }
    })
}

fn in_reference<'t>(text: &'t str, reference: &Reference, offset: TextSize) -> Option<Context<'t>> {
    let typed = &text[TextRange::new(reference.syntax().text_range().start(), offset)];
    let (origin, rest) = match typed.strip_prefix(".[").map(|it| (it, it.split_once(']'))) {
        Some((typed, None)) => {
            let rest = line_after(text, offset);
            let end = offset + TextSize::of(rest.split_once(']').map_or("", |(name, _)| name));
            return Some(Context::File(TypedFile { typed, offset, end, is_schema: false }));
        }
        Some((_, Some((name, rest)))) => (Some(name), rest.strip_prefix('.')?),
        None => (None, typed),
    };
    let rest = rest.strip_prefix('(')?;
    let typed = rest.strip_prefix('(').unwrap_or(rest);
    let is_statement =
        Row::cast(reference.syntax().clone().into()).is_some_and(|it| it.is_directive());
    let is_merge = is_statement && typed.len() == rest.len();
    (typed.is_empty() || literal::is_path(typed)).then_some(Context::Path(TypedPath {
        origin,
        typed,
        offset,
        is_merge,
    }))
}
