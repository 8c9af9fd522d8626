//! The settings under `[panels.NAME]`.

use std::num::{NonZeroU8, NonZeroU16, NonZeroU32};
use std::time::Duration;

use ledpanel_core::modules::{Address, COLUMNS, Module, Rotation};
use ledpanel_core::segment::Wiring;
use serde::Deserialize;

use crate::thesis::{MotionBits, TopBit};
use crate::{Profile, Protocol};

/// The columns on one module of the packet panel and of the two-line sign.
const WIDE_MODULE: u16 = 16;

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Order {
    LeftToRight,
    RightToLeft,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(untagged, expecting = "rotation takes 0, 90, 180 or 270, or a list with one of these for each module")]
enum Degrees {
    All(u16),
    Each(Vec<u16>),
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct PanelTable {
    base: Option<String>,
    pub(super) port: Option<String>,
    width: Option<NonZeroU16>,
    baud: Option<NonZeroU32>,
    timeout_ms: Option<NonZeroU16>,
    tick_hz: Option<NonZeroU32>,
    top_bit: Option<TopBit>,
    speed_step: Option<NonZeroU8>,
    speed_base: Option<u8>,
    motion_bits: Option<MotionBits>,
    end_byte: Option<u8>,
    extension: Option<bool>,
    handshake: Option<bool>,
    segments: Option<String>,
    active_low: Option<bool>,
    modules: Option<NonZeroU8>,
    addresses_7bit: Option<Vec<u8>>,
    addresses_8bit: Option<Vec<u8>>,
    order: Option<Order>,
    rotation: Option<Degrees>,
}

impl PanelTable {
    /// The profile that the table describes, or what is wrong with the table.
    pub(super) fn profile(&self, name: &str) -> Result<Profile, String> {
        let mut profile = Profile::builtin(self.base.as_deref().unwrap_or(name))
            .map_err(|_| "needs `base` to name a built-in profile, such as base = \"thesis\"")?;
        profile.name = name.into();
        if let Some(key) = self.foreign_key(profile.protocol) {
            return Err(format!("has `{key}`, which does not apply to a {} panel; remove it", profile.base));
        }
        profile.baud = self.baud.map_or(profile.baud, NonZeroU32::get);
        profile.timeout = self.timeout_ms.map_or(profile.timeout, |time| Duration::from_millis(time.get().into()));
        let dialect = &mut profile.dialect;
        dialect.tick_hz = self.tick_hz.unwrap_or(dialect.tick_hz);
        dialect.top_bit = self.top_bit.unwrap_or(dialect.top_bit);
        dialect.speed_step = self.speed_step.unwrap_or(dialect.speed_step);
        dialect.speed_base = self.speed_base.unwrap_or(dialect.speed_base);
        dialect.motion_bits = self.motion_bits.unwrap_or(dialect.motion_bits);
        self.apply_packets(&mut profile)?;
        self.apply_width(&mut profile)?;
        if profile.protocol == Protocol::Modules {
            self.apply_chain(&mut profile)?;
        }
        Ok(profile)
    }

    fn foreign_key(&self, protocol: Protocol) -> Option<&'static str> {
        let (thesis, packets) = (protocol.stores_texts(), protocol.uses_packets());
        let (digits, i2c) = (protocol == Protocol::Segment, protocol == Protocol::Modules);
        let keys = [
            ("baud", self.baud.is_some(), !i2c),
            ("timeout_ms", self.timeout_ms.is_some(), !i2c),
            ("tick_hz", self.tick_hz.is_some(), thesis),
            ("top_bit", self.top_bit.is_some(), thesis),
            ("speed_step", self.speed_step.is_some(), thesis),
            ("speed_base", self.speed_base.is_some(), thesis),
            ("motion_bits", self.motion_bits.is_some(), thesis),
            ("end_byte", self.end_byte.is_some(), packets),
            ("extension", self.extension.is_some(), packets && protocol != Protocol::TwoLine),
            ("handshake", self.handshake.is_some(), packets),
            ("segments", self.segments.is_some(), digits),
            ("active_low", self.active_low.is_some(), digits),
            ("modules", self.modules.is_some(), !thesis && !digits),
            ("addresses_7bit", self.addresses_7bit.is_some(), i2c),
            ("addresses_8bit", self.addresses_8bit.is_some(), i2c),
            ("order", self.order.is_some(), i2c),
            ("rotation", self.rotation.is_some(), i2c),
        ];
        keys.into_iter().find(|&(_, given, applies)| given && !applies).map(|(key, ..)| key)
    }

    fn apply_packets(&self, profile: &mut Profile) -> Result<(), String> {
        let packets = &mut profile.packets;
        packets.end = self.end_byte.unwrap_or(packets.end);
        packets.extended = self.extension.unwrap_or(packets.extended);
        if packets.is_start(packets.end) {
            return Err(format!("has end_byte 0x{:02X}, which starts a packet; choose another", packets.end));
        }
        profile.handshake = self.handshake.unwrap_or(profile.handshake);
        profile.segments = Wiring::new(self.segments.as_deref().unwrap_or("abcdefgp"), self.active_low.unwrap_or(true))
            .ok_or("needs `segments` to name a to g and the point p once each, from bit 0 on, as in \"abcdefgp\"")?;
        Ok(())
    }

    /// The width, which several keys can give. They must agree.
    fn apply_width(&self, profile: &mut Profile) -> Result<(), String> {
        let module = if profile.protocol == Protocol::Modules { COLUMNS as u16 } else { WIDE_MODULE };
        let of_list = |list: &Option<Vec<u8>>| Some(u16::from(u8::try_from(list.as_ref()?.len()).ok()?) * module);
        let widths = [
            ("width", self.width.map(NonZeroU16::get)),
            ("modules", self.modules.map(|count| u16::from(count.get()) * module)),
            ("addresses_7bit", of_list(&self.addresses_7bit)),
            ("addresses_8bit", of_list(&self.addresses_8bit)),
        ];
        let mut given = widths.into_iter().filter_map(|(key, width)| Some((key, width?)));
        let Some((key, width)) = given.next() else { return Ok(()) };
        if let Some((other, columns)) = given.find(|&(_, columns)| columns != width) {
            return Err(format!("has {width} columns by `{key}` and {columns} by `{other}`; remove one of them"));
        }
        profile.width = width;
        Ok(())
    }

    fn apply_chain(&self, profile: &mut Profile) -> Result<(), String> {
        let addresses = match (&self.addresses_7bit, &self.addresses_8bit) {
            (Some(_), Some(_)) => {
                return Err("has both `addresses_7bit` and `addresses_8bit`; remove one of them".into());
            }
            (Some(list), _) => parse_addresses(list, Address::from_seven_bit, "7-bit address (0x08 to 0x77)")?,
            (_, Some(list)) => parse_addresses(list, Address::from_eight_bit, "8-bit address (even, 0x10 to 0xEE)")?,
            (None, None) => profile.chain.iter().map(Module::address).collect(),
        };
        let (width, count) = (usize::from(profile.width), usize::from(profile.width) / COLUMNS);
        if count * COLUMNS != width || !(1..=addresses.len()).contains(&count) {
            return Err(format!("is {width} columns wide, but a bus takes 1 to 112 modules of 8 columns"));
        }
        let degrees = match &self.rotation {
            None => vec![0; addresses.len()],
            Some(Degrees::All(degrees)) => vec![*degrees; addresses.len()],
            Some(Degrees::Each(list)) if list.len() == count => list.clone(),
            Some(Degrees::Each(list)) => return Err(format!("has {count} modules and {} rotations", list.len())),
        };
        let module = |(address, degrees)| match Rotation::from_degrees(degrees) {
            Some(rotation) => Ok(Module::new(address, rotation)),
            None => Err(format!("has the rotation {degrees}; give 0, 90, 180 or 270")),
        };
        profile.chain = addresses.into_iter().zip(degrees).map(module).collect::<Result<_, _>>()?;
        profile.right_to_left = self.order == Some(Order::RightToLeft);
        Ok(())
    }
}

fn parse_addresses(list: &[u8], parse: fn(u8) -> Option<Address>, kind: &str) -> Result<Vec<Address>, String> {
    let address = |(place, &number)| match parse(number) {
        None => Err(format!("has 0x{number:02X}, which is no {kind}; an 8-bit address is twice the 7-bit one")),
        Some(_) if list[..place].contains(&number) => Err(format!("has the address 0x{number:02X} twice")),
        Some(address) => Ok(address),
    };
    list.iter().enumerate().map(address).collect()
}
