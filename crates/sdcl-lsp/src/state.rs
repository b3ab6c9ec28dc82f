//! What the server knows of one client: its abilities, its settings, its folders and its buffers.

use std::collections::{BTreeMap, VecDeque};

use lsp_server::{Message, Notification, Request};
use sdcl_hir::{Language, Options};
use sdcl_ide::{FileId, Workspace};
use serde_json::{Value, json};

use crate::client::Client;
use crate::documents::Documents;
use crate::settings::Settings;
use crate::sync::Twin;

pub(crate) struct State {
    pub(crate) client: Client,
    pub(crate) settings: Settings,
    /// The options before the client's settings.
    options: Options,
    pub(crate) workspace: Workspace,
    pub(crate) documents: Documents,
    /// The buffers that wait behind another of the same file, by their URIs.
    pub(crate) twins: BTreeMap<String, Twin>,
    /// The buffers whose diagnostics are out of date, the most urgent first.
    pub(crate) stale: VecDeque<FileId>,
    /// Whether a buffer's hints may have changed though its text has not.
    pub(crate) hints_are_stale: bool,
    pub(crate) outbox: Vec<Message>,
    requests_sent: i32,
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
            stale: VecDeque::new(),
            hints_are_stale: false,
            outbox: Vec::new(),
            requests_sent: 0,
        }
    }

    /// Takes the parameters of `initialize`, and gives its result.
    pub(crate) fn initialize(&mut self, params: &Value) -> Value {
        self.client = Client::new(&params["capabilities"]);
        let root_path = params["rootPath"].as_str().map(|it| sdcl_ide::uri::from_path(it.as_ref()));
        let root = params["rootUri"].as_str().or(root_path.as_deref());
        let listed = params["workspaceFolders"].as_array().into_iter().flatten();
        let mut folders: Vec<&str> = listed.filter_map(|it| it["uri"].as_str()).collect();
        folders.extend(root.filter(|_| folders.is_empty()));
        self.documents.change_folders(&mut self.workspace, &folders, &[]);
        self.configure(&params["initializationOptions"]);
        json!({
            "capabilities": self.client.server_capabilities(),
            "serverInfo": { "name": "sdcl", "version": env!("CARGO_PKG_VERSION") },
        })
    }

    pub(crate) fn configure(&mut self, settings: &Value) {
        match Settings::read(settings) {
            Ok(Some(settings)) if settings != self.settings => {
                self.workspace.set_options(&settings.apply_to(&self.options));
                self.settings = settings;
                self.recheck_all();
            }
            Ok(_) => {}
            Err(error) => {
                let message = format!("sdcl ignores its settings: {error}");
                self.notify("window/showMessage", json!({ "type": 2, "message": message }));
            }
        }
    }

    /// Notes that a file has changed, so that it and the buffers that need it are checked again.
    pub(crate) fn changed(&mut self, file: &FileId) {
        if self.documents.get(file).is_some() {
            self.check_first(file);
        }
        self.recheck(self.workspace.dependents(file));
    }

    pub(crate) fn check_first(&mut self, file: &FileId) {
        self.stale.retain(|it| it != file);
        self.stale.push_front(file.clone());
    }

    pub(crate) fn recheck_all(&mut self) {
        self.recheck(self.documents.files().cloned().collect());
    }

    fn recheck(&mut self, mut files: Vec<FileId>) {
        self.hints_are_stale |= !files.is_empty();
        files.retain(|it| !self.stale.contains(it));
        self.stale.extend(files);
    }

    pub(crate) fn notify(&mut self, method: &str, params: Value) {
        self.outbox.push(Notification { method: method.into(), params }.into());
    }

    /// Sends a request whose response does not matter.
    pub(crate) fn request(&mut self, method: &str, params: Value) {
        self.requests_sent = self.requests_sent.wrapping_add(1);
        let id = self.requests_sent.into();
        self.outbox.push(Request { id, method: method.into(), params }.into());
    }

    pub(crate) fn log_warnings(&mut self) {
        for message in self.workspace.take_warnings() {
            self.notify("window/logMessage", json!({ "type": 2, "message": message }));
        }
    }

    pub(crate) fn log_error(&mut self, message: &str) {
        self.notify("window/logMessage", json!({ "type": 1, "message": message }));
    }
}
