//! A preview's pictures, one after another.

use std::time::Duration;

use ledpanel_core::player::Player;

use super::{PacketPanel, Picture, Preview, Source};
use crate::message::Message;

/// How long a picture stays.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stay {
    /// For one step.
    For(Duration),
    /// Until the button is pressed. The next frame is the one that follows the press.
    UntilButton,
    /// Until the panel is sent something else. No frame follows.
    Forever,
}

impl Stay {
    /// What stands in for [`Stay::UntilButton`] where there is no button to press, as in a GIF.
    pub const PAUSE: Duration = Duration::from_secs(2);

    fn steps(divider: u16) -> Self {
        Self::For(Duration::from_millis(divider.into()))
    }
}

/// What a panel shows after one step. Neighbouring frames may have the same picture.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Frame {
    /// The LEDs.
    pub picture: Picture,
    /// How long they stay so.
    pub stay: Stay,
    /// Whether the text starts, or starts over, with this frame. Of two lines, the longer counts.
    pub starts_pass: bool,
}

/// The iterator of [`Preview::frames`].
#[derive(Clone, Debug)]
pub struct Frames<'a> {
    state: State<'a>,
    steps: usize,
}

#[derive(Clone, Debug)]
enum State<'a> {
    Playing(&'a Message, Player<usize, Vec<u8>>),
    Packets { panel: Box<PacketPanel>, pass: usize },
    Last(&'a Picture),
    Over,
}

impl<'a> Frames<'a> {
    pub(super) fn new(preview: &'a Preview) -> Self {
        let state = match &preview.source {
            Source::Message(message) => State::Playing(message, message.player()),
            Source::Still => State::Last(&preview.whole),
            Source::Packets(panel, passes) => {
                State::Packets { panel: panel.clone(), pass: passes.iter().flatten().copied().max().unwrap_or(1) }
            }
        };
        Self { state, steps: 0 }
    }

    /// The place in the text, which tells passes apart that merely look alike.
    pub(super) fn cursor(&self) -> usize {
        if let State::Playing(_, player) = &self.state { player.cursor() } else { 0 }
    }
}

impl Iterator for Frames<'_> {
    type Item = Frame;

    fn next(&mut self) -> Option<Frame> {
        let (picture, stay, started_over) = match &mut self.state {
            State::Playing(message, player) => {
                player.press_button();
                let started_over = player.step(message);
                let stay = match (player.is_waiting(), message.holds()) {
                    (false, _) => Stay::steps(player.divider()),
                    // A held text may have waits of its own, before the one that holds it.
                    (true, true) if player.columns().eq(message.whole().iter().copied()) => Stay::Forever,
                    (true, _) => Stay::UntilButton,
                };
                (Picture::of_dots(player.columns()), stay, started_over)
            }
            State::Packets { panel, pass } => {
                panel.step();
                (panel.picture(), panel.divider().map_or(Stay::Forever, Stay::steps), self.steps.is_multiple_of(*pass))
            }
            State::Last(picture) => ((*picture).clone(), Stay::Forever, false),
            State::Over => return None,
        };
        if stay == Stay::Forever {
            self.state = State::Over;
        }
        let starts_pass = started_over || self.steps == 0;
        self.steps = self.steps.wrapping_add(1);
        Some(Frame { picture, stay, starts_pass })
    }
}
