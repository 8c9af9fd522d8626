//! The original thesis panel, and our boards that speak its protocol.

use ledpanel_core::memory::Memory;
use ledpanel_core::thesis::Panel;
use ledpanel_core::thesis::extension::Board;

use super::device::Device;
use crate::preview::{Picture, StoredWidth};
use crate::thesis::{Backup, Dialect};
use crate::{Profile, Result};

/// A board ignores plain commands for its first few milliseconds, which pass before any client can connect.
const BOOT_TICKS: u16 = 10;

struct Thesis {
    panel: Panel<Memory, Vec<u8>>,
    stored_width: Option<StoredWidth>,
}

pub(super) fn switch_on(profile: &Profile, board: Option<Board>, content: &Backup) -> Result<Box<dyn Device>> {
    if profile.dialect != Dialect::default() {
        return Err(profile.unsupported("`emulate` with a changed bit order, tick or speed scale"));
    }
    let mut memory = content.to_memory();
    let stored_width = StoredWidth::of(profile);
    stored_width.map_or(Ok(()), |width| width.preset(&mut memory, profile))?;
    let columns = stored_width.map_or(profile.width.into(), StoredWidth::widest);
    let mut device = Thesis { panel: Panel::new(memory, vec![0; columns], board), stored_width };
    device.panel.boot();
    device.follow_stored_width();
    for _ in 0..BOOT_TICKS {
        device.tick();
    }
    Ok(Box::new(device))
}

impl Thesis {
    fn follow_stored_width(&mut self) {
        if let Some(width) = self.stored_width {
            self.panel.set_width(width.in_record(self.panel.settings_record()));
        }
    }
}

impl Device for Thesis {
    fn receive(&mut self, byte: u8, replies: &mut Vec<u8>) {
        self.panel.receive(byte, &mut |reply| replies.push(reply));
        self.follow_stored_width();
    }

    fn tick(&mut self) -> bool {
        self.panel.tick()
    }

    fn step_time(&self) -> Option<u16> {
        let player = self.panel.player();
        (!player.is_waiting()).then(|| player.divider())
    }

    fn picture(&self) -> Picture {
        Picture::of_dots(self.panel.player().columns())
    }

    fn press_button(&mut self) {
        self.panel.press_button();
    }

    fn memory(&self) -> Option<&Memory> {
        Some(self.panel.storage())
    }
}
