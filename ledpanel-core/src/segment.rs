//! Seven-segment digits. A digit is one column of the player.
//!
//! ```text
//!  aaa
//! f   b      bit  7      6 5 4 3 2 1 0
//!  ggg            point  g f e d c b a      1 = lit, until a Wiring says otherwise
//! e   c
//!  ddd  .
//! ```
//!
//! ```
//! use ledpanel_core::segment::{Wiring, digits};
//!
//! let codes: Vec<u8> = digits(b"12.39").map(|digit| Wiring::COMMON_ANODE.code(digit)).collect();
//! assert_eq!(codes, [0xF9, 0x24, 0xB0, 0x90]);
//! ```

use crate::packet::Glyphs;

/// The bit of the point.
pub const POINT: u8 = 0x80;
/// The ASCII character that is shown as a degree sign.
pub const DEGREE: u8 = b'*';
/// What a character without a shape shows: three bars.
pub const PLACEHOLDER: u8 = lit("adg");

const fn lit(names: &str) -> u8 {
    let (mut rest, mut segments) = (names.as_bytes(), 0);
    while let [name, tail @ ..] = rest {
        segments |= 1 << (*name - b'a');
        rest = tail;
    }
    segments
}

/// The segments of an ASCII character, if seven segments can show it readably.
///
/// A letter with one readable case has that shape in both. A comma and a colon are points.
pub const fn shape(character: u8) -> Option<u8> {
    macro_rules! shapes {
        ($($characters:pat => $names:literal,)*) => {
            match character {
                $($characters => Some(const { lit($names) }),)*
                b'.' | b',' | b':' => Some(POINT),
                _ => None,
            }
        };
    }
    shapes! {
        b'0' | b'O' => "abcdef",
        b'1' => "bc",
        b'2' | b'Z' | b'z' => "abdeg",
        b'3' => "abcdg",
        b'4' => "bcfg",
        b'5' | b'S' | b's' => "acdfg",
        b'6' => "acdefg",
        b'7' => "abc",
        b'8' => "abcdefg",
        b'9' | b'g' => "abcdfg",
        b'A' | b'a' => "abcefg",
        b'B' | b'b' => "cdefg",
        b'C' | b'[' | b'(' => "adef",
        b'c' => "deg",
        b'D' | b'd' => "bcdeg",
        b'E' | b'e' => "adefg",
        b'F' | b'f' => "aefg",
        b'G' => "acdef",
        b'H' => "bcefg",
        b'h' => "cefg",
        b'I' | b'|' => "ef",
        b'i' => "e",
        b'J' | b'j' => "bcde",
        b'L' | b'l' => "def",
        b'N' | b'n' => "ceg",
        b'o' => "cdeg",
        b'P' | b'p' => "abefg",
        b'Q' | b'q' => "abcfg",
        b'R' | b'r' => "eg",
        b'T' | b't' => "defg",
        b'U' => "bcdef",
        b'u' => "cde",
        b'Y' | b'y' => "bcdfg",
        b' ' => "",
        b'-' => "g",
        b'_' => "d",
        b'=' => "dg",
        b'\'' => "f",
        b'"' => "bf",
        b'?' => "abeg",
        b']' | b')' => "abcd",
        DEGREE => "abfg",
    }
}

/// Seven-segment digits as the glyphs of a [packet panel](crate::packet::Panel). A point joins the digit before it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Digits;

impl Glyphs for Digits {
    const DEFAULT_SPEED: u8 = 3;

    fn join(&mut self, first: u8, second: u8) -> Option<u8> {
        (shape(second) == Some(POINT) && shape(first) != Some(POINT)).then_some(first | POINT)
    }

    fn width(&mut self, _glyph: u8) -> u8 {
        1
    }

    fn column(&mut self, glyph: u8, _index: u8) -> u8 {
        shape(glyph & !POINT).unwrap_or(PLACEHOLDER) | glyph & POINT
    }
}

/// The lit segments of each digit of an ASCII text.
pub fn digits(text: &[u8]) -> impl Iterator<Item = u8> {
    let mut characters = text.iter().copied().peekable();
    core::iter::from_fn(move || {
        let first = characters.next()?;
        let joined = characters.peek().and_then(|&second| Digits.join(first, second));
        characters.next_if(|_| joined.is_some());
        Some(Digits.column(joined.unwrap_or(first), 0))
    })
}

/// Which segment hangs on which bit of the port, and which level lights it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wiring {
    /// For each bit of the port, the mask of its segment.
    segments: [u8; 8],
    active_low: bool,
}

impl Wiring {
    /// Bits 0-6 are a-g, bit 7 is the point, and 0 lights a segment.
    pub const COMMON_ANODE: Self = Self { segments: [1, 2, 4, 8, 16, 32, 64, POINT], active_low: true };

    /// From the segments on bits 0 to 7, such as `abcdefgp`, where `p` or `.` is the point. Each must occur once.
    pub fn new(order: &str, active_low: bool) -> Option<Self> {
        let mut segments: [u8; 8] = order.as_bytes().try_into().ok()?;
        for segment in &mut segments {
            *segment = match segment.to_ascii_lowercase() {
                name @ b'a'..=b'g' => 1 << (name - b'a'),
                b'p' | b'.' => POINT,
                _ => return None,
            };
        }
        (segments.iter().fold(0, |all, segment| all | segment) == 0xFF).then_some(Self { segments, active_low })
    }

    /// The byte for the port that lights these segments.
    pub fn code(self, lit: u8) -> u8 {
        let high = self.segments.iter().rev().fold(0, |code, segment| code << 1 | u8::from(lit & segment != 0));
        if self.active_low { !high } else { high }
    }

    /// The segments that a byte on the port lights.
    pub fn lit(self, code: u8) -> u8 {
        let high = if self.active_low { !code } else { code };
        self.segments.iter().zip(0..).filter(|(_, bit)| high >> bit & 1 != 0).fold(0, |lit, (segment, _)| lit | segment)
    }
}
