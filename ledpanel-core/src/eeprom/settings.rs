//! The settings, in two checked copies of which one is always whole.

use super::layout::{LAYOUT_VERSION, Note};
use super::{Eeprom, Store};
use crate::storage::{BLANK, SETTINGS_BYTES};
use crate::thesis::frame::checksum;

const CHECKED_BYTES: usize = 1 + SETTINGS_BYTES;

/// The layout's version, the settings, and the CRC-32 of both.
pub(super) type Sealed = [u8; CHECKED_BYTES + 4];

impl<E: Eeprom> Store<E> {
    /// The settings from an offset on: those of the first whole copy, or else blank ones.
    pub(super) fn load_settings(&mut self, offset: u16) -> &mut [u8] {
        if !self.load_if_whole(Note::Settings) && !self.load_if_whole(Note::SettingsCopy) {
            self.sealed.fill(BLANK);
        }
        self.sealed.get_mut(1 + usize::from(offset)..).unwrap_or_default()
    }

    /// Stores the settings that were loaded and then changed.
    pub(super) fn store_settings(&mut self) {
        self.seal();
        // The copy that was loaded may be the only whole one, so it is overwritten last.
        if self.first_copy_is_whole {
            self.store(Note::SettingsCopy);
        }
        self.store(Note::Settings);
        self.store(Note::SettingsCopy);
    }

    fn store(&mut self, note: Note) {
        self.memory.update(self.size().address_of(note), &self.sealed);
    }

    fn load_if_whole(&mut self, note: Note) -> bool {
        let address = self.size().address_of(note);
        self.first_copy_is_whole = note == Note::Settings;
        self.memory.read(address, &mut self.sealed);
        self.seal();
        self.memory.holds(address, &self.sealed)
    }

    fn seal(&mut self) {
        self.sealed[0] = LAYOUT_VERSION;
        let crc = checksum(&self.sealed[..CHECKED_BYTES]);
        self.sealed[CHECKED_BYTES..].copy_from_slice(&crc.to_le_bytes());
    }
}
