//! Finds the conflict markers that a merge has left in a text.

use text_size::TextRange;

use crate::text_edit::range;
use crate::{Class, Diagnostic, MAX_DIAGNOSTICS, codes};

/// Git's markers have so many characters, unless they are set to be longer.
const SHORTEST_MARKER: usize = 7;

/// If `text` has conflicts, replaces `diagnostics` by one for each of those.
///
/// A marker counts only if its conflict has a syntax error on a marker's line. So none does in a
/// string or in the body after front matter, and `<<<<<<< 1` stays an entry.
pub(crate) fn supersede(text: &str, diagnostics: &mut Vec<Diagnostic>) {
    let errors = diagnostics.iter().filter(|it| it.class() == Class::Error);
    let mut errors = Vec::from_iter(errors.map(|it| it.range().start()));
    if errors.is_empty() {
        return;
    }
    errors.sort_unstable();
    let has_error = |line: TextRange| {
        let next = errors.get(errors.partition_point(|&it| it < line.start()));
        next.is_some_and(|&it| line.contains_inclusive(it))
    };
    let markers = markers(text);
    let conflicts = markers
        .chunk_by(|(sign, _), (next, _)| *sign != '>' && *next != '<')
        .filter(|it| it.iter().any(|(sign, _)| matches!(sign, '<' | '>')))
        .filter(|it| it.iter().any(|(_, line)| has_error(*line)));
    let conflicts = Vec::from_iter(conflicts.take(MAX_DIAGNOSTICS).map(diagnostic));
    if !conflicts.is_empty() {
        *diagnostics = conflicts;
    }
}

/// Whether a line looks like a marker. What it means depends on other markers at any distance.
pub(crate) fn has_marker(text: &str) -> bool {
    !markers(text).is_empty()
}

/// Each line that looks like a marker, with the character that it repeats.
fn markers(text: &str) -> Vec<(char, TextRange)> {
    let (mut markers, mut end) = (Vec::new(), 0);
    for line in text.split_inclusive('\n') {
        end += line.len();
        let line = line.strip_prefix('\u{FEFF}').unwrap_or(line);
        let Some(sign @ ('<' | '=' | '>')) = line.chars().next() else { continue };
        let (start, line) = (end - line.len(), line.trim_end());
        let label = line.trim_start_matches(sign);
        if line.len() - label.len() >= SHORTEST_MARKER
            && (label.is_empty() || sign != '=' && label.starts_with(' '))
        {
            markers.push((sign, range(start, start + line.len())));
        }
    }
    markers
}

fn diagnostic(markers: &[(char, TextRange)]) -> Diagnostic {
    let message = "this is an unresolved merge conflict";
    let diagnostic = Diagnostic::new(codes::CONFLICT_MARKER, markers[0].1, message)
        .with_help("keep the lines that you want, and delete the markers");
    match markers {
        [_, .., ('>', last)] => diagnostic.with_label(*last, "it ends here"),
        _ => diagnostic,
    }
}
