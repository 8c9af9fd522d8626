//! Fonts as a panel stores them: 128 records of 8 bytes.

use ledpanel_core::charset::{self, RECORDS, records_for};

use super::error::listed;
use super::{Font, FontError, Glyph, label};

impl Font {
    /// Reads a panel's charset. Record `n` becomes the character U+00`nn`.
    pub fn from_charset(bytes: &[u8; 1024]) -> Self {
        let glyphs = charset::glyphs(bytes).map(|(record, columns)| (record.into(), Glyph::new(columns)));
        Self { glyphs: glyphs.collect(), ..Self::new("charset") }
    }

    /// Stores the characters below 128 at their codes. All other bytes are zero.
    ///
    /// [`Font::export`] to the raw format also tells what was left out, and can place other characters.
    pub fn to_charset(&self) -> Result<[u8; 1024], FontError> {
        Ok(Records::with_ascii(self)?.bytes)
    }
}

/// A charset that is being filled.
pub(super) struct Records {
    pub(super) bytes: [u8; 1024],
    owners: [Option<(char, usize)>; RECORDS as usize],
}

impl Records {
    pub(super) fn with_ascii(font: &Font) -> Result<Self, FontError> {
        let mut records = Self { bytes: [0; 1024], owners: [None; RECORDS as usize] };
        for (character, glyph) in font.glyphs().filter(|(character, _)| character.is_ascii()) {
            if let Some((wide, width)) = records.owners[character as usize] {
                return Err(FontError::Overlap { wide, width, covered: character });
            }
            records.put(character as u8, character, glyph)?;
        }
        Ok(records)
    }

    /// Puts the characters beyond ASCII into free records, and returns where each went.
    pub(super) fn add_the_rest(&mut self, font: &Font) -> Result<Vec<(char, u8)>, FontError> {
        let mut placed = Vec::new();
        let mut rest = font.glyphs().filter(|(character, _)| !character.is_ascii());
        while let Some((character, glyph)) = rest.next() {
            let mut places = self.owners.windows(records_for(glyph.width()));
            let Some(record) = places.position(|owners| owners.iter().all(Option::is_none)) else {
                let homeless = listed("character", [character].into_iter().chain(rest.map(|(c, _)| c)).map(label));
                return Err(FontError::DoesNotFit(format!(
                    "the charset's 128 records have no room for {homeless}; name fewer with --chars"
                )));
            };
            self.put(record as u8, character, glyph)?;
            placed.push((character, record as u8));
        }
        Ok(placed)
    }

    fn put(&mut self, record: u8, character: char, glyph: &Glyph) -> Result<(), FontError> {
        let width = glyph.width();
        charset::put_glyph(&mut self.bytes, record, glyph.columns()).map_err(|error| {
            let character = label(character);
            FontError::DoesNotFit(format!("{character} has {width} columns: {error}; leave it out with --chars"))
        })?;
        self.owners[record.into()..][..records_for(width)].fill(Some((character, width)));
        Ok(())
    }
}
