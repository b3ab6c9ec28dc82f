//! Shortens the full paths of rustdoc to what a reader needs.

/// Shortens each path in `line`, which is of the API of `krate`.
pub(crate) fn shorten(line: &str, krate: &str) -> String {
    map_paths(line, |path| shorten_path(path, krate))
}

/// Spells the item at the path `old`, and its members, as those of `new`.
pub(crate) fn rename(line: &str, old: &str, new: &str) -> String {
    map_paths(line, |path| match path.strip_prefix(old) {
        Some(rest) if rest.is_empty() || rest.starts_with(':') => format!("{new}{rest}"),
        _ => path.to_owned(),
    })
}

fn map_paths(line: &str, map: impl Fn(&str) -> String) -> String {
    let ends_a_path = |c: char| !c.is_alphanumeric() && !matches!(c, '_' | ':');
    let mut mapped = String::new();
    for piece in line.split_inclusive(ends_a_path) {
        let path = piece.trim_end_matches(ends_a_path);
        mapped += &map(path);
        mapped += &piece[path.len()..];
    }
    mapped
}

/// An item of `krate` keeps its public path. Any other is named by its crate, unless all know it.
fn shorten_path(path: &str, krate: &str) -> String {
    let Some((root, rest)) = path.split_once("::") else { return path.to_owned() };
    let name = rest.rsplit("::").next().unwrap_or(rest);
    match root {
        _ if root == krate => rest.to_owned(),
        _ if !root.starts_with(char::is_lowercase) => path.to_owned(),
        "std" if rest.starts_with("io::") => format!("io::{name}"),
        "alloc" | "core" | "std" | "text_size" => name.to_owned(),
        "serde_core" => format!("serde::{name}"),
        _ => format!("{}::{name}", root.trim_start_matches("sdcl_")),
    }
}
