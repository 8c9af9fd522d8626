//! Where everything lies in an EEPROM.

use crate::charset::{RECORD_BYTES, RECORDS};
use crate::storage::{CHARSET_BYTES, CHARSETS, Capacity, Record, TEXT_BYTES, TEXTS};

/// The first byte of each copy of the settings. Settings with another version count as absent.
pub const LAYOUT_VERSION: u8 = 1;
/// How many charsets a [`Size::Small`] board has in program memory.
pub const FONT_CHARSETS: u8 = 3;

pub(super) const LARGEST_PAGE: usize = 64;

const SMALL_TEXTS: u8 = 2;
const THIRD_BYTES: u16 = 192;
const SMALL_CHARSET: u8 = CHARSETS - 1;
const SMALL_GLYPHS: u8 = 24;

/// The kinds of EEPROM, and their layouts.
///
/// | Content | `Small` | `Large` |
/// | --- | --- | --- |
/// | Texts, 256 bytes each | 0x000: texts 0-1 | 0x0000: texts 0-79 |
/// | Charsets | 0x200: records 0-23 of charset 7 | 0x5000: charsets 0-7 |
/// | Journal: a text record | 0x2C0 | 0x7000 |
/// | The journal's slot number | 0x3C0 | 0x7100 |
/// | The journal's flag: 0x5A while it is to be copied | 0x3D0 | 0x7140 |
/// | Settings: version, 8 bytes, their CRC-32 | 0x3E0 | 0x7180 |
/// | Their second copy | 0x3F0 | 0x71C0 |
///
/// `Thirds` has texts 0-2 of 192 bytes each at 0x000, the glyphs at 0x240, the journal at 0x300, and the rest as `Small`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Size {
    /// 1 KiB, written a byte at a time, as in an ATmega328P. Charsets 0-2 are the font; all else reads as zero.
    Small,
    /// 32 KiB in pages of 64 bytes, as in a 24LC256.
    Large,
    /// As `Small`, but with three shorter texts, for a board with three buttons.
    Thirds,
}

/// The leading part of a record that is in the EEPROM.
pub(super) struct Extent {
    pub(super) start: u16,
    pub(super) length: u16,
}

/// The small things after the journal. No two share a page.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Note {
    JournalSlot = 0x00,
    JournalFlag = 0x10,
    Settings = 0x20,
    SettingsCopy = 0x30,
}

impl Size {
    /// What can be written.
    pub const fn capacity(self) -> Capacity {
        let (others, last) = match self {
            Self::Small | Self::Thirds => (0, SMALL_GLYPHS),
            Self::Large => (RECORDS, RECORDS),
        };
        Capacity {
            texts: self.texts(),
            text_length: self.text_length(),
            glyph_records: [others, others, others, others, others, others, others, last],
        }
    }

    pub(super) const fn texts(self) -> u8 {
        match self {
            Self::Small => SMALL_TEXTS,
            Self::Large => TEXTS,
            Self::Thirds => 3,
        }
    }

    pub(super) const fn text_length(self) -> u8 {
        (self.text_bytes() - 1) as u8
    }

    const fn text_bytes(self) -> u16 {
        if matches!(self, Self::Thirds) { THIRD_BYTES } else { TEXT_BYTES as u16 }
    }

    pub(super) const fn text_start(self, slot: u8) -> u16 {
        slot as u16 * self.text_bytes()
    }

    pub(super) const fn page_bytes(self) -> u8 {
        match self {
            Self::Small | Self::Thirds => 1,
            Self::Large => LARGEST_PAGE as u8,
        }
    }

    pub(super) const fn extent(self, record: Record) -> Extent {
        let (start, length) = match (self, record) {
            (_, Record::Text(slot)) if slot < self.texts() => (self.text_start(slot), self.text_bytes()),
            (Self::Large, Record::Charset(number @ 0..CHARSETS)) => {
                (self.text_start(TEXTS) + charset_start(number), CHARSET_BYTES as u16)
            }
            (Self::Small | Self::Thirds, Record::Charset(SMALL_CHARSET)) => {
                (self.text_start(self.texts()), SMALL_GLYPHS as u16 * RECORD_BYTES as u16)
            }
            _ => (0, 0),
        };
        Extent { start, length }
    }

    pub(super) const fn journal(self) -> u16 {
        match self {
            Self::Small => 0x2C0,
            Self::Large => 0x7000,
            Self::Thirds => 0x300,
        }
    }

    #[inline(never)]
    pub(super) const fn address_of(self, note: Note) -> u16 {
        match self {
            Self::Small | Self::Thirds => 0x3C0 | note as u16,
            Self::Large => 0x7100 | (note as u8 * 4) as u16,
        }
    }
}

const fn charset_start(number: u8) -> u16 {
    number as u16 * CHARSET_BYTES as u16
}

/// Where a record that is not in the EEPROM lies in the font.
pub(super) const fn font_start(record: Record) -> Option<u16> {
    match record {
        Record::Font => Some(0),
        Record::Charset(number @ 0..FONT_CHARSETS) => Some(charset_start(number)),
        _ => None,
    }
}
