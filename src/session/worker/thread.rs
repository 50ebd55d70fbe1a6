//! Runs a statement on a thread of its own. That gives it a stack to match the nesting limit,
//! contains a panic, and lets an interrupt be honoured at once even in the middle of a single huge
//! multiplication: the thread is then left to stop by itself, and its result is dropped.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel, sync_channel};
use std::thread;
use std::time::Duration;

use super::{Conditions, Stopped, panic_message};
use crate::session::{Host, Report};
use crate::work::{self, Cancelled, Instant, Monitor};

/// How often the waiting thread looks for an interrupt.
const TICK: Duration = Duration::from_millis(20);

/// The stack that the algebra may use, and what each level of nesting may add to it.
const STACK: usize = 16 << 20;
const STACK_PER_LEVEL: usize = 16 << 10;
/// No stack is made for fewer levels, so that a low limit can be raised without a new thread.
const FEWEST_LEVELS: u64 = 1000;

thread_local! {
    /// The levels of nesting that this thread's stack has room for.
    static LEVELS: Cell<u64> = const { Cell::new(u64::MAX) };
}

/// Starts the running statement again on a larger stack, if it has raised the limit past the room on this one.
pub fn require_nesting(nesting: u64) {
    if nesting > LEVELS.get() {
        resume_unwind(Box::new(Stopped::NoRoom { nesting }));
    }
}

type Job = Box<dyn FnOnce() + Send>;

/// Its thread starts with the first job, and is replaced only when it is left behind or the limit changes.
#[derive(Default)]
pub struct Worker {
    /// The way to the thread, and the levels that it has room for.
    thread: Option<(Sender<Job>, u64)>,
    /// The process that the thread runs in.
    process: u32,
}

enum Event<T> {
    Report(Box<Report>),
    Finished(Result<T, Stopped>),
}

impl Worker {
    /// Whether there is now a thread with a stack for this limit.
    pub fn reserve(&mut self, nesting: u64) -> bool {
        let (levels, process) = (nesting.max(FEWEST_LEVELS), work::process());
        if std::mem::replace(&mut self.process, process) != process {
            // After a `fork`, even closing the channel could wait for a lock that nobody will release.
            std::mem::forget(self.thread.take());
        }
        if self.thread.as_ref().is_some_and(|(_, room)| *room == levels) {
            return true;
        }
        let (jobs, waiting) = channel::<Job>();
        let serve = move || {
            LEVELS.set(levels);
            waiting.into_iter().for_each(|job| job());
        };
        #[expect(clippy::disallowed_methods)]
        let is_started =
            thread::Builder::new().stack_size(STACK + STACK_PER_LEVEL * levels as usize).spawn(serve).is_ok();
        if is_started {
            self.thread = Some((jobs, levels));
        }
        is_started
    }

    /// Runs `job`, passing the reports that it sends on to `host`.
    pub fn run<T: Send + 'static>(
        &mut self,
        mut conditions: Conditions,
        host: &mut dyn Host,
        job: impl FnOnce(&dyn Fn(Report)) -> T + Clone + Send + 'static,
    ) -> Result<T, Stopped> {
        let mut delivered = 0;
        while self.reserve(conditions.nesting) {
            match self.attempt(conditions, host, &mut delivered, job.clone()) {
                Err(Stopped::NoRoom { nesting }) => conditions.nesting = nesting,
                outcome => return outcome,
            }
        }
        Err(Stopped::NoRoom { nesting: conditions.nesting })
    }

    /// The reports that an earlier attempt has `delivered` are not passed on again.
    fn attempt<T: Send + 'static>(
        &mut self,
        conditions: Conditions,
        host: &mut dyn Host,
        delivered: &mut usize,
        job: impl FnOnce(&dyn Fn(Report)) -> T + Send + 'static,
    ) -> Result<T, Stopped> {
        if conditions.interrupter.take() {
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
                Err(payload) => {
                    Err(payload.downcast().map_or_else(|panic| Stopped::Panicked(panic_message(&*panic)), |stop| *stop))
                }
            }));
        };
        // If the thread is gone, the channel of events closes.
        self.thread = self.thread.take().filter(|(jobs, _)| jobs.send(Box::new(work)).is_ok());
        let mut repeated = *delivered;
        loop {
            match events.recv_timeout(TICK) {
                Ok(Event::Finished(outcome)) => return outcome,
                Ok(Event::Report(_)) if repeated > 0 => repeated -= 1,
                Ok(Event::Report(report)) => {
                    *delivered += 1;
                    host.interim(&report);
                }
                Err(RecvTimeoutError::Timeout) => host.waiting(started.elapsed(), monitor.status()),
                Err(RecvTimeoutError::Disconnected) => return Err(Stopped::Panicked("the work vanished".into())),
            }
            let late = conditions.timeout.is_some_and(|timeout| started.elapsed() > timeout);
            let interrupted = conditions.interrupter.take();
            if interrupted || late {
                monitor.cancel();
                self.thread = None;
                return Err(Stopped::Cancelled(if interrupted { Cancelled::Interrupted } else { Cancelled::TimedOut }));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::session::Interrupter;

    /// Runs `job`, and checks that the worker still works afterwards.
    fn supervise(timeout: Option<Duration>, job: fn()) -> Result<(), Stopped> {
        let (interrupter, mut worker) = (&Interrupter::default(), Worker::default());
        let conditions = |timeout| Conditions { interrupter, timeout, nesting: 10 };
        let outcome = worker.run(conditions(timeout), &mut Vec::new(), move |_| job());
        assert_eq!(worker.run(conditions(None), &mut Vec::new(), |_| 7), Ok(7));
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
