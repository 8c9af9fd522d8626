//! Writes to the 8 x 8 modules as events. In a stream of bytes each is its 8-bit address and eight columns.

use ledpanel_core::modules::{Address, COLUMNS, Module};

use super::event::Run;
use super::{Decode, Event, Sender};
use crate::modules::transfer;

pub(super) struct Writes {
    modules: Vec<Module>,
    run: Run,
    noise: Run,
}

impl Writes {
    pub(super) fn new(modules: &[Module]) -> Self {
        Self { modules: modules.into(), run: Run::default(), noise: Run::default() }
    }

    /// One line in the syntax of `i2ctransfer`, with or without the command before it.
    pub(super) fn transfer_line(&self, offset: u64, line: &str) -> Vec<Event> {
        let mut words = super::hex::words(line).peekable();
        if words.clone().any(|word| word.contains('@')) {
            while words.next_if(|word| !word.contains('@')).is_some() {}
        }
        let mut events = Vec::new();
        while let Some(head) = words.next() {
            let mut message = vec![head];
            message.extend(std::iter::from_fn(|| words.next_if(|word| !word.contains('@'))));
            events.push(match transfer::parse(message.iter().copied()) {
                Ok((address, columns)) => frame_event(&self.modules, offset, address, &columns),
                Err(reason) => {
                    Event::new(offset, Event::UNPARSED).with("reason", reason).with("text", message.join(" "))
                }
            });
        }
        events
    }
}

pub(super) fn frame_event(modules: &[Module], offset: u64, address: Address, columns: &[u8]) -> Event {
    let number = modules.iter().position(|module| module.address() == address).map(|position| position + 1);
    let event = Event::new(offset, "frame").with("module", number);
    event.with("address", format!("0x{:02x}", address.seven_bit())).with_bytes("columns", columns)
}

impl Decode for Writes {
    fn byte(&mut self, offset: u64, _sender: Option<Sender>, byte: u8, events: &mut Vec<Event>) {
        let first = self.run.bytes.first().copied().unwrap_or(byte);
        let Some(address) = Address::from_eight_bit(first) else {
            self.noise.push(offset, byte);
            return if self.noise.bytes.len() >= Run::LONGEST_NOISE {
                self.finish(events);
            };
        };
        events.extend(self.noise.reject("not an 8-bit write address", 0));
        self.run.push(offset, byte);
        if self.run.bytes.len() > COLUMNS {
            events.push(frame_event(&self.modules, self.run.offset, address, &self.run.bytes[1..]));
            self.run.bytes.clear();
        }
    }

    fn finish(&mut self, events: &mut Vec<Event>) {
        events.extend(self.noise.reject("not an 8-bit write address", 0));
        events.extend(self.run.reject("not a write of 8 bytes", 0));
    }
}
