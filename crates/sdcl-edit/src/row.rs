//! A statement or an item, with the comments and the lines that are its own.

use sdcl_syntax::SyntaxKind::{self, *};
use sdcl_syntax::{SyntaxElement, SyntaxNode, SyntaxToken, TextRange, TextSize, literal};

use crate::comments::Comments;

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

    pub(crate) fn is_merge(&self) -> bool {
        let mut parts = self.element.as_node().into_iter().flat_map(|it| it.green().children());
        self.is_directive() && parts.any(|it| it.kind() == L_PAREN.into())
    }

    pub(crate) fn starts_line(&self) -> bool {
        previous(&self.element).is_none_or(|it| matches!(it.kind(), NEWLINE | BOM))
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

    pub(crate) fn comments(&self, text: &str) -> Comments {
        let earlier = self.element.prev_sibling_or_token();
        let previous = std::iter::successors(earlier, SyntaxElement::prev_sibling_or_token)
            .find(|it| !it.kind().is_trivia())
            .map_or(self.block.text_range().start(), |it| it.text_range().end());
        let key = self.key_token().map(|it| it.text_range());
        Comments::of(text, previous, key, self.value().text_range())
    }

    /// From its first comment to its last.
    pub(crate) fn span(&self, text: &str) -> TextRange {
        self.comments(text).all().fold(self.range(), TextRange::cover)
    }
}
