//! The main loop: the order of messages, cancellation, and the life of a session.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::Receiver;
use std::time::Duration;

use lsp_server::{ErrorCode, Notification, Request, RequestId, Response};
use serde_json::Value;

use crate::json::Json;
use crate::requests::{self, Refusal, Reply};
use crate::state::State;
use crate::transport::{self, Incoming};
use crate::{Exit, notifications, publish};

/// How long the input must be quiet before files are analysed. It joins the changes of one paste
/// or macro, and is too short to be seen.
const QUIET: Duration = Duration::from_millis(3);

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Uninitialized,
    Running,
    ShutDown,
}

pub(crate) struct Server<'o> {
    inbox: Receiver<Incoming>,
    queue: VecDeque<Incoming>,
    output: &'o mut dyn Write,
    phase: Phase,
    state: State,
}

impl<'o> Server<'o> {
    pub(crate) fn new(
        inbox: Receiver<Incoming>,
        output: &'o mut dyn Write,
        state: State,
    ) -> Server<'o> {
        Server { inbox, queue: VecDeque::new(), output, phase: Phase::Uninitialized, state }
    }

    pub(crate) fn run(mut self) -> io::Result<Exit> {
        match self.converse() {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error),
            _ if self.phase == Phase::ShutDown => Ok(Exit::AfterShutdown),
            _ => Ok(Exit::Abrupt),
        }
    }

    fn converse(&mut self) -> io::Result<()> {
        while let Some(incoming) = self.next()? {
            match incoming {
                Incoming::Malformed(reply) => transport::send_raw(self.output, &reply)?,
                Incoming::Notification(it) if it.method == "exit" => break,
                Incoming::Notification(it) => self.notice(it),
                Incoming::Request(Request { id, method, params }) => {
                    let reply = self.answer(&method, params);
                    self.reply(id, reply)?;
                    self.state.log_warnings();
                }
            }
            self.flush()?;
        }
        Ok(())
    }

    /// The next message. While there is none, it analyses what has changed, a file at a time.
    fn next(&mut self) -> io::Result<Option<Incoming>> {
        let mut patience = QUIET;
        loop {
            while let Ok(incoming) = self.inbox.try_recv() {
                self.enqueue(incoming)?;
            }
            if let Some(incoming) = self.queue.pop_front() {
                return Ok(Some(incoming));
            }
            if self.state.stale.is_empty() {
                let Ok(incoming) = self.inbox.recv() else { return Ok(None) };
                self.enqueue(incoming)?;
            } else if let Ok(incoming) = self.inbox.recv_timeout(std::mem::take(&mut patience)) {
                self.enqueue(incoming)?;
            } else {
                self.publish_one();
                self.flush()?;
            }
        }
    }

    /// A cancellation does not wait its turn: it takes its request out of the queue.
    fn enqueue(&mut self, incoming: Incoming) -> io::Result<()> {
        let id = match &incoming {
            Incoming::Notification(it) if it.method == "$/cancelRequest" => it.params["id"].clone(),
            _ => {
                self.queue.push_back(incoming);
                return Ok(());
            }
        };
        let Ok(id) = serde_json::from_value::<RequestId>(id) else { return Ok(()) };
        let is_it = |queued: &Incoming| matches!(queued, Incoming::Request(it) if it.id == id);
        match self.queue.iter().rposition(is_it).and_then(|at| self.queue.remove(at)) {
            Some(_) => self.reply(
                id,
                Err(Refusal::new(ErrorCode::RequestCanceled, "the request was cancelled")),
            ),
            None => Ok(()),
        }
    }

    fn answer(&mut self, method: &str, params: Value) -> Reply {
        let refuse = |code, why: &str| Err(Refusal::new(code, why));
        match (self.phase, method) {
            (Phase::Uninitialized, "initialize") => {
                self.phase = Phase::Running;
                Ok(self.state.initialize(&params).into())
            }
            (Phase::Uninitialized, _) => {
                refuse(ErrorCode::ServerNotInitialized, "`initialize` must come first")
            }
            (Phase::ShutDown, _) => {
                refuse(ErrorCode::InvalidRequest, "only `exit` may follow `shutdown`")
            }
            (Phase::Running, "initialize") => {
                refuse(ErrorCode::InvalidRequest, "`initialize` comes only once")
            }
            (Phase::Running, "shutdown") => {
                while !self.state.stale.is_empty() {
                    self.publish_one();
                }
                self.phase = Phase::ShutDown;
                Ok(Json::null())
            }
            (Phase::Running, _) => self.guarded(|state| requests::answer(state, method, params)),
        }
    }

    fn notice(&mut self, Notification { method, params }: Notification) {
        if self.phase == Phase::Running
            && let Err(refusal) =
                self.guarded(|state| notifications::handle(state, &method, params))
        {
            self.state.log_error(&format!("`{method}` was ignored: {}", refusal.message));
        }
    }

    fn publish_one(&mut self) {
        let published = self.guarded(|state| {
            publish::next(state);
            Ok(())
        });
        if let Err(refusal) = published {
            self.state.log_error(&refusal.message);
        }
    }

    /// A bug in one feature must not take the editor's other features down.
    fn guarded<T>(
        &mut self,
        work: impl FnOnce(&mut State) -> Result<T, Refusal>,
    ) -> Result<T, Refusal> {
        catch_unwind(AssertUnwindSafe(|| work(&mut self.state))).unwrap_or_else(|_| {
            Err(Refusal::new(
                ErrorCode::InternalError,
                "the server has a bug; its standard error says where",
            ))
        })
    }

    fn reply(&mut self, id: RequestId, reply: Reply) -> io::Result<()> {
        self.flush()?;
        match reply {
            Ok(result) => transport::send_result(self.output, &id, &result),
            Err(Refusal { code, message }) => {
                transport::send(self.output, Response::new_err(id, code as i32, message))
            }
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.state.outbox.drain(..).try_for_each(|message| transport::send(self.output, message))
    }
}
