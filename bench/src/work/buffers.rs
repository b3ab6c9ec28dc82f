//! A keystroke in a file that many open buffers refer to, through the whole language server.

use std::io::{self, BufRead, BufReader, PipeReader, PipeWriter, Read, Write};

use anyhow::{Context, Result, ensure};
use sdcl_hir::Options;
use serde_json::{Value, json};
use tempfile::TempDir;

use super::Job;
use crate::input::Input;

/// An input has one buffer for this many of its bytes, so that both grow together.
pub(crate) const BYTES_PER_BUFFER: usize = 100;

/// A client of a server on another thread, which ends when this is dropped.
struct Session {
    input: PipeWriter,
    output: BufReader<PipeReader>,
    folder: TempDir,
}

impl Session {
    fn start() -> Result<Session> {
        let ((requests, input), (output, replies)) = (io::pipe()?, io::pipe()?);
        std::thread::spawn(|| sdcl_lsp::serve(requests, replies, &Options::new(), []));
        let mut session =
            Session { input, output: BufReader::new(output), folder: tempfile::tempdir()? };
        let params = json!({ "rootUri": session.uri("") });
        session.send(&json!({ "id": 1, "method": "initialize", "params": params }))?;
        session.receive(1)?;
        Ok(session)
    }

    fn uri(&self, name: &str) -> String {
        sdcl_ide::uri::from_path(&self.folder.path().join(name))
    }

    fn send(&mut self, message: &Value) -> Result<()> {
        let body = message.to_string();
        Ok(self
            .input
            .write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())?)
    }

    fn receive(&mut self, count: usize) -> Result<Vec<String>> {
        let mut next = || {
            let mut header = String::new();
            self.output.read_line(&mut header)?;
            self.output.read_line(&mut header)?;
            let length = header.strip_prefix("Content-Length: ").context("the server has ended")?;
            Ok(io::read_to_string((&mut self.output).take(length.trim().parse()?))?)
        };
        (0..count).map(|_| next()).collect()
    }

    fn open(&mut self, name: &str, text: &str) -> Result<()> {
        let params = json!({ "textDocument": { "uri": self.uri(name), "text": text } });
        self.send(&json!({ "method": "textDocument/didOpen", "params": params }))
    }
}

/// Each run changes a value that every buffer needs, and waits for the diagnostics of them all.
pub(super) fn diagnose_dependents(input: &Input) -> Job<'_> {
    let count = input.size / BYTES_PER_BUFFER;
    let mut session = open_all(input, count).expect("the server starts");
    let mut digit = 0;
    Job::new(
        move || {
            digit = (digit + 1) % 10;
            let at = |character| json!({ "line": 0, "character": character });
            let range = json!({ "start": at("shared ".len()), "end": at("shared 0".len()) });
            let params = json!({
                "textDocument": { "uri": session.uri("base.sdcl") },
                "contentChanges": [{ "range": range, "text": digit.to_string() }],
            });
            session.send(&json!({ "method": "textDocument/didChange", "params": params }))?;
            session.receive(count + 1)
        },
        |published| {
            let mut files = std::collections::HashSet::new();
            for message in published {
                let params = &serde_json::from_str::<Value>(message)?["params"];
                ensure!(params["diagnostics"] == json!([]), "{message}");
                ensure!(files.insert(params["uri"].to_string()), "{message} came twice");
            }
            Ok(())
        },
    )
}

fn open_all(input: &Input, count: usize) -> Result<Session> {
    let mut session = Session::start()?;
    session.open("base.sdcl", &format!("shared 0\n{}", input.text))?;
    for (index, path) in input.paths_to_set(count).iter().cycle().take(count).enumerate() {
        let text = format!("a .[base.sdcl].(shared)\nb .[base.sdcl].({})\n", path.join("."));
        session.open(&format!("{index}.sdcl"), &text)?;
    }
    session.receive(count + 1)?;
    Ok(session)
}
