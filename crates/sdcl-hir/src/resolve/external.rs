//! References that leave their file: to other files and to the environment.

use std::borrow::Cow;
use std::path::PathBuf;
use std::sync::Arc;

use sdcl_syntax::{Diagnostic, TextRange, excerpt};

use super::Resolver;
use crate::{Hir, NodeId, Origin, Source, codes};

impl Resolver {
    /// The root at which a reference's path starts. A variable has none.
    pub fn root_for(&mut self, reference: NodeId) -> Option<NodeId> {
        let node = self.node(reference);
        let name = match node.reference()?.origin() {
            Origin::Local => return Some(reference.root()),
            Origin::Env => return None,
            Origin::File(name) => (reference.file, name.to_owned()),
        };
        if let Some(&root) = self.roots_by_name.get(&name) {
            return root;
        }
        let (from, at) = (node.source().clone(), node.reference()?.origin_range()?);
        let located = self.reachable.locate(&from, &name.1.replace('\r', ""), at);
        let root = located
            .map_err(|problem| self.problems.push(*problem))
            .ok()
            .and_then(|path| self.open(path, &from, at));
        self.roots_by_name.insert(name, root);
        root
    }

    /// Takes in a file that the document may not refer to, so that questions can be asked about it
    /// too, and returns its root. References to its path then lead to it.
    pub fn add_file(&mut self, file: impl Into<Arc<Hir>>) -> NodeId {
        let hir: Arc<Hir> = file.into();
        let root = NodeId { file: self.files.len() as u32, index: 0 };
        if let Some(path) = hir.source().path() {
            self.roots_by_path.entry(path.into()).or_insert(Some(root));
        }
        self.files.push(hir);
        root
    }

    fn open(&mut self, path: PathBuf, from: &Source, at: TextRange) -> Option<NodeId> {
        if let Some(&root) = self.roots_by_path.get(&path) {
            return root;
        }
        let hir = self.supplied.remove(&path).or_else(|| {
            let source = self
                .reachable
                .read(&path, from, at)
                .map_err(|problem| self.problems.push(*problem))
                .ok()?;
            Some(Arc::new(Hir::new(&source)))
        });
        let root = hir.map(|hir| {
            self.files.push(hir);
            NodeId { file: self.files.len() as u32 - 1, index: 0 }
        });
        self.roots_by_path.insert(path, root);
        root
    }

    /// The text of the variable that `reference` names.
    pub(super) fn variable(&mut self, reference: NodeId) -> Option<Cow<'_, str>> {
        let node = self.node(reference);
        let (name, at) = (node.reference()?.path().into_owned(), node.value_range());
        let shown = excerpt(&name);
        if !self.options.allows_env(self.files[0].source()) {
            let message =
                format!("`{shown}` is not read: this document may not reach the environment");
            let help = "leave out `--no-env`, or allow it with `Options::allow_env(true)`";
            self.complain(
                reference,
                Diagnostic::new(codes::ENV_DENIED, at, message).with_help(help),
            );
            return None;
        }
        let Some(variables) = &mut self.variables else {
            return Some(Cow::Owned(format!(".[env].({name})")));
        };
        let read = variables.entry(name.clone()).or_insert_with(|| {
            let value = self.options.current_loader().var(&name).ok_or("is not set")?;
            value.into_string().map_err(|_| "is not valid Unicode")
        });
        if let Err(why) = read {
            let message = format!("the environment variable `{shown}` {why}");
            let help = "set it; `sdcl check` checks a file without its variables";
            self.complain(
                reference,
                Diagnostic::new(codes::UNSET_VARIABLE, at, message).with_help(help),
            );
            return None;
        }
        self.variables.as_ref()?.get(&name)?.as_deref().ok().map(Cow::Borrowed)
    }

    /// The names and texts of the variables that have been read, so that a caller can keep those
    /// texts out of its messages.
    #[doc(hidden)]
    pub fn variables(&self) -> impl Iterator<Item = (&str, &str)> {
        self.variables
            .iter()
            .flatten()
            .filter_map(|(name, text)| Some((name.as_str(), text.as_deref().ok()?)))
    }
}
