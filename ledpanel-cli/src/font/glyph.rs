use std::fmt;
use std::path::Path;
use std::sync::Arc;

use super::{FontError, ROWS, import};

/// A picture 8 rows high: one byte a column, top LED in the most significant bit, gap included.
///
/// It displays as 8 lines of `#` and `.`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Glyph(Arc<[u8]>);

impl Glyph {
    /// The most columns that a glyph in a font file may have.
    pub const MAX_WIDTH: usize = 4096;

    /// Makes a glyph of these columns.
    pub fn new(columns: impl Into<Arc<[u8]>>) -> Self {
        Self(columns.into())
    }

    /// Reads a PNG, GIF or BMP file as one glyph: trimmed at its sides, with one gap column.
    pub fn from_image(path: &Path) -> Result<Self, FontError> {
        import::logo(path)
    }

    /// The columns from left to right.
    pub fn columns(&self) -> &[u8] {
        &self.0
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.0.len()
    }

    /// Whether the LED in column `x` and row `y`, counted from the top left, is lit.
    pub fn is_lit(&self, x: usize, y: usize) -> bool {
        y < ROWS && self.0.get(x).is_some_and(|column| column & (0x80 >> y) != 0)
    }

    pub(super) fn is_blank(&self) -> bool {
        self.0.iter().all(|&column| column == 0)
    }

    /// The glyph without blank columns at its sides, plus one gap column.
    pub(super) fn trimmed(&self) -> Self {
        let start = self.0.iter().position(|&column| column != 0).unwrap_or(0);
        let end = self.0.iter().rposition(|&column| column != 0).map_or(0, |last| last + 1);
        Self::new([&self.0[start..end], &[0]].concat())
    }

    /// One row as `#` and `.`.
    pub(super) fn art_row(&self, y: usize) -> impl Iterator<Item = char> {
        (0..self.width()).map(move |x| if self.is_lit(x, y) { '#' } else { '.' })
    }
}

impl fmt::Display for Glyph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut art = String::with_capacity((self.width() + 1) * ROWS);
        for y in 0..ROWS {
            art.extend(self.art_row(y));
            art.push('\n');
        }
        f.write_str(&art)
    }
}
