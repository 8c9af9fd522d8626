//! A Rust module that needs only `core`.

use std::fmt::Write;

use super::c::{comment_header, hex_bytes};
use crate::font::chars::is_visible;
use crate::font::{BitOrder, Font, Glyph};

const LOOKUP: &str = "
/// The columns of a character.
pub fn glyph(character: char) -> Option<&'static [u8]> {
    let index = GLYPHS.binary_search_by_key(&character, |glyph| glyph.0).ok()?;
    Some(GLYPHS[index].1)
}
";

pub(super) fn write(font: &Font, order: BitOrder) -> String {
    let bytes = |glyph: &Glyph| hex_bytes(glyph.columns().iter().map(|&column| order.apply(column)));
    let mut text = comment_header(font, order);
    text.push_str("\n/// Each character's columns, gap included, sorted by character.\n");
    text.push_str("pub static GLYPHS: &[(char, &[u8])] = &[\n");
    for (character, glyph) in font.glyphs() {
        let _ = match character == ' ' || is_visible(character) {
            true => writeln!(text, "    ({character:?}, &[{}]),", bytes(glyph)),
            false => writeln!(text, "    ('{}', &[{}]),", character.escape_unicode(), bytes(glyph)),
        };
    }
    if !font.icons.is_empty() {
        text.push_str("];\n\n/// Named pictures, sorted by name.\npub static ICONS: &[(&str, &[u8])] = &[\n");
    }
    for (name, glyph) in font.icons() {
        let _ = writeln!(text, "    ({name:?}, &[{}]),", bytes(glyph));
    }
    text + "];\n" + LOOKUP
}
