//! Runs a statement on a thread of its own. That gives it a stack to match the nesting limit,
//! contains a panic, and lets an interrupt be honoured at once even in the middle of a single huge
//! multiplication: the thread is then left to stop by itself, and its result is dropped.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel, sync_channel};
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

type Job = Box<dyn FnOnce() + Send>;

/// Its thread starts with the first job, and is replaced only when it is left behind or too small.
#[derive(Default)]
pub struct Worker {
    /// The way to the thread, and the size of its stack.
    thread: Option<(Sender<Job>, usize)>,
}

pub struct Terms<'a> {
    pub interrupter: &'a Interrupter,
    pub timeout: Option<Duration>,
    pub stack_size: usize,
}

enum Event<T> {
    Report(Box<Report>),
    Finished(Result<T, Stopped>),
}

impl Worker {
    fn start(&mut self, job: Job, stack_size: usize) -> std::io::Result<()> {
        let (jobs, size) = match self.thread.take().filter(|&(_, size)| size >= stack_size) {
            Some(running) => running,
            None => {
                let (jobs, waiting) = channel::<Job>();
                thread::Builder::new().stack_size(stack_size).spawn(|| waiting.into_iter().for_each(|job| job()))?;
                (jobs, stack_size)
            }
        };
        self.thread = jobs.send(job).is_ok().then_some((jobs, size));
        Ok(())
    }

    /// Runs `job`, passing the reports that it sends on to `host`.
    pub fn run<T: Send + 'static>(
        &mut self,
        terms: Terms,
        host: &mut dyn Host,
        job: impl FnOnce(&dyn Fn(Report)) -> T + Send + 'static,
    ) -> Result<T, Stopped> {
        if terms.interrupter.take() {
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
        let spawned = self.start(Box::new(work), terms.stack_size);
        spawned.map_err(|error| Stopped::Panicked(format!("no thread could be started: {error}")))?;
        loop {
            match events.recv_timeout(TICK) {
                Ok(Event::Finished(outcome)) => return outcome,
                Ok(Event::Report(report)) => host.report(&report),
                Err(RecvTimeoutError::Timeout) => host.waiting(started.elapsed(), monitor.status()),
                Err(RecvTimeoutError::Disconnected) => return Err(Stopped::Panicked("the work vanished".into())),
            }
            let late = terms.timeout.is_some_and(|timeout| started.elapsed() > timeout);
            let interrupted = terms.interrupter.take();
            if interrupted || late {
                monitor.cancel();
                self.thread = None;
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

    /// Runs `job`, and checks that the worker still works afterwards.
    fn supervise(timeout: Option<Duration>, job: fn()) -> Result<(), Stopped> {
        let (interrupter, mut worker) = (&Interrupter::default(), Worker::default());
        let terms = |timeout| Terms { interrupter, timeout, stack_size: 1 << 20 };
        let outcome = worker.run(terms(timeout), &mut Vec::new(), move |_| job());
        assert_eq!(worker.run(terms(None), &mut Vec::new(), |_| 7), Ok(7));
        outcome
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
