//! Puts the root under a key, or makes the value of a key the root.

use sdcl_hir::{Error, ErrorKind, KeyPath, Result, closest};
use sdcl_syntax::excerpt;

use super::{Kind, Node, ROOT, Remark, Tree};

impl Tree {
    /// The comments that are about the whole file stay outside the key.
    pub(crate) fn wrap(&mut self, key: &str) {
        let above = self[ROOT].take_above();
        let end = if self[ROOT].kind.is_block() { Vec::new() } else { self[ROOT].take_end() };
        let mut wrapper = Node { children: vec![ROOT].into(), ..Node::default() };
        wrapper.add_above(above);
        wrapper.add_at_end(end);
        self.root = self.push(wrapper);
        (self[ROOT].parent, self[ROOT].key) = (self.root, Some(key.into()));
        self.add_member(self.root, ROOT);
    }

    /// Returns a note if other keys are left out.
    pub(crate) fn unwrap(&mut self, key: &str) -> Result<Option<String>> {
        let has_key = |id| self[id].key.as_deref() == Some(key);
        let (found, others): (Vec<_>, Vec<_>) = self.members(ROOT).partition(|&id| has_key(id));
        let others = Vec::from_iter(others.iter().filter_map(|&id| self[id].key.as_deref()));
        let Some(&entry) = found.first() else { return Err(self.missing(key, &others)) };
        let note = others.first().map(|first| {
            let rest = match others.len() {
                1 => String::new(),
                2 => " and one more key".into(),
                count => format!(" and {} more keys", count - 1),
            };
            format!(
                "dropped `{}`{rest}, because only `{}` is unwrapped",
                excerpt(first),
                excerpt(key)
            )
        });

        let mut above = self[ROOT].take_above();
        let of_key = self[entry].take_above();
        if !of_key.is_empty() {
            above.extend([Remark::Blank].into_iter().chain(of_key).chain([Remark::Blank]));
        }
        let (end, root) = (self[ROOT].take_end(), self.target(entry));
        self[root].add_at_end(end);
        self[root].take_above();
        self[root].add_above(above);
        (self[root].key, self.root) = (None, root);
        Ok(note)
    }

    fn missing(&self, key: &str, keys: &[&str]) -> Error {
        let message = format!("{} has no key `{}` to unwrap", self.source.name(), excerpt(key));
        let help = match (closest(key, keys.iter().copied()), keys) {
            (Some(near), _) | (None, &[near]) => format!("did you mean `{}`?", excerpt(near)),
            _ if self[ROOT].kind != Kind::Section => "its top level is not an object".into(),
            _ => "`--unwrap` takes a top-level key, not a path".into(),
        };
        Error::new(ErrorKind::NotFound, message).with_help(help).with_path(KeyPath::root().key(key))
    }
}
