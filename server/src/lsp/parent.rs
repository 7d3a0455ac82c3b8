//! Ends the server when its client's process has ended. The end of input usually says so, but not if another process
//! has inherited the pipe.

#[cfg(unix)]
pub fn watch(process_id: u32) {
    use std::time::Duration;

    use rustix::process::{Pid, test_kill_process};

    const PERIOD: Duration = Duration::from_secs(2);
    /// Whoever has the pipe now may never read the rest of a frame.
    const PATIENCE: Duration = Duration::from_secs(30);
    let Some(client) = i32::try_from(process_id).ok().and_then(Pid::from_raw) else { return };
    let is_gone = move || test_kill_process(client) == Err(rustix::io::Errno::SRCH);
    // From inside a container the client's number may name nothing.
    if is_gone() {
        return;
    }
    let watcher = std::thread::Builder::new().spawn(move || {
        while !is_gone() {
            std::thread::sleep(PERIOD);
        }
        let _ = std::thread::Builder::new().spawn(|| super::output::exit_between_frames(1));
        std::thread::sleep(PATIENCE);
        std::process::exit(1);
    });
    if let Err(error) = watcher {
        tracing::warn!("the client's process is not watched: {error}");
    }
}

/// Elsewhere only the end of input is relied on.
#[cfg(not(unix))]
pub fn watch(_: u32) {}
