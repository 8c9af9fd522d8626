//! Any panel in software, on a pseudo-terminal that other programs open as a serial port.
//!
//! ```text
//! any program <-> link -> pseudo-terminal <-> Emulator -> the core's panel -> watchers, memory file
//! ```
//!
//! ```
//! use ledpanel::emulator::Emulator;
//! use ledpanel::message::Text;
//! use ledpanel::{Connection, Port, Profile, SendOptions};
//!
//! # let folder = tempfile::tempdir()?;
//! # let link = folder.path().join("panel");
//! let profile = Profile::builtin("max7219")?;
//! let mut emulator = Emulator::new(&profile)?;
//! emulator.listen(&link)?;
//! let remote = emulator.remote();
//! let running = std::thread::spawn(|| emulator.run());
//!
//! let connection = Connection::new(profile, Port::Device(link.display().to_string()));
//! connection.open()?.send(&Text::literal("Hi"), &SendOptions::default())?;
//!
//! remote.stop();
//! running.join().unwrap()?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![cfg(unix)]

mod clock;
mod device;
mod link;
mod memory_file;
mod modules;
mod packets;
mod pty;
mod relay;
mod remote;
mod server;
mod thesis;
mod tracer;

use std::io;
use std::path::PathBuf;

pub use remote::Remote;
pub use server::Emulator;

/// Why an emulator cannot start or go on.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it")]
pub enum EmulatorError {
    #[error("{} exists already and is left alone; choose another --link", link.display())]
    LinkIsAFile { link: PathBuf },
    #[error(
        "{} leads to {}, which is in use; stop the program behind it, or choose another --link",
        link.display(), target.display()
    )]
    LinkInUse { link: PathBuf, target: PathBuf },
    #[error("cannot make the link {}: {cause}; choose another --link", link.display())]
    Link { link: PathBuf, cause: io::Error },
    #[error("another emulator keeps its memory in {}; stop it, or choose another --memory", path.display())]
    MemoryInUse { path: PathBuf },
    #[error("{} is no regular file, so it cannot keep the memory; choose another --memory", path.display())]
    MemoryIsNoFile { path: PathBuf },
    #[error("the pseudo-terminal failed: {cause}")]
    Terminal { cause: io::Error },
    #[error("cannot show the picture")]
    Watcher(#[source] io::Error),
    /// The memory file or the profile is at fault.
    #[error(transparent)]
    Panel(#[from] crate::Error),
}

impl EmulatorError {
    fn terminal(cause: impl Into<io::Error>) -> Self {
        Self::Terminal { cause: cause.into() }
    }
}
