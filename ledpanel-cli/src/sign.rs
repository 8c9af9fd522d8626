//! What every kind of panel can be asked to do.

use std::time::Duration;

use ledpanel_core::max7219::{Order, Wiring};

use crate::Result;
use crate::message::{Direction, Layout, Speed, Text, Warning};

/// An open panel. What it cannot do is refused by name, as [`Error::Unsupported`](crate::Error::Unsupported).
pub trait Sign: Send {
    /// Shows a text.
    fn send(&mut self, text: &Text, options: &SendOptions) -> Result<Sent>;

    /// Changes settings.
    fn set(&mut self, changes: &Changes) -> Result<()>;

    /// Stops the scrolling.
    fn stop(&mut self) -> Result<()>;

    /// Blanks the display, and erases nothing.
    fn clear(&mut self) -> Result<()>;
}

/// Whether a text is meant to last.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Delivery {
    /// Stored, on a panel that can store.
    #[default]
    Lasting,
    /// One of a stream of texts: kept in RAM where the panel can do that, and cut if it is too long for one record.
    Passing,
    /// Like `Passing`, but where the panel can, it takes over from the text before it without a restart.
    Update,
}

/// How to send a text.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SendOptions {
    /// How it looks and moves.
    pub layout: Layout,
    /// The slot to store it in; slot 0 if none is given.
    pub slot: Option<u8>,
    /// Whether it is meant to last.
    pub delivery: Delivery,
}

/// What a send did.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Sent {
    /// Where the panel shows something other than what was asked for.
    pub warnings: Vec<Warning>,
    /// The slots that hold the text, in the order in which they play.
    pub slots: Vec<u8>,
    /// How many glyphs had to be uploaded.
    pub uploaded_glyphs: usize,
    /// Whether the panel's EEPROM was written to.
    pub wrote_eeprom: bool,
    /// How long the text takes to pass once, or to reach its first wait.
    pub pass: Duration,
}

/// Settings to change. Those left at `None` stay as they are.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Changes {
    /// The speed of texts that bring none of their own.
    pub speed: Option<Speed>,
    /// The stored speed divider itself, in timer ticks a step.
    pub divider: Option<u8>,
    /// The three motion switches together. The single switches below are applied after it.
    pub direction: Option<Direction>,
    /// Pages roll, instead of columns moving sideways.
    pub vertical: Option<bool>,
    /// Left to right, or bottom to top.
    pub reverse: Option<bool>,
    /// Glyphs are mirrored.
    pub mirror: Option<bool>,
    /// The number of modules.
    pub modules: Option<u8>,
    /// How a MAX7219 module's LEDs are wired.
    pub wiring: Option<Wiring>,
    /// At which end of the chain the data comes in.
    pub order: Option<Order>,
    /// From 0 to 15.
    pub brightness: Option<u8>,
}

impl Changes {
    /// The flag of each setting that is to change, so that a panel can refuse the ones it lacks.
    pub(crate) fn flags(&self) -> impl Iterator<Item = &'static str> {
        let given = [
            ("--speed", self.speed.is_some()),
            ("--divider", self.divider.is_some()),
            ("--direction", self.direction.is_some()),
            ("--vertical", self.vertical.is_some()),
            ("--reverse", self.reverse.is_some()),
            ("--mirror", self.mirror.is_some()),
            ("--modules", self.modules.is_some()),
            ("--wiring", self.wiring.is_some()),
            ("--order", self.order.is_some()),
            ("--brightness", self.brightness.is_some()),
        ];
        given.into_iter().filter_map(|(flag, given)| given.then_some(flag))
    }
}
