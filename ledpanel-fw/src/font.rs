//! The built-in charsets, in program memory.

use ledpanel_core::charset::{RECORD_BYTES, offset_of};
use ledpanel_core::packet::Glyphs;
use ledpanel_core::storage::CHARSET_BYTES;
use ledpanel_fonts::LATIN_CHARSETS;

use crate::{flash, in_flash};

const GLYPHS: usize = LATIN_CHARSETS.len() / RECORD_BYTES;
/// A glyph is found by walking from the start of its group.
const GROUP: u8 = 8;
const INDEX_BYTES: usize = GLYPHS / GROUP as usize * 2;

/// A byte of the ASCII charset.
#[inline]
pub fn ascii(offset: u16) -> u8 {
    in_flash!(static ASCII: [u8; CHARSET_BYTES] = flash::leading(&LATIN_CHARSETS));
    ASCII.get(offset.into())
}

/// That charset, for the boards that take packets.
#[derive(Clone, Copy)]
pub struct Ascii;

impl Glyphs for Ascii {
    #[inline(always)]
    fn width(&mut self, glyph: u8) -> u8 {
        ascii(offset_of(glyph))
    }

    #[inline(always)]
    fn column(&mut self, glyph: u8, index: u8) -> u8 {
        ascii(offset_of(glyph) + 1 + u16::from(index))
    }
}

/// A byte of the three Latin charsets.
pub fn latin(offset: u16) -> u8 {
    in_flash!(static PACKED: [u8; pack().1] = flash::leading(&pack().0));
    let (glyph, within) = (offset as u8 / RECORD_BYTES as u8, offset as u8 % RECORD_BYTES as u8);
    let group = usize::from(offset) / RECORD_BYTES / usize::from(GROUP);
    let mut place = usize::from(u16::from_le_bytes([PACKED.get(2 * group), PACKED.get(2 * group + 1)]));
    let mut skip = glyph % GROUP;
    loop {
        let width = PACKED.get(place);
        if skip == 0 {
            return if within < width { PACKED.get(place + usize::from(within)) } else { 0 };
        }
        place += usize::from(width.max(1));
        skip -= 1;
    }
}

/// The start of each group, then each record without its gap column and padding; and the length of all that.
const fn pack() -> ([u8; LATIN_CHARSETS.len()], usize) {
    let (mut packed, mut length, mut offset) = ([0; LATIN_CHARSETS.len()], INDEX_BYTES, 0);
    while offset < LATIN_CHARSETS.len() {
        let (group, within) = (offset / RECORD_BYTES / GROUP as usize, offset % RECORD_BYTES);
        if offset == group * GROUP as usize * RECORD_BYTES {
            [packed[2 * group], packed[2 * group + 1]] = (length as u16).to_le_bytes();
        }
        if within == 0 || within < LATIN_CHARSETS[offset - within] as usize {
            packed[length] = LATIN_CHARSETS[offset];
            length += 1;
        } else {
            assert!(LATIN_CHARSETS[offset] == 0, "a glyph of the default font lacks its gap column");
        }
        offset += 1;
    }
    (packed, length)
}
