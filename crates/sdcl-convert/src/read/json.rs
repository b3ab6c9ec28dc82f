//! Reads JSON, with comments and trailing commas.

use jsonc_parser::ast::Value as Json;
use jsonc_parser::common::Ranged;
use jsonc_parser::errors::ParseError;
use jsonc_parser::tokens::Token;
use jsonc_parser::{CollectOptions, ParseOptions, Scanner, ScannerOptions};
use sdcl_hir::{Error, Result, Source, Value};
use sdcl_syntax::codes::NUMBER_OUT_OF_RANGE;
use sdcl_syntax::{Diagnostic, MAX_DEPTH, TextRange, excerpt};

use super::layout::{Layout, Mark};
use super::{drain, range_in, syntax_error};
use crate::codes::INVALID_JSON;
use crate::number;
use crate::tree::{Id, Kind, ROOT, Tree};

/// Python writes `NaN` and `Infinity`. Whether they can stay is for the target to say.
const OPTIONS: ParseOptions = ParseOptions {
    allow_comments: true,
    allow_trailing_commas: true,
    allow_non_finite_numbers: true,
    allow_loose_object_property_names: false,
    allow_missing_commas: false,
    allow_single_quoted_strings: false,
    allow_hexadecimal_numbers: false,
    allow_unary_plus_numbers: false,
    allow_bare_decimal_point_numbers: false,
    allow_extended_string_escapes: false,
};

pub(super) fn read(source: &Source) -> Result<Tree> {
    // Blanks as long as the byte-order mark keep every offset right.
    let unmarked = source.text().strip_prefix('\u{FEFF}').map(|rest| format!("   {rest}"));
    let text = unmarked.as_deref().unwrap_or(source.text());
    let mut reader = Reader { text, tree: Tree::new(source), layout: Layout::new(text) };
    reader.scan()?;
    let parsed = jsonc_parser::parse_to_ast(text, &CollectOptions::default(), &OPTIONS);
    let Some(root) = parsed.map_err(|error| reader.invalid(&error))?.value else {
        let message = "invalid JSON: the file has no value";
        return Err(reader.tree.error(Diagnostic::new(
            INVALID_JSON,
            TextRange::default(),
            message,
        )));
    };
    reader.layout.mark(root.start(), Mark::Start(ROOT));
    reader.value(ROOT, root)?;
    reader.layout.attach(&mut reader.tree);
    Ok(reader.tree)
}

struct Reader<'s> {
    text: &'s str,
    tree: Tree,
    layout: Layout<'s>,
}

impl Reader<'_> {
    /// Finds the comments, and too deep a text before the parser recurses into it.
    fn scan(&mut self) -> Result<()> {
        let mut scanner = Scanner::new(self.text, &ScannerOptions::default());
        let (mut depth, mut expects_member) = (0_usize, true);
        // The parser meets any error again, or an earlier one.
        while let Ok(Some(token)) = scanner.scan() {
            let (start, end) = (scanner.token_start(), scanner.token_end());
            match token {
                Token::CommentLine(text) => {
                    let after_slashes = text.trim_start_matches('/');
                    let hashes = "#".repeat(text.len() - after_slashes.len());
                    self.layout.comment(start, &(hashes + after_slashes));
                    continue;
                }
                Token::CommentBlock(text) => {
                    let rest = self.text[end..].trim_start_matches([' ', '\t']);
                    match expects_member && !rest.starts_with(['\n', '\r', '/']) {
                        true => self.layout.leading_comment(start, &block_comment(text)),
                        false => self.layout.comment(start, &block_comment(text)),
                    }
                    continue;
                }
                Token::OpenBrace | Token::OpenBracket if depth > MAX_DEPTH => {
                    return Err(self.tree.too_deep(range_in(self.text, start..end)));
                }
                Token::OpenBrace | Token::OpenBracket => depth += 1,
                Token::CloseBrace | Token::CloseBracket => depth = depth.saturating_sub(1),
                _ => {}
            }
            expects_member = matches!(token, Token::OpenBrace | Token::OpenBracket | Token::Comma);
        }
        Ok(())
    }

    /// It frees the parser's nodes as it makes the tree's, which are larger.
    fn value(&mut self, id: Id, json: Json<'_>) -> Result<()> {
        let range = self.range(&json);
        let kind = match &json {
            Json::Object(_) => Kind::Section,
            Json::Array(_) => Kind::List,
            Json::NullKeyword(_) => Kind::Scalar(Value::Null),
            Json::BooleanLit(it) => Kind::Scalar(Value::Bool(it.value)),
            Json::StringLit(it) => Kind::Scalar(Value::String(it.value.to_string())),
            Json::NumberLit(it) => {
                let is_integer = it.value.bytes().all(|byte| byte == b'-' || byte.is_ascii_digit());
                let number = if is_integer {
                    number::integer(it.value, 10)
                } else {
                    number::float(it.value)
                };
                let out_of_range = |what| self.tree.fault(id, NUMBER_OUT_OF_RANGE, range, what);
                Kind::spelled(number.map_err(out_of_range)?, it.value)
            }
        };
        self.tree.set(id, kind, Some(range))?;
        match json {
            Json::Object(object) => {
                for property in drain(object.properties) {
                    let key_range = self.range(&property.name);
                    let entry = self.tree.add_entry(id, property.name.as_str(), key_range)?;
                    self.layout.mark(key_range.start(), Mark::Start(entry));
                    self.value(entry, property.value)?;
                }
            }
            Json::Array(array) => {
                for element in drain(array.elements) {
                    let item = self.tree.add_item(id);
                    self.layout.mark(element.start(), Mark::Start(item));
                    self.value(item, element)?;
                }
            }
            _ => return Ok(()),
        }
        self.layout.close(id, range);
        Ok(())
    }

    fn range(&self, node: &impl Ranged) -> TextRange {
        range_in(self.tree.source.text(), node.start()..node.end())
    }

    fn invalid(&self, error: &ParseError) -> Error {
        let mut cause = error.kind().to_string();
        if let Some(initial) = cause.get_mut(..1) {
            initial.make_ascii_lowercase();
        }
        let range = self.range(&error.range());
        let found = &self.tree.source.text()[range];
        if cause == "unexpected token" && !found.is_empty() {
            cause = format!("unexpected `{}`", excerpt(found));
        }
        syntax_error(&self.tree, INVALID_JSON, range, format!("invalid JSON: {cause}"))
    }
}

/// The lines of `/* text */`, without their indentation and the stars that frame them.
fn block_comment(text: &str) -> String {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let lines = text.trim_matches('*').trim().lines().map(|line| match line.trim() {
        "*" => String::new(),
        line => format!(" {}", line.strip_prefix("* ").unwrap_or(line)),
    });
    lines.collect::<Vec<_>>().join("\n")
}
