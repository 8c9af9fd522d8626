//! The table of images. `scripts/firmware` builds them.

use ledpanel_core::modules::MAX_MODULES;

/// A chip, and the fuses that make it run as an image expects. All keep the EEPROM when the flash is erased.
#[derive(Debug)]
pub(super) struct Chip {
    /// avrdude's name for it.
    pub(super) part: &'static str,
    pub(super) fuses: &'static [(&'static str, u8)],
    /// Whether it usually comes on a board with a bootloader.
    pub(super) is_arduino: bool,
}

/// A 16 MHz crystal, reset below 2.7 V, no bootloader.
const ARDUINO: Chip =
    Chip { part: "m328p", fuses: &[("hfuse", 0xD7), ("efuse", 0xFD), ("lfuse", 0xFF)], is_arduino: true };
/// The RC oscillator at 2 MHz, reset below 4 V.
const ATMEGA8_RC: Chip = Chip { part: "m8", fuses: &[("hfuse", 0xD1), ("lfuse", 0x22)], is_arduino: false };
/// An 8 MHz crystal at full swing, reset below 4 V.
const ATMEGA8_CRYSTAL: Chip = Chip { part: "m8", fuses: &[("hfuse", 0xC1), ("lfuse", 0x3F)], is_arduino: false };
/// The RC oscillator at 8 MHz, reset below 4 V, no JTAG.
const ATMEGA16_RC: Chip = Chip { part: "m16", fuses: &[("hfuse", 0xD1), ("lfuse", 0x24)], is_arduino: false };

/// A number that is set in the image: the byte after a tag.
#[derive(Debug)]
pub(super) struct Patch {
    pub(super) tag: &'static [u8],
    pub(super) least: u8,
    pub(super) most: u8,
    pub(super) step: u8,
}

const MODULE: Option<Patch> = Some(Patch { tag: b"module #", least: 1, most: MAX_MODULES, step: 1 });

/// A width of one to `most_parts` parts.
const fn width(part: u8, most_parts: u8) -> Option<Patch> {
    Some(Patch { tag: b"width #", least: part, most: most_parts * part, step: part })
}

#[derive(Debug)]
pub(super) struct Board {
    pub(super) name: &'static str,
    pub(super) image: &'static [u8],
    pub(super) chip: Chip,
    pub(super) module: Option<Patch>,
    pub(super) width: Option<Patch>,
}

macro_rules! board {
    ($name:literal, $chip:expr) => {
        Board {
            name: $name,
            image: include_bytes!(concat!("../../firmware/", $name, ".bin")),
            chip: $chip,
            module: None,
            width: None,
        }
    };
}

pub(super) static BOARDS: &[Board] = &[
    // The thesis protocol
    board!("max7219", ARDUINO),
    board!("thesis-avr", ARDUINO),
    board!("modules-avr", ARDUINO),
    // Packets
    Board { width: width(16, 7), ..board!("packet-avr", ARDUINO) },
    board!("segment-avr", ARDUINO),
    Board { width: width(2, 8), ..board!("segment-74164", ARDUINO) },
    board!("two-line", ATMEGA8_CRYSTAL),
    // I2C
    Board { module: MODULE, ..board!("module-8x8", ATMEGA8_RC) },
    Board { module: MODULE, ..board!("module-16x16", ATMEGA16_RC) },
];
