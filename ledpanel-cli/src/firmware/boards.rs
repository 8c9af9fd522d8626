//! The table of images. `scripts/firmware` builds them.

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

/// A number that is set in the image: the byte after a tag.
#[derive(Debug)]
pub(super) struct Patch {
    pub(super) tag: &'static [u8],
    pub(super) least: u8,
    pub(super) most: u8,
    pub(super) step: u8,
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
];
