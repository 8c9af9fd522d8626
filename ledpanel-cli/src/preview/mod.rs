//! What a panel would show: as frames, as one strip, and as PNG and GIF files.
//!
//! ```
//! use ledpanel::message::Text;
//! use ledpanel::preview::{Preview, Stay};
//! use ledpanel::{Profile, SendOptions};
//!
//! let preview = Preview::new(&Text::literal("Hello world"), &SendOptions::default(), &Profile::builtin("thesis")?)?;
//! println!("{}", preview.whole());
//! for frame in preview.frames().take(100) {
//!     assert_eq!(frame.picture.columns().len(), 64);
//!     assert_eq!(frame.stay, Stay::For(std::time::Duration::from_millis(40)));
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod animation;
mod cycle;
mod frames;
mod look;
mod packet_panel;
mod paint;
mod picture;
mod stencil;
mod stored_width;

use std::io;

pub use frames::{Frame, Frames, Stay};
use ledpanel_core::packet::Line;
use ledpanel_core::text::MAX_LENGTH;
pub use look::{Color, Look};
pub(crate) use packet_panel::PacketPanel;
pub use picture::Picture;
pub(crate) use stored_width::StoredWidth;

use crate::message::{Message, Text, Warning};
use crate::modules::Scroll;
use crate::packet::Packets;
use crate::thesis::{Backup, ThesisSign};
use crate::{Error, Profile, Protocol, Result, SendOptions, Sign};

/// The most columns in a text. 64 KiB of letters stay far below it; only repeated images get there.
const MOST_COLUMNS: usize = 1 << 22;
/// A text that is no wider than this fits any empty panel, whatever its glyphs are.
const SURELY_FITS: usize = 512;

/// Why a picture cannot be made.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it")]
pub enum PreviewError {
    #[error("{text:?} is not a colour; give red, amber, yellow, green, blue, white, or a code such as ff8000")]
    NotAColor { text: String },
    #[error(
        "the picture would have {width} x {height} pixels, and the limit is {widest} across; lower --scale, \
         or use --format art"
    )]
    TooWide { width: usize, height: usize, widest: usize },
    #[error(
        "one loop has more than {most} frames, the limit for a GIF of this size; shorten the text, lower --scale, \
         or use --format png"
    )]
    TooManyFrames { most: usize },
    #[error("cannot encode the picture: {0}")]
    Encoding(io::Error),
}

/// A text on a panel, played by the same core as in the firmware.
#[derive(Clone, Debug)]
pub struct Preview {
    source: Source,
    whole: Picture,
    warnings: Vec<Warning>,
}

#[derive(Clone, Debug)]
enum Source {
    /// A text for the player.
    Message(Message),
    /// A picture that stands from the start.
    Still,
    /// A panel that has just received its packets, and how many steps each of its lines takes to pass, if it moves.
    Packets(Box<PacketPanel>, Vec<Option<usize>>),
}

impl Preview {
    /// What a send would make a factory-new panel show. What the send would refuse is refused, except that a text
    /// which only lacks room in the panel's memory is drawn, with a warning.
    pub fn new(text: &Text, options: &SendOptions, profile: &Profile) -> Result<Self> {
        if profile.protocol.uses_packets() {
            return Self::of_packets(&[(text, options.line)], options, profile);
        }
        options.check(profile)?;
        let message = match profile.protocol {
            Protocol::Modules => Scroll::new(text, options, profile)?.message().clone(),
            _ => Message::compose(text, &options.layout, profile)?,
        };
        let columns: usize = message.parts.iter().map(|part| part.columns().len()).sum();
        if columns > MOST_COLUMNS {
            return Err(profile.unsupported(format!("a preview of {columns} columns (the limit is {MOST_COLUMNS})")));
        }
        // The host writes such a picture at once, where a panel that plays by itself slides it in.
        let is_still = profile.protocol == Protocol::Modules && message.holds();
        let may_overflow =
            profile.protocol.stores_texts() && (columns > SURELY_FITS || message.parts.len() > MAX_LENGTH);
        let mut preview = Self::from(message);
        if may_overflow {
            match ThesisSign::from_backup(&Backup::default(), profile).send(text, options) {
                Err(Error::Content(cause)) => preview.warnings.push(Warning::NoRoom(cause.to_string())),
                sent => drop(sent?),
            }
        }
        Ok(if is_still { Self { source: Source::Still, ..preview } } else { preview })
    }

    /// Both lines of a two-line sign, sent at the same moment.
    pub fn with_two_lines(upper: &Text, lower: &Text, options: &SendOptions, profile: &Profile) -> Result<Self> {
        if profile.protocol != Protocol::TwoLine {
            return Err(profile.unsupported("a second line"));
        }
        Self::of_packets(&[(upper, Some(Line::Upper)), (lower, Some(Line::Lower))], options, profile)
    }

    /// A text of a backup, with its glyphs, settings and number of modules; with no slot, the one on show.
    pub fn from_backup(backup: &Backup, slot: Option<u8>, profile: &Profile) -> Result<Self> {
        profile.require_storage("stored texts")?;
        let stored = StoredWidth::of(profile).and_then(|width| width.in_memory(&backup.to_memory()));
        let profile = Profile { width: stored.map_or(profile.width, |width| width as u16), ..profile.clone() };
        Ok(ThesisSign::from_backup(backup, &profile).message(slot)?.into())
    }

    fn of_packets(texts: &[(&Text, Option<Line>)], options: &SendOptions, profile: &Profile) -> Result<Self> {
        let (mut panel, mut warnings) = (PacketPanel::new(profile), Vec::new());
        for &(text, line) in texts {
            let packets = Packets::for_text(text, &SendOptions { line, ..options.clone() }, profile)?;
            packets.bytes.into_iter().for_each(|byte| panel.receive(byte));
            for warning in packets.warnings {
                warnings.extend((!warnings.contains(&warning)).then_some(warning));
            }
        }
        let (whole, passes) = panel.whole();
        let source =
            if passes.iter().any(Option::is_some) { Source::Packets(panel.into(), passes) } else { Source::Still };
        Ok(Self { source, whole, warnings })
    }

    /// The whole text once. For a text that is held, that is the panel's picture.
    pub fn whole(&self) -> &Picture {
        &self.whole
    }

    /// The pictures on the panel, from the first step on. They end only if the text comes to stand for good.
    pub fn frames(&self) -> Frames<'_> {
        Frames::new(self)
    }

    /// Where the panel would show something other than what was asked for.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}

/// For a text that is laid out already, such as [one from a panel](ThesisSign::message).
impl From<Message> for Preview {
    fn from(message: Message) -> Self {
        let (whole, warnings) = (Picture::of_dots(message.whole().iter().copied()), message.warnings().into());
        Self { source: Source::Message(message), whole, warnings }
    }
}
