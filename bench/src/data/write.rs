//! Writes the same entries in each format, laid out as its users would.
//!
//! Every format here spells the generated scalars as JSON does, but for KDL's booleans.

use serde_json::Value as Json;

use super::{Entry, Node};

pub(crate) fn sdcl(entries: &[Entry]) -> String {
    fn block(out: &mut Lines, entries: &[Entry]) {
        for Entry { comment, key, node } in entries {
            out.comment("#", comment);
            match node {
                Node::Scalar(it) => out.line(format!("{key} {it}")),
                Node::Row(items) => out.line(format!("{key}: [{}]", join(items, " "))),
                Node::Column(items) => out.block(format!("{key}: ["), "]", |out| {
                    items.iter().for_each(|it| out.line(it.to_string()));
                }),
                Node::Section(inner) => {
                    out.block(format!("{key}: {{"), "}", |out| block(out, inner));
                }
            }
        }
    }
    Lines::collect("\t", |out| block(out, entries))
}

/// Sections are `[tables]`, and a table that holds only tables has no header.
pub(crate) fn toml(entries: &[Entry]) -> String {
    fn table(out: &mut Lines, prefix: &str, entries: &[Entry]) {
        for Entry { comment, key, node } in entries {
            if matches!(node, Node::Section(_)) {
                out.gap();
            }
            out.comment("#", comment);
            match node {
                Node::Scalar(it) => out.line(format!("{key} = {it}")),
                Node::Row(items) => out.line(format!("{key} = [{}]", join(items, ", "))),
                Node::Column(items) => out.block(format!("{key} = ["), "]", |out| {
                    items.iter().for_each(|it| out.line(format!("{it},")));
                }),
                Node::Section(inner) => {
                    if !inner.iter().all(Entry::is_section) {
                        out.line(format!("[{prefix}{key}]"));
                    }
                    table(out, &format!("{prefix}{key}."), inner);
                }
            }
        }
    }
    Lines::collect("  ", |out| table(out, "", entries))
}

/// JSON with two spaces a level, and with `comments` JSONC.
pub(crate) fn json(entries: &[Entry], comments: bool) -> String {
    fn comma(index: usize, len: usize) -> &'static str {
        if index + 1 < len { "," } else { "" }
    }
    fn members(out: &mut Lines, entries: &[Entry], comments: bool) {
        for (index, Entry { comment, key, node }) in entries.iter().enumerate() {
            let end = comma(index, entries.len());
            if comments {
                out.comment("//", comment);
            }
            match node {
                Node::Scalar(it) => out.line(format!("\"{key}\": {it}{end}")),
                Node::Row(items) => out.line(format!("\"{key}\": [{}]{end}", join(items, ", "))),
                Node::Column(items) => {
                    out.block(format!("\"{key}\": ["), &format!("]{end}"), |out| {
                        for (index, item) in items.iter().enumerate() {
                            out.line(format!("{item}{}", comma(index, items.len())));
                        }
                    });
                }
                Node::Section(inner) => {
                    out.block(format!("\"{key}\": {{"), &format!("}}{end}"), |out| {
                        members(out, inner, comments);
                    });
                }
            }
        }
    }
    Lines::collect("  ", |out| out.block("{".into(), "}", |out| members(out, entries, comments)))
}

/// A short list is a node's arguments, and a long one its `-` children.
pub(crate) fn kdl(entries: &[Entry]) -> String {
    fn nodes(out: &mut Lines, entries: &[Entry]) {
        for Entry { comment, key, node } in entries {
            out.comment("//", comment);
            match node {
                Node::Scalar(Json::Bool(it)) => out.line(format!("{key} #{it}")),
                Node::Scalar(it) => out.line(format!("{key} {it}")),
                Node::Row(items) => out.line(format!("{key} {}", join(items, " "))),
                Node::Column(items) => out.block(format!("{key} {{"), "}", |out| {
                    items.iter().for_each(|it| out.line(format!("- {it}")));
                }),
                Node::Section(inner) => {
                    out.block(format!("{key} {{"), "}", |out| nodes(out, inner));
                }
            }
        }
    }
    Lines::collect("    ", |out| nodes(out, entries))
}

fn join(items: &[Json], separator: &str) -> String {
    items.iter().map(Json::to_string).collect::<Vec<_>>().join(separator)
}

/// Indented text.
struct Lines {
    text: String,
    indent: &'static str,
    depth: usize,
}

impl Lines {
    fn collect(indent: &'static str, write: impl FnOnce(&mut Lines)) -> String {
        let mut lines = Lines { text: String::new(), indent, depth: 0 };
        write(&mut lines);
        lines.text
    }

    fn line(&mut self, line: String) {
        self.text.extend(std::iter::repeat_n(self.indent, self.depth).chain([&*line, "\n"]));
    }

    fn gap(&mut self) {
        if !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
    }

    fn comment(&mut self, marker: &str, comment: &Option<String>) {
        if let Some(comment) = comment {
            self.line(format!("{marker} {comment}"));
        }
    }

    fn block(&mut self, opener: String, closer: &str, write: impl FnOnce(&mut Lines)) {
        self.line(opener);
        self.depth += 1;
        write(self);
        self.depth -= 1;
        self.line(closer.into());
    }
}
