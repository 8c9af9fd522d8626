//! Send text to LED signs.

pub mod files;
pub mod font;
