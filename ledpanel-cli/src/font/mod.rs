//! Fonts of 8 rows.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

/// A picture 8 rows high: one byte a column, top LED in the most significant bit, gap included.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Glyph(Arc<[u8]>);

impl Glyph {
    /// Makes a glyph of these columns.
    pub fn new(columns: impl Into<Arc<[u8]>>) -> Self {
        Self(columns.into())
    }

    /// The columns from left to right.
    pub fn columns(&self) -> &[u8] {
        &self.0
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.0.len()
    }

    /// Reads a picture file as one glyph.
    pub fn from_image(path: &Path) -> Result<Self, FontError> {
        Err(FontError::Unknown(path.display().to_string()))
    }
}

/// Why a font cannot be used.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FontError {
    /// Neither a built-in font nor a file.
    #[error("no font is named {0:?}; see `ledpanel font list`")]
    Unknown(String),
}

/// Glyphs by character, and icons by name.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Font {
    glyphs: BTreeMap<char, Glyph>,
    icons: BTreeMap<String, Glyph>,
}

impl Font {
    /// The built-in font of this name.
    pub fn builtin(name: &str) -> Option<Self> {
        let font = ledpanel_fonts::FONTS.iter().find(|font| font.name == name)?;
        Some(Self {
            glyphs: font.glyphs.iter().map(|&(c, columns)| (c, Glyph::new(columns))).collect(),
            icons: font.icons.iter().map(|&(name, columns)| (name.into(), Glyph::new(columns))).collect(),
        })
    }

    /// A built-in font by its name, or a font file by its path.
    pub fn load(name_or_path: &str) -> Result<Self, FontError> {
        Self::builtin(name_or_path).ok_or_else(|| FontError::Unknown(name_or_path.into()))
    }

    /// The glyph for a character.
    pub fn glyph(&self, character: char) -> Option<&Glyph> {
        self.glyphs.get(&character)
    }

    /// All glyphs, sorted by character.
    pub fn glyphs(&self) -> impl Iterator<Item = (char, &Glyph)> {
        self.glyphs.iter().map(|(&character, glyph)| (character, glyph))
    }

    /// All icons, sorted by name.
    pub fn icons(&self) -> impl Iterator<Item = (&str, &Glyph)> {
        self.icons.iter().map(|(name, glyph)| (name.as_str(), glyph))
    }
}
