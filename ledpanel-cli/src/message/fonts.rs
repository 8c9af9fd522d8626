//! The two built-in fonts that every text can fall back on, each set up once.

use std::sync::LazyLock;

use super::Token;
use crate::font::{Font, Glyph};

pub(crate) fn default_font() -> &'static Font {
    static FONT: LazyLock<Font> = LazyLock::new(|| Font::builtin("default").unwrap_or_default());
    &FONT
}

pub(super) fn icon_font() -> &'static Font {
    static FONT: LazyLock<Font> = LazyLock::new(|| Font::builtin("icons").unwrap_or_default());
    &FONT
}

/// The character or icon that a picture shows.
pub(crate) fn token_for(picture: &Glyph) -> Option<Token> {
    let character = default_font().glyphs().find(|(_, glyph)| *glyph == picture);
    let icon = || icon_font().icons().find(|(_, icon)| *icon == picture).map(|(name, _)| Token::Icon(name.into()));
    character.map(|(character, _)| Token::Characters(character.into())).or_else(icon)
}
