//! The settings record.
//!
//! ```text
//! byte   0      1      2        3-7
//!        shown  flags  divider  the board's own; 0xFF selects its default
//! ```

use crate::player::{Motion, Style};
use crate::storage::{BLANK, TEXTS};

/// Where the board's own bytes start in the settings record.
pub const BOARD_OFFSET: usize = 3;

/// What commands 1-3 set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    /// The text on show.
    pub shown: u8,
    /// A [`Motion`] in bits 0-2. The other bits are kept as they are.
    pub flags: u8,
    /// Timer ticks for each step.
    pub divider: u8,
}

impl Settings {
    /// What stands in for the bytes of a factory-new memory: text 0, moving left at 25 columns a second.
    pub const DEFAULT: Self = Self { shown: 0, flags: 0, divider: 40 };

    /// Reads the first three bytes of the record.
    ///
    /// No command can put text 255 on show, so that marks a factory-new memory, whose 0xFF bytes are not choices.
    pub const fn from_bytes([shown, flags, divider]: [u8; BOARD_OFFSET]) -> Self {
        if shown < TEXTS {
            return Self { shown, flags, divider };
        }
        Self {
            shown: Self::DEFAULT.shown,
            flags: if flags == BLANK { Self::DEFAULT.flags } else { flags },
            divider: if divider == BLANK { Self::DEFAULT.divider } else { divider },
        }
    }

    /// The first three bytes of the record.
    pub const fn to_bytes(self) -> [u8; BOARD_OFFSET] {
        [self.shown, self.flags, self.divider]
    }

    /// How a text starts under these settings.
    pub const fn style(self) -> Style {
        Style { motion: Motion::from_flags(self.flags), divider: self.divider as u16 }
    }
}
