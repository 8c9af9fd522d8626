//! The LEDs of a panel at one moment.

use std::borrow::Cow;
use std::fmt;

use crate::font::Glyph;

/// A digit on a grid of dots. Each letter is a segment, and `p` is the point.
const DIGIT: [&[u8; DIGIT_COLUMNS]; 8] =
    [b" aaa   ", b"f   b  ", b"f   b  ", b" ggg   ", b"e   c  ", b"e   c  ", b" ddd   ", b"     p "];
const DIGIT_COLUMNS: usize = 7;

/// The LEDs of a panel at one moment.
///
/// It displays as `#` and `.`, with 8 rows for each line of text. Seven-segment digits are drawn in the same way.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Picture {
    lines: Vec<Vec<u8>>,
    digits: bool,
}

impl Picture {
    /// A matrix with one line of text.
    pub(crate) fn of_dots(columns: impl IntoIterator<Item = u8>) -> Self {
        Self::of_lines(vec![columns.into_iter().collect()])
    }

    /// A matrix with one or more lines of text, all equally wide.
    pub(super) fn of_lines(lines: Vec<Vec<u8>>) -> Self {
        Self { lines, digits: false }
    }

    /// Seven-segment digits.
    pub(super) fn of_digits(digits: impl IntoIterator<Item = u8>) -> Self {
        Self { digits: true, ..Self::of_dots(digits) }
    }

    /// Each line of text from the top, as columns with the top LED in the most significant bit.
    ///
    /// For [digits](Picture::shows_digits) a byte is the lit segments of one: a-g in bits 0-6, then the point.
    pub fn lines(&self) -> &[Vec<u8>] {
        &self.lines
    }

    /// The first of the [lines](Picture::lines), which on most panels is the only one.
    pub fn columns(&self) -> &[u8] {
        &self.lines[0]
    }

    /// Whether the panel has seven-segment digits, and no matrix.
    pub fn shows_digits(&self) -> bool {
        self.digits
    }

    pub(super) fn lines_mut(&mut self) -> &mut [Vec<u8>] {
        &mut self.lines
    }

    /// Adds dark columns on the right, until every line has at least `width` and all have equally many.
    pub(super) fn widen(&mut self, width: usize) {
        let width = self.lines.iter().map(Vec::len).fold(width, usize::max);
        self.lines.iter_mut().for_each(|line| line.resize(width, 0));
    }

    /// How many LEDs are lit.
    pub(super) fn lit(&self) -> u32 {
        self.lines.iter().flatten().map(|column| column.count_ones()).sum()
    }

    /// Each line as columns of dots, also if it is made of digits.
    fn dots(&self) -> impl Iterator<Item = Cow<'_, [u8]>> {
        self.lines.iter().map(|line| match self.digits {
            true => line.iter().flat_map(|&lit| (0..DIGIT_COLUMNS).map(move |x| digit_column(lit, x))).collect(),
            false => Cow::from(line),
        })
    }
}

fn digit_column(lit: u8, x: usize) -> u8 {
    let is_lit = |name| b"abcdefgp".iter().position(|&segment| segment == name).is_some_and(|bit| lit >> bit & 1 != 0);
    DIGIT.iter().fold(0, |column, row| column << 1 | u8::from(is_lit(row[x])))
}

impl fmt::Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.dots().try_for_each(|line| Glyph::new(line).fmt(f))
    }
}
