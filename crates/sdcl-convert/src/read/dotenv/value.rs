//! Decodes what follows the `=` of a dotenv line.

pub(super) const BLANKS: [char; 2] = [' ', '\t'];

/// How a shell writes a single quote between single quotes.
const QUOTED_QUOTE: &str = r"'\''";

pub(super) struct Text<'s> {
    pub(super) text: String,
    /// How many bytes it is written in.
    pub(super) len: usize,
    /// The variable that is all of it.
    pub(super) variable: Option<&'s str>,
    /// Whether a reader that expands variables would find one in it.
    pub(super) uses_variable: bool,
}

impl<'s> Text<'s> {
    /// The value that `rest` starts with. `None` if its quote is never closed.
    pub(super) fn read(rest: &'s str, line_break: &str) -> Option<Text<'s>> {
        match rest.chars().next() {
            Some('\'') => single_quoted(rest, line_break),
            Some('"') => double_quoted(rest, line_break),
            _ => Some(unquoted(rest)),
        }
    }
}

fn unquoted(rest: &str) -> Text<'_> {
    let line = &rest[..rest.find(['\n', '\r']).unwrap_or(rest.len())];
    let comment = line.match_indices('#').find(|&(at, _)| line[..at].ends_with(BLANKS));
    let text = comment.map_or(line, |(at, _)| &line[..at]).trim_end_matches(BLANKS);
    let uses_variable = text.match_indices('$').any(|(at, _)| is_expanded(&text[at + 1..]));
    Text { text: text.into(), len: text.len(), variable: variable(text), uses_variable }
}

fn single_quoted<'s>(rest: &'s str, line_break: &str) -> Option<Text<'s>> {
    let mut end = 1 + rest[1..].find('\'')?;
    while let Some(after) = rest[end..].strip_prefix(QUOTED_QUOTE) {
        end += QUOTED_QUOTE.len() + after.find('\'')?;
    }
    let text = rest[1..end].replace(QUOTED_QUOTE, "'").replace(line_break, "\n");
    Some(Text { text, len: end + 1, variable: None, uses_variable: false })
}

fn double_quoted<'s>(rest: &'s str, line_break: &str) -> Option<Text<'s>> {
    let (mut text, mut uses_variable) = (String::new(), false);
    let mut chars = rest.char_indices().skip(1).peekable();
    loop {
        let (at, c) = chars.next()?;
        match (c, chars.peek().map(|&(_, next)| next)) {
            ('"', _) => {
                return Some(Text {
                    text,
                    len: at + 1,
                    variable: variable(&rest[1..at]),
                    uses_variable,
                });
            }
            ('\r', Some('\n')) => {}
            ('\r', _) if line_break == "\r" => text.push('\n'),
            ('\\', Some(next)) if let Some(escaped) = unescape(next) => {
                text.push(escaped);
                chars.next();
            }
            _ => {
                uses_variable |= c == '$' && is_expanded(&rest[at + 1..]);
                text.push(c);
            }
        }
    }
}

fn unescape(c: char) -> Option<char> {
    match c {
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        '\\' | '"' | '$' => Some(c),
        _ => None,
    }
}

/// The `NAME` of `$NAME` or `${NAME}`.
fn variable(text: &str) -> Option<&str> {
    let name = text.strip_prefix('$')?;
    let name = name.strip_prefix('{').and_then(|it| it.strip_suffix('}')).unwrap_or(name);
    (name.starts_with(starts_name) && name.chars().all(|c| starts_name(c) || c.is_ascii_digit()))
        .then_some(name)
}

/// Whether a `$` before `rest` starts a variable, a shell's parameter or a command.
fn is_expanded(rest: &str) -> bool {
    rest.starts_with(|c| starts_name(c) || c.is_ascii_digit() || "{(@*#?!$".contains(c))
}

fn starts_name(c: char) -> bool {
    c.is_ascii_alphabetic() || c == '_'
}
