//! The main loop: the order of messages, cancellation, and the life of a session.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

use gen_lsp_types::{LspNotificationMethod, LspRequestMethod, MessageType};
use lsp_server::{ErrorCode, Notification, Request, RequestId};

use crate::initialize::initialize;
use crate::json::Json;
use crate::params::Params;
use crate::refusal::{Refusal, Reply};
use crate::state::State;
use crate::transport::{self, Incoming};
use crate::{notifications, publish, requests};

const EXIT: &str = LspNotificationMethod::Exit.as_str();
const CANCEL: &str = LspNotificationMethod::CancelRequest.as_str();

/// How long the input must be quiet before files are analysed. It joins the changes of one paste
/// or macro, and is too short to be seen.
const QUIET: Duration = Duration::from_millis(3);

/// How a conversation with a client ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Exit {
    /// The client asked for `shutdown` first. The protocol wants the exit status 0.
    AfterShutdown,
    /// The client sent `exit`, or went away, without that. The protocol wants the exit status 1.
    Abrupt,
}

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
                Incoming::Malformed(id, why) => transport::reply(self.output, &id, Err(why))?,
                Incoming::Notification(it) if it.method == EXIT => break,
                Incoming::Notification(it) => self.notice(it),
                Incoming::Request(Request { id, method, params }) => {
                    let reply = self.answer(method.as_str().into(), &Params::new(params));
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
            let has_stale_buffers = !self.state.stale.is_empty();
            let wait = match has_stale_buffers {
                true => Some(std::mem::take(&mut patience)),
                false => self.state.closed.wait().filter(|_| self.phase == Phase::Running),
            };
            let received = match wait {
                Some(wait) => self.inbox.recv_timeout(wait),
                None => self.inbox.recv().map_err(Into::into),
            };
            match received {
                Ok(incoming) => self.enqueue(incoming)?,
                Err(RecvTimeoutError::Disconnected) if !has_stale_buffers => return Ok(None),
                Err(_) => {
                    self.publish_one();
                    self.flush()?;
                }
            }
        }
    }

    /// A cancellation does not wait its turn: it takes its request out of the queue.
    fn enqueue(&mut self, incoming: Incoming) -> io::Result<()> {
        let id = match &incoming {
            Incoming::Notification(it) if it.method == CANCEL => it.params["id"].clone(),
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

    fn answer(&mut self, method: LspRequestMethod<'_>, params: &Params) -> Reply {
        let refuse = |code, why: &str| Err(Refusal::new(code, why));
        match (self.phase, method) {
            (Phase::Uninitialized, LspRequestMethod::Initialize) => {
                self.phase = Phase::Running;
                Ok(Json::of(&initialize(&mut self.state, params)))
            }
            (Phase::Uninitialized, _) => {
                refuse(ErrorCode::ServerNotInitialized, "`initialize` must come first")
            }
            (Phase::ShutDown, _) => {
                refuse(ErrorCode::InvalidRequest, "only `exit` may follow `shutdown`")
            }
            (Phase::Running, LspRequestMethod::Initialize) => {
                refuse(ErrorCode::InvalidRequest, "`initialize` may be sent only once")
            }
            (Phase::Running, LspRequestMethod::Shutdown) => {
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
            && let Err(refusal) = self.guarded(|state| {
                notifications::handle(state, method.as_str().into(), &Params::new(params))
            })
        {
            let message = format!("`{method}` was ignored: {}", refusal.message);
            self.state.outbox.log(MessageType::Error, message);
        }
    }

    fn publish_one(&mut self) {
        let published = self.guarded(|state| {
            publish::next(state);
            state.log_warnings();
            Ok(())
        });
        if let Err(refusal) = published {
            self.state.outbox.log(MessageType::Error, refusal.message);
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
                "internal server error; see the server's standard error for details",
            ))
        })
    }

    fn reply(&mut self, id: RequestId, reply: Reply) -> io::Result<()> {
        self.flush()?;
        transport::reply(self.output, &Json::of(&id), reply)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.state
            .outbox
            .take()
            .iter()
            .try_for_each(|message| transport::send(self.output, message))
    }
}
