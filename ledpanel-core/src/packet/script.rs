//! Plain ASCII as something that the player can play.

use crate::charset;
use crate::player::{Item, Script};
use crate::storage::CHARSET_BYTES;

/// How ASCII becomes columns.
pub trait Glyphs {
    /// Columns a second until a speed packet says otherwise.
    const DEFAULT_SPEED: u8 = 25;

    /// The one glyph that stands for two characters, if they share one.
    fn join(&mut self, _first: u8, _second: u8) -> Option<u8> {
        None
    }

    /// The number of columns, gap included. A glyph's number is its ASCII code, or what [`Glyphs::join`] returned.
    fn width(&mut self, glyph: u8) -> u8;

    /// One of those columns.
    fn column(&mut self, glyph: u8, index: u8) -> u8;
}

/// A charset in memory, with ASCII at its own codes.
impl Glyphs for &[u8; CHARSET_BYTES] {
    fn width(&mut self, glyph: u8) -> u8 {
        charset::glyph(self, glyph).len() as u8
    }

    fn column(&mut self, glyph: u8, index: u8) -> u8 {
        charset::glyph(self, glyph).get(usize::from(index)).copied().unwrap_or(0)
    }
}

/// Room for `N` characters, at most 255.
#[derive(Clone, Debug)]
pub struct TextBuffer<const N: usize> {
    bytes: [u8; N],
    length: u8,
}

impl<const N: usize> Default for TextBuffer<N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const N: usize> TextBuffer<N> {
    /// An empty text.
    pub const fn new() -> Self {
        const { assert!(N <= u8::MAX as usize) };
        Self { bytes: [0; N], length: 0 }
    }

    /// The characters.
    pub fn as_bytes(&self) -> &[u8] {
        self.bytes.get(..self.length.into()).unwrap_or_default()
    }

    /// Empties the text.
    pub fn clear(&mut self) {
        self.length = 0;
    }

    /// Appends a character, and says whether there was room.
    pub fn push(&mut self, character: u8) -> bool {
        let Some(place) = self.bytes.get_mut(usize::from(self.length)) else { return false };
        *place = character;
        self.length += 1;
        true
    }

    /// Replaces the text by as much of another as there is room for.
    pub fn set(&mut self, text: &[u8]) {
        self.clear();
        for &character in text {
            self.push(character);
        }
    }
}

/// A place in a [`TextScript`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cursor {
    position: usize,
    glyph: u8,
    gap_fed: u16,
}

impl Cursor {
    /// The start of the text.
    pub const START: Self = Self { position: 0, glyph: 0, gap_fed: 0 };
}

/// A text and a gap after it, as a [`Script`].
#[derive(Debug)]
pub struct TextScript<'a, G> {
    text: &'a [u8],
    glyphs: &'a mut G,
    gap: u16,
}

impl<'a, G: Glyphs> TextScript<'a, G> {
    /// Plays `text`, then `gap` dark columns, then starts over.
    pub fn new(text: &'a [u8], glyphs: &'a mut G, gap: u16) -> Self {
        Self { text, glyphs, gap }
    }

    /// The columns of the text without the gap after it. Spaces count.
    pub fn columns(&mut self) -> u16 {
        self.measure().0
    }

    /// Whether the text can be held on so many columns. The gap column of its last glyph may hang over.
    pub fn fits(&mut self, width: u16) -> bool {
        let (columns, last) = self.measure();
        let last_width = self.glyphs.width(last);
        let ends_in_gap = last_width > 1 && self.glyphs.column(last, last_width - 1) == 0;
        columns.saturating_sub(ends_in_gap.into()) <= width
    }

    /// The number of columns, and the last glyph.
    fn measure(&mut self) -> (u16, u8) {
        let (mut cursor, mut columns) = (Cursor::START, 0u16);
        while let Some(width) = self.next_glyph(&mut cursor) {
            columns = columns.saturating_add(width.into());
        }
        (columns, cursor.glyph)
    }

    fn next_glyph(&mut self, cursor: &mut Cursor) -> Option<u8> {
        let first = *self.text.get(cursor.position)?;
        let joined = self.text.get(cursor.position + 1).and_then(|&second| self.glyphs.join(first, second));
        cursor.position += 1 + usize::from(joined.is_some());
        cursor.glyph = joined.unwrap_or(first);
        Some(self.glyphs.width(cursor.glyph))
    }
}

impl<G: Glyphs> Script for TextScript<'_, G> {
    type Cursor = Cursor;

    fn next(&mut self, cursor: &mut Cursor) -> Item {
        if let Some(width) = self.next_glyph(cursor) {
            return Item::Glyph { width };
        }
        if cursor.gap_fed < self.gap {
            cursor.gap_fed += 1;
            return Item::Glyph { width: 1 };
        }
        *cursor = Cursor::START;
        Item::End
    }

    fn column(&mut self, cursor: &Cursor, index: u8) -> u8 {
        if cursor.gap_fed > 0 { 0 } else { self.glyphs.column(cursor.glyph, index) }
    }
}
