//! What kind of panel is at the other end.

use std::time::Duration;

use ledpanel_core::modules::{Address, COLUMNS, MAX_MODULES, Module, Rotation};
use ledpanel_core::thesis::extension::Board;
use ledpanel_core::{packet, segment};

use crate::Error;
use crate::config::ConfigError;
use crate::message::Token;
use crate::thesis::Dialect;

/// How a panel is spoken to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Protocol {
    /// The plain commands of the original thesis panel.
    Thesis,
    /// The thesis commands with our extension, on this board.
    Extended(Board),
    /// Packets, shown on a matrix.
    Packet,
    /// Packets, shown on seven-segment digits.
    Segment,
    /// Packets with our extension for two lines.
    TwoLine,
    /// Frames for 8 x 8 modules on an I2C bus.
    Modules,
}

impl Protocol {
    /// The name under which it is listed.
    pub fn name(self) -> &'static str {
        match self {
            Self::Thesis => "thesis",
            Self::Extended(_) => "thesis+extension",
            Self::Packet | Self::Segment => "packet",
            Self::TwoLine => "packet+extension",
            Self::Modules => "i2c",
        }
    }

    /// Whether the panel is fed by packets.
    pub fn uses_packets(self) -> bool {
        matches!(self, Self::Packet | Self::Segment | Self::TwoLine)
    }

    /// Whether the panel keeps texts and charsets, and so is a [`ThesisSign`](crate::thesis::ThesisSign).
    pub fn stores_texts(self) -> bool {
        matches!(self, Self::Thesis | Self::Extended(_))
    }
}

/// A kind of panel with its settings.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Profile {
    /// The name that `--panel` takes.
    pub name: String,
    /// The built-in profile that this one is, or derives from.
    pub base: &'static str,
    /// One line about the panel.
    pub description: &'static str,
    /// How it is spoken to.
    pub protocol: Protocol,
    /// Columns, or digits. A board with our extension reports its own.
    pub width: u16,
    /// The speed of the serial line.
    pub baud: u32,
    /// How long a reply may be late.
    pub timeout: Duration,
    /// The readings of a thesis panel's description that are assumed.
    pub dialect: Dialect,
    /// The end byte of packets, and whether the panel has our extension of them.
    pub packets: packet::Dialect,
    /// Whether to wait until a panel with that extension says that it is listening.
    pub handshake: bool,
    /// How seven-segment digits are wired.
    pub segments: segment::Wiring,
    /// The I2C modules by their numbers. Those beyond the width are not used.
    pub(crate) chain: Vec<Module>,
    /// Whether module 1 is the rightmost.
    pub(crate) right_to_left: bool,
}

const BUILTIN: &[(&str, Protocol, u16, u32, &str)] = &[
    ("thesis", Protocol::Thesis, 64, 19200, "The original 64 x 8 panel with 80 texts and 8 charsets"),
    ("max7219", Protocol::Extended(Board::MAX7219), 32, 19200, "Our firmware on an Arduino with MAX7219 modules"),
    ("thesis-avr", Protocol::Extended(Board::THESIS_AVR), 64, 19200, "Our firmware on the 64 x 8 matrix"),
    ("modules-avr", Protocol::Extended(Board::MODULES_AVR), 48, 19200, "Our controller for the 8 x 8 I2C modules"),
    ("packet", Protocol::Packet, 96, 9600, "The original panel of 16 x 8 modules on RS-422"),
    ("packet-avr", Protocol::Packet, 96, 9600, "Our firmware on the 16 x 8 modules"),
    ("modules", Protocol::Modules, 48, 0, "8 x 8 modules on a Linux I2C bus"),
    ("module-8x8", Protocol::Modules, 48, 0, "Our firmware for one 8 x 8 I2C module"),
    ("two-line", Protocol::TwoLine, 48, 9600, "Our master for 16 x 16 modules with two lines of text"),
    ("module-16x16", Protocol::TwoLine, 48, 9600, "Our firmware for one 16 x 16 module"),
    ("segment", Protocol::Segment, 4, 9600, "Seven-segment digits fed by packets"),
    ("segment-avr", Protocol::Segment, 4, 9600, "Our firmware on four multiplexed digits"),
    ("segment-74164", Protocol::Segment, 4, 9600, "Our firmware on digits behind 74164 shift registers"),
];

impl Profile {
    /// Every built-in profile.
    pub fn builtins() -> impl Iterator<Item = Self> {
        BUILTIN.iter().map(|&(name, protocol, width, baud, description)| Self {
            name: name.into(),
            base: name,
            description,
            protocol,
            width,
            baud,
            timeout: Duration::from_millis(300),
            dialect: Dialect::default(),
            packets: if matches!(name, "packet" | "segment") {
                packet::Dialect::ORIGINAL
            } else {
                packet::Dialect::EXTENDED
            },
            handshake: true,
            segments: segment::Wiring::COMMON_ANODE,
            chain: (1..=MAX_MODULES).filter_map(Address::of_module).map(|at| Module::new(at, Rotation::None)).collect(),
            right_to_left: false,
        })
    }

    /// The built-in profile of this name.
    pub fn builtin(name: &str) -> Result<Self, ConfigError> {
        Self::builtins().find(|profile| profile.name == name).ok_or_else(|| ConfigError::UnknownPanel {
            name: name.into(),
            known: Self::builtins().map(|profile| profile.name).collect(),
        })
    }

    /// The I2C modules that make up the width, from left to right.
    pub fn modules(&self) -> Vec<Module> {
        let mut modules: Vec<_> = self.chain.iter().copied().take(usize::from(self.width) / COLUMNS).collect();
        if self.right_to_left {
            modules.reverse();
        }
        modules
    }

    /// The name under which its protocol is listed.
    pub fn protocol_name(&self) -> &'static str {
        match self.protocol {
            Protocol::Packet | Protocol::Segment if self.packets.extended => Protocol::TwoLine.name(),
            protocol => protocol.name(),
        }
    }

    /// Refuses a panel that stores no texts, as not supporting `purpose`.
    pub fn require_storage(&self, purpose: &str) -> Result<(), Error> {
        if self.protocol.stores_texts() { Ok(()) } else { Err(self.unsupported(purpose)) }
    }

    /// The error for something that this panel cannot do.
    pub(crate) fn unsupported(&self, what: impl Into<String>) -> Error {
        Error::Unsupported { panel: self.name.clone(), what: what.into() }
    }

    /// The error for a tag that this panel cannot follow.
    pub(crate) fn unsupported_tag(&self, position: usize, tag: &Token) -> Error {
        self.unsupported(format!("the tag {} at position {position}", tag.to_markup()))
    }
}
