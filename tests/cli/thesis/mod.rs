//! Panels that store texts.

mod backups;
mod chains;
mod commands;
mod glyphs;
mod layout;
mod other_readings;
mod over_a_port;
pub mod rig;
mod wire;

/// The default gap: four spaces.
pub fn drawn_gap() -> Vec<u8> {
    rig::drawn("default", "    ")
}
