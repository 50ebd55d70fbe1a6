//! Ends the kernel when the server that started it is gone.

use std::time::Duration;

const INTERVAL: Duration = Duration::from_secs(1);

/// Jupyter sets this variable for a kernel that should not outlive it.
pub fn exit_with_parent() {
    if std::env::var_os("JPY_PARENT_PID").is_some()
        && let Some(mut is_alive) = watch()
    {
        std::thread::spawn(move || {
            while is_alive() {
                std::thread::sleep(INTERVAL);
            }
            std::process::exit(0);
        });
    }
}

/// An orphan gets a new parent.
#[cfg(unix)]
fn watch() -> Option<impl FnMut() -> bool + Send> {
    use std::os::unix::process::parent_id;
    let parent = parent_id();
    Some(move || parent_id() == parent)
}

/// An orphan keeps its parent's number, which may pass to a younger process.
#[cfg(windows)]
fn watch() -> Option<impl FnMut() -> bool + Send> {
    use sysinfo::{Pid, Process, ProcessRefreshKind, ProcessesToUpdate, System};
    fn about<T>(pid: Pid, read: fn(&Process) -> T) -> Option<T> {
        let mut system = System::new().ok()?;
        system.refresh_processes_specifics(ProcessesToUpdate::Some(&[pid]), true, ProcessRefreshKind::nothing());
        system.process(pid).map(read)
    }
    let parent = about(Pid::from_u32(std::process::id()), Process::parent)??;
    let started = about(parent, Process::start_time)?;
    Some(move || about(parent, Process::start_time) == Some(started))
}
