//! A client for tests, with a server on a thread and a project in a temporary folder.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read};
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use expect_test::Expect;
use sdcl_hir::{Language, Options};
use sdcl_lsp::Exit;
use serde_json::{Value, json};
use tempfile::TempDir;

/// Only a server that hangs takes this long.
const PATIENCE: Duration = Duration::from_secs(60);

/// In messages both ways, `$ROOT` stands for the folder's URI.
pub(crate) struct Editor {
    pub(crate) folder: TempDir,
    root: String,
    input: SyncSender<Vec<u8>>,
    output: Receiver<Value>,
    unread: VecDeque<Value>,
    server: JoinHandle<Exit>,
    last_id: i32,
}

/// Input that is handed over a chunk at a time, and only when the server asks for more.
struct Chunks(Receiver<Vec<u8>>, VecDeque<u8>);

impl Read for Chunks {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.1.is_empty() {
            self.1 = self.0.recv().unwrap_or_default().into();
        }
        self.1.read(buffer)
    }
}

impl Editor {
    /// Starts a server, and sends it nothing.
    pub(crate) fn start(files: &[(&str, &str)], languages: Vec<Box<dyn Language>>) -> Editor {
        let folder = tempfile::Builder::new().prefix("a 名#").tempdir().unwrap();
        files
            .iter()
            .for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
        let (input, chunks) = mpsc::sync_channel(0);
        let (replies, writer) = io::pipe().unwrap();
        let server = thread::spawn(move || {
            sdcl_lsp::serve(Chunks(chunks, VecDeque::new()), writer, &Options::new(), languages)
                .unwrap()
        });
        let root = sdcl_ide::uri::from_path(folder.path());
        let (sender, output) = mpsc::channel();
        let (mut replies, uri) = (BufReader::new(replies), root.clone());
        thread::spawn(move || {
            while let Some(body) = read_frame(&mut replies) {
                _ = sender.send(serde_json::from_str(&body.replace(&uri, "$ROOT")).unwrap());
            }
        });
        Editor { folder, root, input, output, unread: VecDeque::new(), server, last_id: 0 }
    }

    pub(crate) fn new(files: &[(&str, &str)], capabilities: Value) -> Editor {
        let mut editor = Editor::start(files, Vec::new());
        editor.initialize(capabilities);
        editor
    }

    pub(crate) fn initialize(&mut self, capabilities: Value) -> Value {
        let result =
            self.request("initialize", json!({ "rootUri": "$ROOT", "capabilities": capabilities }));
        self.notify("initialized", json!({}));
        result
    }

    pub(crate) fn send_bytes(&self, bytes: impl Into<Vec<u8>>) {
        self.input.send(bytes.into()).unwrap();
    }

    pub(crate) fn send_body(&self, body: &str) {
        let body = body.replace("$ROOT", &self.root);
        self.send_bytes(format!("Content-Length: {}\r\n\r\n{body}", body.len()));
    }

    /// Returns once all that was sent is in the server's queue.
    pub(crate) fn await_delivery(&self) {
        self.send_bytes("\r\n");
    }

    pub(crate) fn notify(&self, method: &str, params: Value) {
        self.send_body(
            &json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string(),
        );
    }

    pub(crate) fn send_request(&mut self, method: &str, params: Value) -> i32 {
        self.last_id += 1;
        self.send_body(
            &json!({ "jsonrpc": "2.0", "id": self.last_id, "method": method, "params": params })
                .to_string(),
        );
        self.last_id
    }

    /// The result, or else the error.
    pub(crate) fn response(&mut self, id: impl Into<Value>) -> Value {
        let id = id.into();
        let response = self.first(|it| it.get("method").is_none() && it["id"] == id);
        response.get("result").unwrap_or(&response["error"]).clone()
    }

    pub(crate) fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.send_request(method, params);
        self.response(id)
    }

    /// A request about a file, with a position and an empty range there, and any `more` parameters.
    pub(crate) fn ask(
        &mut self,
        method: &str,
        name: &str,
        (line, character): (u32, u32),
        more: Value,
    ) -> Value {
        let at = json!({ "line": line, "character": character });
        let mut params = json!({ "textDocument": { "uri": uri(name) }, "position": at, "range": { "start": at, "end": at } });
        if let Value::Object(more) = more {
            for (name, value) in more {
                params[name] = value;
            }
        }
        self.request(&format!("textDocument/{method}"), params)
    }

    /// The parameters of the server's next message with this method.
    pub(crate) fn receive(&mut self, method: &str) -> Value {
        self.first(|it| it["method"] == method)["params"].clone()
    }

    fn first(&mut self, wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(at) = self.unread.iter().position(&wanted) {
                return self.unread.remove(at).unwrap();
            }
            self.unread.push_back(self.output.recv_timeout(PATIENCE).unwrap());
        }
    }

    /// Opens a buffer, and returns its diagnostics.
    pub(crate) fn open(&mut self, name: &str, text: &str) -> Value {
        self.open_as(name, "sdcl", text);
        self.diagnostics(name)
    }

    pub(crate) fn open_as(&self, name: &str, language: &str, text: &str) {
        let document =
            json!({ "uri": uri(name), "languageId": language, "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    pub(crate) fn change(&self, name: &str, version: i32, changes: Value) {
        let document = json!({ "uri": uri(name), "version": version });
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": changes }),
        );
    }

    /// The next diagnostics that are published for a file.
    pub(crate) fn diagnostics(&mut self, name: &str) -> Value {
        let is_it = |it: &Value| {
            it["method"] == "textDocument/publishDiagnostics" && it["params"]["uri"] == uri(name)
        };
        self.first(is_it)["params"]["diagnostics"].clone()
    }

    /// Closes the connection, and returns how the server ended and all that has not been read.
    pub(crate) fn finish(self) -> (Exit, Vec<Value>) {
        drop(self.input);
        (self.server.join().unwrap(), self.unread.into_iter().chain(self.output).collect())
    }
}

fn read_frame(input: &mut impl BufRead) -> Option<String> {
    let mut header = String::new();
    (0..2).for_each(|_| _ = input.read_line(&mut header).unwrap());
    let length = header.strip_prefix("Content-Length: ")?.strip_suffix("\r\n\r\n").unwrap();
    Some(io::read_to_string(input.take(length.parse().unwrap())).unwrap())
}

pub(crate) fn uri(name: &str) -> String {
    if name.contains(':') { name.into() } else { format!("$ROOT/{name}") }
}

pub(crate) fn range(start: (u32, u32), end: (u32, u32)) -> Value {
    let position = |(line, character)| json!({ "line": line, "character": character });
    json!({ "start": position(start), "end": position(end) })
}

/// Compares JSON, shown with sorted keys, an item of a list on each line, and ranges as `0:1-0:2`.
#[track_caller]
pub(crate) fn check(value: Value, expect: Expect) {
    fn show(value: &Value) -> String {
        let position = |it: &Value| format!("{}:{}", it["line"], it["character"]);
        match value {
            Value::Object(map) if map.contains_key("start") => {
                format!("{}-{}", position(&map["start"]), position(&map["end"]))
            }
            Value::Object(map) if map.contains_key("character") => position(value),
            Value::Object(map) => {
                let mut fields: Vec<_> =
                    map.iter().map(|(name, it)| format!("{name}: {}", show(it))).collect();
                fields.sort();
                format!("{{{}}}", fields.join(", "))
            }
            Value::Array(items) if items.len() > 1 && items[0].is_object() => {
                let lines =
                    items.iter().map(|it| format!("\n  {}", show(it).replace('\n', "\n  ")));
                format!("[{}\n]", lines.collect::<String>())
            }
            Value::Array(items) => {
                format!("[{}]", items.iter().map(show).collect::<Vec<_>>().join(" "))
            }
            scalar => scalar.to_string(),
        }
    }
    expect.assert_eq(&show(&value));
}
