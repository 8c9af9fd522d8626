//! Makes processes take turns at one panel.

use std::fs::{self, File, TryLockError};
use std::path::Path;
use std::time::{Duration, Instant};
use std::{env, thread};

use super::{PortError, file_name_for};
use crate::files::{self, FileError};
use crate::{Event, Monitor, Result};

/// Longer than restoring a full backup with the plain commands.
const PATIENCE: Duration = Duration::from_secs(600);
const POLL: Duration = Duration::from_millis(10);

/// The right to talk to a panel, until it is dropped or the process dies.
#[derive(Debug)]
pub(crate) struct Turn {
    _lock: File,
}

impl Turn {
    /// The turn at a device, whichever link leads to it.
    ///
    /// The lock is not on the device itself: there it could not be told from another program's, which will not end soon.
    pub(crate) fn at_device(port: &str, monitor: &Monitor) -> Result<Self> {
        let device = fs::canonicalize(port).unwrap_or_else(|_| port.into());
        Self::by_file(&env::temp_dir().join(format!("ledpanel-{}.lock", file_name_for(&device))), port, monitor)
    }

    pub(crate) fn by_file(path: &Path, panel: &str, monitor: &Monitor) -> Result<Self> {
        let failed = |cause| FileError::Write { path: path.into(), cause };
        let file = files::open_lock_file(path).map_err(failed)?;
        let mut waiting_since = None;
        loop {
            match file.try_lock() {
                Ok(()) => return Ok(Self { _lock: file }),
                Err(TryLockError::Error(cause)) => return Err(failed(cause).into()),
                Err(TryLockError::WouldBlock) => monitor.check()?,
            }
            let since = waiting_since.get_or_insert_with(|| {
                monitor.report(Event::Waiting);
                Instant::now()
            });
            if since.elapsed() > PATIENCE {
                return Err(PortError::Busy { port: panel.into() }.into());
            }
            thread::sleep(POLL);
        }
    }
}
