//! What an edit writes, and its text in a given style.

use std::borrow::Cow;

use sdcl_hir::ast::{self, AstNode};
use sdcl_hir::{Error, ErrorKind, Map, Problem, Report, Result, Source, Value};
use sdcl_syntax::SyntaxKind::*;
use sdcl_syntax::rowan::NodeOrToken;
use sdcl_syntax::{
    Diagnostic, MAX_DEPTH, SyntaxElement, SyntaxToken, TextEdit, TextRange, TextSize, excerpt,
    literal,
};

use crate::format::format;
use crate::lines::apply_within;
use crate::revision::root_of;
use crate::style::Style;
use crate::writer::{Writer, one_line};

/// What makes a document of a value.
const RAW_PREFIX: &str = "value: ";

/// A value to write.
#[derive(Clone)]
pub(crate) enum Content<'v> {
    Value(&'v Value),
    /// SDCL from the caller, formatted.
    Raw(ast::Value),
}

impl Content<'_> {
    /// Reads SDCL source that must be exactly one value.
    pub(crate) fn parse(raw: &str) -> Result<Content<'static>> {
        let refuse = || {
            Error::new(ErrorKind::Refused, format!("`{}` is not a single SDCL value", excerpt(raw)))
        };
        let formatted = format(&format!("{RAW_PREFIX}{}\n", raw.trim()))
            .map_err(|error| refuse().with_report(faults_in(raw.trim(), error.report())))?;
        let root = root_of(&sdcl_syntax::parse(&formatted));
        let is_alone =
            root.syntax().children_with_tokens().filter(|it| it.kind() != NEWLINE).count() == 1;
        root.rows()
            .next()
            .filter(|_| is_alone)
            .map(|row| Content::Raw(row.value()))
            .ok_or_else(refuse)
    }

    /// A copy of a value of the document as it is spelled, but without the comments in it.
    pub(crate) fn copy_of(value: &ast::Value) -> Result<Content<'static>> {
        let formatted = Content::parse(&value.to_string())?;
        let Content::Raw(element) = &formatted else { return Ok(formatted) };
        // In formatted text each comment has a line of its own.
        let goes = |it: &SyntaxToken| {
            it.kind() == COMMENT || it.prev_token().is_some_and(|it| it.kind() == COMMENT)
        };
        Content::parse(&String::from_iter(
            tokens(&element.syntax()).filter(|it| !goes(it)).map(|it| it.text().to_owned()),
        ))
    }

    /// Whether a colon stands before it.
    pub(crate) fn is_block(&self) -> bool {
        match self {
            Content::Value(value) => value.is_array() || value.is_object(),
            Content::Raw(it) => it.is_block(),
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
            Content::Raw(it) => Some(it.to_string()).filter(|text| {
                !text.contains('\n') && tokens(&it.syntax()).all(|it| it.kind() != L_BRACE)
            }),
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
                if it.syntax().kind() == STRING
                    && style.single_line_strings
                    && self.inline().is_none() =>
            {
                Ok(literal::encode_string(&literal::decode_string(&it.to_string())))
            }
            Content::Raw(it) => {
                let source =
                    it.syntax().ancestors().last().map(|root| root.to_string()).unwrap_or_default();
                let edits = reindentation(tokens(&it.syntax()), "", style);
                let text = apply_within(&source, it.range(), &edits);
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
        Some(Problem::error(&source, new.with_any_help(old.help().map(String::from))))
    };
    report.errors().filter_map(moved).collect()
}

pub(crate) fn has_comments(value: &ast::Value) -> bool {
    tokens(&value.syntax()).any(|it| it.kind() == COMMENT)
}

pub(crate) fn tokens(element: &SyntaxElement) -> impl Iterator<Item = SyntaxToken> + use<> {
    let inner = element.as_node().map(|it| it.descendants_with_tokens()).into_iter().flatten();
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

/// The value that is spelled there, unless it has a reference in it.
pub(crate) fn written_value(value: &ast::Value) -> Option<Value> {
    match (value, value.clone().into_block()) {
        (_, Some(list)) if list.is_list() => {
            list.rows().map(|row| written_value(&row.value())).collect()
        }
        (_, Some(section)) => {
            let entries =
                section.rows().map(|row| Some((row.key()?, written_value(&row.value())?)));
            Some(Map::from_iter(entries.collect::<Option<Vec<_>>>()?).into())
        }
        (ast::Value::Scalar(it), _) => match it.kind() {
            STRING => Some(literal::decode_string(it.text()).into()),
            INTEGER => literal::decode_integer(it.text()).map(Value::Integer),
            FLOAT => literal::decode_float(it.text()).map(Value::Float),
            TRUE_KW | FALSE_KW => Some(Value::Bool(it.kind() == TRUE_KW)),
            _ => Some(Value::Null),
        },
        _ => None,
    }
}
