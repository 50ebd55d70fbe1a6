//! Answers the requests on the shell channel, one at a time.

use std::sync::mpsc::Receiver;
use std::time::Duration;

use jupyter_protocol::{
    CommClose, CommInfoReply, CompleteReply, ErrorOutput, ExecuteInput, ExecuteReply, ExecuteRequest, ExecutionCount,
    ExpressionResult, HistoryReply, InspectReply, IsCompleteReply, JupyterMessage, JupyterMessageContent as Content,
    KernelInfoReply, LanguageInfo, Media, MediaType, Payload, ReplyError, ReplyStatus, UnknownMessage,
};
use serde_json::json;

use super::cells;
use super::sockets::{Channel, Outbox};
use crate::render::Layout;
use crate::session::{Session, Verdict, is_complete};
use crate::syntax::{Kind, Token, tokens};

/// Cells that are run together arrive within this time of each other.
const BURST: Duration = Duration::from_millis(50);

pub fn kernel_info() -> Content {
    let version = env!("CARGO_PKG_VERSION");
    let language_info = LanguageInfo {
        name: "adjoin".to_owned(),
        version: version.to_owned(),
        mimetype: Some("text/x-adjoin".to_owned()),
        file_extension: Some(".adj".to_owned()),
        pygments_lexer: Some("text".to_owned()),
        codemirror_mode: None,
        nbconvert_exporter: None,
    };
    let reply = KernelInfoReply {
        status: ReplyStatus::Ok,
        protocol_version: "5.3".to_owned(),
        implementation: "adjoin".to_owned(),
        implementation_version: version.to_owned(),
        language_info,
        banner: format!("adjoin {version}. `help` lists the commands."),
        help_links: Vec::new(),
        debugger: false,
        error: None,
    };
    reply.into()
}

/// Every request gets a reply, as its client waits for one.
pub fn refusal(message: &JupyterMessage) -> Option<Content> {
    let msg_type = Some(message.header.msg_type.clone()).filter(|name| name.ends_with("_request"))?;
    let reason = format!("this {msg_type} is malformed or not supported");
    let error = json!({ "status": "error", "ename": "Error", "evalue": reason, "traceback": [] });
    Some(UnknownMessage { msg_type, content: json!({}) }.reply(error))
}

pub struct Kernel {
    session: Session,
    requests: Receiver<JupyterMessage>,
    outbox: Outbox,
    count: usize,
    /// The requests that were waiting when a cell failed. Those that are cells are not run.
    stranded: Vec<JupyterMessage>,
}

impl Kernel {
    pub fn new(session: Session, requests: Receiver<JupyterMessage>, outbox: Outbox) -> Kernel {
        Kernel { session, requests, outbox, count: 0, stranded: Vec::new() }
    }

    pub fn serve(mut self) {
        let outbox = self.outbox.clone();
        while let Ok(request) = self.requests.recv() {
            // An interrupt that came while nothing ran is not meant for this request.
            self.session.interrupter().take();
            outbox.answer(Channel::Shell, &request, || self.reply(&request));
            for request in std::mem::take(&mut self.stranded) {
                outbox.answer(Channel::Shell, &request, || match request.content {
                    Content::ExecuteRequest(_) => Some(self.outcome(ReplyStatus::Aborted).into()),
                    _ => self.reply(&request),
                });
            }
        }
    }

    fn reply(&mut self, request: &JupyterMessage) -> Option<Content> {
        Some(match &request.content {
            Content::KernelInfoRequest(_) => kernel_info(),
            Content::ExecuteRequest(cell) => self.execute(request, cell).into(),
            Content::CompleteRequest(asked) => self.complete(&asked.code, asked.cursor_pos).into(),
            Content::InspectRequest(asked) => self.inspect(&asked.code, asked.cursor_pos).into(),
            Content::IsCompleteRequest(asked) => completeness(&asked.code).into(),
            // The kernel keeps no history, so it does not matter which bounds the request leaves out.
            _ if request.header.msg_type == "history_request" => HistoryReply::default().into(),
            Content::CommInfoRequest(_) => CommInfoReply::default().into(),
            Content::CommOpen(comm) => {
                let refusal = CommClose { comm_id: comm.comm_id.clone(), ..Default::default() };
                self.outbox.send(Channel::Broadcast, request, refusal);
                return None;
            }
            _ => return refusal(request),
        })
    }

    fn outcome(&self, status: ReplyStatus) -> ExecuteReply {
        let user_expressions = Some(Default::default());
        ExecuteReply {
            status,
            execution_count: ExecutionCount::new(self.count),
            user_expressions,
            ..Default::default()
        }
    }

    fn execute(&mut self, request: &JupyterMessage, cell: &ExecuteRequest) -> ExecuteReply {
        self.count += usize::from(cell.store_history && !cell.silent);
        let execution_count = ExecutionCount::new(self.count);
        let publish = |content: Content| {
            if !cell.silent {
                self.outbox.send(Channel::Broadcast, request, content);
            }
        };
        publish(ExecuteInput { code: cell.code.clone(), execution_count }.into());
        let run = |session: &mut Session| cells::run(session, &cell.code, execution_count, &publish);
        let outcome = if cell.silent { self.session.off_the_record(run) } else { run(&mut self.session) };
        match outcome {
            Ok(verdict) => {
                let asked = cell.user_expressions.iter().flatten();
                let user_expressions = Some(asked.map(|(key, code)| (key.clone(), self.peek(code))).collect());
                let payload = (verdict == Verdict::Quit).then_some(Payload::AskExit { keepkernel: false });
                ExecuteReply {
                    user_expressions,
                    payload: payload.into_iter().collect(),
                    ..self.outcome(ReplyStatus::Ok)
                }
            }
            Err(ErrorOutput { ename, evalue, traceback }) => {
                if cell.stop_on_error && !cell.silent {
                    self.stranded.extend(self.requests.recv_timeout(BURST).into_iter().chain(self.requests.try_iter()));
                }
                let error = Some(Box::new(ReplyError { ename, evalue, traceback }));
                ExecuteReply { error, ..self.outcome(ReplyStatus::Error) }
            }
        }
    }

    fn peek(&mut self, code: &str) -> ExpressionResult {
        match self.session.peek(code) {
            Ok(output) => {
                ExpressionResult::Ok { data: cells::media(&output).unwrap_or_default(), metadata: Default::default() }
            }
            Err(error) => {
                let ErrorOutput { ename, evalue, traceback } = cells::failure(&error);
                ExpressionResult::Error { ename, evalue, traceback }
            }
        }
    }

    fn complete(&self, code: &str, cursor: usize) -> CompleteReply {
        let before = &code[..offset(code, cursor)];
        let found = self.session.assistant().complete(before);
        let (cursor_start, cursor_end) = (before[..found.start].chars().count(), before.chars().count());
        CompleteReply { matches: found.candidates, cursor_start, cursor_end, ..Default::default() }
    }

    /// Describes the name at the cursor, or else the nearest before it in the statement that has a description.
    fn inspect(&self, code: &str, cursor: usize) -> InspectReply {
        let (assistant, cursor) = (self.session.assistant(), offset(code, cursor));
        let is_reached = |token: &Token| token.span.start() + usize::from(token.kind != Kind::Name) <= cursor;
        let before: Vec<_> = tokens(code).take_while(is_reached).collect();
        let statement = before.iter().rev().take_while(|token| !matches!(token.kind, Kind::Newline | Kind::Semicolon));
        let page = statement
            .filter(|token| token.kind == Kind::Name)
            .find_map(|name| assistant.describe(&code[name.span.range()]));
        let plain = page.map(|page| MediaType::Plain(page.tagged(Layout { width: Some(80), elide: true }).to_string()));
        InspectReply { found: plain.is_some(), data: Media::new(plain.into_iter().collect()), ..Default::default() }
    }
}

/// The protocol counts characters, not bytes.
fn offset(code: &str, cursor: usize) -> usize {
    code.char_indices().nth(cursor).map_or(code.len(), |(offset, _)| offset)
}

fn completeness(code: &str) -> IsCompleteReply {
    if tokens(code).any(|token| token.kind == Kind::Invalid) {
        IsCompleteReply::invalid()
    } else if is_complete(code) {
        IsCompleteReply::complete()
    } else {
        IsCompleteReply::incomplete("  ".to_owned())
    }
}
