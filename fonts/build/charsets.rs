//! Lays the Latin part of a font out as thesis charsets.

use crate::art::Font;

const RECORD_LEN: usize = 8;
const RECORDS: usize = 3 * 128;

/// The 32 records that are left after Latin Extended-A.
const EXTRAS: &str = "€‐‒–—―‘’‚‛“”„‟†‡•…‰′″‹›⁄−\u{200A}\u{FFFD}ȘșȚțẞ";

/// Charset 0 has ASCII at its codes; charsets 1 and 2 have U+00A0 to U+017F, then [`EXTRAS`].
pub fn latin(font: &Font) -> Result<Vec<u8>, String> {
    let ascii = (' '..='~').map(|character| (character as usize, character));
    let beyond_ascii = (128..RECORDS).zip(('\u{A0}'..='\u{17F}').chain(EXTRAS.chars()));

    let mut records = [[0; RECORD_LEN]; RECORDS];
    for (index, character) in ascii.chain(beyond_ascii) {
        let columns =
            font.glyphs.get(&character).ok_or(format!("the Latin charsets need a glyph for {character:?}"))?;
        let width = columns.len();
        if width >= RECORD_LEN {
            return Err(format!("{character:?} has {width} columns, but a record holds {}", RECORD_LEN - 1));
        }
        records[index][0] = width as u8;
        records[index][1..=width].copy_from_slice(columns);
    }
    Ok(records.concat())
}
