//! A document and the files that it includes, parsed into one arena of morphs.

use std::path::PathBuf;

use foldhash::HashMap;
use sdcl_hir::{Files, Options, Problem, Report, Source, toolkit};

use crate::ids::MorphId;
use crate::morph::{Include, Morphs};
use crate::{SyntaxNode, grammar, lower};

pub(crate) struct Linked {
    pub(crate) options: Options,
    /// The document comes first.
    pub(crate) files: Vec<File>,
    pub(crate) morphs: Morphs,
    /// For each of the morphs' includes: its file, or why there is none.
    pub(crate) included: Vec<Result<usize, Box<Problem>>>,
}

pub(crate) struct File {
    pub(crate) source: Source,
    /// `None` if it has errors.
    pub(crate) root: Option<MorphId>,
    pub(crate) report: Report,
}

impl Linked {
    pub(crate) fn read(source: &Source, options: &Options) -> Linked {
        let mut this = Linked {
            options: options.clone(),
            files: Vec::new(),
            morphs: Morphs::default(),
            included: Vec::new(),
        };
        let files = Files::new(source, options);
        let mut by_path = HashMap::from_iter(source.path().map(|path| (path.to_owned(), 0)));
        this.add(source.clone());
        while let Some(include) = this.morphs.includes.get(this.included.len()).cloned() {
            let file = this.include(include, &files, &mut by_path);
            this.included.push(file);
        }
        this
    }

    fn include(
        &mut self,
        Include { from, name, range }: Include,
        files: &Files,
        by_path: &mut HashMap<PathBuf, usize>,
    ) -> Result<usize, Box<Problem>> {
        let from = &self.files[from].source;
        let path = files.locate(from, &name, range)?;
        if let Some(&file) = by_path.get(&path) {
            return Ok(file);
        }
        let source = files.read(&path, from, range)?;
        by_path.insert(path, self.files.len());
        self.add(source);
        Ok(self.files.len() - 1)
    }

    fn add(&mut self, source: Source) {
        let (green, mut report) = toolkit::parse(&source, &self.options, grammar::tree);
        let (tree, file) = (SyntaxNode::new_root(green), self.files.len());
        let (root, diagnostics) = match report.has_errors() {
            true => (None, Vec::new()),
            false => lower::lower(tree, source.text(), file, &mut self.morphs),
        };
        diagnostics.into_iter().for_each(|it| report.add(&source, it, &self.options));
        report.sort();
        self.files.push(File { root: root.filter(|_| !report.has_errors()), source, report });
    }

    pub(crate) fn source_of(&self, morph: MorphId) -> &Source {
        &self.files[self.morphs.all[morph].file].source
    }
}
