//! The panels that packets drive.

use ledpanel_core::packet::{Dialect, Glyphs, Panel};
use ledpanel_core::segment::Digits;

use super::device::Device;
use crate::Profile;
use crate::preview::Picture;
use crate::thesis::Charset;

struct OneLine<G> {
    panel: Panel<G, Vec<u8>>,
    draw: fn(Vec<u8>) -> Picture,
}

pub(super) fn matrix(profile: &Profile) -> Box<dyn Device> {
    static ASCII: Charset = *ledpanel_fonts::LATIN_CHARSETS.first_chunk().unwrap();
    let panel = Panel::new(vec![0; profile.width.into()], &ASCII, Dialect::EXTENDED);
    Box::new(OneLine { panel, draw: Picture::of_dots })
}

pub(super) fn digits(profile: &Profile) -> Box<dyn Device> {
    let panel = Panel::new(vec![0; profile.width.into()], Digits, Dialect::EXTENDED);
    Box::new(OneLine { panel, draw: Picture::of_digits })
}

impl<G: Glyphs + Send> Device for OneLine<G> {
    fn receive(&mut self, byte: u8, _replies: &mut Vec<u8>) {
        self.panel.receive(byte);
    }

    fn tick(&mut self) -> bool {
        self.panel.tick()
    }

    fn step_time(&self) -> Option<u16> {
        self.panel.divider()
    }

    fn picture(&self) -> Picture {
        (self.draw)(self.panel.columns().collect())
    }
}
