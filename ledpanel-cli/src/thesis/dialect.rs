//! The facts about a thesis panel that its description leaves open, applied at the edge.

use std::num::{NonZeroU8, NonZeroU32};

use ledpanel_core::charset::{glyphs, offset_of};
use ledpanel_core::player::{Control, Motion, Style, TICKS_PER_SECOND};
use ledpanel_core::settings::Settings;
use ledpanel_core::text::{SLOWEST, divider_of};
use serde::Deserialize;

use super::Charset;
use crate::font::Glyph;
use crate::message::{Draft, Part, Speed, TextError, Warning};

/// A speed that is off by more than this share gets a warning, or is refused if it is beyond the panel's range.
const TOLERANCE: f64 = 0.15;

/// Which bit of a stored column is the top LED.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum TopBit {
    /// The most significant.
    Msb,
    /// The least significant.
    Lsb,
}

/// The bits of the stored flags that mean vertical, reverse and mirror.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "[u8; 3]")]
pub struct MotionBits([u8; 3]);

impl TryFrom<[u8; 3]> for MotionBits {
    type Error = &'static str;

    fn try_from(bits @ [a, b, c]: [u8; 3]) -> Result<Self, Self::Error> {
        let valid = bits.iter().all(|&bit| bit < 8) && a != b && b != c && a != c;
        valid.then_some(Self(bits)).ok_or("motion_bits takes three different bit numbers from 0 to 7")
    }
}

/// How a particular panel fills the gaps in the description. The default is what our own firmware does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Dialect {
    /// Timer ticks in a second.
    pub tick_hz: NonZeroU32,
    /// Which bit of a column is the top LED.
    pub top_bit: TopBit,
    /// Speed character `s` selects the divider `speed_step * s + speed_base`.
    pub speed_step: NonZeroU8,
    /// See `speed_step`.
    pub speed_base: u8,
    /// Where the motion is in the stored flags.
    pub motion_bits: MotionBits,
}

impl Default for Dialect {
    fn default() -> Self {
        Self {
            tick_hz: const { NonZeroU32::new(TICKS_PER_SECOND as u32).unwrap() },
            top_bit: TopBit::Msb,
            speed_step: const { NonZeroU8::new(divider_of(1) - divider_of(0)).unwrap() },
            speed_base: divider_of(0),
            motion_bits: MotionBits([0, 1, 2]),
        }
    }
}

impl Dialect {
    fn panel_ticks_per_player_tick(self) -> f64 {
        f64::from(self.tick_hz.get()) / f64::from(TICKS_PER_SECOND)
    }

    /// A divider of the panel, in the player's ticks.
    fn player_divider(self, divider: u16) -> u16 {
        ((f64::from(divider) / self.panel_ticks_per_player_tick()).round() as u16).max(1)
    }

    /// The player's divider for a speed character.
    pub(super) fn divider_of(self, speed: u8) -> u16 {
        self.player_divider(u16::from(self.speed_step.get()) * u16::from(speed) + u16::from(self.speed_base))
    }

    /// The speed character that comes nearest to a divider of the player.
    pub(super) fn speed_for(self, divider: u16) -> u8 {
        (0..=SLOWEST).min_by_key(|&speed| self.divider_of(speed).abs_diff(divider)).unwrap_or_default()
    }

    /// The stored divider for a speed.
    pub(super) fn stored_divider(self, speed: Speed) -> Result<u8, TextError> {
        let divider = (f64::from(self.tick_hz.get()) / speed.get()).round().clamp(1.0, u8::MAX.into());
        let range = [u8::MAX.into(), 1].map(|divider| self.player_divider(divider));
        check_range(speed, range).map(|()| divider as u8)
    }

    /// Moves each speed of a draft to the nearest one that a speed character can select.
    pub(crate) fn round_speeds(self, draft: &mut Draft) -> Result<(), TextError> {
        let in_text = draft.parts.iter_mut().filter_map(|part| match part {
            Part::Control(Control::Divider(divider)) => Some(divider),
            _ => None,
        });
        for divider in draft.divider.iter_mut().chain(in_text) {
            let wanted = Speed::from_divider(*divider);
            check_range(wanted, [SLOWEST, 0].map(|speed| self.divider_of(speed)))?;
            *divider = self.divider_of(self.speed_for(*divider));
            let actual = Speed::from_divider(*divider);
            let warning = Warning::Speed { wanted, actual };
            if (actual.get() / wanted.get() - 1.0).abs() > TOLERANCE && !draft.warnings.contains(&warning) {
                draft.warnings.push(warning);
            }
        }
        Ok(())
    }

    /// How the panel starts a text under these settings.
    pub(super) fn style(self, settings: Settings) -> Style {
        let [vertical, reverse, mirror] = self.motion_bits.0.map(|bit| settings.flags >> bit & 1 != 0);
        Style { motion: Motion { vertical, reverse, mirror }, divider: self.player_divider(settings.divider.into()) }
    }

    /// The stored flags with another motion, and the other bits as they were.
    pub(super) fn flags_with(self, flags: u8, motion: Motion) -> u8 {
        let switches = self.motion_bits.0.into_iter().zip([motion.vertical, motion.reverse, motion.mirror]);
        switches.fold(flags, |flags, (bit, on)| flags & !(1 << bit) | u8::from(on) << bit)
    }

    /// Converts columns between our bit order and the panel's, either way.
    pub(super) fn convert(self, columns: &[u8]) -> Glyph {
        match self.top_bit {
            TopBit::Msb => Glyph::new(columns),
            TopBit::Lsb => Glyph::new(columns.iter().map(|column| column.reverse_bits()).collect::<Vec<_>>()),
        }
    }

    /// Converts a charset between our bit order and the panel's, either way.
    pub fn convert_charset(self, charset: &Charset) -> Charset {
        let mut converted = *charset;
        for (index, columns) in glyphs(charset) {
            converted[usize::from(offset_of(index)) + 1..][..columns.len()]
                .copy_from_slice(self.convert(columns).columns());
        }
        converted
    }
}

fn check_range(speed: Speed, dividers: [u16; 2]) -> Result<(), TextError> {
    let [slowest, fastest] = dividers.map(Speed::from_divider);
    if (slowest.get() * (1.0 - TOLERANCE)..=fastest.get() * (1.0 + TOLERANCE)).contains(&speed.get()) {
        Ok(())
    } else {
        Err(TextError::SpeedOutOfRange { speed, slowest, fastest })
    }
}
