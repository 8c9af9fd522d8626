//! The built-in fonts, compiled from the pixel art beside this crate's manifest.
//!
//! A column is one byte with the top LED in the most significant bit.
#![no_std]

/// A built-in font.
#[derive(Debug)]
#[non_exhaustive]
pub struct Font {
    /// The name that `--font` takes.
    pub name: &'static str,
    /// What the font is for, in one line.
    pub description: &'static str,
    /// Each character's columns, gap included, sorted by character.
    pub glyphs: &'static [(char, &'static [u8])],
    /// Named pictures, sorted by name.
    pub icons: &'static [(&'static str, &'static [u8])],
}

/// Every built-in font, the default first.
pub static FONTS: &[Font] = &[];

/// The Latin part of the default font as three charsets of 1024 bytes.
pub const LATIN_CHARSETS: [u8; 3072] = [0; 3072];
