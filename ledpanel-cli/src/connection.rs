//! From a profile and a port to an open sign.

use std::fmt;
use std::path::{self, PathBuf};

use crate::capture::{Trace, Traced};
use crate::modules::ModulesSign;
use crate::packet::PacketSign;
use crate::thesis::{ThesisSign, VirtualPanel};
use crate::transport::{self, Serial, Transport};
use crate::{Monitor, Profile, Protocol, Result, Sign};

/// Where a panel is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Port {
    /// A serial port or an I2C bus.
    Device(String),
    /// A thesis panel in software, whose memory is this file.
    Virtual(PathBuf),
}

impl Port {
    /// A file name that stands for this port.
    pub(crate) fn file_name(&self) -> String {
        match self {
            Self::Device(name) => transport::file_name_for(&path::absolute(name).unwrap_or_else(|_| name.into())),
            Self::Virtual(_) => "virtual".into(),
        }
    }
}

impl fmt::Display for Port {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Device(name) => f.write_str(name),
            Self::Virtual(_) => f.write_str("the virtual panel"),
        }
    }
}

/// All that is needed to reach a panel. Nothing is opened yet, so it also serves to reconnect.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Connection {
    /// The kind of panel.
    pub profile: Profile,
    /// Where it is.
    pub port: Port,
    /// The folder that keeps overwritten content for `undo`. With none, nothing is kept.
    pub history: Option<PathBuf>,
    /// Hears of progress, and can interrupt.
    pub monitor: Monitor,
    /// Hears of all that goes over the wire.
    pub trace: Option<Trace>,
    /// Whether this reopens the port for a stream that has saved what it overwrote already.
    pub(crate) stream_saved: bool,
}

impl Connection {
    /// A connection with no history.
    pub fn new(profile: Profile, port: Port) -> Self {
        Self { profile, port, history: None, monitor: Monitor::default(), trace: None, stream_saved: false }
    }

    /// Opens any kind of panel.
    pub fn open(&self) -> Result<Box<dyn Sign>> {
        Ok(match self.profile.protocol {
            Protocol::Thesis | Protocol::Extended(_) => Box::new(ThesisSign::new(self, self.transport()?)),
            Protocol::Packet | Protocol::Segment | Protocol::TwoLine => {
                Box::new(PacketSign::new(self, self.transport()?))
            }
            Protocol::Modules => Box::new(ModulesSign::open(self)?),
        })
    }

    /// Shows on each module of an I2C bus its place from the left.
    pub fn number_modules(&self) -> Result<()> {
        if self.profile.protocol != Protocol::Modules {
            return Err(self.profile.unsupported("numbering I2C modules"));
        }
        ModulesSign::open(self)?.show_numbers()
    }

    /// Opens a panel that stores texts. Any other is refused as not supporting `purpose`.
    pub fn open_thesis(&self, purpose: &str) -> Result<ThesisSign> {
        self.profile.require_storage(purpose)?;
        Ok(ThesisSign::new(self, self.transport()?))
    }

    pub(crate) fn transport(&self) -> Result<Box<dyn Transport>> {
        let transport: Box<dyn Transport> = match &self.port {
            Port::Device(name) => Box::new(Serial::open(name, self.profile.baud, &self.monitor)?),
            Port::Virtual(file) => Box::new(VirtualPanel::in_file(file, &self.monitor)),
        };
        Ok(match &self.trace {
            Some(trace) => Box::new(Traced::new(transport, trace.clone(), &self.profile)),
            None => transport,
        })
    }
}
