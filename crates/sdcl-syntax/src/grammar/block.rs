//! Sections, lists and the root: what stands between their brackets, line by line.

use text_size::{TextRange, TextSize};

use super::{entry, mistakes, recovery, reference, value};
use crate::SyntaxKind::{self, *};
use crate::lexer::{self, Context, Token, at_dashes};
use crate::parser::Parser;
use crate::{Diagnostic, MAX_DEPTH, Sink, codes};

/// The section, list or root that is being read.
pub(crate) struct Block {
    pub(super) kind: SyntaxKind,
    /// The offset of its opening bracket.
    pub(super) opener: TextSize,
    /// How far the line of that bracket is indented.
    pub(super) indentation: usize,
    /// Indentation may end it, because the brackets don't pair up.
    pub(super) hinted: bool,
    pub(super) place: Place,
    /// It has a line break of its own.
    pub(super) multiline: bool,
    /// The first element on the line of its opening bracket.
    first_inline: Option<TextRange>,
    /// It has had its one diagnostic about sharing the line of its opening bracket.
    pub(super) crowding_reported: bool,
}

/// What the cursor has before it on its line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    LineStart,
    AfterOpener,
    /// After an element that ends at this offset.
    AfterElement(usize),
    /// After a mistake, so what follows is not blamed for where it stands.
    AfterMistake,
}

impl Block {
    /// A block at the start of one of its lines.
    pub(crate) fn resume(kind: SyntaxKind, indentation: usize, hinted: bool) -> Block {
        Block {
            kind,
            opener: 0.into(),
            indentation,
            hinted,
            place: Place::LineStart,
            multiline: true,
            first_inline: None,
            crowding_reported: true,
        }
    }

    #[inline]
    pub(super) fn open(p: &Parser<'_, impl Sink>, kind: SyntaxKind) -> Block {
        let opener = p.ahead(0).start();
        let hinted = p.hints.as_ref().is_some_and(|it| it.binary_search(&opener).is_ok());
        Block {
            opener,
            place: Place::AfterOpener,
            multiline: false,
            crowding_reported: false,
            ..Block::resume(kind, p.line_indentation(), hinted)
        }
    }

    #[inline]
    pub(super) fn context(&self) -> Context {
        match self.kind {
            LIST if self.multiline => Context::Value,
            LIST => Context::InlineItem,
            _ => Context::Key,
        }
    }

    /// Its opening and closing brackets.
    pub(super) fn brackets(&self) -> Option<(char, char)> {
        match self.kind {
            SECTION => Some(('{', '}')),
            LIST => Some(('[', ']')),
            _ => None,
        }
    }

    pub(super) fn opener_range(&self) -> TextRange {
        TextRange::at(self.opener, 1.into())
    }

    /// Reports sharing the opening bracket's line, once.
    fn report_crowding(&mut self, p: &mut Parser<'_, impl Sink>, diagnostic: Diagnostic) {
        if !std::mem::replace(&mut self.crowding_reported, true) {
            p.report(diagnostic);
        }
    }
}

/// `Section = '{' Statement* '}'` and `List = '[' Item* ']'`
pub(super) fn bracketed<'t>(p: &mut Parser<'t, impl Sink>, outer: &Block, opener: Token<'t>) {
    if p.depth == MAX_DEPTH {
        return recovery::too_deep(p);
    }
    let mut block = Block::open(p, if opener.kind == L_BRACE { SECTION } else { LIST });
    // A section in a single-line list has been reported as that.
    block.crowding_reported = block.kind == SECTION && outer.context() == Context::InlineItem;
    p.node(block.kind, |p| {
        p.bump(opener);
        p.depth += 1;
        let closer = body(p, &mut block, usize::MAX);
        p.depth -= 1;
        match closer {
            Some(closer) => close(p, &mut block, closer),
            None => recovery::unclosed(p, &block),
        }
    });
}

/// Reads up to the block's closing bracket, and returns that if there is one.
pub(super) fn body<'t>(
    p: &mut Parser<'t, impl Sink>,
    block: &mut Block,
    limit: usize,
) -> Option<Token<'t>> {
    while p.offset() < limit {
        if !block.hinted
            && let Some((token, tabs)) = lexer::plain_newline(p.rest())
        {
            leave_line(p, block);
            p.bump_tabbed_newline(token, tabs);
            if p.offset() >= limit {
                break;
            }
        }
        if block.place == Place::LineStart
            && block.kind != LIST
            && let Some(start) = lexer::plain_entry(p.rest())
        {
            p.check_indentation(Some(p.depth));
            entry::plain(p, block, start);
            block.place = Place::AfterElement(p.offset());
            continue;
        }
        let token = p.peek(block.context())?;
        match token.kind {
            NEWLINE if block.hinted && recovery::ends_by_indentation(p, block, token) => break,
            NEWLINE => {
                leave_line(p, block);
                p.bump_newline(token);
            }
            WHITESPACE => p.bump(token),
            COMMENT => comment(p, block.place, token),
            R_BRACE | R_BRACKET if recovery::closes(p, block) => return Some(token),
            R_BRACE | R_BRACKET => recovery::stray_closers(p, block),
            _ if block.place == Place::LineStart && at_dashes(p.rest()) => {
                if p.in_front_matter && p.line_so_far().is_empty() {
                    break;
                }
                mistakes::stray_dashes(p);
            }
            _ if mistakes::misplaced_punctuation(p, block, token) => {
                block.place = Place::AfterMistake
            }
            _ => {
                if block.place == Place::LineStart {
                    p.check_indentation(Some(p.depth));
                }
                let sound = if block.kind == LIST {
                    item(p, block, token)
                } else {
                    statement(p, block, token)
                };
                block.place =
                    if sound { Place::AfterElement(p.offset()) } else { Place::AfterMistake };
            }
        }
    }
    None
}

#[inline(always)]
fn leave_line(p: &mut Parser<'_, impl Sink>, block: &mut Block) {
    if let (false, Some(first)) = (block.multiline, block.first_inline) {
        let message = "the first item of a multi-line list must be on the line after the `[`";
        block.report_crowding(p, Diagnostic::new(codes::MISPLACED_BRACKET, first, message));
    }
    block.multiline = true;
    block.place = Place::LineStart;
}

#[inline]
pub(super) fn comment<'t>(p: &mut Parser<'t, impl Sink>, place: Place, token: Token<'t>) {
    match place {
        Place::LineStart => p.check_indentation(None),
        Place::AfterMistake if p.line_so_far().trim().is_empty() => {}
        // In `colour #fff` the comment is the missing value.
        Place::AfterMistake
            if p.last_on_line().is_some_and(|it| it.code() == codes::MISSING_VALUE) => {}
        _ => {
            let message = "a comment must be on a line of its own";
            p.report(Diagnostic::new(codes::TRAILING_COMMENT, p.ahead(token.text.len()), message));
        }
    }
    p.bump(token);
}

/// `Statement = Entry | Reference`. Returns whether it ended as it should.
#[inline]
fn statement<'t>(p: &mut Parser<'t, impl Sink>, block: &mut Block, token: Token<'t>) -> bool {
    match block.place {
        Place::LineStart => {}
        Place::AfterOpener => {
            let (at, message) = (
                p.ahead(token.text.len()),
                "the first entry of a section must be on the line after the `{`",
            );
            block.report_crowding(p, Diagnostic::new(codes::MISPLACED_BRACKET, at, message));
        }
        Place::AfterElement(_) | Place::AfterMistake => {
            if !mistakes::second_statement(p, block, token) {
                return false;
            }
        }
    }
    match token.kind {
        BARE_KEY | QUOTED_KEY => entry::entry(p, block, token),
        L_PAREN | L_PAREN2 | DOT => reference::reference(p, block),
        _ => {
            mistakes::missing_key(p, block, token);
            false
        }
    }
}

/// A value in a list. Returns whether it ended as it should.
#[inline]
fn item<'t>(p: &mut Parser<'t, impl Sink>, block: &mut Block, token: Token<'t>) -> bool {
    if !matches!(token.kind, ERROR | COLON) {
        check_item_layout(p, block, token);
    }
    value::value(p, block, token)
}

#[inline]
fn check_item_layout(p: &mut Parser<'_, impl Sink>, block: &mut Block, token: Token<'_>) {
    let at = p.ahead(token.text.len());
    match block.place {
        Place::AfterElement(_) if block.multiline => {
            let message = "a multi-line list must have one item per line";
            if p.last_on_line().is_none_or(|it| it.code() != codes::CROWDED_LIST) {
                p.report(Diagnostic::new(codes::CROWDED_LIST, at, message));
            }
        }
        Place::AfterElement(end) if end == p.offset() => {
            p.report(Diagnostic::new(codes::MISSING_SPACE, at, "missing space between two items"));
        }
        _ => {}
    }
    if !block.multiline {
        block.first_inline.get_or_insert(at);
        if token.kind == L_BRACE {
            let message = "a single-line list can't contain a section";
            block.report_crowding(p, Diagnostic::new(codes::CROWDED_LIST, at, message));
        }
    }
    if token.kind == L_BRACKET && p.depth < MAX_DEPTH {
        p.report(
            Diagnostic::new(codes::NESTED_LIST, at, "SDCL 1.0 does not allow nested lists")
                .with_help("give the inner list a key of its own, and refer to that"),
        );
    }
}

fn close<'t>(p: &mut Parser<'t, impl Sink>, block: &mut Block, closer: Token<'t>) {
    if (closer.kind == R_BRACE) != (block.kind == SECTION) {
        return recovery::mismatched(p, block);
    }
    let at = p.ahead(1);
    if block.place == Place::LineStart {
        p.check_indentation(Some(p.depth));
    } else if block.multiline {
        let message = format!("the closing `{}` must be on a line of its own", closer.text);
        p.report(Diagnostic::new(codes::MISPLACED_BRACKET, at, message));
    } else if block.kind == SECTION {
        let message = "a section's `}` must be on a line of its own";
        block.report_crowding(p, Diagnostic::new(codes::MISPLACED_BRACKET, at, message));
    }
    if block.multiline && !recovery::lines_up(p, block) {
        p.findings.suspects.push(block.opener);
    }
    p.bump(closer);
}
