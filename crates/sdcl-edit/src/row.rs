//! A statement or an item, with the comments and the lines that are its own.

use sdcl_syntax::SyntaxKind::{self, *};
use sdcl_syntax::{SyntaxElement, SyntaxNode, SyntaxToken, TextRange, TextSize, literal};

use crate::lines::{line_start, next_line};

/// An entry, a merge, an insertion or an item.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Row {
    pub(crate) element: SyntaxElement,
    /// The section, list or root that it is in.
    pub(crate) block: SyntaxNode,
}

pub(crate) fn is_row(kind: SyntaxKind) -> bool {
    kind == ENTRY || kind.is_value()
}

pub(crate) fn rows(block: &SyntaxNode) -> impl Iterator<Item = Row> + use<> {
    let block = block.clone();
    let elements = block.children_with_tokens().filter(|it| is_row(it.kind()));
    elements.map(move |element| Row { element, block: block.clone() })
}

pub(crate) fn last_row(block: &SyntaxNode) -> Option<Row> {
    let backwards =
        std::iter::successors(block.last_child_or_token(), SyntaxElement::prev_sibling_or_token);
    backwards
        .into_iter()
        .find(|it| is_row(it.kind()))
        .map(|element| Row { element, block: block.clone() })
}

/// Whether `block` is a list with no line break of its own.
pub(crate) fn is_single_line(block: &SyntaxNode) -> bool {
    block.kind() == LIST && !block.green().children().any(|it| it.kind() == NEWLINE.into())
}

pub(crate) fn has_blank_line(element: &SyntaxElement) -> bool {
    element
        .as_token()
        .is_some_and(|it| it.kind() == NEWLINE && it.text().matches('\n').nth(1).is_some())
}

/// The neighbour before `element`, past blanks within the line.
pub(crate) fn previous(element: &SyntaxElement) -> Option<SyntaxElement> {
    std::iter::successors(element.prev_sibling_or_token(), SyntaxElement::prev_sibling_or_token)
        .find(|it| it.kind() != WHITESPACE)
}

/// The neighbour after `element`, past blanks within the line.
pub(crate) fn next(element: &SyntaxElement) -> Option<SyntaxElement> {
    std::iter::successors(element.next_sibling_or_token(), SyntaxElement::next_sibling_or_token)
        .find(|it| it.kind() != WHITESPACE)
}

fn starts_line(element: &SyntaxElement) -> bool {
    previous(element).is_none_or(|it| matches!(it.kind(), NEWLINE | BOM))
}

fn comment_after(element: &SyntaxElement) -> Option<SyntaxToken> {
    next(element)?.into_token().filter(|it| it.kind() == COMMENT)
}

impl Row {
    /// The row that starts at `offset`.
    pub(crate) fn at(root: &SyntaxNode, offset: TextSize) -> Option<Row> {
        let first_byte = TextRange::at(offset, 1.into());
        let token = root
            .text_range()
            .contains_range(first_byte)
            .then(|| root.covering_element(first_byte))?;
        let mut around = std::iter::successors(Some(token), |it| it.parent().map(Into::into));
        around.find_map(|element| {
            let block =
                element.parent().filter(|it| matches!(it.kind(), SOURCE_FILE | SECTION | LIST))?;
            is_row(element.kind()).then_some(Row { element, block })
        })
    }

    pub(crate) fn range(&self) -> TextRange {
        self.element.text_range()
    }

    fn entry(&self) -> Option<&SyntaxNode> {
        self.element.as_node().filter(|it| it.kind() == ENTRY)
    }

    pub(crate) fn key_token(&self) -> Option<SyntaxToken> {
        self.entry()?.first_token()
    }

    pub(crate) fn key(&self) -> Option<String> {
        self.key_token().map(|token| literal::decode_key(token.text()).into_owned())
    }

    /// An entry's value, or else the row itself.
    pub(crate) fn value(&self) -> SyntaxElement {
        self.entry()
            .and_then(SyntaxNode::last_child_or_token)
            .unwrap_or_else(|| self.element.clone())
    }

    /// Its value, if that is a block of this kind.
    pub(crate) fn value_as(&self, kind: SyntaxKind) -> Option<SyntaxNode> {
        self.value().into_node().filter(|it| it.kind() == kind)
    }

    /// Whether it is a merge or an insertion.
    pub(crate) fn is_directive(&self) -> bool {
        self.element.kind() == REFERENCE && self.block.kind() != LIST
    }

    pub(crate) fn starts_line(&self) -> bool {
        starts_line(&self.element)
    }

    /// Whether at most a comment follows it on its line.
    pub(crate) fn ends_line(&self) -> bool {
        next(&self.element).is_none_or(|it| matches!(it.kind(), NEWLINE | COMMENT))
    }

    /// Whether an item or a comment follows it with no blank between, as only a quote or a bracket allows.
    pub(crate) fn touches_next(&self) -> bool {
        let next = self.element.next_sibling_or_token();
        next.is_some_and(|it| is_row(it.kind()) || it.kind() == COMMENT)
    }

    /// The comment lines directly above it, but for the `#:` and `#!` lines that open a file.
    pub(crate) fn comments_above(&self) -> Vec<SyntaxToken> {
        let above = |element: &SyntaxElement| {
            let newline =
                previous(element).filter(|it| it.kind() == NEWLINE && !has_blank_line(it))?;
            previous(&newline).filter(|it| it.kind() == COMMENT && starts_line(it))
        };
        let mut comments: Vec<_> = std::iter::successors(above(&self.element), above)
            .filter_map(|it| it.into_token())
            .collect();
        let is_pragma =
            |it: &SyntaxToken| it.text().starts_with("#:") || it.text().starts_with("#!");
        if let Some(pragma) = comments.iter().position(is_pragma)
            && self.block.kind() == SOURCE_FILE
            && rows(&self.block).next().as_ref() == Some(self)
        {
            comments.truncate(pragma);
        }
        comments.reverse();
        comments
    }

    pub(crate) fn trailing_comment(&self) -> Option<SyntaxToken> {
        comment_after(&self.element)
    }

    /// The comments between its key and its first inner line, as in `key: { # why`.
    pub(crate) fn opening_comments(&self) -> Vec<SyntaxToken> {
        let in_gap = self
            .entry()
            .into_iter()
            .flat_map(SyntaxNode::children_with_tokens)
            .filter_map(|it| it.into_token());
        let opener = self.value().into_node().and_then(|block| block.first_child_or_token());
        in_gap
            .filter(|it| it.kind() == COMMENT)
            .chain(opener.as_ref().and_then(comment_after))
            .collect()
    }

    /// All its comments, in source order.
    pub(crate) fn comments(&self) -> Vec<SyntaxToken> {
        let mut comments = self.comments_above();
        comments.extend(self.opening_comments().into_iter().chain(self.trailing_comment()));
        comments
    }

    /// From its first comment to its last.
    pub(crate) fn span(&self) -> TextRange {
        let ends = self.comments_above().into_iter().take(1).chain(self.trailing_comment());
        ends.fold(self.range(), |span, comment| span.cover(comment.text_range()))
    }

    /// The whole lines of `span`, if nothing else is on them.
    pub(crate) fn lines(&self, text: &str, span: TextRange) -> Option<TextRange> {
        (self.starts_line() && self.ends_line())
            .then(|| TextRange::new(line_start(text, span.start()), next_line(text, span.end())))
    }

    /// The other rows of its group, if it is that group's first.
    pub(crate) fn rest_of_group(&self) -> Option<impl Iterator<Item = Row> + use<>> {
        let along = |step: fn(&SyntaxElement) -> Option<SyntaxElement>| {
            let neighbours = std::iter::successors(step(&self.element), step);
            neighbours.take_while(|it| !has_blank_line(it)).filter(|it| is_row(it.kind()))
        };
        let block = self.block.clone();
        let rest = along(SyntaxElement::next_sibling_or_token)
            .map(move |element| Row { element, block: block.clone() });
        along(SyntaxElement::prev_sibling_or_token).next().is_none().then_some(rest)
    }
}
