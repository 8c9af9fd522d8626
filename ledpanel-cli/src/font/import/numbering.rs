//! Which characters the glyphs of a sheet or an array are, as neither says so.

use super::ImportOptions;
use crate::font::{CodePage, label};

pub(super) const SPACE: u32 = 0x20;

/// The character of each glyph.
pub(super) struct Numbering {
    pub(super) characters: Vec<Option<char>>,
    /// For the user: `from U+0020, CP437 assumed`.
    pub(super) summary: String,
}

impl Numbering {
    /// The characters of `--chars`, or else consecutive codes from `--first`, or else from `first`.
    pub(super) fn new(count: usize, first: u32, options: &ImportOptions, is_blank: impl Fn(usize) -> bool) -> Self {
        if let (Some(list), None) = (&options.chars, options.first) {
            let characters = (0..count).map(|index| list.as_slice().get(index).copied()).collect();
            return Self { characters, summary: "named by --chars".into() };
        }
        let first = match options.first {
            // Ten glyphs "from 0" are the digits, not ten control codes.
            Some(0) if count == 10 => '0'.into(),
            given => given.unwrap_or(first),
        };
        // Sheets of ISO 8859 leave out the 32 control codes in the middle.
        let has_controls = |page: &CodePage| page.decode(0x80) == Some('\u{80}');
        let skips = first == SPACE && count == 192 && options.codepage.as_ref().is_none_or(has_controls);
        let code = |index: usize| first.saturating_add(index as u32 + if skips && index >= 96 { 32 } else { 0 });
        let is_unused = |wanted| (0..count.min(256)).find(|&index| code(index) == wanted).is_none_or(&is_blank);

        let mut summary = format!("from {}", char::from_u32(first).map_or_else(|| first.to_string(), label));
        let codepage = match &options.codepage {
            Some(given) => given.clone(),
            None if first >= 0x80 || (0x80..0x100).all(is_unused) => CodePage::unicode(),
            None => {
                let assumed = if (0x80..0xA0).all(is_unused) {
                    CodePage::latin1()
                } else if count >= 224 && [0x81, 0x8D, 0x8F, 0x90, 0x9D].into_iter().all(is_unused) {
                    CodePage::windows1252()
                } else {
                    CodePage::cp437()
                };
                summary += &format!(", {assumed} assumed (--codepage)");
                assumed
            }
        };
        if let Some(given) = &options.codepage {
            summary += &format!(" in {given}");
        }
        Self { characters: (0..count).map(|index| codepage.decode(code(index))).collect(), summary }
    }
}

/// The codes that a table of this shape may start at, the likeliest first. The space gives it away.
pub(super) fn likely_firsts(count: usize, is_blank: impl Fn(usize) -> bool) -> impl Iterator<Item = u32> {
    let space = SPACE as usize;
    let from_zero = count >= 127 && is_blank(space);
    let from_space = count > 0 && is_blank(0);
    let zero_first = from_zero && (count >= 255 || !is_blank(space + 1));
    [(0, zero_first), (SPACE, from_space), (0, from_zero && !zero_first)]
        .into_iter()
        .filter_map(|(first, is_possible)| is_possible.then_some(first))
}

/// A blank cell is an unused one, unless it stands for a space.
pub(super) fn is_space(character: char) -> bool {
    character.is_whitespace() && !character.is_control()
}
