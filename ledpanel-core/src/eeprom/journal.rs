//! Replacing a text so that it is wholly old or wholly new.
//!
//! ```text
//! journal, slot number | set the flag | copy the journal to the slot | clear the flag
//!       a cut: old          either             a cut: new, by copying again
//! ```

use super::layout::{LARGEST_PAGE, Note};
use super::{Eeprom, Store};
use crate::storage::BLANK;

const TO_BE_COPIED: u8 = 0x5A;

impl<E: Eeprom> Store<E> {
    pub(super) fn replace_through_journal(&mut self, slot: u8, record: &[u8]) {
        self.memory.failed |= record.len() > usize::from(self.size().text_length()) + 1;
        if !self.memory.holds(self.size().text_start(slot), record) {
            self.memory.update(self.size().journal(), record);
            self.set_note(Note::JournalSlot, slot);
            self.set_note(Note::JournalFlag, TO_BE_COPIED);
            self.settle();
        }
    }

    /// Finishes the replacement that the flag announces, if any.
    // Not inlined, so that its buffer is not on the stack of every read.
    #[inline(never)]
    pub(super) fn settle(&mut self) {
        if self.note(Note::JournalFlag) == TO_BE_COPIED {
            let slot = self.note(Note::JournalSlot);
            if slot < self.size().texts() {
                self.copy_journal_to(slot);
            }
            self.set_note(Note::JournalFlag, BLANK);
        }
        self.settled = !self.memory.failed;
    }

    fn copy_journal_to(&mut self, slot: u8) {
        let journal = self.size().journal();
        let last = self.memory.byte(journal).min(self.size().text_length());
        let mut page = [0; LARGEST_PAGE];
        let mut start = 0_u8;
        loop {
            let rest = last - start;
            let part = page.get_mut(..=usize::from(rest.min(LARGEST_PAGE as u8 - 1))).unwrap_or_default();
            self.memory.read(journal + u16::from(start), part);
            self.memory.update(self.size().text_start(slot) + u16::from(start), part);
            if usize::from(rest) < LARGEST_PAGE {
                return;
            }
            start += LARGEST_PAGE as u8;
        }
    }

    fn note(&mut self, note: Note) -> u8 {
        self.memory.byte(self.size().address_of(note))
    }

    fn set_note(&mut self, note: Note, value: u8) {
        self.memory.update(self.size().address_of(note), &[value]);
    }
}
