//! The characters of a stored text as markup.

use super::event::Run;
use super::{Decode, Event, Sender};
use crate::message::MAX_BYTES;
use crate::thesis::{Dialect, to_markup};

pub(super) struct Characters {
    dialect: Dialect,
    run: Run,
}

impl Characters {
    pub(super) fn new(dialect: Dialect) -> Self {
        Self { dialect, run: Run::default() }
    }
}

impl Decode for Characters {
    fn byte(&mut self, offset: u64, _sender: Option<Sender>, byte: u8, events: &mut Vec<Event>) {
        self.run.push(offset, byte);
        if self.run.bytes.len() >= MAX_BYTES {
            self.finish(events);
        }
    }

    fn finish(&mut self, events: &mut Vec<Event>) {
        let characters = std::mem::take(&mut self.run.bytes);
        if !characters.is_empty() {
            events.push(Event::new(self.run.offset, "markup").with("markup", to_markup(&characters, self.dialect)));
        }
    }
}
