//! Guesses which value a piece of text was meant to be.

use text_size::{TextRange, TextSize};

use super::{Block, other_languages, punctuation};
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

/// Text that stands where a value should.
pub(super) struct Misspelled<'t> {
    /// What its line has before it.
    pub(super) before: &'t str,
    pub(super) text: &'t str,
    pub(super) at: TextRange,
    pub(super) after: &'t str,
}

impl Misspelled<'_> {
    /// Adds the repair that writes `right`, as a fix only if there is no other reading.
    fn offer(&self, diagnostic: Diagnostic, right: String, is_sure: bool) -> Diagnostic {
        let title = format!("Write `{}`", excerpt(&right));
        match is_sure {
            true => diagnostic.with_fix(title, TextEdit::replace(self.at, right)),
            false => diagnostic.with_choice(title, TextEdit::replace(self.at, right)),
        }
    }

    fn quoted(&self) -> String {
        encode_string(&self.text.replace('\r', ""))
    }

    /// Offers `right`, and the text in quotes beside it unless `right` is sure.
    fn offer_or_text(&self, diagnostic: Diagnostic, right: String, is_sure: bool) -> Diagnostic {
        let (shown, text) = (excerpt(&right), excerpt(self.text));
        let help = format!("write `{shown}`, or `\"{text}\"` in quotes for text");
        let diagnostic = self.offer(diagnostic.with_help(help), right, is_sure);
        if is_sure { diagnostic } else { self.offer(diagnostic, self.quoted(), false) }
    }
}

/// Says what is wrong with a value.
pub(super) fn diagnose(value: &Misspelled<'_>, block: &Block) -> Diagnostic {
    let Misspelled { text, at, after, .. } = *value;
    if wrongly_quoted_len(text) == Some(text.len()) {
        let mut inner = text.chars();
        (_, _) = (inner.next(), inner.next_back());
        let right = encode_string(&inner.as_str().replace('\r', ""));
        let diagnostic =
            Diagnostic::new(codes::WRONG_QUOTES, at, "a string needs straight double quotes")
                .with_help(format!("write `{}`", excerpt(&right)));
        // Backticks may hold a command or a template.
        return value.offer(diagnostic, right, !text.contains('\\') && !text.starts_with('`'));
    }
    if text.strip_suffix(';').and_then(scalar_kind).is_some() && at_line_end(after) {
        return punctuation::semicolon(TextRange::new(at.end() - TextSize::of(';'), at.end()));
    }
    if let Some(keyword) = keyword(text) {
        let message = format!("`{text}` is not a value");
        let diagnostic = Diagnostic::new(codes::MISSPELLED_KEYWORD, at, message);
        return value.offer_or_text(diagnostic, keyword.into(), text.eq_ignore_ascii_case(keyword));
    }
    if let Some(number) = number(text) {
        let message = format!("`{}` is not a valid SDCL number", excerpt(text));
        let diagnostic = Diagnostic::new(codes::INVALID_NUMBER, at, message);
        return value.offer_or_text(diagnostic, number, !may_be_a_name(text));
    }
    let diagnostic = Diagnostic::new(codes::UNQUOTED_TEXT, at, "text must be in double quotes");
    if let Some(keyword) = keyword_with_a_slip(text) {
        return value.offer_or_text(diagnostic, keyword.into(), false);
    }
    let after = after.trim_start_matches(is_blank);
    if let Some(help) = other_reading(text, after, block) {
        return diagnostic.with_help(help);
    }
    let key = value.before.trim_matches(is_blank);
    if block.kind != LIST && matches!(key, "-" | "*" | "+") {
        return diagnostic.with_help(format!("{NO_DASHES}; to convert YAML, use `sdcl convert`"));
    }
    let or_list = if text.contains(',') { ", or several values in `[ ]`" } else { "" };
    let diagnostic = diagnostic.with_help(format!("write `{}`{or_list}", excerpt(&value.quoted())));
    // `! note`, `-- note` and `<Tag name>` are no entries.
    let is_entry =
        block.kind == LIST || key.contains(char::is_alphanumeric) && !key.starts_with('<');
    value.offer(diagnostic, value.quoted(), is_entry && is_plain_text(text, after))
}

const NO_DASHES: &str = "write list items without a leading `-`, and put text in quotes";

/// Whether `text`, with `after` after it, can only be a string that lacks its quotes.
fn is_plain_text(text: &str, after: &str) -> bool {
    let is_not_finite = |word: &str| word.parse::<f64>().is_ok_and(|it| !it.is_finite());
    // In `a x #y` the `#y` may be text, in `a 1#y` a comment, and in `a x;` the `;` may be habit.
    !after.starts_with('#')
        && text.split('#').next().and_then(scalar_kind).is_none()
        // A list, a variable, a call, or a key with blanks in it.
        && !text.contains([';', ',', '\'', '`', '“', '$', '(', ')', '[', ']', '{', '}'])
        && ![" //", "// ", "/*", "*/", ": ", " = "].iter().any(|marker| text.contains(marker))
        && !text.split('\\').skip(1).any(is_foreign_escape)
        && text.matches('%').nth(1).is_none()
        && !text.contains(|c: char| (c.is_whitespace() || c.is_control()) && !is_blank(c))
        // A line that goes on in the next.
        && !text.starts_with([':', '=', '<'])
        && !text.ends_with([':', '\\'])
        && !is_not_finite(&text.replacen('.', "", 1))
        && text != "undefined"
}

/// Whether a backslash before `rest` is an escape of a shell or of Java's properties.
fn is_foreign_escape(rest: &str) -> bool {
    let digits = rest.strip_prefix('u').and_then(|it| it.get(..4));
    rest.starts_with([' ', ':', '=', '#'])
        || digits.is_some_and(|it| it.chars().all(|c| c.is_ascii_hexdigit()))
}

/// Help for text that is probably not just one string that lacks its quotes.
fn other_reading(text: &str, after: &str, block: &Block) -> Option<String> {
    let assignment = || other_languages::assignment(text).filter(|_| block.kind != LIST);
    if let Some(help) = other_languages::yaml_value(text, after).or_else(assignment) {
        return Some(help);
    }
    let last_word = text.rsplit(is_blank).next().unwrap_or(text);
    let ends_in_value =
        text.contains('"') || scalar_kind(last_word).is_some() || after.starts_with(['{', '[']);
    let variable = text.strip_prefix('$').map(|name| name.trim_matches(['{', '}']));
    let help = if let Some(name) = variable.filter(|name| is_path(name)) {
        let (name, text) = (excerpt(name), excerpt(text));
        return Some(format!(
            "write `.[env].({name})` for an environment variable, or `\"{text}\"` for text"
        ));
    } else if text.starts_with("- ") {
        NO_DASHES
    } else if block.context() == Context::InlineItem && (ends_in_value || text.contains(is_blank)) {
        "put each item that is text in quotes"
    } else if !ends_in_value {
        return None;
    } else if block.kind == LIST {
        "a list has no keys: put text in quotes, and entries in `{ }`"
    } else {
        "put the value in quotes; a key that contains spaces or a colon needs quotes too"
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

/// The keyword from which `text` differs by one letter, or by two that are swapped.
fn keyword_with_a_slip(text: &str) -> Option<&'static str> {
    let text = (text.chars().nth(6).is_none()).then(|| text.to_lowercase())?;
    ["true", "false", "null"].into_iter().find(|it| strsim::osa_distance(&text, it) == 1)
}

/// Whether what reads as a number may be text: `+15550100`, `+0100` or `2024_01_15`.
fn may_be_a_name(number: &str) -> bool {
    let digits = number.trim_start_matches(['+', '-']);
    let is_decimal = !digits.contains(['x', 'X', 'o', 'b']);
    let whole = digits.split(['.', 'e', 'E']).next().unwrap_or(digits);
    let groups_thousands = whole.split('_').skip(1).all(|it| it.len() == 3)
        && whole.split_once('_').is_none_or(|(first, _)| first.len() <= 3);
    let has_leading_zero = whole.len() > 1 && whole.starts_with('0');
    number.starts_with('+') && number.len() > 7
        || is_decimal && (!groups_thousands || has_leading_zero)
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
