//! What travels on the bus. Every message is one write to the general-call address.
//!
//! ```text
//! | control | check: 2 bytes | payload ... |        numbers have their low byte first
//!
//! A2 line 1, A4 line 2    the characters
//! A6 sync                 for each line its text's check and its position; then the brightness
//! A8 numbers              nothing
//! ```
//!
//! The control bytes are even and neither 04 nor 06, so other devices that hear the general call ignore them.

use crate::thesis::frame::Digest;

/// The control bytes of the upper and the lower text.
pub(super) const TEXTS: [u8; 2] = [0xA2, 0xA4];
pub(super) const SYNC: u8 = 0xA6;
pub(super) const NUMBERS: u8 = 0xA8;

/// What a read from a module gives. They are unlike each other and an idle bus in several bits.
pub(super) const CONTENT: u8 = 0xC3;
pub(super) const LACKS_TEXT: u8 = 0x99;

/// The low half of the CRC-32 of a message's control byte and payload. It also serves as a text's name.
pub(super) fn check(control: u8, payload: &[u8]) -> u16 {
    payload.iter().fold(Digest::NEW.add(control), |digest, &byte| digest.add(byte)).finish() as u16
}

/// Which text a line shows, and where.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Place {
    pub(super) text: u16,
    /// Where the text starts, in columns from the sign's left edge.
    pub(super) left: i16,
}

/// The payload of a sync. It describes the whole picture, so one that is missed leaves no trace after the next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct View {
    pub(super) lines: [Place; 2],
    pub(super) brightness: u8,
}

impl View {
    pub(super) const BYTES: usize = 9;

    pub(super) fn to_bytes(self) -> [u8; Self::BYTES] {
        let [upper, lower] = self.lines;
        let ([a, b], [c, d]) = (upper.text.to_le_bytes(), upper.left.to_le_bytes());
        let ([e, f], [g, h]) = (lower.text.to_le_bytes(), lower.left.to_le_bytes());
        [a, b, c, d, e, f, g, h, self.brightness]
    }

    pub(super) fn parse(payload: &[u8]) -> Option<Self> {
        let &[a, b, c, d, e, f, g, h, brightness] = payload else { return None };
        let place = |text, left| Place { text: u16::from_le_bytes(text), left: i16::from_le_bytes(left) };
        Some(Self { lines: [place([a, b], [c, d]), place([e, f], [g, h])], brightness })
    }
}
