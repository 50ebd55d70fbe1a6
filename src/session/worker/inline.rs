//! Runs a statement on the calling thread. Nothing here can stop it: the page ends the whole Web Worker instead.

use std::cell::RefCell;

use super::{Conditions, Stopped};
use crate::session::{Host, Report};
use crate::work::Monitor;

/// The browser fixes the size of the stack, and the page reports an overflow of it.
pub fn require_nesting(_nesting: u64) {}

#[derive(Default)]
pub struct Worker {}

impl Worker {
    pub fn reserve(&mut self, _nesting: u64) -> bool {
        true
    }

    /// Runs `job`, passing the reports that it sends on to `host`.
    pub fn run<T>(
        &mut self,
        _conditions: Conditions,
        host: &mut dyn Host,
        job: impl FnOnce(&dyn Fn(Report)) -> T,
    ) -> Result<T, Stopped> {
        let host = RefCell::new(host);
        Monitor::default().run(|| job(&|report| host.borrow_mut().interim(&report))).map_err(Stopped::Cancelled)
    }
}
