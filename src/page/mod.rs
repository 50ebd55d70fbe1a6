//! The engine's side of the page: it answers requests in JSON, which `web/src/protocol.ts` describes.

mod script;

use std::cell::{Cell, RefCell};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use serde_json::{Value as Json, json};

use crate::render::page::{Style, failure};
use crate::session::lessons::LESSONS;
use crate::session::{Host, Options, Output, Report, Session, Verdict, last_words, shelf};
use crate::syntax::{Source, pieces};
use crate::work::{BROWSER, Browser, Instant, Status};

const BETWEEN_STATUSES: Duration = Duration::from_millis(100);

static SEND: OnceLock<fn(&str)> = OnceLock::new();

thread_local! {
    static SESSION: RefCell<Session> = RefCell::new(Session::new(Options::default()));
    static LAST_STATUS: Cell<Option<Instant>> = const { Cell::new(None) };
}

/// Gives the engine its clock, and the way to `send` events while it works.
pub fn connect(now: fn() -> Duration, send: fn(&str)) {
    BROWSER.get_or_init(|| Browser { now, progress });
    SEND.get_or_init(|| send);
    std::panic::set_hook(Box::new(|panic| {
        if let Some(error) = last_words(panic.payload()) {
            announce(json!({ "event": "dying", "failure": failure(&error) }));
        }
    }));
}

/// The answer to one request.
pub fn answer(request: &[u8]) -> String {
    let request: Json = serde_json::from_slice(request).unwrap_or_default();
    let field = |key: &str| request[key].as_str().unwrap_or_default();
    let answer = match field("ask") {
        "split" => script::split(field("text")),
        "run" => SESSION.with_borrow_mut(|session| run(session, field("text"), request["follows"] == true)),
        "assist" => SESSION.with_borrow(|session| assist(session, field("text"))),
        "lessons" => lessons(),
        "shelve" => {
            shelf::put(field("name"), field("text"));
            Json::Null
        }
        "json" => objects(field("text")),
        other => json!({ "unknown": other }),
    };
    answer.to_string()
}

fn announce(event: Json) {
    if let Some(send) = SEND.get() {
        send(&event.to_string());
    }
}

fn progress(Status { phase, done, total, iteration }: Status) {
    if LAST_STATUS.get().is_none_or(|last| last.elapsed() >= BETWEEN_STATUSES) {
        LAST_STATUS.set(Some(Instant::now()));
        let step = iteration.map(|iteration| [iteration.number, iteration.total]);
        announce(json!({ "event": "status", "phase": phase, "done": done, "total": total, "step": step }));
    }
}

struct Page;

impl Host for Page {
    fn report(&mut self, report: &Report) {
        match &report.outcome {
            Ok(output) if output.kind == "print" => announce(json!({ "event": "print", "text": output.text.plain() })),
            Ok(output) if output.display().is_empty() => {}
            Ok(output) => announce(json!({ "event": "result", "result": shown(output) })),
            Err(error) => announce(json!({ "event": "failure", "failure": failure(error) })),
        }
    }
}

fn shown(output: &Output) -> Json {
    let text = output.display();
    let style = Style { typeset: !matches!(output.kind, "help" | "vars" | "settings" | "cache"), elide: !output.whole };
    let plain = style.plain(&text);
    let sections: Json = text.sections().iter().map(|section| style.blocks(section)).collect();
    json!({ "kind": output.kind, "plain": plain, "sections": sections })
}

/// Runs one statement of a script that `split` has cut up.
fn run(session: &mut Session, statement: &str, follows_statement: bool) -> Json {
    let source = Arc::new(Source::new(statement));
    let verdict = pieces(&source).next().map_or(Verdict::Done, |mut piece| {
        Arc::get_mut(&mut piece).expect("the piece is new").follows_statement = follows_statement;
        session.execute(&piece, &mut Page)
    });
    for file in shelf::take_written() {
        announce(json!({ "event": "file", "name": file.name, "contents": file.contents }));
    }
    let timeout = session.timeout().map(|timeout| timeout.as_secs_f64());
    json!({ "succeeded": verdict != Verdict::Failed, "quit": verdict == Verdict::Quit, "timeout": timeout })
}

fn assist(session: &Session, before_cursor: &str) -> Json {
    let assistant = session.assistant();
    let found = assistant.complete(before_cursor);
    let usage = assistant.usage_after(before_cursor);
    json!({ "typed": before_cursor[found.start..], "candidates": found.candidates, "usage": usage })
}

fn lessons() -> Json {
    LESSONS
        .iter()
        .map(|lesson| json!({ "name": lesson.name, "title": lesson.title(), "script": lesson.script }))
        .collect()
}

/// What `adjoin --json --keep-going` prints for a script, in a session of its own.
fn objects(script: &str) -> Json {
    let (mut session, mut reports) = (Session::new(Options { json: true, ..Options::default() }), Vec::<Report>::new());
    pieces(&Arc::new(Source::new(script))).find(|piece| session.execute(piece, &mut reports) == Verdict::Quit);
    reports.iter().map(Report::json).collect()
}
