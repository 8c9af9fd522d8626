//! Requests from other threads, on a socket so that they wake the loop as a client's bytes do.

use std::io::{self, Read, Write};
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::net::UnixStream;
use std::sync::Arc;

#[derive(Clone, Copy)]
pub(super) enum Request {
    Press,
    Stop,
}

/// Controls an [`Emulator`](super::Emulator) from another thread.
#[derive(Clone, Debug)]
pub struct Remote(Arc<UnixStream>);

impl Remote {
    /// Presses the panel's button.
    pub fn press_button(&self) {
        self.send(Request::Press);
    }

    /// Makes [`Emulator::run`](super::Emulator::run) save the memory, remove the link and return.
    pub fn stop(&self) {
        self.send(Request::Stop);
    }

    fn send(&self, request: Request) {
        // It fails only when the emulator is gone.
        let _ = (&*self.0).write_all(&[request as u8]);
    }
}

/// The emulator's end.
pub(super) struct Requests {
    socket: UnixStream,
    remote: Remote,
}

impl Requests {
    pub(super) fn new() -> io::Result<Self> {
        UnixStream::pair().map(|(socket, sender)| Self { socket, remote: Remote(sender.into()) })
    }

    pub(super) fn remote(&self) -> Remote {
        self.remote.clone()
    }

    /// Waits for the next request.
    pub(super) fn take(&mut self) -> Request {
        let mut byte = [0];
        let is_press = self.socket.read_exact(&mut byte).is_ok() && byte == [Request::Press as u8];
        if is_press { Request::Press } else { Request::Stop }
    }
}

impl AsFd for Requests {
    fn as_fd(&self) -> BorrowedFd<'_> {
        self.socket.as_fd()
    }
}
