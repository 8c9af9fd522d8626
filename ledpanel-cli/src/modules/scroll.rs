//! Plays a message on the host, for a panel that only takes pictures.

use std::num::NonZeroU32;
use std::time::Duration;

use ledpanel_core::player::{Control, Item, Motion, Player, Script};

use crate::message::{Message, Text, Token};
use crate::{Profile, Result, SendOptions};

/// A message that passes a number of times, and then leaves the display the way it was going.
struct Passes {
    message: Message,
    left: Option<u32>,
    motion: Motion,
    motion_of_last_glyph: Motion,
}

impl Script for Passes {
    type Cursor = usize;

    fn next(&mut self, cursor: &mut usize) -> Item {
        let item = if self.left == Some(0) {
            self.motion.toggles_to(self.motion_of_last_glyph).next().map_or(Item::Glyph { width: 1 }, Item::Control)
        } else {
            (&self.message).next(cursor)
        };
        match item {
            Item::Glyph { .. } => self.motion_of_last_glyph = self.motion,
            Item::Control(control) => self.motion = self.motion.after(control),
            Item::End if self.left == Some(1) => {
                self.left = Some(0);
                return Item::Nothing;
            }
            Item::End => (self.left, self.motion) = (self.left.map(|left| left - 1), Motion::default()),
            Item::Nothing => {}
        }
        item
    }

    fn column(&mut self, cursor: &usize, index: u8) -> u8 {
        if self.left == Some(0) { 0 } else { (&self.message).column(cursor, index) }
    }
}

/// The pictures of a text, one after another.
pub(crate) struct Scroll {
    passes: Passes,
    player: Player<usize, Vec<u8>>,
}

impl Scroll {
    /// Starts at the first picture; for a text that is held, at the only one.
    pub(crate) fn new(text: &Text, options: &SendOptions, profile: &Profile) -> Result<Self> {
        options.check(profile)?;
        let needs_stored_texts_or_a_button = |token: &Token| {
            matches!(token, Token::Switch(Control::Wait) | Token::Link(_) | Token::Charset(_) | Token::Byte(_))
        };
        if let Some((position, token)) = text.tokens.iter().find(|(_, token)| needs_stored_texts_or_a_button(token)) {
            return Err(profile.unsupported_tag(*position, token));
        }
        let message = Message::compose(text, &options.layout, profile)?;
        let (player, left) = (message.player(), options.loops.map(NonZeroU32::get));
        let passes = Passes { message, left, motion: Motion::default(), motion_of_last_glyph: Motion::default() };
        let mut scroll = Self { passes, player };
        if scroll.message().holds() {
            scroll.player.hold(scroll.passes.message.whole());
        }
        scroll.step();
        Ok(scroll)
    }

    /// Goes on from the step that another text had reached. A text whose passes are counted starts afresh.
    pub(crate) fn take_over(&mut self, before: Self) {
        if self.passes.left.is_none() && self.stays().is_some() && before.stays().is_some() {
            self.player = before.player;
            self.player.resume(&mut self.passes, 0);
        }
    }

    pub(crate) fn message(&self) -> &Message {
        &self.passes.message
    }

    pub(crate) fn column(&self, x: usize) -> u8 {
        self.player.column(x)
    }

    /// How long this picture stays, or `None` if it is the last.
    pub(crate) fn stays(&self) -> Option<Duration> {
        let has_left = self.passes.left == Some(0) && self.player.columns().all(|column| column == 0);
        (!has_left && !self.player.is_waiting()).then(|| Duration::from_millis(self.player.divider().into()))
    }

    pub(crate) fn step(&mut self) {
        self.player.step(&mut self.passes);
    }
}
