//! The panel's end.

use super::script::TextBuffer;
use super::wire::{Dialect, ENQUIRY, Kind, MAX_TEXT, Packet};

/// Why a packet was dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Damage {
    /// Another packet began before its end byte.
    Interrupted,
    /// Its payload is longer than its kind allows.
    TooLong,
    /// Its payload holds a byte that it cannot, or lacks its value.
    BadPayload,
}

/// What a [`Receiver`] makes of a byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heard<'a> {
    /// The byte is no part of a packet.
    Outside,
    /// A packet begins or goes on.
    Partial,
    /// The open packet was dropped. [`Receiver::pending`] tells whether another has begun.
    Damaged(Damage),
    /// A packet is complete.
    Packet(Packet<'a>),
}

/// Finds packets in a stream of bytes. After any fault it goes on at the next start byte.
///
/// A speed may equal a start byte, so `02 08 0D` is speed 8. Only if the end byte does not follow is the `02` taken
/// for noise, and the value for the start of the next packet.
#[derive(Clone, Debug)]
pub struct Receiver {
    dialect: Dialect,
    open: Option<Kind>,
    payload: TextBuffer<MAX_TEXT>,
}

impl Receiver {
    /// A receiver outside any packet.
    pub const fn new(dialect: Dialect) -> Self {
        Self { dialect, open: None, payload: TextBuffer::new() }
    }

    /// How many of the latest bytes belong to a packet that is still open.
    pub fn pending(&self) -> usize {
        self.open.map_or(0, |_| 1 + self.payload.as_bytes().len())
    }

    /// Whether this byte, if it comes next, is an [`ENQUIRY`] to be answered.
    pub fn is_enquiry(&self, byte: u8) -> bool {
        byte == ENQUIRY && self.dialect.extended && self.open.is_none()
    }

    /// Drops a half-received packet. Call it when the UART reports a lost or malformed byte.
    pub fn reset(&mut self) {
        self.open = None;
    }

    /// Takes one byte.
    pub fn receive(&mut self, byte: u8) -> Heard<'_> {
        let Some(kind) = self.open else {
            return if self.begin(byte) { Heard::Partial } else { Heard::Outside };
        };
        if byte == self.dialect.end {
            self.open = None;
            let packet = Packet::parse(kind, self.payload.as_bytes());
            return packet.map_or(Heard::Damaged(Damage::BadPayload), Heard::Packet);
        }
        if self.extend(byte) {
            return Heard::Partial;
        }
        let value_was_a_start = match (kind, self.payload.as_bytes()) {
            (Kind::Speed, &[value]) => self.begin(value) && self.extend(byte),
            _ => false,
        };
        Heard::Damaged(if value_was_a_start || self.begin(byte) {
            Damage::Interrupted
        } else if kind.carries(byte) {
            Damage::TooLong
        } else {
            Damage::BadPayload
        })
    }

    fn begin(&mut self, start: u8) -> bool {
        self.open = self.dialect.kind_of(start);
        self.payload.clear();
        self.open.is_some()
    }

    fn extend(&mut self, byte: u8) -> bool {
        let length = self.payload.as_bytes().len();
        self.open.is_some_and(|kind| kind.carries(byte) && length < kind.longest_payload()) && self.payload.push(byte)
    }
}
