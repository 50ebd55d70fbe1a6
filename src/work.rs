//! Cancellation, progress and parallelism for the algebra.
//!
//! A computation runs inside [`Monitor::run`] and calls [`poll`] in its long loops. Cancelling unwinds from
//! there, so no algebraic function has to return an error for it. Caches must therefore only ever be given
//! finished entries.

mod clock;

use std::cell::RefCell;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

pub use clock::Instant;

/// Why a computation stopped early.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Cancelled {
    #[error("interrupted")]
    Interrupted,
    #[error("timed out")]
    TimedOut,
}

/// The largest results that the user allows.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub degree: u64,
    /// Of a number.
    pub digits: u64,
}

/// A limit that a computation met on its way, with the amount that it needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exceeded {
    Degree(u64),
    Digits(u64),
    /// No setting changes this one: a dense image of these two degrees would have more terms than `limit`.
    Image {
        degrees: [u64; 2],
        limit: u64,
    },
}

/// How far a loop of the user's has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Iteration {
    /// From 1.
    pub number: usize,
    pub total: usize,
}

/// What a computation is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Status {
    pub phase: &'static str,
    pub done: u64,
    pub total: Option<u64>,
    pub iteration: Option<Iteration>,
}

/// What WebAssembly has to be given, as it has no clock, and no second thread to watch a computation from.
#[cfg(target_family = "wasm")]
pub struct Browser {
    pub now: fn() -> std::time::Duration,
    pub progress: fn(Status),
}

#[cfg(target_family = "wasm")]
pub static BROWSER: OnceLock<Browser> = OnceLock::new();

#[derive(Debug, Default)]
struct Shared {
    is_cancelled: AtomicBool,
    status: Mutex<Option<Status>>,
    iteration: Mutex<Option<Iteration>>,
    limits: Mutex<Option<Limits>>,
}

/// A handle that watches and stops a computation, from any thread.
#[derive(Clone, Debug, Default)]
pub struct Monitor(Arc<Shared>);

thread_local! {
    static CURRENT: RefCell<Option<Monitor>> = const { RefCell::new(None) };
}

impl Monitor {
    pub fn cancel(&self) {
        self.0.is_cancelled.store(true, Relaxed);
    }

    pub fn status(&self) -> Option<Status> {
        let iteration = *lock(&self.0.iteration);
        lock(&self.0.status).map(|status| Status { iteration, ..status })
    }

    /// Runs `job` under this monitor. A real panic passes through.
    pub fn run<T>(&self, job: impl FnOnce() -> T) -> Result<T, Cancelled> {
        let outcome = catch_unwind(AssertUnwindSafe(|| within(Some(self.clone()), job)));
        *lock(&self.0.status) = None;
        outcome.map_err(|payload| match payload.downcast::<Cancelled>() {
            Ok(reason) => *reason,
            Err(other) => resume_unwind(other),
        })
    }
}

fn within<T>(monitor: Option<Monitor>, job: impl FnOnce() -> T) -> T {
    struct Restore(Option<Monitor>);
    impl Drop for Restore {
        fn drop(&mut self) {
            CURRENT.set(self.0.take());
        }
    }
    let _restore = Restore(CURRENT.replace(monitor));
    job()
}

fn current() -> Option<Monitor> {
    CURRENT.with_borrow(Clone::clone)
}

/// Leaves the computation if it has been cancelled. Costs a few nanoseconds.
#[inline]
pub fn poll() {
    if CURRENT.with_borrow(|monitor| monitor.as_ref().is_some_and(|monitor| monitor.0.is_cancelled.load(Relaxed))) {
        resume_unwind(Box::new(Cancelled::Interrupted));
    }
}

/// [`poll`] at one `step` in 256, for a loop whose steps may be as short as a poll.
#[inline]
pub fn poll_seldom(step: usize) {
    if step % 256 == 255 {
        poll();
    }
}

/// Announces a phase, as in "lifting factors".
pub fn phase(phase: &'static str) {
    progress(phase, 0, None);
}

/// Announces how far a phase has come, and polls.
pub fn progress(phase: &'static str, done: usize, total: Option<usize>) {
    CURRENT.with_borrow(|monitor| {
        if let Some(monitor) = monitor {
            let total = total.map(|total| total as u64);
            *lock(&monitor.0.status) = Some(Status { phase, done: done as u64, total, iteration: None });
            #[cfg(target_family = "wasm")]
            if let Some((browser, status)) = BROWSER.get().zip(monitor.status()) {
                (browser.progress)(status);
            }
        }
    });
    poll();
}

/// Announces the step that the user's outermost loop has reached, or its end.
pub fn iteration(iteration: Option<Iteration>) {
    CURRENT.with_borrow(|monitor| monitor.iter().for_each(|monitor| *lock(&monitor.0.iteration) = iteration));
}

/// Runs `job`, in which [`allow_degree`] and its like unwind to here when the `limits` are passed.
pub fn limited<T>(limits: Limits, job: impl FnOnce() -> T) -> Result<T, Exceeded> {
    let monitor = current().unwrap_or_default();
    let outer = lock(&monitor.0.limits).replace(limits);
    let outcome = catch_unwind(AssertUnwindSafe(|| within(Some(monitor.clone()), job)));
    *lock(&monitor.0.limits) = outer;
    outcome.map_err(exceeded)
}

/// Runs a shortcut, which is given up if it passes a limit, since another way may not.
pub fn attempt<T>(job: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(job)).map_err(exceeded).ok()
}

/// Any other reason to unwind passes through.
fn exceeded(payload: Box<dyn std::any::Any + Send>) -> Exceeded {
    payload.downcast().map_or_else(|other| resume_unwind(other), |exceeded| *exceeded)
}

pub fn limits() -> Option<Limits> {
    *lock(&current()?.0.limits)
}

/// Leaves the computation if a polynomial of this degree is over the limit.
pub fn allow_degree(degree: u64) {
    if limits().is_some_and(|limits| degree > limits.degree) {
        refuse_degree(degree);
    }
}

/// Like [`allow_degree`], for a polynomial on the way to a result. It may be far larger than the result, so it is
/// refused only far past the limit.
#[inline]
pub fn allow_working_degree(degree: u64) {
    const ALWAYS_ALLOWED: u64 = 1 << 27;
    const SLACK: u64 = 16;
    if degree > ALWAYS_ALLOWED && limits().is_some_and(|limits| degree / SLACK > limits.degree) {
        refuse_degree(degree);
    }
}

/// Leaves the computation. No limit can be set so high that an exponent past 32 bits would be allowed.
#[cold]
pub fn refuse_degree(degree: u64) -> ! {
    leave(Exceeded::Degree(degree))
}

/// Leaves the computation if a number of this many bits is over the limit.
pub fn allow_bits(bits: u64) {
    let digits = (bits as f64 * std::f64::consts::LOG10_2) as u64;
    if limits().is_some_and(|limits| digits > limits.digits) {
        leave(Exceeded::Digits(digits));
    }
}

/// Leaves the computation. Where nothing unwinds, only a panic's hook can still tell the reason.
pub fn leave(exceeded: Exceeded) -> ! {
    if cfg!(panic = "unwind") { resume_unwind(Box::new(exceeded)) } else { std::panic::panic_any(exceeded) }
}

/// Locks a cache, which a cancellation may have poisoned but cannot have left half written.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Fills `cell` without blocking: waiting for a parallel initializer could deadlock the pool.
pub fn once<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let value = compute();
        cell.get_or_init(|| value)
    })
}

static IS_FORKED: AtomicBool = AtomicBool::new(false);

/// The id of this process. A child of `fork` has none of its parent's threads, so asking there also gives up the pool.
#[cfg(not(target_family = "wasm"))]
pub fn process() -> u32 {
    static FIRST: OnceLock<u32> = OnceLock::new();
    let id = std::process::id();
    IS_FORKED.fetch_or(id != *FIRST.get_or_init(|| id), Relaxed);
    id
}

pub fn threads() -> usize {
    if cfg!(target_family = "wasm") || IS_FORKED.load(Relaxed) { 1 } else { rayon_core::current_num_threads() }
}

/// Maps in parallel, under the caller's monitor, keeping the order.
pub fn parallel_map<T: Sync, U: Send>(items: &[T], job: impl Fn(&T) -> U + Sync) -> Vec<U> {
    map_if(true, items, job)
}

/// Like [`parallel_map`], but on this thread unless the work is `large` enough to repay waking another.
pub fn map_if<T: Sync, U: Send>(large: bool, items: &[T], job: impl Fn(&T) -> U + Sync) -> Vec<U> {
    let slots: Vec<Mutex<Option<U>>> = items.iter().map(|_| Mutex::new(None)).collect();
    for_each_index(large, items.len(), &|i| {
        let result = job(&items[i]);
        *lock(&slots[i]) = Some(result);
    });
    slots.into_iter().map(filled).collect()
}

/// [`map_if`] for many short jobs, which are taken in runs. It is compiled once for each type of result.
pub fn map_range<U: Send>(large: bool, range: Range<usize>, job: &(dyn Fn(usize) -> U + Sync)) -> Vec<U> {
    if !large {
        return range.map(job).collect();
    }
    let length = range.len().div_ceil(4 * threads()).max(1);
    let starts: Vec<usize> = range.clone().step_by(length).collect();
    let run = |start: &usize| map_range(false, *start..range.end.min(start + length), job);
    let mut all = Vec::with_capacity(range.len());
    parallel_map(&starts, run).iter_mut().for_each(|run| all.append(run));
    all
}

/// Runs two jobs, in parallel when they are `large`.
pub fn join_if<A: Send, B: Send>(
    large: bool,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    let jobs = (Mutex::new(Some(first)), Mutex::new(Some(second)));
    let results = (Mutex::new(None), Mutex::new(None));
    for_each_index(large, 2, &|i| match i {
        0 => *lock(&results.0) = lock(&jobs.0).take().map(|job| job()),
        _ => *lock(&results.1) = lock(&jobs.1).take().map(|job| job()),
    });
    (filled(results.0), filled(results.1))
}

fn filled<T>(slot: Mutex<Option<T>>) -> T {
    slot.into_inner().ok().flatten().expect("every job has run")
}

/// Not generic, so that rayon's machinery is compiled once and not for each of a hundred callers.
fn for_each_index(large: bool, count: usize, job: &(dyn Fn(usize) + Sync)) {
    const PIECES_PER_THREAD: usize = 32;
    let polled = |index| {
        poll();
        job(index)
    };
    if !large || count < 2 || threads() < 2 {
        return (0..count).for_each(polled);
    }
    let monitor = current();
    let grain = count.div_ceil(PIECES_PER_THREAD * threads());
    by_halves(0..count, grain, &|piece| within(monitor.clone(), || piece.for_each(polled)));
}

/// Runs `job` on pieces no longer than `grain`, which idle threads take from each other.
fn by_halves(range: Range<usize>, grain: usize, job: &(dyn Fn(Range<usize>) + Sync)) {
    if range.len() <= grain {
        return job(range);
    }
    let middle = range.start.midpoint(range.end);
    rayon_core::join(|| by_halves(range.start..middle, grain, job), || by_halves(middle..range.end, grain, job));
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spin(_: &u32) {
        loop {
            poll();
        }
    }

    #[test]
    fn cancellation_reaches_parallel_work_and_spares_later_work() {
        let monitor = Monitor::default();
        let stopped = monitor.run(|| {
            parallel_map(&[1, 2, 3], |item| {
                monitor.cancel();
                spin(item)
            })
        });
        assert_eq!(stopped, Err(Cancelled::Interrupted));
        assert_eq!(Monitor::default().run(|| parallel_map(&[1, 2], |item| item + 1)), Ok(vec![2, 3]));
    }
}
