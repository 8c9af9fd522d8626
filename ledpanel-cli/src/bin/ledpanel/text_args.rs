//! The text and the flags that `send`, `preview` and `encode` share.

use std::io::{self, IsTerminal};
use std::path::Path;

use anyhow::{Context, Result};
use clap::ValueEnum;
use ledpanel::Profile;
use ledpanel::font::Font;
use ledpanel::message::{Align, Direction, Layout, Mode, Speed, Text};

use crate::output;

#[derive(Debug, clap::Args)]
pub struct TextArgs {
    /// The text; with `-` or none, standard input
    pub text: Option<String>,
    /// Read tags such as {speed 20} and {icon heart}; without this, all text is literal
    #[arg(long)]
    pub markup: bool,
    /// A built-in font or a font file [default: the panel's own, and ours for what it lacks]
    #[arg(long, value_name = "FONT")]
    font: Option<String>,
    /// Refuse a character with no glyph, instead of replacing it
    #[arg(long)]
    strict: bool,
    /// Columns a second
    #[arg(long, value_name = "N")]
    speed: Option<Speed>,
    /// Whether the text moves [default: auto]
    #[arg(long)]
    mode: Option<ModeArg>,
    /// Where the text moves to
    #[arg(long)]
    direction: Option<DirectionArg>,
    /// Where a text that stands still, or a page, sits [default: left]
    #[arg(long)]
    align: Option<AlignArg>,
    /// Blank columns before a scrolling text comes round again [default: four spaces]
    #[arg(long, value_name = "COLUMNS")]
    gap: Option<u16>,
    /// The panel's width [default: the profile's]
    #[arg(long, value_name = "COLUMNS", value_parser = clap::value_parser!(u16).range(1..))]
    width: Option<u16>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum ModeArg {
    /// Hold a text that fits, and scroll one that does not
    Auto,
    /// Always move
    Scroll,
    /// Stand still
    Static,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum DirectionArg {
    Left,
    Right,
    Up,
    Down,
}

impl From<DirectionArg> for Direction {
    fn from(direction: DirectionArg) -> Self {
        match direction {
            DirectionArg::Left => Self::Left,
            DirectionArg::Right => Self::Right,
            DirectionArg::Up => Self::Up,
            DirectionArg::Down => Self::Down,
        }
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum AlignArg {
    Left,
    #[value(alias = "centre")]
    Center,
    Right,
}

impl TextArgs {
    /// The text from the argument or from standard input.
    pub fn read(&self) -> Result<Text> {
        if let Some(text) = self.text.as_deref().filter(|text| *text != "-") {
            return self.parse(text);
        }
        if io::stdin().is_terminal() {
            output::note("type the text, then Enter and Ctrl-D");
        }
        let text = String::from_utf8(ledpanel::files::read(Path::new("-"))?).context("standard input is not UTF-8")?;
        self.parse(text.trim_end_matches(['\r', '\n']))
    }

    pub fn parse(&self, text: &str) -> Result<Text> {
        Ok(if self.markup { Text::markup(text)? } else { Text::literal(text) })
    }

    pub fn layout(&self) -> Result<Layout> {
        let mut layout = Layout::default();
        layout.font = self.font.as_deref().map(Font::load).transpose()?;
        (layout.strict, layout.speed, layout.gap) = (self.strict, self.speed, self.gap);
        layout.direction = self.direction.map(Direction::from);
        layout.mode = match self.mode {
            None | Some(ModeArg::Auto) => Mode::Auto,
            Some(ModeArg::Scroll) => Mode::Scroll,
            Some(ModeArg::Static) => Mode::Static,
        };
        layout.align = self.align.map(|align| match align {
            AlignArg::Left => Align::Left,
            AlignArg::Center => Align::Center,
            AlignArg::Right => Align::Right,
        });
        Ok(layout)
    }

    /// Applies `--width`.
    pub fn resize(&self, profile: &mut Profile) {
        profile.width = self.width.unwrap_or(profile.width);
    }
}
