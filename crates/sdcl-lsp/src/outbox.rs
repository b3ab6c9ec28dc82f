//! The notifications and requests that wait to be sent to the client.

use gen_lsp_types::{
    LogMessageNotification, LogMessageParams, MessageType, Notification,
    PublishDiagnosticsNotification, PublishDiagnosticsParams, Request, Uri,
};

use crate::json::Json;

pub(crate) struct Outgoing {
    /// A notification has none.
    pub(crate) id: Option<i32>,
    pub(crate) method: &'static str,
    pub(crate) params: Json,
}

#[derive(Default)]
pub(crate) struct Outbox {
    waiting: Vec<Outgoing>,
    last_id: i32,
}

impl Outbox {
    pub(crate) fn notify<N: Notification>(&mut self, params: &N::Params) {
        let method = const { N::METHOD.as_str() };
        self.waiting.push(Outgoing { id: None, method, params: Json::of(params) });
    }

    /// Sends a request whose response does not matter.
    pub(crate) fn request<R: Request>(&mut self, params: &R::Params) {
        self.request_with_json::<R>(Json::of(params));
    }

    pub(crate) fn request_with_json<R: Request>(&mut self, params: Json) {
        self.last_id = self.last_id.wrapping_add(1);
        let method = const { R::METHOD.as_str() };
        self.waiting.push(Outgoing { id: Some(self.last_id), method, params });
    }

    pub(crate) fn log(&mut self, kind: MessageType, message: String) {
        self.notify::<LogMessageNotification>(&LogMessageParams { kind, message });
    }

    pub(crate) fn withdraw_diagnostics(&mut self, uri: Uri) {
        let none = PublishDiagnosticsParams { uri, version: None, diagnostics: Vec::new() };
        self.notify::<PublishDiagnosticsNotification>(&none);
    }

    pub(crate) fn take(&mut self) -> Vec<Outgoing> {
        std::mem::take(&mut self.waiting)
    }
}
