//! Runs a statement on a thread of its own. That gives it a stack to match the nesting limit,
//! contains a panic, and lets an interrupt be honoured at once even in the middle of a single huge
//! multiplication: the thread is then left to stop by itself, and its result is dropped.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc::{RecvTimeoutError, sync_channel};
use std::thread;
use std::time::{Duration, Instant};

use super::{Host, Report};
use crate::work::{Cancelled, Monitor};

/// How often the waiting thread looks for an interrupt.
const TICK: Duration = Duration::from_millis(20);

/// Interrupts a session from another thread.
#[derive(Clone, Debug, Default)]
pub struct Interrupter(Arc<AtomicBool>);

impl Interrupter {
    /// Stops the running statement, or else the next one.
    pub fn interrupt(&self) {
        self.0.store(true, SeqCst);
    }

    /// Withdraws an interrupt, and tells whether there was one.
    pub fn take(&self) -> bool {
        self.0.swap(false, SeqCst)
    }
}

#[derive(Debug, PartialEq, Eq)]
pub enum Stopped {
    Cancelled(Cancelled),
    /// With the panic's message.
    Panicked(String),
}

pub struct Supervisor<'a> {
    pub interrupter: &'a Interrupter,
    pub timeout: Option<Duration>,
    pub stack_size: usize,
}

enum Event<T> {
    Report(Box<Report>),
    Finished(Result<T, Stopped>),
}

impl Supervisor<'_> {
    /// Runs `job`, passing the reports that it sends on to `host`.
    pub fn run<T: Send + 'static>(
        &self,
        host: &mut dyn Host,
        job: impl FnOnce(&dyn Fn(Report)) -> T + Send + 'static,
    ) -> Result<T, Stopped> {
        if self.interrupter.take() {
            return Err(Stopped::Cancelled(Cancelled::Interrupted));
        }
        let (started, monitor) = (Instant::now(), Monitor::default());
        let (sender, events) = sync_channel(16);
        let watched = monitor.clone();
        // A send fails only when nobody waits for the result any more.
        let work = move || {
            let send = |report| _ = sender.send(Event::Report(Box::new(report)));
            _ = sender.send(Event::Finished(match catch_unwind(AssertUnwindSafe(|| watched.run(|| job(&send)))) {
                Ok(outcome) => outcome.map_err(Stopped::Cancelled),
                Err(payload) => Err(Stopped::Panicked(message(payload))),
            }));
        };
        let spawned = thread::Builder::new().stack_size(self.stack_size).spawn(work);
        spawned.map_err(|error| Stopped::Panicked(format!("no thread could be started: {error}")))?;
        loop {
            match events.recv_timeout(TICK) {
                Ok(Event::Finished(outcome)) => return outcome,
                Ok(Event::Report(report)) => host.report(&report),
                Err(RecvTimeoutError::Timeout) => host.waiting(started.elapsed(), monitor.status()),
                Err(RecvTimeoutError::Disconnected) => return Err(Stopped::Panicked("the work vanished".into())),
            }
            let late = self.timeout.is_some_and(|timeout| started.elapsed() > timeout);
            let interrupted = self.interrupter.take();
            if interrupted || late {
                monitor.cancel();
                return Err(Stopped::Cancelled(if interrupted { Cancelled::Interrupted } else { Cancelled::TimedOut }));
            }
        }
    }
}

fn message(payload: Box<dyn Any + Send>) -> String {
    let text = payload.downcast_ref::<&str>().copied().or(payload.downcast_ref::<String>().map(String::as_str));
    text.unwrap_or("no message").to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn supervise(timeout: Option<Duration>, job: fn()) -> Result<(), Stopped> {
        let supervisor = Supervisor { interrupter: &Interrupter::default(), timeout, stack_size: 1 << 20 };
        supervisor.run(&mut Vec::new(), move |_| job())
    }

    #[test]
    fn a_panic_is_contained() {
        assert_eq!(supervise(None, || panic!("planted")), Err(Stopped::Panicked("planted".into())));
    }

    #[test]
    fn work_that_never_polls_is_left_behind() {
        let outcome = supervise(Some(Duration::from_millis(1)), || thread::sleep(Duration::from_secs(600)));
        assert_eq!(outcome, Err(Stopped::Cancelled(Cancelled::TimedOut)));
    }
}
