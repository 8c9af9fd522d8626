//! What the emulator asks of each kind of panel.

use ledpanel_core::memory::Memory;

use super::modules::Modules;
use super::packets::Packets;
use super::thesis;
use crate::preview::Picture;
use crate::thesis::Backup;
use crate::{Profile, Protocol, Result};

/// One of the core's panels.
pub(super) trait Device: Send {
    /// Takes one byte from the host.
    fn receive(&mut self, byte: u8, replies: &mut Vec<u8>);

    /// Lets one millisecond pass, and says whether the picture may have changed.
    fn tick(&mut self) -> bool;

    /// The milliseconds between steps, or `None` while nothing moves.
    fn step_time(&self) -> Option<u16>;

    fn picture(&self) -> Picture;

    fn press_button(&mut self) {}

    /// What survives a power cut, on a panel that stores anything.
    fn memory(&self) -> Option<&Memory> {
        None
    }
}

/// The profile's panel, switched on.
pub(super) fn switch_on(profile: &Profile, content: &Backup) -> Result<Box<dyn Device>> {
    match profile.protocol {
        Protocol::Thesis => thesis::switch_on(profile, None, content),
        Protocol::Extended(board) => thesis::switch_on(profile, Some(board), content),
        Protocol::Packet | Protocol::Segment | Protocol::TwoLine => Ok(Box::new(Packets::new(profile))),
        Protocol::Modules => Ok(Box::new(Modules::new(profile)?)),
    }
}
