//! Charsets: 128 glyph records of 8 bytes.
//!
//! ```text
//! record n      | width | column 0 | ... | column 6 |
//! record n + 1  | column 7 | ...                       only for a glyph wider than 7
//! ```

use crate::storage::{BLANK, CHARSET_BYTES, Content, Record};

/// The number of records in a charset.
pub const RECORDS: u8 = 128;
/// The size of one record.
pub const RECORD_BYTES: usize = 8;

/// How many records a glyph of this width takes.
pub const fn records_for(width: usize) -> usize {
    width / RECORD_BYTES + 1
}

/// Where record `index` starts in its charset.
pub const fn offset_of(index: u8) -> u16 {
    index as u16 * RECORD_BYTES as u16
}

/// The number of columns that record `index` shows, in a charset whose bytes `byte_at` gives.
fn visible_width(index: u8, mut byte_at: impl FnMut(u16) -> u8) -> u8 {
    if index >= RECORDS {
        return 0;
    }
    let start = offset_of(index);
    let width = byte_at(start);
    if width == BLANK && (1..RECORD_BYTES as u16).all(|column| byte_at(start + column) == BLANK) {
        return 0;
    }
    let room = CHARSET_BYTES as u16 - 1 - start;
    u16::from(width).min(room) as u8
}

pub(crate) fn stored_width(content: &mut impl Content, charset: u8, index: u8) -> u8 {
    visible_width(index, |offset| content.byte(Record::Charset(charset), offset))
}

/// The columns that record `index` shows.
///
/// There are none for width 0 and for a factory-new record. A glyph stops at the end of its charset.
pub fn glyph(charset: &[u8; CHARSET_BYTES], index: u8) -> &[u8] {
    let width = visible_width(index, |offset| charset.get(usize::from(offset)).copied().unwrap_or(0));
    let start = usize::from(offset_of(index)) + 1;
    charset.get(start..start + usize::from(width)).unwrap_or_default()
}

/// Every glyph with its record number, passing over empty records and those that a wide glyph runs on into.
pub fn glyphs(charset: &[u8; CHARSET_BYTES]) -> impl Iterator<Item = (u8, &[u8])> {
    let mut next = 0;
    core::iter::from_fn(move || {
        while next < RECORDS {
            let (index, columns) = (next, glyph(charset, next));
            next += records_for(columns.len()) as u8;
            if !columns.is_empty() {
                return Some((index, columns));
            }
        }
        None
    })
}

/// Why a glyph cannot be stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GlyphError {
    /// Its width does not fit the width byte, or its record would look factory-new.
    TooWide,
    /// It would run off the end of the charset.
    PastTheEnd,
}

impl core::fmt::Display for GlyphError {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str(match self {
            Self::TooWide => "the glyph is too wide for a charset",
            Self::PastTheEnd => "the glyph runs off the end of the charset",
        })
    }
}

impl core::error::Error for GlyphError {}

/// Writes a glyph's width and columns at record `index`, and no other byte.
pub fn put_glyph(charset: &mut [u8; CHARSET_BYTES], index: u8, columns: &[u8]) -> Result<(), GlyphError> {
    let width = u8::try_from(columns.len()).map_err(|_| GlyphError::TooWide)?;
    if width == BLANK && columns.starts_with(&[BLANK; RECORD_BYTES - 1]) {
        return Err(GlyphError::TooWide);
    }
    let start = usize::from(offset_of(index));
    let place = charset.get_mut(start..=start + columns.len()).ok_or(GlyphError::PastTheEnd)?;
    for (byte, value) in place.iter_mut().zip([width].iter().chain(columns)) {
        *byte = *value;
    }
    Ok(())
}
