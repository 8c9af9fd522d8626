//! A panel's whole memory in RAM, for emulators and backups.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use crate::storage::{
    BLANK, CHARSET_BYTES, CHARSETS, Capacity, Content, Fault, Record, SETTINGS_BYTES, Storage, TEXT_BYTES, TEXTS,
};

const CHARSETS_START: usize = TEXTS as usize * TEXT_BYTES;
const SETTINGS_START: usize = CHARSETS_START + CHARSETS as usize * CHARSET_BYTES;
const FONT_START: usize = SETTINGS_START + SETTINGS_BYTES;

/// 80 texts, 8 charsets and the settings.
#[derive(Clone, Debug)]
pub struct Memory {
    bytes: Vec<u8>,
    writes: u64,
}

impl Memory {
    /// A factory-new memory in a panel with this built-in font.
    pub fn blank(font: &[u8; CHARSET_BYTES]) -> Self {
        let mut bytes = vec![BLANK; FONT_START];
        bytes.extend_from_slice(font);
        Self { bytes, writes: 0 }
    }

    /// All bytes of a record; none if there is no such record.
    pub fn record(&self, record: Record) -> &[u8] {
        span(record, 0, record.size()).ok().and_then(|span| self.bytes.get(span)).unwrap_or_default()
    }

    /// How many bytes were written so far, changed or not: the wear on an EEPROM that writes whatever it is told.
    pub fn writes(&self) -> u64 {
        self.writes
    }
}

impl PartialEq for Memory {
    fn eq(&self, other: &Self) -> bool {
        self.bytes == other.bytes
    }
}

impl Eq for Memory {}

fn span(record: Record, offset: u16, length: usize) -> Result<Range<usize>, Fault> {
    let offset = usize::from(offset);
    if record.size() == 0 || offset.saturating_add(length) > record.size() {
        return Err(Fault);
    }
    let start = match record {
        Record::Text(slot) => usize::from(slot) * TEXT_BYTES,
        Record::Charset(number) => CHARSETS_START + usize::from(number) * CHARSET_BYTES,
        Record::Settings => SETTINGS_START,
        Record::Font => FONT_START,
    };
    Ok(start + offset..start + offset + length)
}

impl Content for Memory {
    fn read(&mut self, record: Record, offset: u16, bytes: &mut [u8]) -> Result<(), Fault> {
        bytes.copy_from_slice(self.bytes.get(span(record, offset, bytes.len())?).ok_or(Fault)?);
        Ok(())
    }
}

impl Storage for Memory {
    fn write(&mut self, record: Record, offset: u16, bytes: &[u8]) -> Result<(), Fault> {
        if record == Record::Font {
            return Err(Fault);
        }
        self.bytes.get_mut(span(record, offset, bytes.len())?).ok_or(Fault)?.copy_from_slice(bytes);
        self.writes += bytes.len() as u64;
        Ok(())
    }

    fn replace_text(&mut self, slot: u8, record: &[u8]) -> Result<(), Fault> {
        self.write(Record::Text(slot), 0, record)
    }

    fn capacity(&self) -> Capacity {
        Capacity::FULL
    }

    fn keeps_up_with_line(&self) -> bool {
        true
    }
}
