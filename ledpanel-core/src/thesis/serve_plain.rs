//! How a panel carries out the plain commands.

use super::command::{Action, Command, DONE, FAILED, Heard, READY, Register};
use super::panel::Sign;
use crate::charset::{self, RECORD_BYTES};
use crate::settings::Settings;
use crate::storage::{CHARSETS, Fault, Record, Storage, TEXTS};

/// The numbers that address memory. They live in RAM.
#[derive(Clone, Copy, Debug)]
pub(super) struct Working {
    counter: u8,
    glyph: u8,
    text: u8,
    charset: u8,
}

impl Working {
    pub(super) const ZERO: Self = Self { counter: 0, glyph: 0, text: 0, charset: 0 };

    fn place(self, register: Register) -> (Record, u16) {
        match register {
            Register::TextByte => (Record::Text(self.text), self.counter.into()),
            _ => (Record::Charset(self.charset), charset::offset_of(self.glyph) + u16::from(self.counter)),
        }
    }
}

fn below(limit: u8, operand: u8) -> Result<u8, Fault> {
    if operand < limit { Ok(operand) } else { Err(Fault) }
}

impl<S: Storage, B: AsRef<[u8]> + AsMut<[u8]>> Sign<S, B> {
    pub(super) fn serve_plain(&mut self, heard: Heard, reply: &mut impl FnMut(u8)) {
        let outcome = match heard {
            Heard::Unknown(_) => return,
            Heard::NeedsOperand(_) => return reply(READY),
            Heard::Command(Command::Get(register)) => return self.get(register, reply),
            Heard::Command(Command::DumpText) => return self.dump(Record::Text(self.working.text), reply),
            Heard::Command(Command::DumpCharset) => return self.dump(Record::Charset(self.working.charset), reply),
            Heard::Command(Command::Set(register, operand)) => self.set(register, operand),
            Heard::Command(Command::Act(action)) => self.act(action),
        };
        reply(if outcome.is_ok() { DONE } else { FAILED });
    }

    fn get(&mut self, register: Register, reply: &mut impl FnMut(u8)) {
        reply(match register {
            Register::Shown => self.settings().shown,
            Register::Flags => self.settings().flags,
            Register::Divider => self.settings().divider,
            Register::Counter => self.working.counter,
            Register::Glyph => self.working.glyph,
            Register::Text => self.working.text,
            Register::Charset => self.working.charset,
            Register::TextByte | Register::CharsetByte => {
                let (record, offset) = self.working.place(register);
                if usize::from(offset) >= record.size() {
                    FAILED
                } else {
                    return self.send_byte(record, offset, reply).unwrap_or(());
                }
            }
        });
    }

    /// A query cannot report a failure, and invented data would end up in a backup, so a failed read is silence.
    fn send_byte(&mut self, record: Record, offset: u16, reply: &mut impl FnMut(u8)) -> Result<(), Fault> {
        let mut byte = [0];
        self.contents.storage.read(record, offset, &mut byte)?;
        reply(byte[0]);
        Ok(())
    }

    fn dump(&mut self, record: Record, reply: &mut impl FnMut(u8)) {
        let mut offset = 0;
        while usize::from(offset) < record.size() && self.send_byte(record, offset, reply).is_ok() {
            offset += 1;
        }
    }

    fn set(&mut self, register: Register, operand: u8) -> Result<(), Fault> {
        match register {
            Register::Shown => self.show(operand)?,
            Register::Flags => self.store_settings(Settings { flags: operand, ..self.settings() })?,
            Register::Divider => self.store_settings(Settings { divider: operand, ..self.settings() })?,
            Register::Counter => self.working.counter = operand,
            Register::Glyph => self.working.glyph = below(charset::RECORDS, operand)?,
            Register::Text => self.working.text = below(TEXTS, operand)?,
            Register::Charset => self.working.charset = below(CHARSETS, operand)?,
            Register::TextByte | Register::CharsetByte => {
                let (record, offset) = self.working.place(register);
                self.contents.storage.write(record, offset, &[operand])?;
                self.working.counter = self.working.counter.wrapping_add(1);
            }
        }
        Ok(())
    }

    pub(super) fn show(&mut self, slot: u8) -> Result<(), Fault> {
        self.store_settings(Settings { shown: below(TEXTS, slot)?, ..self.settings() })?;
        self.restart();
        Ok(())
    }

    fn store_settings(&mut self, settings: Settings) -> Result<(), Fault> {
        let outcome = self.contents.storage.write(Record::Settings, 0, &settings.to_bytes());
        self.load_settings();
        outcome
    }

    fn act(&mut self, action: Action) -> Result<(), Fault> {
        let storage = &mut self.contents.storage;
        let charset = Record::Charset(self.working.charset);
        match action {
            Action::EraseText => storage.write(Record::Text(self.working.text), 0, &[0])?,
            Action::EraseCharset => {
                for index in 0..charset::RECORDS {
                    storage.write(charset, charset::offset_of(index), &[0])?;
                }
            }
            Action::InstallFont => {
                let mut record = [0; RECORD_BYTES];
                for index in 0..charset::RECORDS {
                    storage.read(Record::Font, charset::offset_of(index), &mut record)?;
                    storage.write(charset, charset::offset_of(index), &record)?;
                }
            }
            Action::Restart => self.restart(),
            Action::ClearDisplay => {
                self.player.clear();
                self.changed = true;
            }
        }
        Ok(())
    }
}
