//! What the server knows of one client: its abilities, its settings, its folders and its buffers.

use std::borrow::Cow;
use std::collections::BTreeMap;

use gen_lsp_types::{MessageType, ShowMessageNotification, ShowMessageParams};
use sdcl_hir::{Language, Options, Source};
use sdcl_ide::{FileId, Workspace};
use serde_json::Value;

use crate::client::Client;
use crate::closed_files::ClosedFiles;
use crate::documents::{Documents, Twin};
use crate::lines::{LineStarts, Lines};
use crate::outbox::Outbox;
use crate::queue::Queue;
use crate::settings::Settings;

pub(crate) struct State {
    pub(crate) client: Client,
    pub(crate) settings: Settings,
    /// The options before the client's settings.
    pub(crate) options: Options,
    pub(crate) workspace: Workspace,
    pub(crate) documents: Documents,
    /// The buffers that wait behind another of the same file, by their URIs.
    pub(crate) twins: BTreeMap<String, Twin>,
    /// The buffers whose diagnostics are out of date, the most urgent first.
    pub(crate) stale: Queue,
    pub(crate) closed: ClosedFiles,
    /// Whether a buffer's hints may have changed though its text has not.
    pub(crate) hints_are_stale: bool,
    pub(crate) outbox: Outbox,
}

impl State {
    pub(crate) fn new(
        options: &Options,
        languages: impl IntoIterator<Item = Box<dyn Language>>,
    ) -> State {
        State {
            client: Client::default(),
            settings: Settings::default(),
            options: options.clone(),
            workspace: Workspace::new(options).with_languages(languages),
            documents: Documents::default(),
            twins: BTreeMap::new(),
            stale: Queue::default(),
            closed: ClosedFiles::default(),
            hints_are_stale: false,
            outbox: Outbox::default(),
        }
    }

    /// The lines of a text that the workspace gave.
    pub(crate) fn lines<'a>(&'a self, source: &'a Source) -> Lines<'a> {
        let starts = match self.documents.get(&FileId::of(source)) {
            Some(document) => Cow::Borrowed(&document.starts),
            None => Cow::Owned(LineStarts::of_file(source.text())),
        };
        Lines::new(source.text(), starts, self.client.encoding)
    }

    pub(crate) fn configure(&mut self, settings: &Value) {
        match Settings::read(settings) {
            Ok(Some(settings)) if settings != self.settings => {
                self.workspace.set_options(&settings.apply_to(&self.options));
                if let Err(error) = self.workspace.set_schemas(&settings.schemas) {
                    self.warn(format!("sdcl ignored part of its `schemas` setting: {error}"));
                }
                self.settings = settings;
                self.recheck_all();
            }
            Ok(_) => {}
            Err(error) => self.warn(format!("sdcl ignored its settings: {error}")),
        }
    }

    fn warn(&mut self, message: String) {
        let params = ShowMessageParams { kind: MessageType::Warning, message };
        self.outbox.notify::<ShowMessageNotification>(&params);
    }

    /// Notes that a file or a folder has changed, so that it and the files that need it are
    /// checked again.
    pub(crate) fn changed(&mut self, file: &FileId) {
        match self.documents.get(file) {
            Some(_) => self.stale.push_front(file),
            None => self.closed.recheck(file),
        }
        self.workspace.dependents(file).into_iter().for_each(|it| self.recheck(it));
    }

    /// Looks at all files again, and for new ones.
    pub(crate) fn recheck_all(&mut self) {
        self.documents.files().into_iter().for_each(|it| self.recheck(it));
        self.closed.recheck_all();
        self.relist();
    }

    /// Lists the folders again if `file` may add to what is known of them.
    pub(crate) fn list_if_new(&mut self, file: &FileId) {
        // A search that is under way may have come by while the file was gone.
        let is_known = self.closed.is_listed(file) && !self.closed.is_searching();
        if !is_known && file.path().is_some_and(|it| self.workspace.listing().may_grow_by(it)) {
            self.relist();
        }
    }

    pub(crate) fn relist(&mut self) {
        match self.settings.check_closed_files {
            Some(false) => self.closed.forget_all(),
            _ => self.closed.relist(self.workspace.listing()),
        }
    }

    fn recheck(&mut self, file: FileId) {
        if self.documents.get(&file).is_some() {
            self.hints_are_stale = true;
            self.stale.push_back(file);
        } else {
            self.closed.recheck(&file);
        }
    }

    pub(crate) fn log_warnings(&mut self) {
        for message in self.workspace.take_warnings() {
            self.outbox.log(MessageType::Warning, message);
        }
    }
}
