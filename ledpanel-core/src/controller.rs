//! The settings of our controller for the 8 x 8 I2C [modules](crate::modules).

use crate::settings::BOARD_OFFSET;
use crate::storage::SETTINGS_BYTES;

/// Where the number of modules is in the settings record.
pub const OFFSET: usize = BOARD_OFFSET;
/// The most modules whose picture the controller has RAM for.
pub const MAX_MODULES: u8 = 64;
/// The number of modules in the kit.
const DEFAULT_MODULES: u8 = 6;

/// The number of modules that a settings record asks for. A blank or impossible one means six.
pub const fn modules_in(record: &[u8; SETTINGS_BYTES]) -> u8 {
    if let modules @ 1..=MAX_MODULES = record[OFFSET] { modules } else { DEFAULT_MODULES }
}
