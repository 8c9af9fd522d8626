//! A panel's [`Storage`] in an EEPROM, safe against a power cut at any moment.
//!
//! A write that is cut short may leave anything in its page. So a text is first put whole into a journal, and the
//! settings are kept twice. [`Size`] gives the addresses.

mod cache;
mod journal;
mod layout;
mod settings;

use cache::Cached;
pub use layout::{FONT_CHARSETS, LAYOUT_VERSION, Size};

use crate::storage::{Capacity, Content, Fault, Record, SETTINGS_BYTES, Storage};

/// How many bytes are read from an EEPROM at once.
pub const LINE_BYTES: usize = 8;

/// The memory chips of a board: an EEPROM, and the font in program memory.
pub trait Eeprom {
    /// Which kind of EEPROM this is.
    fn size(&self) -> Size;

    /// Reads from an address that is a multiple of [`LINE_BYTES`].
    fn read(&mut self, address: u16, line: &mut [u8; LINE_BYTES]) -> Result<(), Fault>;

    /// Writes within one page, and returns when that is done.
    fn write(&mut self, address: u16, bytes: &[u8]) -> Result<(), Fault>;

    /// A byte of the built-in charsets: the ASCII one, and for [`Size::Small`] [`FONT_CHARSETS`] in all.
    fn font(&self, offset: u16) -> u8;
}

/// Texts, charsets and settings in an [`Eeprom`]. Pages that would not change are not written.
#[derive(Debug)]
pub struct Store<E> {
    memory: Cached<E>,
    /// Whether the journal is known to hold no unfinished replacement.
    settled: bool,
}

impl<E: Eeprom> Store<E> {
    /// Takes the EEPROM as it is. The first use finishes a replacement that a power cut interrupted.
    pub const fn new(eeprom: E) -> Self {
        Self { memory: Cached::new(eeprom), settled: false }
    }

    /// Gives the EEPROM back.
    pub fn into_eeprom(self) -> E {
        self.memory.eeprom
    }

    fn size(&self) -> Size {
        self.memory.eeprom.size()
    }

    /// Checks that the bytes lie in the record, and that no text is half replaced.
    fn prepare(&mut self, record: Record, offset: u16, length: usize) -> Result<(), Fault> {
        let size = record.size();
        if size == 0 || usize::from(offset).saturating_add(length) > size {
            return Err(Fault);
        }
        self.settle()
    }

    fn stored_byte(&mut self, record: Record, offset: u16) -> Result<u8, Fault> {
        let extent = self.size().extent(record);
        if offset < extent.length {
            return self.memory.byte(extent.start + offset);
        }
        Ok(layout::font_start(record).map_or(0, |start| self.memory.eeprom.font(start + offset)))
    }
}

impl<E: Eeprom> Content for Store<E> {
    fn read(&mut self, record: Record, mut offset: u16, bytes: &mut [u8]) -> Result<(), Fault> {
        self.prepare(record, offset, bytes.len())?;
        if record == Record::Settings {
            return self.read_settings(usize::from(offset) % SETTINGS_BYTES, bytes);
        }
        for byte in bytes {
            *byte = self.stored_byte(record, offset)?;
            offset += 1;
        }
        Ok(())
    }
}

impl<E: Eeprom> Storage for Store<E> {
    fn write(&mut self, record: Record, offset: u16, mut bytes: &[u8]) -> Result<(), Fault> {
        self.prepare(record, offset, bytes.len())?;
        if record == Record::Settings {
            return self.write_settings(usize::from(offset) % SETTINGS_BYTES, bytes);
        }
        // What lies beyond the writable part must be there already.
        let extent = self.size().extent(record);
        while let Some((&last, rest)) = bytes.split_last() {
            let place = offset + rest.len() as u16;
            if place < extent.length {
                break;
            }
            if self.stored_byte(record, place)? != last {
                return Err(Fault);
            }
            bytes = rest;
        }
        self.memory.update(extent.start + offset, bytes)
    }

    fn replace_text(&mut self, slot: u8, record: &[u8]) -> Result<(), Fault> {
        self.prepare(Record::Text(slot), 0, record.len())?;
        if slot >= self.size().texts() {
            return self.write(Record::Text(slot), 0, record);
        }
        self.replace_through_journal(slot, record)
    }

    fn capacity(&self) -> Capacity {
        self.size().capacity()
    }

    fn keeps_up_with_line(&self) -> bool {
        self.size() == Size::Large
    }
}
