//! Finds the `#:schema` comment of a document.

use sdcl_syntax::{TextRange, TextSize};

/// Where a `#:schema` comment before the first entry has its file's name.
pub fn directive(text: &str) -> Option<TextRange> {
    let mut end = TextSize::new(0);
    for (index, line) in text.split_inclusive('\n').enumerate() {
        let start = end;
        end += TextSize::of(line);
        let line = line.trim_end_matches(['\r', '\n']);
        let content = line.trim_start_matches(['\u{FEFF}', ' ', '\t']);
        match content.strip_prefix("#:schema") {
            Some(rest) if rest.is_empty() || rest.starts_with([' ', '\t']) => {
                let name = rest.trim_start();
                let start = start + TextSize::of(line) - TextSize::of(name);
                return Some(TextRange::at(start, TextSize::of(name.trim_end())));
            }
            _ if content.is_empty() || content.starts_with('#') => {}
            _ if index == 0 && content.trim_end() == "---" => {}
            _ => break,
        }
    }
    None
}
