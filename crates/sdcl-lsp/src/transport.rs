//! Frames on a byte stream. Unlike `lsp-server`'s own transport, this outlives a malformed one.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::sync::mpsc::{self, Receiver};

use lsp_server::{ErrorCode, Notification, Request, ResponseError};
use serde_json::Value;

use crate::json::Json;
use crate::outbox::Outgoing;
use crate::refusal::{Refusal, Reply};

/// How much of a header line is looked at.
const LONGEST_HEADER: u64 = 8 << 10;

pub(crate) enum Incoming {
    Request(Request),
    Notification(Notification),
    /// A frame that is neither: the id to reply to, and why.
    Malformed(Json, Refusal),
}

/// Reads `input` on a thread, so that a burst of changes or a cancellation is seen early.
pub(crate) fn listen(input: impl Read + Send + 'static) -> io::Result<Receiver<Incoming>> {
    let (sender, receiver) = mpsc::channel();
    std::thread::Builder::new().name("sdcl-lsp input".into()).spawn(move || {
        let mut input = BufReader::new(input);
        while let Some(frame) = read_frame(&mut input) {
            let incoming = match frame {
                Some(body) => decode(&String::from_utf8_lossy(&body)),
                None => malformed(
                    Value::Null,
                    ErrorCode::ParseError,
                    "a header has no `Content-Length`",
                ),
            };
            if incoming.is_some_and(|it| sender.send(it).is_err()) {
                break;
            }
        }
    })?;
    Ok(receiver)
}

pub(crate) fn send(output: &mut dyn Write, message: &Outgoing) -> io::Result<()> {
    let id = message.id.map_or(String::new(), |id| format!(r#""id":{id},"#));
    let head = format!(r#"{id}"method":"{}""#, message.method);
    match message.params.as_str() {
        // JSON-RPC allows no `null` there.
        "null" => write_frame(output, &[&head]),
        params => write_frame(output, &[&head, r#","params":"#, params]),
    }
}

pub(crate) fn reply(output: &mut dyn Write, id: &Json, reply: Reply) -> io::Result<()> {
    let (name, json) = match reply {
        Ok(result) => (r#","result":"#, result),
        Err(Refusal { code, message }) => {
            (r#","error":"#, Json::of(&ResponseError { code: code as i32, message, data: None }))
        }
    };
    write_frame(output, &[r#""id":"#, id.as_str(), name, json.as_str()])
}

/// Writes a message from the text of its fields, which is not copied since it may be large.
fn write_frame(output: &mut dyn Write, fields: &[&str]) -> io::Result<()> {
    let body = [&[r#"{"jsonrpc":"2.0","#], fields, &["}"]].concat();
    let length: usize = body.iter().map(|it| it.len()).sum();
    write!(output, "Content-Length: {length}\r\n\r\n")?;
    body.iter().try_for_each(|it| output.write_all(it.as_bytes()))?;
    output.flush()
}

/// The next body: `None` at the end of the input, and `Some(None)` for a header with no length.
fn read_frame(input: &mut impl BufRead) -> Option<Option<Vec<u8>>> {
    let (mut length, mut has_header) = (None, false);
    loop {
        let mut line = Vec::new();
        input
            .by_ref()
            .take(LONGEST_HEADER)
            .read_until(b'\n', &mut line)
            .ok()
            .filter(|it| *it > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        match line.trim() {
            "" if has_header => break,
            "" => {}
            // What is left of a frame with a wrong length stands before the next header.
            header => {
                let value = header.rsplit_once("content-length:").map(|it| it.1.trim());
                length = value.and_then(|it| it.parse::<u64>().ok()).or(length);
                has_header = true;
            }
        }
    }
    let Some(length) = length else { return Some(None) };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok().filter(|it| *it as u64 == length)?;
    Some(Some(body))
}

/// `None` for a response, since nothing waits for one.
fn decode(body: &str) -> Option<Incoming> {
    let parsed =
        serde_json::from_str(body).or_else(|_| serde_json::from_str(&mend_surrogates(body)));
    let mut message: Value = match parsed {
        Ok(message) => message,
        Err(error) => {
            return malformed(
                Value::Null,
                ErrorCode::ParseError,
                &format!("this is not JSON: {error}"),
            );
        }
    };
    let params = message.get_mut("params").map(Value::take).unwrap_or_default();
    match (message.get("id"), message["method"].as_str().map(str::to_owned)) {
        (None, Some(method)) => Some(Incoming::Notification(Notification { method, params })),
        (Some(id), Some(method)) => match serde_json::from_value(id.clone()) {
            Ok(id) => Some(Incoming::Request(Request { id, method, params })),
            Err(_) => malformed(
                id.clone(),
                ErrorCode::InvalidRequest,
                "an id must be a string or a 32-bit integer",
            ),
        },
        _ if message.get("result").or(message.get("error")).is_some() => None,
        _ => malformed(
            message["id"].clone(),
            ErrorCode::InvalidRequest,
            "a request must be an object with a `method`",
        ),
    }
}

fn malformed(id: Value, code: ErrorCode, message: &str) -> Option<Incoming> {
    let id = if id.is_number() || id.is_string() { id } else { Value::Null };
    Some(Incoming::Malformed(Json::of(&id), Refusal::new(code, message)))
}

/// Replaces each escaped half of a surrogate pair that stands alone. A buffer in a JavaScript editor
/// may hold one, and dropping its change would put the two texts out of step for good.
fn mend_surrogates(body: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut mended, mut rest) = (String::new(), body);
    while let Some(at) = rest.find('\\') {
        mended.push_str(&rest[..at]);
        rest = &rest[at..];
        let (len, replacement) = match (unit(rest), rest.get(6..).and_then(unit)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => (12, None),
            (Some(0xD800..=0xDFFF), _) => (6, Some("\u{FFFD}")),
            _ => (rest.ceil_char_boundary(2), None),
        };
        mended.push_str(replacement.unwrap_or(&rest[..len]));
        rest = &rest[len..];
    }
    mended + rest
}
