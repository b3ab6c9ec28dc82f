//! Guesses which value a piece of text was meant to be.

use text_size::{TextRange, TextSize};

use super::{Block, habits};
use crate::SyntaxKind::{FLOAT, INTEGER, LIST};
use crate::lexer::{Context, at_line_end, is_blank};
use crate::literal::{encode_string, is_path, scalar_kind};
use crate::{Diagnostic, TextEdit, codes, excerpt};

/// The quotes that may close a string that starts with the wrong kind of quote.
fn closers(opener: char) -> &'static [char] {
    match opener {
        '\'' => &['\''],
        '`' => &['`'],
        '‘' | '’' => &['’', '‘'],
        '“' | '”' | '„' => &['”', '“', '"'],
        '「' => &['」'],
        '＂' => &['＂'],
        _ => &[],
    }
}

/// The length of the string in single or typographic quotes that `rest` starts with.
pub(super) fn wrongly_quoted_len(rest: &str) -> Option<usize> {
    let opener = rest.chars().next()?;
    let closers = closers(opener);
    // Stopping at the next opener keeps a line of unclosed quotes linear.
    let stops = |c: char| closers.is_empty() || closers.contains(&c) || c == opener || c == '\n';
    let (at, c) = rest.char_indices().skip(1).find(|&(_, c)| stops(c))?;
    let len = at + c.len_utf8();
    let ends_value = rest[len..].starts_with(|c| is_blank(c) || matches!(c, ']' | '}' | ','));
    (closers.contains(&c) && (ends_value || at_line_end(&rest[len..]))).then_some(len)
}

/// Says what is wrong with `text`, which stands where a value should and has `after` after it.
pub(super) fn diagnose(text: &str, at: TextRange, after: &str, block: &Block) -> Diagnostic {
    let rewrite = |diagnostic: Diagnostic, right: String| {
        let title = format!("Write `{}`", excerpt(&right));
        diagnostic.with_fix(title, TextEdit::replace(at, right))
    };
    let shown = excerpt(text);
    if wrongly_quoted_len(text) == Some(text.len()) {
        let mut inner = text.chars();
        (_, _) = (inner.next(), inner.next_back());
        let right = encode_string(&inner.as_str().replace('\r', ""));
        let diagnostic =
            Diagnostic::new(codes::WRONG_QUOTES, at, "a string needs straight double quotes")
                .with_help(format!("write `{}`", excerpt(&right)));
        return if text.contains('\\') { diagnostic } else { rewrite(diagnostic, right) };
    }
    if text.strip_suffix(';').and_then(scalar_kind).is_some() && at_line_end(after) {
        return super::semicolon(TextRange::new(at.end() - TextSize::of(';'), at.end()));
    }
    if let Some(keyword) = keyword(text) {
        let diagnostic =
            Diagnostic::new(codes::MISSPELLED_KEYWORD, at, format!("`{text}` is not a value"))
                .with_help(format!("write `{keyword}`, or `\"{text}\"` in quotes for text"));
        let one_reading = text.eq_ignore_ascii_case(keyword);
        return if one_reading { rewrite(diagnostic, keyword.into()) } else { diagnostic };
    }
    if let Some(number) = number(text) {
        let diagnostic = Diagnostic::new(
            codes::INVALID_NUMBER,
            at,
            format!("`{shown}` is not how SDCL spells a number"),
        )
        .with_help(format!("write `{}`, or `\"{shown}\"` in quotes for text", excerpt(&number)));
        let may_be_a_phone_number = text.starts_with('+') && text.len() > 7;
        return if may_be_a_phone_number { diagnostic } else { rewrite(diagnostic, number) };
    }
    let diagnostic = Diagnostic::new(codes::UNQUOTED_TEXT, at, "text must be in double quotes");
    let after = after.trim_start_matches(is_blank);
    if let Some(help) = other_reading(text, after, block) {
        return diagnostic.with_help(help);
    }
    let right = encode_string(&text.replace('\r', ""));
    let diagnostic = diagnostic.with_help(format!("write `{}`", excerpt(&right)));
    // In `a x #y` the `#y` may be text, in `a 1#y` a comment, and in `a x;` the `;` may be habit.
    let one_reading = !after.starts_with('#')
        && text.split('#').next().and_then(scalar_kind).is_none()
        && !text.contains([';', '\'', '“', '$', '(', ')', '[', ']', '{', '}'])
        && !text.contains(|c: char| (c.is_whitespace() || c.is_control()) && !is_blank(c))
        && !text.starts_with([':', ',', '='])
        && ![" //", "*/"].iter().any(|marker| text.contains(marker))
        && !text.parse::<f64>().is_ok_and(|it| !it.is_finite());
    if one_reading { rewrite(diagnostic, right) } else { diagnostic }
}

/// Help for text that is probably not just one string that lacks its quotes.
fn other_reading(text: &str, after: &str, block: &Block) -> Option<String> {
    if let Some(help) = habits::yaml_value(text, after) {
        return Some(help);
    }
    let last_word = text.rsplit(is_blank).next().unwrap_or(text);
    let ends_in_value =
        text.contains('"') || scalar_kind(last_word).is_some() || after.starts_with(['{', '[']);
    let variable = text.strip_prefix('$').map(|name| name.trim_matches(['{', '}']));
    let help = if let Some(name) = variable.filter(|name| is_path(name)) {
        let (name, text) = (excerpt(name), excerpt(text));
        return Some(format!("write `.[env].({name})` for a variable, or `\"{text}\"` for text"));
    } else if text.starts_with("- ") {
        "a list's items have no `-` before them, and text is in quotes"
    } else if block.context() == Context::InlineItem && (ends_in_value || text.contains(is_blank)) {
        "put each item that is text in quotes"
    } else if !ends_in_value {
        return None;
    } else if block.kind == LIST {
        "a list has no keys: put text in quotes, and entries in `{ }`"
    } else {
        "put the value in quotes; a key with blanks or a colon in it needs them too"
    };
    Some(help.into())
}

fn keyword(text: &str) -> Option<&'static str> {
    let spellings: [(_, &[_]); 3] = [
        ("true", &["true", "yes", "on"]),
        ("false", &["false", "no", "off"]),
        ("null", &["null", "none", "nil", "~"]),
    ];
    let spelled = |words: &[&str]| words.iter().any(|word| text.eq_ignore_ascii_case(word));
    spellings.iter().find(|(_, words)| spelled(words)).map(|(keyword, _)| *keyword)
}

/// The SDCL spelling of a number that is spelled as other languages do.
fn number(text: &str) -> Option<String> {
    let sign = if text.starts_with('-') { "-" } else { "" };
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    if !unsigned.strip_prefix('.').unwrap_or(unsigned).starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let digits = unsigned.replace('_', "");
    let radix = match digits.get(..2) {
        Some("0x" | "0X") => 16,
        Some("0o") => 8,
        Some("0b") => 2,
        _ => {
            let (mantissa, exponent) =
                digits.split_at(digits.find(['e', 'E']).unwrap_or(digits.len()));
            let zero_if = |needed| if needed { "0" } else { "" };
            let (before, after) =
                (zero_if(mantissa.starts_with('.')), zero_if(mantissa.ends_with('.')));
            let right = format!("{sign}{before}{mantissa}{after}{exponent}");
            return matches!(scalar_kind(&right), Some(INTEGER | FLOAT)).then_some(right);
        }
    };
    let number = u64::from_str_radix(&digits[2..], radix).ok().filter(|_| !digits.contains('+'));
    number.map(|number| format!("{sign}{number}"))
}
