//! References that leave their file: to other files and to the environment.

use std::borrow::Cow;
use std::path::PathBuf;
use std::sync::Arc;

use sdcl_syntax::TextRange;

use super::Resolver;
use crate::read::variables;
use crate::{Hir, Node, NodeId, Origin, Source};

impl Resolver {
    /// The root at which a reference's path starts. A variable has none.
    pub fn root_for(&mut self, reference: NodeId) -> Option<NodeId> {
        let node = self.node(reference);
        match node.reference()?.origin() {
            Origin::Local => Some(reference.root()),
            Origin::Env => None,
            Origin::File(name) => {
                self.import((reference.file, name.to_owned()), node.reference()?.origin_range()?)
            }
        }
    }

    /// The root of the file that another names at `at`.
    pub(crate) fn import(&mut self, name: (u32, String), at: TextRange) -> Option<NodeId> {
        if let Some(&root) = self.imports.get(&name) {
            return root;
        }
        let from = self.files.get(name.0 as usize)?.source().clone();
        let located = self.reachable.locate(&from, &name.1.replace('\r', ""), at);
        let root = located
            .map_err(|problem| self.keep(*problem))
            .ok()
            .and_then(|path| self.open(path, &from, at));
        self.imports.insert(name, root);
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
        let supplied = self.suppliers.iter().rev().find_map(|supplier| supplier(&path));
        let hir = supplied.or_else(|| {
            let source =
                self.reachable.read(&path, from, at).map_err(|problem| self.keep(*problem)).ok()?;
            let earlier = self.earlier.iter().find(|it| it.source().is_same_text(&source));
            Some(earlier.cloned().unwrap_or_else(|| Arc::new(Hir::new(&source))))
        });
        let root = hir.map(|hir| {
            self.files.push(hir);
            NodeId { file: self.files.len() as u32 - 1, index: 0 }
        });
        self.roots_by_path.insert(path, root);
        root
    }

    /// Reads the variable that `reference` names, if this resolver reads any.
    pub(super) fn read_variable(&mut self, reference: NodeId) -> Option<()> {
        let node = self.node(reference);
        let (name, at) = (node.reference()?.path().into_owned(), node.value_range());
        let fault = match &mut self.variables {
            _ if !self.options.allows_env(self.files[0].source()) => variables::denied(&name, at),
            None => return Some(()),
            Some(read) => {
                let lookup = || variables::lookup(&name, &self.options);
                match read.entry(name.clone()).or_insert_with(lookup) {
                    Ok(_) => return Some(()),
                    Err(why) => variables::unreadable(&name, at, why).with_help(
                        "set the variable, or use `sdcl check` to check the file \
                             without reading variables",
                    ),
                }
            }
        };
        self.complain(reference, fault);
        None
    }

    /// The name and the text of the variable that `reference` names, if that has been read.
    pub(crate) fn variable(&self, reference: Node<'_>) -> Option<(&str, &str)> {
        let (name, text) =
            self.variables.as_ref()?.get_key_value(&*reference.reference()?.path())?;
        Some((name, text.as_deref().ok()?))
    }

    /// The value of a variable's reference. If the variable has not been read, it is that reference.
    pub(crate) fn variable_text(&self, reference: Node<'_>) -> Cow<'_, str> {
        match (self.variable(reference), reference.reference()) {
            (Some((_, text)), _) => text.into(),
            (None, parts) => {
                parts.map(|it| format!(".[env].({})", it.path())).unwrap_or_default().into()
            }
        }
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
