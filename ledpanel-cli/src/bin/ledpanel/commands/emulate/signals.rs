//! The signals that press the button and stop the panel.

use std::{fs, thread};

use ledpanel::emulator::Remote;
use nix::sys::signal::{SigSet, Signal};

pub(super) struct Signals(SigSet);

impl Signals {
    /// Call it before the first thread starts, so that all threads leave the signals to the one that waits for them.
    pub(super) fn hold_back() -> nix::Result<Self> {
        let hang_up = (!is_under_nohup()).then_some(Signal::SIGHUP);
        let signals: SigSet = [Signal::SIGINT, Signal::SIGTERM, Signal::SIGUSR1].into_iter().chain(hang_up).collect();
        signals.thread_block().map(|()| Self(signals))
    }

    pub(super) fn pass_to(self, remote: Remote) {
        thread::spawn(move || {
            while self.0.wait() == Ok(Signal::SIGUSR1) {
                remote.press_button();
            }
            remote.stop();
        });
    }
}

/// Linux hands even an ignored signal to a thread that waits for it.
fn is_under_nohup() -> bool {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let ignored = status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    ignored.is_some_and(|signals| signals >> (Signal::SIGHUP as u8 - 1) & 1 != 0)
}
