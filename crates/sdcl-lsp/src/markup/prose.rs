//! Writes plain text as Markdown that shows it unchanged.
//!
//! It uses no backslash, since some editors show those. A word that would be read as markup is set
//! as code instead, and what the writer has put in backticks stays code.

#[cfg(test)]
mod tests;

pub(super) fn as_markdown(text: &str) -> String {
    let lines = text.split(['\n', '\r']).map(|it| line(it.trim()));
    lines.collect::<Vec<_>>().join("  \n")
}

pub(super) fn most_backticks(text: &str) -> usize {
    text.split(|c| c != '`').map(str::len).max().unwrap_or(0)
}

fn line(line: &str) -> String {
    // A rule, the underline of a heading, or the second row of a table.
    if !line.is_empty() && line.chars().all(|c| "-=_*|:#+ \t".contains(c)) {
        return code(line);
    }
    let has_code = most_backticks(line) == 1 && line.matches('`').count().is_multiple_of(2);
    let mut is_in_code = false;
    let ends_word = |c: char| {
        is_in_code ^= has_code && c == '`';
        !is_in_code && matches!(c, ' ' | '\t')
    };
    let mut written = String::new();
    for (index, word) in line.split(ends_word).enumerate() {
        let mut prose = word.split(|c| has_code && c == '`').step_by(2);
        let starts_block = index == 0 && (word.starts_with('>') || is_marker(line));
        match starts_block || prose.any(|it| is_markup(it, it.len() == word.len())) {
            true => written += &code(word),
            false => written += word,
        }
        // After a no-break space, a marker starts neither a list nor a heading.
        written.push(if index == 0 && is_marker(word) { '\u{A0}' } else { ' ' });
    }
    written.pop();
    written
}

fn is_marker(word: &str) -> bool {
    let number = word.strip_suffix(['.', ')']).unwrap_or_default();
    matches!(word, "-" | "+" | "*")
        || word.starts_with('#') && word.bytes().all(|it| it == b'#')
        || !number.is_empty() && number.bytes().all(|it| it.is_ascii_digit())
}

/// `is_whole` says that blanks, and not code, stand around `word`.
fn is_markup(word: &str, is_whole: bool) -> bool {
    if is_whole && matches!(word, "*" | "_" | "~" | "<" | "<=") {
        return false;
    }
    word.char_indices().any(|(at, c)| {
        let (before, after) = (&word[..at], &word[at + c.len_utf8()..]);
        match c {
            '*' | '~' | '`' | '<' => true,
            '\\' => !after.starts_with(char::is_alphanumeric),
            '_' => {
                !before.ends_with(char::is_alphanumeric)
                    || !after.starts_with(char::is_alphanumeric)
            }
            '&' => after.contains(';'),
            '!' => after.starts_with('['),
            ']' => after.starts_with(['(', '[', ':']),
            _ => false,
        }
    })
}

pub(super) fn code(text: &str) -> String {
    let backticks = most_backticks(text);
    let (fence, gap) = ("`".repeat(backticks + 1), if backticks > 0 { " " } else { "" });
    format!("{fence}{gap}{text}{gap}{fence}")
}
