//! A text as glyphs and controls, before it is fitted to a panel.

use std::collections::HashMap;
use std::rc::Rc;

use ledpanel_core::player::Control;
use ledpanel_core::text::Code;

use super::fonts::{default_font, icon_font};
use super::{Layout, Speed, Spelling, Text, TextError, Token, Warning};
use crate::Result;
use crate::font::{Font, Glyph};

/// The widest piece of a picture. It fills 31 records, and its width byte cannot be taken for a factory-new one.
pub(super) const WIDEST: usize = 247;

/// One item of a message.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Part {
    /// A glyph that the panel has itself. `glyph` is what it is taken to look like.
    Character { charset: u8, code: u8, glyph: Glyph },
    /// A glyph that the host brings.
    Picture(Glyph),
    /// Blank columns.
    Blank(u8),
    /// A control. Its divider is in the player's ticks.
    Control(Control),
    /// A special character that is stored as it stands.
    Code(Code),
}

impl Part {
    pub(crate) fn columns(&self) -> &[u8] {
        match self {
            Self::Character { glyph, .. } | Self::Picture(glyph) => glyph.columns(),
            Self::Blank(width) => &[0; u8::MAX as usize][..usize::from(*width)],
            Self::Control(_) | Self::Code(_) => &[],
        }
    }

    pub(crate) fn is_visible(&self) -> bool {
        !matches!(self, Self::Control(_) | Self::Code(_))
    }

    pub(crate) fn control(&self) -> Option<Control> {
        match self {
            Self::Control(control) => Some(*control),
            Self::Code(code) => code.control(),
            _ => None,
        }
    }

    pub(super) fn is_space(&self) -> bool {
        !self.columns().is_empty() && self.columns().iter().all(|&column| column == 0)
    }

    pub(super) fn is_link(&self) -> bool {
        matches!(self, Self::Code(Code::Link(_)))
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Draft {
    pub(crate) parts: Vec<Part>,
    /// The divider that the layout asks for.
    pub(crate) divider: Option<u16>,
    pub(crate) exact: bool,
    pub(crate) warnings: Vec<Warning>,
}

impl Draft {
    pub(crate) fn new(text: &Text, layout: &Layout) -> Result<Self> {
        text.check_size()?;
        let mut writer = Writer {
            draft: Self { divider: layout.speed.map(Speed::divider), ..Self::default() },
            font: layout.font.clone().map(Rc::new),
            loaded: HashMap::new(),
            charset: 0,
            spelling: Spelling::new(layout.strict),
        };
        for (position, token) in &text.tokens {
            writer.write(*position, token)?;
        }
        writer.draft.warnings.extend(writer.spelling.into_warning());
        Ok(writer.draft)
    }
}

struct Writer {
    draft: Draft,
    /// With none, ASCII is left to the panel.
    font: Option<Rc<Font>>,
    loaded: HashMap<String, Rc<Font>>,
    charset: u8,
    spelling: Spelling,
}

impl Writer {
    fn write(&mut self, position: usize, token: &Token) -> Result<()> {
        let at_tag = |cause: String| TextError::Markup { position, cause };
        match token {
            Token::Characters(text) => self.write_characters(position, text)?,
            Token::Speed(speed) => self.draft.parts.push(Part::Control(Control::Divider(speed.divider()))),
            Token::Switch(control) => self.draft.parts.push(Part::Control(*control)),
            Token::Charset(number) => {
                self.font = None;
                self.write_code(Code::Charset(*number));
            }
            Token::Link(slot) => self.write_code(Code::Link(*slot)),
            Token::Byte(byte) => self.write_code(Code::from_byte(*byte)),
            Token::Font(name) => {
                if !self.loaded.contains_key(name) {
                    self.loaded
                        .insert(name.clone(), Font::load(name).map_err(|error| at_tag(error.to_string()))?.into());
                }
                self.font = self.loaded.get(name).cloned();
            }
            Token::Icon(name) => {
                let icons = || self.font.iter().flat_map(|font| font.icons()).chain(icon_font().icons());
                let icon = icons().find(|(known, _)| known == name).map(|(_, icon)| icon.clone()).ok_or_else(|| {
                    let names: Vec<_> = icons().map(|(name, _)| name).collect();
                    at_tag(format!("there is no icon {name:?}; the icons are {}", names.join(", ")))
                })?;
                self.write_picture(&icon);
            }
            Token::Image(path) => {
                self.write_picture(&Glyph::from_image(path).map_err(|error| at_tag(error.to_string()))?)
            }
            Token::Exact => self.draft.exact = true,
        }
        Ok(())
    }

    fn write_characters(&mut self, position: usize, text: &str) -> Result<(), TextError> {
        let font = self.font.clone();
        let find = |character| match &font {
            Some(font) => font.glyph(character),
            None => default_font().glyph(character).or_else(|| icon_font().glyph(character)),
        };
        // The placeholder in the text itself marks bytes that were no text, which deserves the warning too.
        let has = |character| character != char::REPLACEMENT_CHARACTER && find(character).is_some();
        for character in self.spelling.spell(text, position, has, char::REPLACEMENT_CHARACTER)? {
            if font.is_none() && character.is_ascii() {
                self.write_code(Code::Glyph(character as u8));
            } else if let Some(glyph) = find(character).or_else(|| default_font().glyph(character)) {
                self.write_picture(glyph);
            }
        }
        Ok(())
    }

    fn write_code(&mut self, code: Code) {
        self.draft.parts.push(match code {
            Code::Glyph(code) => {
                let glyph = default_font().glyph(code.into()).cloned().unwrap_or_default();
                Part::Character { charset: self.charset, code, glyph }
            }
            code => Part::Code(code),
        });
        match code {
            Code::Charset(number) => self.charset = number,
            Code::Link(_) => self.charset = 0,
            _ => {}
        }
    }

    fn write_picture(&mut self, glyph: &Glyph) {
        match glyph.width() {
            0 => {}
            1..=WIDEST => self.draft.parts.push(Part::Picture(glyph.clone())),
            _ => self.draft.parts.extend(glyph.columns().chunks(WIDEST).map(|piece| Part::Picture(Glyph::new(piece)))),
        }
    }
}
