//! The original thesis panel, and our boards that speak its protocol.

use ledpanel_core::max7219::{MAX_MODULES, MODULE_COLUMNS, Setup};
use ledpanel_core::memory::Memory;
use ledpanel_core::storage::{BLANK, Record, Storage};
use ledpanel_core::thesis::Panel;
use ledpanel_core::thesis::extension::Board;

use super::device::Device;
use crate::preview::Picture;
use crate::thesis::{Backup, Dialect};
use crate::{Profile, Result};

/// A board ignores plain commands for its first few milliseconds, which pass before any client can connect.
const BOOT_TICKS: u16 = 10;
const LONGEST_CHAIN: usize = MAX_MODULES as usize * MODULE_COLUMNS;

struct Thesis {
    panel: Panel<Memory, Vec<u8>>,
    /// Whether the width is one of the stored settings.
    stores_width: bool,
}

pub(super) fn switch_on(profile: &Profile, board: Option<Board>, content: &Backup) -> Result<Box<dyn Device>> {
    if profile.dialect != Dialect::default() {
        return Err(profile.unsupported("`emulate` with a changed bit order, tick or speed scale"));
    }
    let mut memory = content.to_memory();
    let stores_width = board == Some(Board::MAX7219);
    if stores_width {
        preset_modules(&mut memory, profile)?;
    }
    let columns = if stores_width { LONGEST_CHAIN } else { profile.width.into() };
    let mut device = Thesis { panel: Panel::new(memory, vec![0; columns], board), stores_width };
    device.panel.boot();
    device.follow_stored_width();
    for _ in 0..BOOT_TICKS {
        device.tick();
    }
    Ok(Box::new(device))
}

/// Gives a chain that was never set up the profile's width, as `ledpanel set --modules` would.
fn preset_modules(memory: &mut Memory, profile: &Profile) -> Result<()> {
    let width = usize::from(profile.width);
    if !width.is_multiple_of(MODULE_COLUMNS) || width > LONGEST_CHAIN {
        return Err(profile.unsupported(format!("{width} columns, only multiples of 8 up to {LONGEST_CHAIN}")));
    }
    if memory.record(Record::Settings)[Setup::OFFSET] == BLANK && width != Setup::DEFAULT.width() {
        let modules = [(width / MODULE_COLUMNS) as u8];
        memory.write(Record::Settings, Setup::OFFSET as u16, &modules).expect("the setup is part of the settings");
    }
    Ok(())
}

impl Thesis {
    fn follow_stored_width(&mut self) {
        if self.stores_width {
            self.panel.set_width(Setup::from_record(self.panel.settings_record()).width());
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
