//! A sign that may come and go.

use std::time::{Duration, Instant};

use crate::transport::PortError;
use crate::{Connection, Error, Port, Result, Sign};

const RETRY: Duration = Duration::from_millis(500);

/// Tells a device from another that was plugged in under the same name. Where devices are no files it is `None`.
type Identity = Option<(u64, u64)>;

pub(super) struct Link {
    connection: Connection,
    open: Option<(Box<dyn Sign>, Identity)>,
    retry_at: Instant,
}

impl Link {
    pub(super) fn open(connection: &Connection) -> Result<Self> {
        let mut link = Self { connection: connection.clone(), open: None, retry_at: Instant::now() };
        link.sign()?;
        Ok(link)
    }

    /// The sign, opened again if need be. `None` while it is too early for another try.
    ///
    /// An idle port reports nothing when it goes, and reading it would steal other processes' replies. So this looks
    /// at whether its name still leads to the same device.
    pub(super) fn sign(&mut self) -> Result<Option<&mut Box<dyn Sign>>> {
        let port = &self.connection.port;
        match &self.open {
            Some((_, opened)) if *opened != identity(port) => {
                let cause = std::io::Error::other("the device is gone");
                return Err(Error::from(PortError::Lost { port: port.to_string(), cause }));
            }
            None if Instant::now() >= self.retry_at => {
                let identity = identity(port);
                self.open = Some((self.connection.open()?, identity));
            }
            _ => {}
        }
        Ok(self.open.as_mut().map(|(sign, _)| sign))
    }

    /// Closes the port, so that an adapter that is plugged in again gets its old name.
    pub(super) fn close(&mut self, stream_saved: bool) {
        self.connection.stream_saved = stream_saved;
        (self.open, self.retry_at) = (None, Instant::now() + RETRY);
    }

    pub(super) fn into_sign(self) -> Option<Box<dyn Sign>> {
        self.open.map(|(sign, _)| sign)
    }
}

#[cfg(unix)]
fn identity(port: &Port) -> Identity {
    use std::os::unix::fs::MetadataExt;
    let Port::Device(name) = port else { return None };
    std::fs::metadata(name).ok().map(|device| (device.dev(), device.ino()))
}

#[cfg(not(unix))]
fn identity(_port: &Port) -> Identity {
    None
}
