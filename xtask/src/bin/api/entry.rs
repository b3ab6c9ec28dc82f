//! One item of a module, with its traits folded and its members named without it.

use std::collections::HashSet;
use std::fmt;

/// Listed only for a type that lacks them, or has them on a condition.
const AUTO_TRAITS: [&str; 5] = ["Send", "Sync", "Unpin", "UnwindSafe", "RefUnwindSafe"];

/// Stable Rust can't name these.
const UNSTABLE_TRAITS: [&str; 3] = ["Freeze", "StructuralPartialEq", "UnsafeUnpin"];

/// Follows a trait's method that has a default.
pub(crate) const PROVIDED: &str = " { .. }";

const LINE_WIDTH: usize = 130;

pub(crate) struct Entry {
    declaration: String,
    traits: Vec<String>,
    members: Vec<String>,
    block: Block,
}

/// What the lines that come next belong to.
enum Block {
    Own,
    TraitImpl,
    Omitted,
}

/// The path that a declaration such as `pub fn a::b<T>()` declares.
pub(crate) fn path_in(declaration: &str) -> &str {
    let head = declaration.split("pub ").nth(1).unwrap_or_default().replace("const fn", "const_fn");
    let start = declaration.len() - head.len() + head.find(' ').map_or(0, |it| it + 1);
    let path = declaration[start..].split([' ', '<', '(']).next().unwrap_or_default();
    path.trim_end_matches(':')
}

/// Each trait of an `impl` line. A comma inside brackets separates none.
pub(crate) fn traits_in(list: &str) -> impl Iterator<Item = &str> {
    let (mut depth, mut previous) = (0, ' ');
    let separates = move |c| {
        let closes = c == ')' || c == '>' && previous != '-';
        depth += i32::from(matches!(c, '<' | '(')) - i32::from(closes);
        previous = c;
        c == ',' && depth == 0
    };
    list.split(separates).map(str::trim_start)
}

impl Entry {
    pub(crate) fn new(declaration: String) -> Entry {
        Entry { declaration, traits: Vec::new(), members: Vec::new(), block: Block::Own }
    }

    /// Takes a line about this item. An `impl` for another of `own_paths` is listed there instead.
    pub(crate) fn add(&mut self, line: &str, own_paths: &HashSet<String>) {
        if line.starts_with("impl") {
            self.block = self.add_impl(line, own_paths);
            return;
        }
        match self.block {
            Block::Own => self.members.push(self.without_owner(line)),
            // The trait decides its methods, but not its types.
            Block::TraitImpl if line.starts_with("pub type ") => {
                let (path, ty) = line.split_once(" = ").unwrap_or((line, ""));
                let name = path.rsplit("::").next().unwrap_or(path);
                if let Some(last) = self.traits.last_mut() {
                    *last += &format!(" ({name} = {ty})");
                }
            }
            Block::TraitImpl | Block::Omitted => {}
        }
    }

    fn without_owner(&self, line: &str) -> String {
        let (line, owner) = (line.replacen("pub ", "", 1), path_in(&self.declaration));
        let parts = line.split_once(owner).and_then(|(a, b)| Some((a, b.split_once("::")?.1)));
        parts.map_or(line.clone(), |(keywords, member)| format!("{keywords}{member}"))
    }

    fn add_impl(&mut self, line: &str, own_paths: &HashSet<String>) -> Block {
        let (header, bounds) = line.split_once(" where ").unwrap_or((line, ""));
        let Some((before, ty)) = header.split_once(" for ") else {
            if line.contains(": ") {
                self.members.push(line.to_owned());
            }
            return Block::Own;
        };
        let (generics, name) = split_generics(&before["impl".len()..]);
        let ty_path = ty.split('<').next().unwrap_or(ty);
        let is_for_this = ty_path == path_in(&self.declaration);
        if AUTO_TRAITS.contains(&name) && bounds.is_empty()
            || UNSTABLE_TRAITS.contains(&name.trim_start_matches('!'))
            || !is_for_this && own_paths.contains(ty_path)
        {
            return Block::Omitted;
        }
        let mut text = if is_for_this { name.to_owned() } else { format!("{name} for {ty}") };
        for condition in [generics, bounds].into_iter().filter(|it| it.contains(": ")) {
            text += &format!(" (if {condition})");
        }
        self.traits.push(text);
        Block::TraitImpl
    }
}

/// Splits `<T: Into<U>> Trait` into `T: Into<U>` and `Trait`.
fn split_generics(text: &str) -> (&str, &str) {
    let mut depth = 0;
    let end = text.find(|c| {
        depth += i32::from(c == '<') - i32::from(c == '>');
        depth == 0 && c == ' '
    });
    let (generics, name) = text.split_at(end.unwrap_or(0));
    let generics = generics.strip_prefix('<').and_then(|it| it.strip_suffix('>'));
    (generics.unwrap_or_default(), name.trim_start())
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines: Vec<String> = Vec::new();
        for name in &self.traits {
            match lines.last_mut().filter(|line| line.len() + name.len() < LINE_WIDTH) {
                Some(line) => *line += &format!(", {name}"),
                None => lines.push(format!("impl {name}")),
            }
        }
        writeln!(f, "{}", self.declaration)?;
        lines.iter().chain(&self.members).try_for_each(|line| writeln!(f, "    {line}"))
    }
}
