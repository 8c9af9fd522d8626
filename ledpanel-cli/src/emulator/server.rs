//! The loop that passes bytes and milliseconds to a panel.

use std::io::{self, Read, Write};
use std::os::fd::AsFd;
use std::os::unix::net::UnixStream;
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use nix::errno::Errno;
use nix::poll::{PollFd, PollFlags, PollTimeout, poll};

use super::EmulatorError;
use super::device::{Device, switch_on};
use super::memory_file::MemoryFile;
use super::pty::Port;
use super::relay::Relay;
use crate::Profile;
use crate::preview::Picture;
use crate::thesis::Backup;

const TICK: Duration = Duration::from_millis(1);
/// All of a panel's timeouts have run out after this many ticks of silence.
const SETTLED: u16 = 1500;
/// Until then the loop wakes at least this often, which is less than any of those timeouts.
const LONGEST_NAP: u16 = 50;
/// After a longer stall, such as a suspended process, the text goes on from where it was.
const LONGEST_BACKLOG: Duration = Duration::from_secs(15);
/// How long a watcher that is stuck can delay the end.
const WATCHER_PATIENCE: Duration = Duration::from_secs(2);

const PRESS: u8 = b'b';
const STOP: u8 = b'q';

/// Controls an [`Emulator`] from another thread.
#[derive(Clone, Debug)]
pub struct Remote(Arc<UnixStream>);

impl Remote {
    /// Presses the panel's button.
    pub fn press_button(&self) {
        self.send(PRESS);
    }

    /// Makes [`Emulator::run`] save the memory, remove the link and return.
    pub fn stop(&self) {
        self.send(STOP);
    }

    fn send(&self, request: u8) {
        // It fails only when the emulator is gone.
        let _ = (&*self.0).write_all(&[request]);
    }
}

/// A whole panel in software. It runs the same core as our firmware.
pub struct Emulator {
    device: Box<dyn Device>,
    port: Option<Port>,
    memory: Option<MemoryFile>,
    requests: UnixStream,
    remote: Remote,
    watchers: Vec<Relay<(Duration, Picture)>>,
    shown: Picture,
    started: Instant,
    /// The time up to which the panel has had its ticks.
    served: Instant,
    ticks_since_step: u16,
    ticks_since_byte: u16,
}

impl Emulator {
    /// A factory-new panel.
    pub fn new(profile: &Profile) -> Result<Self, EmulatorError> {
        Self::build(profile, None)
    }

    /// A panel whose memory is a backup file, which is made if it is missing, and saved soon after each change.
    pub fn with_memory(profile: &Profile, file: &Path) -> Result<Self, EmulatorError> {
        profile.require_storage("--memory")?;
        Self::build(profile, Some(file))
    }

    fn build(profile: &Profile, file: Option<&Path>) -> Result<Self, EmulatorError> {
        let (requests, sender) = UnixStream::pair().map_err(EmulatorError::terminal)?;
        let remote = Remote(sender.into());
        let (memory, content) = file.map(|file| MemoryFile::open(file, remote.clone())).transpose()?.unzip();
        let device = switch_on(profile, &content.unwrap_or_else(Backup::default))?;
        let now = Instant::now();
        Ok(Self {
            shown: device.picture(),
            device,
            port: None,
            memory,
            requests,
            remote,
            watchers: Vec::new(),
            started: now,
            served: now,
            ticks_since_step: 0,
            ticks_since_byte: 0,
        })
    }

    /// What the panel shows.
    pub fn picture(&self) -> &Picture {
        &self.shown
    }

    /// A handle for the button, and to stop.
    pub fn remote(&self) -> Remote {
        self.remote.clone()
    }

    /// Passes the picture to `watcher`, now and whenever it changes, with the time since the panel was switched on.
    ///
    /// The watcher has a thread of its own. If it falls behind, only the newest `backlog` pictures are kept for it.
    /// Its first error stops the emulator.
    pub fn watch(
        &mut self,
        backlog: usize,
        mut watcher: impl FnMut(Duration, Picture) -> io::Result<()> + Send + 'static,
    ) {
        let work = move |(time, picture)| watcher(time, picture).map_err(EmulatorError::Watcher);
        let relay = Relay::start(backlog, self.remote(), work);
        relay.pass((Duration::ZERO, self.shown.clone()));
        self.watchers.push(relay);
    }

    /// Opens the pseudo-terminal, and makes `link` a symbolic link to it. Clients can connect from now on.
    ///
    /// A link that leads nowhere is replaced. Anything else at that path is left alone, and is an error.
    pub fn listen(&mut self, link: &Path) -> Result<(), EmulatorError> {
        self.port = Some(Port::open(link)?);
        Ok(())
    }

    /// Runs the panel until [`Remote::stop`] is called.
    pub fn run(mut self) -> Result<(), EmulatorError> {
        let served = self.serve();
        let saved = self.memory.zip(self.device.memory()).map_or(Ok(()), |(file, memory)| file.finish(memory));
        // Only now, so that whoever sees the link go finds the memory saved.
        drop(self.port);
        let watched: Vec<_> = self.watchers.into_iter().map(|watcher| watcher.finish(WATCHER_PATIENCE)).collect();
        [saved, served].into_iter().chain(watched).collect()
    }

    fn serve(&mut self) -> Result<(), EmulatorError> {
        loop {
            let nap = self.next_nap();
            let [has_request, has_input] = self.wait(nap)?;
            // Bytes that we were late for came no later than the nap's end, so the rest is no silence on the line.
            self.catch_up(if has_input { nap.unwrap_or_default() + TICK } else { LONGEST_BACKLOG });
            if has_input {
                self.answer()?;
            }
            if has_request {
                let mut request = [STOP];
                self.requests.read_exact(&mut request).map_err(EmulatorError::terminal)?;
                if request == [STOP] {
                    return Ok(());
                }
                self.device.press_button();
            }
        }
    }

    /// The time until there is something to do unasked.
    fn next_nap(&mut self) -> Option<Duration> {
        let step = self.device.step_time().map(|ticks| ticks.saturating_sub(self.ticks_since_step).max(1));
        let timeouts = (self.ticks_since_byte < SETTLED).then_some(LONGEST_NAP);
        let save = self.memory.as_mut().zip(self.device.memory()).and_then(|(file, memory)| file.keep_up(memory));
        step.into_iter().chain(timeouts).map(|ticks| TICK * ticks.into()).chain(save.map(|left| left + TICK)).min()
    }

    fn wait(&self, nap: Option<Duration>) -> Result<[bool; 2], EmulatorError> {
        let sources = [Some(self.requests.as_fd()), self.port.as_ref().map(Port::as_fd)];
        let mut sources: Vec<_> = sources.into_iter().flatten().map(|fd| PollFd::new(fd, PollFlags::POLLIN)).collect();
        let timeout = nap.map_or(PollTimeout::NONE, |nap| nap.try_into().unwrap_or(PollTimeout::MAX));
        match poll(&mut sources, timeout) {
            Ok(_) | Err(Errno::EINTR) => Ok([0, 1].map(|at| sources.get(at).and_then(PollFd::any).unwrap_or(false))),
            Err(error) => Err(EmulatorError::terminal(error)),
        }
    }

    /// Gives the panel the ticks that are due, but no more than `most`.
    fn catch_up(&mut self, most: Duration) {
        let now = Instant::now();
        self.served += (now - self.served).saturating_sub(most);
        while now - self.served >= TICK {
            self.served += TICK;
            self.ticks_since_byte = self.ticks_since_byte.saturating_add(1);
            self.ticks_since_step = self.ticks_since_step.saturating_add(1);
            if self.device.tick() {
                self.ticks_since_step = 0;
                self.publish();
            }
        }
    }

    fn answer(&mut self) -> Result<(), EmulatorError> {
        let Some(port) = &mut self.port else { return Ok(()) };
        let (mut buffer, mut replies) = ([0; 4096], Vec::new());
        let count = port.read(&mut buffer)?;
        for &byte in &buffer[..count] {
            self.device.receive(byte, &mut replies);
            self.ticks_since_byte = 0;
        }
        port.write(&replies);
        self.publish();
        Ok(())
    }

    fn publish(&mut self) {
        let picture = self.device.picture();
        if picture != self.shown {
            self.watchers.iter().for_each(|watcher| watcher.pass((self.served - self.started, picture.clone())));
            self.shown = picture;
        }
    }
}
