//! The one clock of the engine. The standard library's panics in a browser, so `clippy.toml` forbids it elsewhere.

use std::time::Duration;

/// A moment to measure from.
#[derive(Clone, Copy, Debug)]
pub struct Instant(Duration);

impl Instant {
    pub fn now() -> Instant {
        Instant(since_origin())
    }

    pub fn elapsed(self) -> Duration {
        since_origin().saturating_sub(self.0)
    }
}

#[cfg(not(target_family = "wasm"))]
#[expect(clippy::disallowed_methods)]
fn since_origin() -> Duration {
    static ORIGIN: std::sync::LazyLock<std::time::Instant> = std::sync::LazyLock::new(std::time::Instant::now);
    ORIGIN.elapsed()
}

#[cfg(target_family = "wasm")]
fn since_origin() -> Duration {
    super::BROWSER.get().map_or(Duration::ZERO, |browser| (browser.now)())
}
