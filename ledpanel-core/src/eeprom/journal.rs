//! Replacing a text so that it is wholly old or wholly new.
//!
//! ```text
//! journal, slot number | set the flag | copy the journal to the slot | clear the flag
//!       a cut: old          either             a cut: new, by copying again
//! ```

use super::layout::{LARGEST_PAGE, Note, text_start};
use super::{Eeprom, Store};
use crate::storage::{BLANK, Fault};

const TO_BE_COPIED: u8 = 0x5A;

impl<E: Eeprom> Store<E> {
    pub(super) fn replace_through_journal(&mut self, slot: u8, record: &[u8]) -> Result<(), Fault> {
        if self.memory.holds(text_start(slot), record)? {
            return Ok(());
        }
        self.put(self.size().journal(), record)?;
        self.put_note(Note::JournalSlot, slot)?;
        self.settled = false;
        self.put_note(Note::JournalFlag, TO_BE_COPIED)?;
        self.settle()
    }

    #[inline]
    pub(super) fn settle(&mut self) -> Result<(), Fault> {
        if !self.settled {
            self.copy_journal()?;
            self.settled = true;
        }
        Ok(())
    }

    // Not inlined, so that its buffer is not on the stack of every read.
    #[inline(never)]
    fn copy_journal(&mut self) -> Result<(), Fault> {
        if self.note(Note::JournalFlag)? != TO_BE_COPIED {
            return Ok(());
        }
        let slot = self.note(Note::JournalSlot)?;
        if slot < self.size().texts() {
            let journal = self.size().journal();
            let mut left = usize::from(self.memory.byte(journal)?) + 1;
            let (mut page, mut done) = ([0; LARGEST_PAGE], 0);
            while left > 0 {
                let part = page.get_mut(..left.min(LARGEST_PAGE)).ok_or(Fault)?;
                self.memory.read(journal + done, part)?;
                self.memory.update(text_start(slot) + done, part)?;
                left -= part.len();
                done += LARGEST_PAGE as u16;
            }
        }
        self.memory.update(self.size().address_of(Note::JournalFlag), &[BLANK])
    }

    fn note(&mut self, note: Note) -> Result<u8, Fault> {
        self.memory.byte(self.size().address_of(note))
    }

    fn put_note(&mut self, note: Note, value: u8) -> Result<(), Fault> {
        self.put(self.size().address_of(note), &[value])
    }

    /// Writes and reads back, so that a worn-out journal cannot spoil a text.
    pub(super) fn put(&mut self, address: u16, bytes: &[u8]) -> Result<(), Fault> {
        self.memory.update(address, bytes)?;
        if self.memory.holds(address, bytes)? { Ok(()) } else { Err(Fault) }
    }
}
