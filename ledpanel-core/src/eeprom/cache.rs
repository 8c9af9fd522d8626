//! Reads by the byte and writes of any length, over an EEPROM that has lines and pages.

use super::{Eeprom, LINE_BYTES};
use crate::storage::Fault;

#[derive(Clone, Copy, Debug)]
struct Line {
    /// The address of the last byte, so that 0 means none.
    last: u16,
    bytes: [u8; LINE_BYTES],
}

/// The player reads a text's length, a character and a glyph in turn, so each of the three gets a line.
#[derive(Debug)]
pub(super) struct Cached<E> {
    pub(super) eeprom: E,
    length: Line,
    characters: Line,
    glyph: Line,
}

impl<E: Eeprom> Cached<E> {
    pub(super) const fn new(eeprom: E) -> Self {
        let none = Line { last: 0, bytes: [0; LINE_BYTES] };
        Self { eeprom, length: none, characters: none, glyph: none }
    }

    pub(super) fn byte(&mut self, address: u16) -> Result<u8, Fault> {
        const WITHIN: u16 = LINE_BYTES as u16 - 1;
        let [slot, position] = address.to_be_bytes();
        let line = match position {
            _ if slot >= self.eeprom.size().texts() => &mut self.glyph,
            0..8 => &mut self.length,
            _ => &mut self.characters,
        };
        if line.last != address | WITHIN {
            line.last = 0;
            self.eeprom.read(address & !WITHIN, &mut line.bytes)?;
            line.last = address | WITHIN;
        }
        line.bytes.get(usize::from(address & WITHIN)).copied().ok_or(Fault)
    }

    pub(super) fn read(&mut self, mut address: u16, bytes: &mut [u8]) -> Result<(), Fault> {
        for byte in bytes {
            *byte = self.byte(address)?;
            address += 1;
        }
        Ok(())
    }

    pub(super) fn holds(&mut self, mut address: u16, bytes: &[u8]) -> Result<bool, Fault> {
        for &byte in bytes {
            if self.byte(address)? != byte {
                return Ok(false);
            }
            address += 1;
        }
        Ok(true)
    }

    /// Writes the pages that differ, in order.
    pub(super) fn update(&mut self, mut address: u16, mut bytes: &[u8]) -> Result<(), Fault> {
        while !bytes.is_empty() {
            let room = (!address as u8 & (self.eeprom.size().page_bytes() - 1)) + 1;
            let (part, rest) = bytes.split_at(bytes.len().min(room.into()));
            if !self.holds(address, part)? {
                (self.length.last, self.characters.last, self.glyph.last) = (0, 0, 0);
                self.eeprom.write(address, part)?;
            }
            address += part.len() as u16;
            bytes = rest;
        }
        Ok(())
    }
}
