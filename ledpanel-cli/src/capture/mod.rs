//! Turns the bytes of any protocol back into events, from a capture or live.
//!
//! ```
//! use ledpanel::Profile;
//! use ledpanel::capture::{Decoder, Sender};
//!
//! let mut decoder = Decoder::wire(&Profile::builtin("packet")?);
//! let events = decoder.feed(Some(Sender::Host), b"\x01Hi\r");
//! assert_eq!(events[0].to_string(), r#"     0 > text "Hi""#);
//! # Ok::<(), ledpanel::Error>(())
//! ```

mod event;
pub(crate) mod hex;
mod modules;
mod packet;
mod segment;
mod source;
mod stored;
mod thesis;
mod trace;

use std::path::PathBuf;

pub use event::{Event, Sender};
pub use source::{DecodeOptions, Form, decode};
pub use trace::Trace;
pub(crate) use trace::{BusTrace, Traced};

use crate::{Profile, Protocol};

/// Why a capture cannot be read. Bytes that make no sense are no error, but an [`Event`].
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it")]
pub enum CaptureError {
    #[error(
        "{}, line {line}: {word:?} is not hexadecimal bytes such as 0D; for the bytes themselves, give --input raw",
        path.display()
    )]
    NotHex { path: PathBuf, line: usize, word: String },
}

/// One protocol's part of a [`Decoder`].
trait Decode: Send {
    fn byte(&mut self, offset: u64, sender: Option<Sender>, byte: u8, events: &mut Vec<Event>);

    /// Reports all that is still open.
    fn finish(&mut self, events: &mut Vec<Event>);
}

/// Bytes in, events out, in constant memory.
pub struct Decoder {
    protocol: Box<dyn Decode>,
    offset: u64,
}

impl Decoder {
    /// For what goes over the wire to a panel, and back.
    pub fn wire(profile: &Profile) -> Self {
        let protocol: Box<dyn Decode> = match profile.protocol {
            Protocol::Thesis | Protocol::Extended(_) => Box::new(thesis::Thesis::default()),
            Protocol::Packet | Protocol::Segment | Protocol::TwoLine => Box::new(packet::Packets::new(profile.packets)),
            Protocol::Modules => Box::new(modules::Writes::new(&profile.modules())),
        };
        Self { protocol, offset: 0 }
    }

    /// For what [`encode`](crate::encode::encode) gives.
    pub fn content(profile: &Profile) -> Self {
        let protocol: Box<dyn Decode> = match profile.protocol {
            Protocol::Thesis | Protocol::Extended(_) => Box::new(stored::Characters::new(profile.dialect)),
            Protocol::Segment => Box::new(segment::Codes::new(profile.segments)),
            _ => return Self::wire(profile),
        };
        Self { protocol, offset: 0 }
    }

    /// Takes more bytes, and returns the events that they complete. With no sender, the protocol tells whose turn it is.
    pub fn feed(&mut self, sender: Option<Sender>, bytes: &[u8]) -> Vec<Event> {
        let mut events = Vec::new();
        for &byte in bytes {
            self.protocol.byte(self.offset, sender, byte, &mut events);
            self.offset += 1;
        }
        events
    }

    /// Returns what is left at the end of a stream or an exchange.
    pub fn finish(&mut self) -> Vec<Event> {
        let mut events = Vec::new();
        self.protocol.finish(&mut events);
        events
    }
}
