//! `ledpanel emulate`, running for a user.

use std::fs::{self, File};
use std::os::unix::fs::OpenOptionsExt;
use std::path::PathBuf;
use std::process::Stdio;
use std::sync::atomic::{AtomicUsize, Ordering};

use ledpanel::thesis::Backup;
use nix::fcntl::OFlag;
use nix::sys::signal::Signal;

use super::{Outcome, Running, User, wait_until};

pub struct Emulator {
    pub process: Running,
    /// What `--port` takes.
    pub port: String,
    frame: PathBuf,
    memory: Option<PathBuf>,
}

impl Emulator {
    /// Starts one with further arguments such as `--panel max7219` or `--memory panel.toml`, and waits until it is ready.
    #[track_caller]
    pub fn start(user: &User, args: &[&str]) -> Self {
        static STARTED: AtomicUsize = AtomicUsize::new(0);
        Self::start_at(user, &format!("port-{}", STARTED.fetch_add(1, Ordering::Relaxed)), args)
    }

    /// Like [`Emulator::start`], with a link of this name in the user's folder, so that a port can come back.
    #[track_caller]
    pub fn start_at(user: &User, link: &str, args: &[&str]) -> Self {
        let (port, frame) = (user.path(link), user.path(&format!("{link}.frame")));
        let identity = || fs::symlink_metadata(&port).and_then(|link| link.modified()).ok();
        let left_behind = identity();
        let mut command = user.command(&["emulate", "--link", link, "--frame", frame.to_str().unwrap()]);
        command.args(args).stdin(Stdio::null());
        let mut process = Running::start(command);
        let mut ended = false;
        wait_until("the emulator is ready", || {
            ended = process.child().try_wait().unwrap().is_some();
            ended || identity().is_some_and(|made| Some(made) != left_behind)
        });
        if ended {
            panic!("the emulator ended: {}", process.finish().stderr);
        }
        let memory = args.iter().skip_while(|arg| **arg != "--memory").nth(1).map(|file| user.path(file));
        Self { process, port: port.to_str().unwrap().into(), frame, memory }
    }

    /// Opens the port as any other program would, with no set-up.
    pub fn open(&self) -> File {
        File::options().read(true).write(true).custom_flags(OFlag::O_NOCTTY.bits()).open(&self.port).unwrap()
    }

    /// The picture of a moment ago, as lines of `#` and `.`. To see the effect of a command, wait for it.
    pub fn picture(&self) -> String {
        fs::read_to_string(&self.frame).unwrap()
    }

    /// Waits until the picture meets a condition, and returns it. A picture that does not last may be missed.
    #[track_caller]
    pub fn wait_for(&self, what: &str, condition: impl Fn(&str) -> bool) -> String {
        let mut picture = String::new();
        wait_until(what, || {
            picture = self.picture();
            condition(&picture)
        });
        picture
    }

    /// Waits until the panel shows this, as `preview --format art` prints it. Dark columns on the right do not count.
    #[track_caller]
    pub fn wait_for_picture(&self, art: &str) {
        let rows =
            |art: &str| art.split_whitespace().map(|row| row.trim_end_matches('.').into()).collect::<Vec<String>>();
        self.wait_for(&format!("the panel shows\n{art}"), |picture| rows(picture) == rows(art));
    }

    pub fn press_button(&mut self) {
        self.process.signal(Signal::SIGUSR1);
    }

    /// The `--memory` file as last saved, which lags by a moment. [`Emulator::into_memory`] is exact.
    pub fn memory(&self) -> Backup {
        Backup::load(self.memory.as_ref().expect("start the emulator with --memory")).unwrap()
    }

    /// Stops it, and returns what its `--memory` file holds then.
    #[track_caller]
    pub fn into_memory(self) -> Backup {
        let file = self.memory.clone().expect("start the emulator with --memory");
        self.stop();
        Backup::load(&file).unwrap()
    }

    /// Stops it in the normal way, which removes the link. Dropping it kills it instead.
    #[track_caller]
    pub fn stop(mut self) -> Outcome {
        self.process.signal(Signal::SIGTERM);
        self.process.finish().ok()
    }
}
