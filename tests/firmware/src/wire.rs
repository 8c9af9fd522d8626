//! The library's transport, straight into a simulated sign. Only simulated time passes, so runs repeat exactly.

use std::io;
use std::time::Duration;

use ledpanel::thesis::ThesisSign;
use ledpanel::transport::Transport;
use ledpanel::{Connection, Port, Profile};

use crate::signs::Sign;
use crate::{Handle, Machine};

/// How often the host looks for a reply: a tenth of a byte's time.
const GLANCE: Duration = Duration::from_micros(50);

/// A cable to a sign, which runs while the host waits for it.
#[derive(Clone)]
pub struct Wire {
    /// The sign.
    pub sign: Handle<Sign>,
    /// How long a USB adapter holds each received byte back.
    pub latency: Duration,
}

impl Wire {
    /// A cable without latency.
    pub fn to(sign: Sign) -> Self {
        Self { sign: Handle::new(sign), latency: Duration::ZERO }
    }

    /// The library, with the sign's own profile.
    pub fn host(&self) -> ThesisSign {
        let profile = self.sign.get().build.name();
        host(profile, self.clone())
    }

    /// Lets the last bytes arrive, and says what time it is then.
    pub fn finish(&self) -> Duration {
        let mut sign = self.sign.get();
        while sign.serial().is_busy() {
            sign.run_for(GLANCE);
        }
        sign.now()
    }
}

/// The library, with any profile and transport.
pub fn host(profile: &str, transport: impl Transport + 'static) -> ThesisSign {
    let connection = Connection::new(Profile::builtin(profile).unwrap(), Port::Device("the simulator".into()));
    ThesisSign::new(&connection, Box::new(transport))
}

impl Transport for Wire {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.sign.get().serial().send(bytes);
        Ok(())
    }

    fn read(&mut self, buffer: &mut [u8], timeout: Duration) -> io::Result<usize> {
        let mut sign = self.sign.get();
        let end = sign.now() + timeout;
        loop {
            let bytes = sign.serial().take_sent_by(sign.now().saturating_sub(self.latency), buffer.len());
            if !bytes.is_empty() || sign.now() >= end {
                buffer[..bytes.len()].copy_from_slice(&bytes);
                return Ok(bytes.len());
            }
            sign.run_for(GLANCE);
        }
    }
}
