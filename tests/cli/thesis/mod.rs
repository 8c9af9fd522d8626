//! Panels that store texts.

mod chains;
mod glyphs;
mod layout;
pub mod rig;
mod wire;

/// The default gap: four spaces.
pub fn drawn_gap() -> Vec<u8> {
    rig::drawn("default", "    ")
}
