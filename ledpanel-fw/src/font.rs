//! The built-in charsets, in program memory.

use ledpanel_core::charset::{RECORD_BYTES, offset_of};
use ledpanel_core::packet::Glyphs;
use ledpanel_core::storage::CHARSET_BYTES;
use ledpanel_fonts::LATIN_CHARSETS;

use crate::{flash, in_flash};

const GLYPHS: usize = LATIN_CHARSETS.len() / RECORD_BYTES;
/// A glyph's columns are found by adding up the widths from the start of its group.
const GROUP: usize = 32;
const WIDTHS_START: usize = GLYPHS / GROUP * 2;
const COLUMNS_START: usize = WIDTHS_START + GLYPHS / 2;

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
    let packed = |place: u16| PACKED.get(place.into());
    // A group is 256 bytes of the charsets.
    let (group, wanted, within) = ((offset >> 8) as u8, offset as u8 / 8, offset as u8 % 8);
    let mut columns = u16::from_le_bytes([packed((2 * group).into()), packed((2 * group + 1).into())]);
    let mut glyph = 0;
    loop {
        let pair = packed((WIDTHS_START as u8 + group * (GROUP / 2) as u8 + glyph / 2).into());
        let width = if glyph % 2 == 0 { pair } else { pair >> 4 } & 0x0F;
        if glyph == wanted {
            return match within {
                0 => width,
                _ if within < width => packed(columns + u16::from(within - 1)),
                _ => 0,
            };
        }
        if width > 0 {
            columns += u16::from(width - 1);
        }
        glyph += 1;
    }
}

/// Where each group's columns start, the widths two to a byte, and the columns without their gaps; and the length of
/// all that.
const fn pack() -> ([u8; LATIN_CHARSETS.len()], usize) {
    let (mut packed, mut length, mut offset) = ([0; LATIN_CHARSETS.len()], COLUMNS_START, 0);
    while offset < LATIN_CHARSETS.len() {
        let (glyph, within, byte) = (offset / RECORD_BYTES, offset % RECORD_BYTES, LATIN_CHARSETS[offset]);
        if within == 0 {
            packed[WIDTHS_START + glyph / 2] |= byte << (glyph % 2 * 4);
            if glyph % GROUP == 0 {
                [packed[glyph / GROUP * 2], packed[glyph / GROUP * 2 + 1]] = (length as u16).to_le_bytes();
            }
        } else if within < LATIN_CHARSETS[offset - within] as usize {
            packed[length] = byte;
            length += 1;
        } else {
            assert!(byte == 0, "a glyph of the default font lacks its gap column");
        }
        offset += 1;
    }
    (packed, length)
}
