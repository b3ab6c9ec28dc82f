//! An editor's open buffers, and the folders around them.

mod buffer;
mod dependencies;
mod diagnostics;
mod file_id;
mod files;
mod listing;
mod overlay;

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use sdcl_edit::markdown;
use sdcl_hir::toolkit::Snapshot;
use sdcl_hir::{Language, Options, Resolver, Result, Sdcl, Source, codes};
use sdcl_syntax::TextEdit;

use self::buffer::{Buffer, Buffers};
use self::dependencies::Dependencies;
pub use self::diagnostics::FileDiagnostic;
pub use self::file_id::FileId;
pub use self::listing::Listing;
use self::listing::Warnings;
use self::overlay::Overlay;
use crate::Checker;

/// The buffers that an editor has open. Wherever a file is needed, its buffer comes before the disk.
#[derive(Debug)]
pub struct Workspace {
    options: Options,
    /// SDCL, and then the others.
    languages: Vec<Box<dyn Language>>,
    folders: Vec<PathBuf>,
    /// Loaders and resolvers look into it, so that making one costs nothing for each buffer.
    buffers: Arc<Buffers>,
    dependencies: Dependencies,
    warnings: Arc<Warnings>,
    /// Patterns of files, each with its schema.
    schemas: Vec<(String, PathBuf)>,
    pub(crate) checker: Checker,
}

impl Workspace {
    /// A workspace with no buffers, whose files are read under `options`.
    pub fn new(options: &Options) -> Workspace {
        Workspace {
            options: options.clone(),
            languages: vec![Box::new(Sdcl)],
            folders: Vec::new(),
            buffers: Arc::default(),
            dependencies: Dependencies::default(),
            warnings: Arc::default(),
            schemas: Vec::new(),
            checker: Checker::new(),
        }
    }

    /// Adds languages besides SDCL. Their files get diagnostics, and nothing else.
    #[must_use]
    pub fn with_languages(
        mut self,
        languages: impl IntoIterator<Item = Box<dyn Language>>,
    ) -> Workspace {
        self.languages.extend(languages.into_iter().filter(|it| it.name() != Sdcl.name()));
        self
    }

    /// Changes how files are read.
    pub fn set_options(&mut self, options: &Options) {
        self.options = options.clone();
    }

    /// Sets the folders that are searched for references and symbols.
    pub fn set_folders(&mut self, folders: &[PathBuf]) {
        self.folders = folders.iter().map(|it| self.real_path(it)).collect();
        // `set_schemas` has told of any pattern that is wrong.
        _ = self.renew_checker();
    }

    /// Gives files a schema by their name, as [`Checker::associate`] does. Each pattern and each
    /// schema's path starts from every one of the folders.
    ///
    /// # Errors
    ///
    /// [`Usage`](sdcl_hir::ErrorKind::Usage) if a pattern is not one. The others hold even so.
    pub fn set_schemas(
        &mut self,
        schemas: impl IntoIterator<Item = (impl Into<String>, impl Into<PathBuf>)>,
    ) -> Result<()> {
        self.schemas =
            schemas.into_iter().map(|(pattern, path)| (pattern.into(), path.into())).collect();
        self.renew_checker()
    }

    fn renew_checker(&mut self) -> Result<()> {
        let (mut checker, mut outcome) = (Checker::new(), Ok(()));
        let home = self.folders.is_empty().then(|| self.real_path(self.home()));
        for folder in self.folders.iter().chain(&home) {
            for (pattern, path) in &self.schemas {
                outcome = outcome.and(checker.associate_in(folder, pattern, path));
            }
        }
        self.checker = checker;
        outcome
    }

    /// The file at `path`, which need not exist.
    pub fn file_id(&self, path: &Path) -> FileId {
        FileId::at(&self.real_path(path))
    }

    /// Like [`file_id`](Workspace::file_id), but a symlink at `path` is not followed.
    #[doc(hidden)]
    pub fn link_id(&self, path: &Path) -> FileId {
        match path.parent().zip(path.file_name()) {
            Some((folder, name)) => FileId::at(&self.real_path(folder).join(name)),
            None => self.file_id(path),
        }
    }

    /// Opens a buffer. Its language is the one that its extension names, or else `language`, or
    /// else SDCL. A JSON or YAML buffer is not analysed, but may serve as a schema.
    pub fn open(&mut self, file: &FileId, text: impl Into<String>, language: Option<&str>) {
        let source = file.source(self.home(), text.into());
        let names =
            self.languages.iter().map(|it| it.name()).chain(["json", "jsonc", "yaml", "yml"]);
        let known = |name: &str| names.clone().find(|it| it.eq_ignore_ascii_case(name));
        let extension = file.path().and_then(Path::extension).and_then(|it| it.to_str());
        let language = extension.and_then(known).or(language.and_then(known));
        let buffer = Buffer::new(source, language.unwrap_or(Sdcl.name()));
        Arc::make_mut(&mut self.buffers).insert(file.clone(), buffer);
        self.dependencies.forget(file);
    }

    /// Changes an open buffer. The range is clamped to the text, and to whole characters. Parsing
    /// waits for the next question, so many changes cost one parse.
    pub fn edit(&mut self, file: &FileId, edit: &TextEdit) {
        if let Some(buffer) = Arc::make_mut(&mut self.buffers).get_mut(file) {
            buffer.edit(edit);
        }
    }

    /// Drops a buffer, so that the file on disk counts again.
    pub fn close(&mut self, file: &FileId) {
        Arc::make_mut(&mut self.buffers).remove(file);
        self.dependencies.forget(file);
    }

    /// The text of an open buffer.
    pub fn source(&self, file: &FileId) -> Option<&Source> {
        self.buffers.get(file).map(Buffer::source)
    }

    /// The snapshot of an SDCL file, from its buffer or else from disk.
    pub(crate) fn snapshot(&self, file: &FileId) -> Option<Cow<'_, Snapshot>> {
        let Some(buffer) = self.buffers.get(file) else {
            let path = file.path().filter(|it| self.language_of(it) == Sdcl.name())?;
            return Some(Cow::Owned(Snapshot::new(self.read(path)?)));
        };
        buffer.snapshot(&self.options).map(Cow::Borrowed)
    }

    /// What is wrong with an open buffer, in source order. It also notes which files that took, for
    /// [`dependents`](Workspace::dependents).
    pub fn diagnostics(&mut self, file: &FileId) -> Vec<FileDiagnostic> {
        let Some(buffer) = self.buffers.get(file) else { return Vec::new() };
        if let Some(snapshot) = buffer.snapshot(&self.options) {
            // With its tree, the next keystroke costs only the lines that it touches.
            snapshot.parse();
        }
        let (found, needs) = self.check(buffer);
        self.dependencies.set(file, needs);
        found
    }

    /// Like [`diagnostics`](Workspace::diagnostics) for a file that is not open, with its text.
    /// `None` if it can't be read, or is Markdown without SDCL.
    #[doc(hidden)]
    pub fn diagnostics_on_disk(&mut self, file: &FileId) -> Option<(Source, Vec<FileDiagnostic>)> {
        let path = file.path()?;
        let source = match self.read_from_disk(path) {
            Ok(source) if markdown::holds_sdcl(&source) => source,
            unchecked => {
                self.dependencies.forget(file);
                // What is left is a file that is too large, or is not UTF-8.
                let problem = unchecked.err().filter(|it| {
                    it.diagnostic().code() != codes::UNREADABLE_FILE && !markdown::is_markdown(path)
                })?;
                return Some((problem.source().clone(), vec![FileDiagnostic::new(&problem)]));
            }
        };
        let (found, needs) = self.check(&Buffer::new(source.clone(), self.language_of(path)));
        self.dependencies.set(file, needs);
        Some((source, found))
    }

    /// What is wrong with a text, and the files that were looked for to tell.
    fn check(&self, buffer: &Buffer) -> (Vec<FileDiagnostic>, Vec<PathBuf>) {
        let overlay = Overlay::new(self);
        let options = overlay.options(self, buffer.source());
        let language = self.languages.iter().find(|it| it.name() == buffer.language());
        let found = match (buffer.snapshot(&self.options), language) {
            (Some(snapshot), _) => {
                let report =
                    self.checker.check_snapshot(snapshot, &options, |it| self.with_buffers(it));
                let resolver = || Some(self.with_buffers(snapshot.resolver(&options)));
                diagnostics::place(self, buffer.source(), &report, resolver)
            }
            (None, Some(language)) => {
                let report = self.checker.check(&**language, buffer.source(), &options);
                diagnostics::place(self, buffer.source(), &report, || None)
            }
            (None, None) => Vec::new(),
        };
        (found, overlay.needed())
    }

    /// The other buffers whose last diagnostics needed this file, or a file in this folder.
    pub fn dependents(&self, file: &FileId) -> Vec<FileId> {
        let mut found = file.path().map_or(Vec::new(), |it| self.dependencies.dependents(it));
        found.retain(|it| it != file);
        found
    }

    /// The options for `document`, with buffers before the disk.
    pub(crate) fn options_for(&self, document: &Source) -> Options {
        Overlay::new(self).options(self, document)
    }

    pub(crate) fn resolver(&self, snapshot: &Snapshot) -> Resolver {
        self.with_buffers(snapshot.resolver(&self.options_for(snapshot.source())))
    }

    /// Any SDCL text of this workspace, with what is known of it if it is open.
    pub(crate) fn snapshot_of(&self, source: &Source) -> Cow<'_, Snapshot> {
        let open = self.buffers.get(&FileId::of(source)).and_then(|it| it.snapshot(&self.options));
        open.map_or_else(|| Cow::Owned(Snapshot::new(source.clone())), Cow::Borrowed)
    }

    pub(crate) fn resolver_for(&self, source: &Source) -> Resolver {
        self.resolver(&self.snapshot_of(source))
    }

    fn with_buffers(&self, resolver: Resolver) -> Resolver {
        let (buffers, options) = (Arc::clone(&self.buffers), self.options.clone());
        resolver.with_supplier(move |path| {
            Some(buffers.get(&FileId::at(path))?.snapshot(&options)?.hir().clone())
        })
    }
}
