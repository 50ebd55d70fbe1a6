//! The module's imports and exports. Text crosses as UTF-8 in its memory; `web/src/instance.ts` is the other side.

#![cfg(target_family = "wasm")]

use std::cell::RefCell;
use std::time::Duration;

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    safe fn milliseconds() -> f64;
    safe fn event(text: *const u8, length: usize);
    safe fn reply(text: *const u8, length: usize);
}

thread_local! {
    static REQUEST: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

/// Makes room for a request, which the page then writes at the address returned.
#[unsafe(no_mangle)]
extern "C" fn reserve(length: usize) -> *mut u8 {
    REQUEST.set(vec![0; length]);
    REQUEST.with_borrow_mut(|request| request.as_mut_ptr())
}

/// Answers the request.
#[unsafe(no_mangle)]
extern "C" fn answer() {
    adjoin::__connect(|| Duration::from_secs_f64(milliseconds() / 1000.0), |text| event(text.as_ptr(), text.len()));
    let answer = adjoin::__answer(&REQUEST.take());
    reply(answer.as_ptr(), answer.len());
}
