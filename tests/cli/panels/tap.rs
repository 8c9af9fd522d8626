//! A serial port whose far end the test holds.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::os::fd::AsFd;
use std::os::unix::fs::{OpenOptionsExt, symlink};
use std::path::PathBuf;
use std::sync::Mutex;

use nix::fcntl::OFlag;
use nix::poll::{PollFd, PollFlags, PollTimeout, poll};
use nix::pty::{PtyMaster, grantpt, posix_openpt, unlockpt};

use crate::support::{User, wait_until};

/// The name of the port in the user's folder.
pub const PORT: &str = "tty";

pub struct Tap {
    master: PtyMaster,
    /// Held open, so that the port outlives each command.
    pub slave: File,
    heard: Vec<u8>,
    link: PathBuf,
}

impl Tap {
    pub fn new(user: &User) -> Self {
        static NAMING: Mutex<()> = Mutex::new(());
        // Other tests' children must not inherit the far end, or the port could not vanish.
        let master = posix_openpt(OFlag::O_RDWR | OFlag::O_NOCTTY | OFlag::O_CLOEXEC).unwrap();
        grantpt(&master).and_then(|()| unlockpt(&master)).unwrap();
        let guard = NAMING.lock().unwrap();
        // SAFETY: the lock keeps other threads from the static buffer that this fills.
        #[allow(unsafe_code)]
        let name = unsafe { nix::pty::ptsname(&master) }.unwrap();
        drop(guard);
        let slave = File::options().read(true).write(true).custom_flags(OFlag::O_NOCTTY.bits()).open(&name).unwrap();
        symlink(name, user.path(PORT)).unwrap();
        Self { master, slave, heard: Vec::new(), link: user.path(PORT) }
    }

    /// Waits until the bytes so far meet a condition, and takes them.
    #[track_caller]
    pub fn take_when(&mut self, condition: impl Fn(&[u8]) -> bool) -> Vec<u8> {
        wait_until("the bytes arrive", || {
            let mut buffer = [0; 4096];
            while poll(&mut [PollFd::new(self.master.as_fd(), PollFlags::POLLIN)], PollTimeout::ZERO) == Ok(1) {
                let count = self.master.read(&mut buffer).unwrap();
                self.heard.extend(&buffer[..count]);
            }
            condition(&self.heard)
        });
        std::mem::take(&mut self.heard)
    }

    /// All that was written before now.
    pub fn take(&mut self) -> Vec<u8> {
        const MARK: &[u8] = b"<END>";
        self.slave.write_all(MARK).unwrap();
        self.take_when(|heard| heard.ends_with(MARK)).strip_suffix(MARK).unwrap().into()
    }

    pub fn say(&mut self, bytes: &[u8]) {
        self.master.write_all(bytes).unwrap();
    }
}

/// The system gives a terminal's name to the next one, so no link may outlive it.
impl Drop for Tap {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.link);
    }
}
