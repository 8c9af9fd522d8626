//! A font for reading: labelled pictures side by side.

use crate::font::chars::is_visible;
use crate::font::{Font, Glyph, Key, ROWS};

const GAP: usize = 2;

pub(super) fn write(font: &Font, line_width: usize) -> String {
    let mut text = String::new();
    let (mut band, mut used) = (Vec::new(), 0);
    for (key, glyph) in font.entries() {
        let label = match key {
            Key::Char(character) if is_visible(character) => format!("{:02X} {character}", u32::from(character)),
            Key::Char(character) => format!("{:02X}", u32::from(character)),
            Key::Icon(name) => name.into(),
        };
        let width = glyph.width().max(label.chars().count());
        if used + width > line_width {
            write_band(&mut text, &band);
            band.clear();
            used = 0;
        }
        used += width + GAP;
        band.push((label, glyph, width + GAP));
    }
    write_band(&mut text, &band);
    text
}

fn write_band(text: &mut String, band: &[(String, &Glyph, usize)]) {
    if band.is_empty() {
        return;
    } else if !text.is_empty() {
        text.push('\n');
    }
    for row in [None].into_iter().chain((0..ROWS).map(Some)) {
        for (label, glyph, width) in band {
            let cell = row.map_or_else(|| label.clone(), |y| glyph.art_row(y).collect());
            text.extend(cell.chars().chain(std::iter::repeat(' ')).take(*width));
        }
        text.truncate(text.trim_end_matches(' ').len());
        text.push('\n');
    }
}
