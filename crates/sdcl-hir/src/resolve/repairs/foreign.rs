//! Finds text of another language that spans lines, such as a YAML `|` block or a `/* */` comment.
//! Its lines may look like entries with a slip, but are none.

use sdcl_syntax::{Diagnostic, TextRange, TextSize, codes};

/// The stretches of whole lines that start at one of `diagnostics`, in order.
pub(super) fn stretches(text: &str, diagnostics: &[Diagnostic]) -> Vec<TextRange> {
    let mut stretches = Vec::new();
    let mut search = Search { text, missing: Vec::new() };
    let (mut line, mut done) = (0..0, 0);
    let mut has_text = false;
    for diagnostic in diagnostics.iter().filter(|it| it.code().is_syntax_error()) {
        let at = usize::from(diagnostic.range().start());
        let is_text = diagnostic.code() == codes::UNQUOTED_TEXT;
        // A line is looked at once, and once more if a value in it turns out to be bare text.
        if at < done || line.contains(&at) && (has_text || !is_text) {
            continue;
        }
        line = text[..at].rfind('\n').map_or(0, |it| it + 1)..end_of_line(text, at);
        has_text = is_text;
        if let Some(end) = search.end_of_construct(&text[line.clone()], line.end, is_text) {
            stretches
                .push(TextRange::new(TextSize::new(line.start as u32), TextSize::new(end as u32)));
            done = end;
        }
    }
    stretches
}

struct Search<'t> {
    text: &'t str,
    /// The closers that the rest of the text lacks, so that none is searched for twice.
    missing: Vec<&'t str>,
}

impl<'t> Search<'t> {
    /// Where the text ends that `line` opens, if that goes on at `next`.
    fn end_of_construct(&mut self, line: &'t str, next: usize, is_text: bool) -> Option<usize> {
        let rest = &self.text[next..];
        let lines_while = |belongs: &mut dyn FnMut(&str) -> bool| {
            rest.split_inclusive('\n').take_while(|it| belongs(it)).map(str::len).sum::<usize>()
        };
        if let Some(closer) = closer_of(line).filter(|it| !self.missing.contains(it)) {
            match rest.find(closer) {
                Some(at) => return Some(end_of_line(self.text, next + at)),
                None => self.missing.push(closer),
            }
        }
        let mut goes_on = line.trim_end().ends_with('\\');
        if goes_on {
            return Some(
                next + lines_while(&mut |it| {
                    std::mem::replace(&mut goes_on, it.trim_end().ends_with('\\'))
                }),
            );
        }
        if let Some(word) = here_document(line) {
            return Some(next + lines_while(&mut |it| it.trim() != word));
        }
        // In YAML and INI, text goes on in the lines that are indented deeper.
        let opens_block = line.split('#').next()?.trim_end().ends_with(['{', '[']);
        let deeper =
            || lines_while(&mut |it| it.trim().is_empty() || indentation(it) > indentation(line));
        let len = ((is_text || line.trim_end().ends_with('=')) && !opens_block).then(deeper)?;
        let is_content = |it: &str| !it.trim().is_empty() && !it.trim_start().starts_with('#');
        rest[..len].lines().any(is_content).then_some(next + len)
    }
}

/// What would end the comment or the string that `line` leaves open.
fn closer_of(line: &str) -> Option<&'static str> {
    let comment = [("/*", "*/"), ("<!--", "-->")].into_iter().find(|(opener, closer)| {
        let start = line.split_whitespace().any(|word| word.starts_with(opener));
        start && line.rsplit_once(opener).is_some_and(|(_, after)| !after.contains(closer))
    });
    let opens_value = |quote: &&str| {
        line.matches(quote).count() % 2 == 1
            && line.split([' ', '\t', '=', ':']).any(|word| word.starts_with(quote))
    };
    comment
        .map(|it| it.1)
        .or_else(|| ["\"\"\"", "'''", "\"", "'", "`"].into_iter().find(opens_value))
}

/// The `EOF` of `<<EOF`, `<<-EOF` or `<<'EOF'`.
fn here_document(line: &str) -> Option<&str> {
    let after = line.rsplit_once("<<")?.1.trim_start_matches(['-', '~']);
    let word = after.split_whitespace().next()?.trim_matches(['\'', '"']);
    let is_word = word.starts_with(char::is_alphabetic)
        && word.chars().all(|c| c.is_alphanumeric() || c == '_');
    is_word.then_some(word)
}

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start_matches([' ', '\t']).len()
}

fn end_of_line(text: &str, at: usize) -> usize {
    text[at..].find('\n').map_or(text.len(), |it| at + it + 1)
}
