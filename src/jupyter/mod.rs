//! The Jupyter kernel. The sockets live on a thread of their own, so that heartbeats, interrupts and shutdowns are
//! answered while a cell runs.

mod cells;
mod install;
mod parent;
mod requests;
mod sockets;
mod wire;

use std::io;
use std::path::Path;

pub use cells::{failure, media};
pub use install::install;

use self::requests::Kernel;
use crate::session::{Options, Session};

/// Serves the notebook that wrote `connection_file`. It returns only on failure.
pub fn serve(connection_file: &Path, options: Options) -> io::Result<()> {
    let named = |error: &dyn std::fmt::Display| io::Error::other(format!("{}: {error}", connection_file.display()));
    let text = std::fs::read(connection_file).map_err(|error| named(&error))?;
    let connection = serde_json::from_slice(&text).map_err(|error| named(&error))?;
    let (requests, outbox) = sockets::open(&connection, options.interrupter.clone())?;
    parent::exit_with_parent();
    Kernel::new(Session::new(options), requests, outbox).serve();
    Err(io::Error::other("the sockets closed"))
}
