//! Where a statement runs: on a thread of its own, or in a browser on the only one there is.

#[cfg(target_family = "wasm")]
mod inline;
#[cfg(not(target_family = "wasm"))]
mod thread;

use std::any::Any;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::Duration;

#[cfg(target_family = "wasm")]
pub use inline::{Worker, require_nesting};
#[cfg(not(target_family = "wasm"))]
pub use thread::{Worker, require_nesting};

use crate::work::Cancelled;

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
    /// There is no stack for this limit.
    NoRoom {
        nesting: u64,
    },
    /// With the panic's message.
    Panicked(String),
}

/// What a statement runs under.
#[derive(Clone, Copy)]
pub struct Conditions<'a> {
    pub interrupter: &'a Interrupter,
    pub timeout: Option<Duration>,
    pub nesting: u64,
}

pub fn panic_message(payload: &(dyn Any + Send)) -> String {
    let text = payload.downcast_ref::<&str>().copied().or(payload.downcast_ref::<String>().map(String::as_str));
    text.unwrap_or("no message").to_owned()
}
