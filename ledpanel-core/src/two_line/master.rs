//! The master's end of the bus.

use super::wire::{self, CONTENT, LACKS_TEXT, NUMBERS, SYNC, View};
use super::{COLUMNS, Sign};
use crate::modules::{Address, MAX_MODULES};
use crate::packet::Glyphs;

/// After this many turns without a change the sync is repeated, for a module that missed it or was reset.
const REPEAT_AFTER: u8 = 100;

/// An I2C bus, from the master's side.
pub trait Bus {
    /// Writes `head` and then `payload` to the general-call address, as one transfer. It may fail unnoticed.
    fn broadcast(&mut self, head: [u8; 3], payload: &[u8]);

    /// Reads one byte from a device, if it answers.
    fn read(&mut self, address: Address) -> Option<u8>;
}

/// Keeps the modules showing what a [`Sign`] says.
///
/// It also calls the roll, one address a turn. That finds the modules: the sign reaches to the highest one
/// that has ever answered, so one that fails leaves a gap and moves nothing. And if one lacks a text, both texts are
/// sent again at the end of the round.
#[derive(Clone, Debug, Default)]
pub struct Master {
    /// The last sync.
    sent: Option<View>,
    until_repeat: u8,
    /// The module that was asked last.
    called: u8,
    text_is_missed: bool,
}

impl Master {
    /// Takes one turn on the bus. Call it about once a millisecond, after the sign has had its bytes and ticks.
    pub fn serve<G: Glyphs + Copy>(&mut self, sign: &mut Sign<G>, bus: &mut impl Bus) {
        let all = self.called == 0 && core::mem::take(&mut self.text_is_missed);
        let texts_were_sent = sign.send_texts(all, |control, check, text| broadcast(bus, control, check, text));
        let view = sign.view();
        self.until_repeat = self.until_repeat.saturating_sub(1);
        if texts_were_sent || view != self.sent || self.until_repeat == 0 {
            match view {
                Some(view) => send(bus, SYNC, &view.to_bytes()),
                None => send(bus, NUMBERS, &[]),
            }
            (self.sent, self.until_repeat) = (view, REPEAT_AFTER);
        }
        self.call_roll(sign, bus);
    }

    fn call_roll<G: Glyphs + Copy>(&mut self, sign: &mut Sign<G>, bus: &mut impl Bus) {
        self.called += 1;
        if let Some(status @ (CONTENT | LACKS_TEXT)) = Address::of_module(self.called).and_then(|to| bus.read(to)) {
            self.text_is_missed |= status == LACKS_TEXT;
            let reach = usize::from(self.called) * COLUMNS;
            if reach > sign.width() {
                sign.set_width(reach);
            }
        }
        if self.called == MAX_MODULES {
            self.called = 0;
        }
    }
}

fn send(bus: &mut impl Bus, control: u8, payload: &[u8]) {
    broadcast(bus, control, wire::check(control, payload), payload);
}

fn broadcast(bus: &mut impl Bus, control: u8, check: u16, payload: &[u8]) {
    let [low, high] = check.to_le_bytes();
    bus.broadcast([control, low, high], payload);
}
