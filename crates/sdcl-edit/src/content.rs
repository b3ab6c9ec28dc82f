//! What an edit writes, and the style in which it is written at a place.

use std::borrow::Cow;

use sdcl_hir::{Error, ErrorKind, Map, Problem, Report, Result, Source, Value};
use sdcl_syntax::SyntaxKind::*;
use sdcl_syntax::rowan::NodeOrToken;
use sdcl_syntax::{
    Diagnostic, MAX_DEPTH, SyntaxElement, SyntaxNode, SyntaxToken, TextEdit, TextRange, TextSize,
    excerpt, literal,
};

use crate::format::format;
use crate::lines::{apply_within, indentation, line_ending};
use crate::row::{Row, last_row, rows};
use crate::writer::{Style, Writer, one_line};

/// What makes a document of a value.
const RAW_PREFIX: &str = "value: ";

/// A value to write.
#[derive(Clone)]
pub(crate) enum Content<'v> {
    Value(&'v Value),
    /// SDCL from the caller, formatted.
    Raw(SyntaxElement),
}

impl Content<'_> {
    /// Reads SDCL source that must be exactly one value.
    pub(crate) fn parse(raw: &str) -> Result<Content<'static>> {
        let refuse =
            || Error::new(ErrorKind::Refused, format!("`{}` is not one SDCL value", excerpt(raw)));
        let formatted = format(&format!("{RAW_PREFIX}{}\n", raw.trim()))
            .map_err(|error| refuse().with_report(faults_in(raw.trim(), error.report())))?;
        let root = sdcl_syntax::parse(&formatted).syntax();
        let is_alone = root.children_with_tokens().filter(|it| it.kind() != NEWLINE).count() == 1;
        rows(&root)
            .next()
            .filter(|_| is_alone)
            .map(|row| Content::Raw(row.value()))
            .ok_or_else(refuse)
    }

    /// A copy of a value of the document as it is spelled, but without the comments in it.
    pub(crate) fn copy_of(value: &SyntaxElement) -> Result<Content<'static>> {
        let formatted = Content::parse(&value.to_string())?;
        let Content::Raw(element) = &formatted else { return Ok(formatted) };
        // In formatted text each comment has a line of its own.
        let goes = |it: &SyntaxToken| {
            it.kind() == COMMENT || it.prev_token().is_some_and(|it| it.kind() == COMMENT)
        };
        Content::parse(&String::from_iter(
            tokens(element).filter(|it| !goes(it)).map(|it| it.text().to_owned()),
        ))
    }

    /// Whether a colon stands before it.
    pub(crate) fn is_block(&self) -> bool {
        match self {
            Content::Value(value) => value.is_array() || value.is_object(),
            Content::Raw(it) => matches!(it.kind(), SECTION | LIST),
        }
    }

    /// Its value, unless it is a block or a reference.
    pub(crate) fn scalar(&self) -> Option<Cow<'_, Value>> {
        match self {
            _ if self.is_block() => None,
            Content::Value(value) => Some(Cow::Borrowed(value)),
            Content::Raw(source) => written_value(source).map(Cow::Owned),
        }
    }

    /// Its text as an item of a single-line list, if it can be one.
    pub(crate) fn inline(&self) -> Option<String> {
        match self {
            Content::Value(value) => one_line(value, usize::MAX, MAX_DEPTH),
            Content::Raw(it) => Some(it.to_string())
                .filter(|text| !text.contains('\n') && tokens(it).all(|it| it.kind() != L_BRACE)),
        }
    }

    /// Its text, with no indentation before it and no line ending after it.
    pub(crate) fn text(&self, style: &Style) -> Result<String> {
        match self {
            Content::Value(value) => {
                let mut writer = Writer::within(style.clone(), true);
                writer.value(None, value)?;
                let lines = writer.finish();
                Ok(lines[style.indentation.len()..lines.len() - style.line_ending.len()].into())
            }
            Content::Raw(it)
                if it.kind() == STRING && style.single_line_strings && self.inline().is_none() =>
            {
                Ok(literal::encode_string(&literal::decode_string(&it.to_string())))
            }
            Content::Raw(it) => {
                let source = it.ancestors().last().map(|root| root.to_string()).unwrap_or_default();
                let edits = reindentation(tokens(it), "", style);
                let text = apply_within(&source, it.text_range(), &edits);
                Ok(text.replace("\r\n", "\n").replace('\n', style.line_ending))
            }
        }
    }

    /// Like [`text`](Content::text), inside a new section for each key but the last.
    pub(crate) fn under(&self, keys: &[String], style: &Style) -> Result<String> {
        let Some((last, sections)) = keys.split_last() else { return self.text(style) };
        nested(sections, style, |inner| Ok(entry_start(last, self.is_block()) + &self.text(inner)?))
    }
}

/// A key and what separates it from its value.
pub(crate) fn entry_start(key: &str, is_block: bool) -> String {
    literal::encode_key(key).into_owned() + if is_block { ": " } else { " " }
}

/// The row that `write` gives, inside a new section for each of `keys`.
pub(crate) fn nested(
    keys: &[String],
    style: &Style,
    write: impl FnOnce(&Style) -> Result<String>,
) -> Result<String> {
    let indented = |depth: usize| style.indentation.clone() + &style.step.repeat(depth);
    let mut text = String::new();
    for (depth, key) in keys.iter().enumerate() {
        text.extend([&entry_start(key, true), "{", style.line_ending, &indented(depth + 1)]);
    }
    text += &write(&Style { indentation: indented(keys.len()), ..style.clone() })?;
    (0..keys.len()).rev().for_each(|depth| text.extend([style.line_ending, &indented(depth), "}"]));
    Ok(text)
}

/// The problems of `report` that lie in `raw`, shown without [`RAW_PREFIX`].
fn faults_in(raw: &str, report: &Report) -> Report {
    let source = Source::named("<value>", raw);
    let moved = |problem: &Problem| {
        let old = problem.diagnostic();
        let range = old.range().checked_sub(TextSize::of(RAW_PREFIX))?;
        let range = range.intersect(TextRange::up_to(TextSize::of(raw)))?;
        let new = Diagnostic::new(old.code(), range, old.message().to_owned());
        let new = old.help().map(String::from).into_iter().fold(new, Diagnostic::with_help);
        Some(Problem::error(&source, new))
    };
    report.errors().filter_map(moved).collect()
}

pub(crate) fn has_comments(element: &SyntaxElement) -> bool {
    tokens(element).any(|it| it.kind() == COMMENT)
}

pub(crate) fn tokens(element: &SyntaxElement) -> impl Iterator<Item = SyntaxToken> + use<> {
    let inner = element.as_node().map(SyntaxNode::descendants_with_tokens).into_iter().flatten();
    inner.filter_map(NodeOrToken::into_token).chain(element.as_token().cloned())
}

/// The edits that replace the `old` indentation of each line that starts in `tokens` by that of
/// `style`.
pub(crate) fn reindentation(
    tokens: impl Iterator<Item = SyntaxToken>,
    old: &str,
    style: &Style,
) -> Vec<TextEdit> {
    let reindent = |token: SyntaxToken| {
        let (_, indentation) =
            token.text().rsplit_once('\n').filter(|_| token.kind() == NEWLINE)?;
        let own = indentation.strip_prefix(old).unwrap_or_default().replace('\t', &style.step);
        let end = token.text_range().end();
        let range = TextRange::new(end - TextSize::of(indentation), end);
        Some(TextEdit::replace(range, style.indentation.clone() + &own))
    };
    tokens.filter_map(reindent).collect()
}

/// The value that `element` spells, unless it has a reference in it.
pub(crate) fn written_value(element: &SyntaxElement) -> Option<Value> {
    match (element.kind(), element) {
        (SECTION, NodeOrToken::Node(section)) => {
            let entries = rows(section).map(|row| Some((row.key()?, written_value(&row.value())?)));
            entries.collect::<Option<Map>>().map(Value::Object)
        }
        (LIST, NodeOrToken::Node(list)) => {
            rows(list).map(|row| written_value(&row.element)).collect()
        }
        (STRING, NodeOrToken::Token(it)) => Some(literal::decode_string(it.text()).into()),
        (INTEGER, NodeOrToken::Token(it)) => literal::decode_integer(it.text()).map(Value::Integer),
        (FLOAT, NodeOrToken::Token(it)) => literal::decode_float(it.text()).map(Value::Float),
        (TRUE_KW | FALSE_KW, _) => Some(Value::Bool(element.kind() == TRUE_KW)),
        (NULL_KW, _) => Some(Value::Null),
        _ => None,
    }
}

impl Style {
    /// The style of the line on which `row` starts.
    pub(crate) fn of_row(text: &str, row: &Row) -> Style {
        Style::at(text, &row.block, row.range().start(), false)
    }

    /// The style of a new line of `block`, like that of `neighbour` or of the block's last row.
    pub(crate) fn for_new_row(text: &str, block: &SyntaxNode, neighbour: Option<&Row>) -> Style {
        match neighbour.cloned().or_else(|| last_row(block)).filter(Row::starts_line) {
            Some(row) => Style::of_row(text, &row),
            None if block.kind() == SOURCE_FILE => {
                Style { indentation: String::new(), ..Style::at(text, block, 0.into(), false) }
            }
            None => Style::at(text, block, block.text_range().start(), true),
        }
    }

    fn at(text: &str, block: &SyntaxNode, offset: TextSize, one_deeper: bool) -> Style {
        let step = step(text, block);
        let indentation =
            indentation(text, offset).to_owned() + if one_deeper { &step } else { "" };
        Style {
            indentation,
            step,
            line_ending: line_ending(text, offset),
            single_line_strings: false,
        }
    }
}

/// What one level of nesting adds to the indentation: in the nearest block that shows it, or else
/// early in the file.
fn step(text: &str, block: &SyntaxNode) -> String {
    const MOST_SEARCHED: usize = 500;
    let shown_by = |block: SyntaxNode| {
        let inner =
            rows(&block).next().filter(|row| block.kind() != SOURCE_FILE && row.starts_line())?;
        let step = indentation(text, inner.range().start())
            .strip_prefix(indentation(text, block.text_range().start()))?;
        (!step.is_empty()).then(|| step.to_owned())
    };
    let nearby = block
        .ancestors()
        .chain(block.tree_top().children().take(MOST_SEARCHED).filter_map(|it| it.last_child()));
    nearby
        .filter(|it| matches!(it.kind(), SECTION | LIST))
        .find_map(shown_by)
        .unwrap_or_else(|| "\t".into())
}
