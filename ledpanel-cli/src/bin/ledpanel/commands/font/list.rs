//! `ledpanel font list`

use anyhow::Result;
use ledpanel::font::Font;

use crate::output;

pub fn run() -> Result<()> {
    let fonts = Font::builtin_names().filter_map(Font::builtin);
    output::table(&Vec::from_iter(
        fonts.map(|font| vec![font.name().into(), contents(&font), font.description().into()]),
    ))
}

/// `95 glyphs, 1 icon`
pub fn contents(font: &Font) -> String {
    let counts = [(font.glyphs().count(), "glyph"), (font.icons().count(), "icon")];
    let parts = counts.iter().filter(|(count, _)| *count > 0);
    let parts =
        Vec::from_iter(parts.map(|(count, noun)| format!("{count} {noun}{}", if *count == 1 { "" } else { "s" })));
    if parts.is_empty() { "no glyphs".into() } else { parts.join(", ") }
}
