//! Ctrl-C, and the signals that end the program.

use std::process::exit;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::Duration;

use crate::session::Interrupter;

/// What a shell reports for a program that Ctrl-C ended.
const INTERRUPTED: i32 = 130;
/// For an interrupted script to say where it was.
const GRACE: Duration = Duration::from_millis(200);

static IS_IGNORED: AtomicBool = AtomicBool::new(false);

/// What follows once Ctrl-C has stopped the running statement.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Then {
    GoOn,
    /// The program ends, even if it is waiting for input.
    End,
}

/// An interrupt that the parent had ignored, as a shell does for `adjoin work.adj &`, stays ignored.
pub fn handle_interrupts(interrupter: Interrupter, then: Then) {
    let outcome = ctrlc::try_set_handler(move || {
        interrupter.interrupt();
        if then == Then::End {
            std::thread::sleep(GRACE);
            end_as_interrupted();
        }
    });
    IS_IGNORED.store(outcome.is_err(), SeqCst);
}

/// A notebook's server interrupts its kernel by signal, whatever the server itself inherited.
#[cfg(feature = "jupyter")]
pub fn handle_interrupts_always(interrupter: Interrupter) {
    // Without a handler, interrupts still come as messages.
    _ = ctrlc::set_handler(move || interrupter.interrupt());
}

/// A shell stops its own loop only if the program died of the signal, and not if it exited with 130.
pub fn end_as_interrupted() -> ! {
    if !IS_IGNORED.load(SeqCst) {
        #[cfg(unix)]
        let _ = signal_hook::low_level::emulate_default_handler(signal_hook::consts::SIGINT);
    }
    exit(INTERRUPTED)
}

/// The prompt and a demo read single keys. Killed meanwhile, they would leave the terminal without echo.
#[cfg(unix)]
pub fn restore_terminal_when_killed() {
    use std::io::{Write, stdin};

    use nix::sys::termios::{LocalFlags, SetArg, tcgetattr, tcsetattr};
    use nix::unistd::{getpgrp, tcgetpgrp};
    use signal_hook::consts::{SIGHUP, SIGQUIT, SIGTERM, SIGTTOU};
    use signal_hook::iterator::Signals;

    const BRACKETED_PASTE_OFF: &[u8] = b"\x1b[?2004l";

    let Ok(usual) = tcgetattr(stdin()) else { return };
    // A suspended prompt that is woken to be killed touches the terminal, and SIGTTOU would stop it before it died.
    let Ok(mut signals) = Signals::new([SIGTERM, SIGHUP, SIGQUIT, SIGTTOU]) else { return };
    std::thread::spawn(move || {
        for signal in signals.forever() {
            let is_foreground = tcgetpgrp(stdin()) == Ok(getpgrp());
            if signal == SIGTTOU && is_foreground {
                continue;
            }
            let is_raw = tcgetattr(stdin()).is_ok_and(|now| !now.local_flags.contains(LocalFlags::ICANON));
            // In the background, the terminal is someone else's.
            if is_raw && is_foreground {
                _ = tcsetattr(stdin(), SetArg::TCSANOW, &usual);
                let terminal = std::fs::File::options().write(true).open("/dev/tty");
                _ = terminal.and_then(|mut terminal| terminal.write_all(&[BRACKETED_PASTE_OFF, b"\n"].concat()));
            }
            _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    });
}
