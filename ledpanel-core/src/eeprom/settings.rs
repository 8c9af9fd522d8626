//! The settings, in two checked copies of which one is always whole.

use super::layout::{LAYOUT_VERSION, Note};
use super::{Eeprom, Store};
use crate::storage::{BLANK, Fault, SETTINGS_BYTES};
use crate::thesis::frame::checksum;

const CHECKED_BYTES: usize = 1 + SETTINGS_BYTES;

/// The layout's version, the settings, and the CRC-32 of both.
struct Sealed([u8; CHECKED_BYTES + 4]);

impl Sealed {
    fn settings_from(&mut self, offset: usize) -> impl Iterator<Item = &mut u8> {
        self.0.get_mut(1 + offset..).unwrap_or_default().iter_mut()
    }

    /// Sets the version and the CRC.
    fn seal(&mut self) {
        self.0[0] = LAYOUT_VERSION;
        let crc = checksum(&self.0[..CHECKED_BYTES]);
        self.0[CHECKED_BYTES..].copy_from_slice(&crc.to_le_bytes());
    }
}

impl<E: Eeprom> Store<E> {
    pub(super) fn read_settings(&mut self, offset: usize, bytes: &mut [u8]) -> Result<(), Fault> {
        let mut copy = Sealed([0; _]);
        self.load(&mut copy)?;
        bytes.iter_mut().zip(copy.settings_from(offset)).for_each(|(place, byte)| *place = *byte);
        Ok(())
    }

    pub(super) fn write_settings(&mut self, offset: usize, bytes: &[u8]) -> Result<(), Fault> {
        let mut copy = Sealed([0; _]);
        let first_is_whole = self.load(&mut copy)?;
        copy.settings_from(offset).zip(bytes).for_each(|(place, byte)| *place = *byte);
        copy.seal();
        // The copy that was read may be the only whole one, so it goes last.
        let (first, second) = (self.size().address_of(Note::Settings), self.size().address_of(Note::SettingsCopy));
        self.put(if first_is_whole { second } else { first }, &copy.0)?;
        self.put(if first_is_whole { first } else { second }, &copy.0)
    }

    /// Reads the first whole copy, or else blank settings, and says whether that was the first of the two.
    fn load(&mut self, copy: &mut Sealed) -> Result<bool, Fault> {
        if self.load_if_whole(Note::Settings, copy)? {
            return Ok(true);
        }
        if !self.load_if_whole(Note::SettingsCopy, copy)? {
            copy.0.fill(BLANK);
        }
        Ok(false)
    }

    fn load_if_whole(&mut self, note: Note, copy: &mut Sealed) -> Result<bool, Fault> {
        let address = self.size().address_of(note);
        self.memory.read(address, &mut copy.0)?;
        copy.seal();
        self.memory.holds(address, &copy.0)
    }
}
