//! The panels that packets drive.

use ledpanel_core::packet::{READY, Receiver};

use super::device::Device;
use crate::Profile;
use crate::preview::{PacketPanel, Picture};

pub(super) struct Packets {
    panel: PacketPanel,
    /// Follows the same bytes, to tell an enquiry from a payload.
    receiver: Receiver,
}

impl Packets {
    pub(super) fn new(profile: &Profile) -> Self {
        Self { panel: PacketPanel::new(profile), receiver: Receiver::new(profile.packets) }
    }
}

impl Device for Packets {
    fn receive(&mut self, byte: u8, replies: &mut Vec<u8>) {
        replies.extend(self.receiver.is_enquiry(byte).then_some(READY));
        self.receiver.receive(byte);
        self.panel.receive(byte);
    }

    fn tick(&mut self) -> bool {
        self.panel.tick()
    }

    fn step_time(&self) -> Option<u16> {
        self.panel.divider()
    }

    fn picture(&self) -> Picture {
        self.panel.picture()
    }
}
