//! The bytes of a text, without a device.
//!
//! ```
//! use ledpanel::message::Text;
//! use ledpanel::{Profile, SendOptions};
//!
//! let encoded = ledpanel::encode::encode(&Text::literal("12.39"), &SendOptions::default(), &Profile::builtin("segment")?)?;
//! assert_eq!(encoded.bytes, [0xF9, 0x24, 0xB0, 0x90]);
//! # Ok::<(), ledpanel::Error>(())
//! ```

use ledpanel_core::charset::glyphs;
use ledpanel_core::modules::COLUMNS;
use ledpanel_core::segment::digits;
use ledpanel_core::storage::CHARSETS;

use crate::capture::hex;
use crate::message::{Text, Warning};
use crate::packet::Packets;
use crate::thesis::{Backup, ThesisSign};
use crate::{Profile, Protocol, Result, SendOptions, Sign, modules};

/// A text as bytes.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Encoded {
    /// All of it.
    pub bytes: Vec<u8>,
    /// Where the panel would show something other than what was asked for.
    pub warnings: Vec<Warning>,
    /// The slots of a stored text, in the order in which they play, each with its share of the bytes.
    pub slots: Vec<(u8, Vec<u8>)>,
    /// The glyphs that a stored text needs beyond the panel's own.
    pub glyphs: Vec<UploadedGlyph>,
    is_i2c: bool,
}

/// A glyph that `send` would put into a charset.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct UploadedGlyph {
    /// The charset's number.
    pub charset: u8,
    /// The record in it.
    pub record: u8,
    /// The columns as they are stored.
    pub columns: Vec<u8>,
}

impl Encoded {
    /// The bytes in hexadecimal: a line for each slot, or for each I2C write in the syntax of `i2ctransfer`.
    pub fn lines(&self) -> Box<dyn Iterator<Item = String> + '_> {
        let write = |[address, frame @ ..]: &[u8; COLUMNS + 1]| modules::transfer::format(address >> 1, frame);
        match self {
            Self { is_i2c: true, .. } => Box::new(self.bytes.as_chunks().0.iter().map(write)),
            Self { slots, .. } if slots.is_empty() => Box::new([hex::format(&self.bytes)].into_iter()),
            Self { slots, .. } => Box::new(slots.iter().map(|(_, characters)| hex::format(characters))),
        }
    }
}

/// A text in the panel's own terms.
///
/// | Panel | Bytes |
/// | --- | --- |
/// | stores texts | The characters that an empty panel would store, without their length |
/// | packet, two-line | The [`packets`] |
/// | segment | The code of each digit |
/// | modules | Each write of one pass: the 8-bit address, then eight columns |
pub fn encode(text: &Text, options: &SendOptions, profile: &Profile) -> Result<Encoded> {
    match profile.protocol {
        Protocol::Thesis | Protocol::Extended(_) => stored(text, options, profile),
        Protocol::Packet | Protocol::TwoLine => packets(text, options, profile),
        Protocol::Segment => {
            let Packets { ascii, warnings, .. } = Packets::for_text(text, options, profile)?;
            let bytes = digits(&ascii).map(|lit| profile.segments.code(lit)).collect();
            Ok(Encoded { bytes, warnings, ..Encoded::default() })
        }
        Protocol::Modules => {
            let (bytes, warnings) = modules::encode(text, options, profile)?;
            Ok(Encoded { bytes, warnings, is_i2c: true, ..Encoded::default() })
        }
    }
}

/// Exactly what a send writes to a panel that is fed by packets.
pub fn packets(text: &Text, options: &SendOptions, profile: &Profile) -> Result<Encoded> {
    if !profile.protocol.uses_packets() {
        return Err(profile.unsupported("packets"));
    }
    let Packets { bytes, warnings, .. } = Packets::for_text(text, options, profile)?;
    Ok(Encoded { bytes, warnings, ..Encoded::default() })
}

fn stored(text: &Text, options: &SendOptions, profile: &Profile) -> Result<Encoded> {
    let empty = || ThesisSign::from_backup(&Backup::default(), profile);
    let mut sign = empty();
    let sent = sign.send(text, options)?;
    let mut encoded = Encoded { warnings: sent.warnings, ..Encoded::default() };
    for slot in sent.slots {
        let characters = sign.text(Some(slot))?.characters;
        encoded.bytes.extend(&characters);
        encoded.slots.push((slot, characters));
    }
    for charset in (0..CHARSETS).filter(|_| sent.uploaded_glyphs > 0) {
        let (before, after) = (empty().charset(charset)?, sign.charset(charset)?);
        let new = glyphs(&after).filter(|glyph| glyphs(&before).all(|old| old != *glyph));
        encoded.glyphs.extend(new.map(|(record, columns)| UploadedGlyph { charset, record, columns: columns.into() }));
    }
    Ok(encoded)
}
