//! The requests and replies of our extension. Each travels in one [frame].
//!
//! Every request may be repeated without harm, so a host that gets no reply just sends it again.

use super::frame::{self, Frame};
use crate::storage::{CHARSETS, Capacity, Record, TEXTS};

/// The version of the extension that this crate speaks.
pub const VERSION: u8 = 1;

/// The sequence number for the [`Request::Identify`] that opens a conversation.
///
/// With it no byte of the frame is a plain command or ends a bootloader command, whoever is listening.
pub const OPENING_SEQUENCE: u8 = 0x41;

/// A place that a request can address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Area {
    /// A part of the stored content. A text can be read, but is only changed by [`Request::Commit`].
    Stored(Record),
    /// The text held in RAM, which is changed in the same way.
    Live,
    /// The buffer in which a text record is put together before it is committed.
    Stage,
}

impl Area {
    const fn to_byte(self) -> u8 {
        match self {
            Self::Stored(Record::Text(slot @ 0..TEXTS)) => slot,
            Self::Live => 0x50,
            Self::Stage => 0x51,
            Self::Stored(Record::Settings) => 0x52,
            Self::Stored(Record::Font) => 0x53,
            Self::Stored(Record::Charset(number @ 0..CHARSETS)) => 0x60 + number,
            Self::Stored(_) => 0xFF,
        }
    }

    const fn from_byte(byte: u8) -> Option<Self> {
        Some(match byte {
            0..TEXTS => Self::Stored(Record::Text(byte)),
            0x50 => Self::Live,
            0x51 => Self::Stage,
            0x52 => Self::Stored(Record::Settings),
            0x53 => Self::Stored(Record::Font),
            0x60..=0x67 => Self::Stored(Record::Charset(byte - 0x60)),
            _ => return None,
        })
    }
}

/// What a host can ask.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant explains its fields")]
pub enum Request<'a> {
    /// Answered with an [`Identity`].
    Identify,
    /// Answered with `length` bytes, at most a block.
    Read { area: Area, offset: u16, length: u8 },
    /// Writes at most a block, and succeeds only if it reads back.
    Write { area: Area, offset: u16, data: &'a [u8] },
    /// Answered with the CRC-32 of the whole record.
    Checksum(Record),
    /// Replaces a stored or the live text by the staged one, whose length byte and characters have this CRC-32.
    /// The live text goes on show; with `resume`, at the step that the one before it had reached.
    Commit { area: Area, checksum: u32, resume: bool },
    /// Clears the display and starts the stored text that the settings name.
    Restart,
    /// Holds these columns on the display.
    Picture(&'a [u8]),
    /// Ends the conversation, so that plain commands are heard again at once. It has no reply.
    Release,
}

impl<'a> Request<'a> {
    /// Emits the request as a frame.
    pub fn emit(self, sequence: u8, out: &mut impl FnMut(u8)) {
        let mut send = |kind, head: &[u8], data: &[u8]| frame::emit(kind, sequence, head, data, out);
        let address = |area: Area, offset: u16| [area.to_byte(), offset as u8, (offset >> 8) as u8];
        match self {
            Self::Identify => send(b'I', &[], &[]),
            Self::Read { area, offset, length } => send(b'R', &address(area, offset), &[length]),
            Self::Write { area, offset, data } => send(b'W', &address(area, offset), data),
            Self::Checksum(record) => send(b'C', &[Area::Stored(record).to_byte()], &[]),
            Self::Commit { area, checksum, resume } => {
                send(b'T', &[area.to_byte(), resume.into()], &checksum.to_le_bytes());
            }
            Self::Restart => send(b'S', &[], &[]),
            Self::Picture(columns) => send(b'P', &[], columns),
            Self::Release => send(b'X', &[], &[]),
        }
    }

    /// The request in a frame, if it holds a well-formed one.
    pub fn parse(frame: Frame<'a>) -> Option<Self> {
        Self::parse_into(frame, |request| request)
    }

    /// Hands the request straight to its user. Inlined, that spares a small chip building it and taking it apart.
    #[inline(always)]
    pub(super) fn parse_into<T>(frame: Frame<'a>, then: impl FnOnce(Self) -> T) -> Option<T> {
        Some(match (frame.kind, frame.payload) {
            (b'I', []) => then(Self::Identify),
            (b'R', &[area, low, high, length]) => {
                then(Self::Read { area: Area::from_byte(area)?, offset: u16::from_le_bytes([low, high]), length })
            }
            (b'W', [area, low, high, data @ ..]) => {
                then(Self::Write { area: Area::from_byte(*area)?, offset: u16::from_le_bytes([*low, *high]), data })
            }
            (b'C', &[area]) => match Area::from_byte(area)? {
                Area::Stored(record) => then(Self::Checksum(record)),
                _ => return None,
            },
            (b'T', &[area, resume, a, b, c, d]) => then(Self::Commit {
                area: Area::from_byte(area)?,
                checksum: u32::from_le_bytes([a, b, c, d]),
                resume: resume != 0,
            }),
            (b'S', []) => then(Self::Restart),
            (b'P', columns) => then(Self::Picture(columns)),
            (b'X', []) => then(Self::Release),
            _ => return None,
        })
    }
}

/// The kind of a reply frame. Requests are capital letters and replies small ones, so an echo is never mistaken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[repr(u8)]
pub enum Status {
    /// Done; the payload is the answer.
    Done = b'k',
    /// The request is unknown or malformed, or its place does not exist.
    Refused = b'n',
    /// The memory failed, is too small, or read back something else.
    MemoryFault = b'f',
    /// The staged text does not have the given CRC: stage it again.
    StageMismatch = b's',
}

impl Status {
    /// The status of a reply, or `None` if the frame is not one.
    pub const fn of(frame: Frame<'_>) -> Option<Self> {
        Some(match frame.kind {
            b'k' => Self::Done,
            b'n' => Self::Refused,
            b'f' => Self::MemoryFault,
            b's' => Self::StageMismatch,
            _ => return None,
        })
    }
}

/// Which firmware answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Board(pub u8);

impl Board {
    /// MAX7219 modules on an ATmega328P.
    pub const MAX7219: Self = Self(1);
    /// The thesis matrix on an ATmega328P.
    pub const THESIS_AVR: Self = Self(2);
    /// The controller of the 8 x 8 I2C modules.
    pub const MODULES_AVR: Self = Self(3);
}

/// What a panel says about itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Identity {
    /// The extension's [`VERSION`].
    pub protocol: u8,
    /// The board.
    pub board: Board,
    /// The firmware's major, minor and patch version.
    pub firmware: [u8; 3],
    /// Columns.
    pub width: u16,
    /// Rows.
    pub height: u8,
    /// Whether the host may send one write ahead of the replies.
    pub takes_writes_ahead: bool,
    /// Overruns and framing errors since power-on, up to 255.
    pub line_faults: u8,
    /// What can be written.
    pub capacity: Capacity,
}

impl Identity {
    const BYTES: usize = 20;

    pub(crate) fn to_bytes(self) -> [u8; Self::BYTES] {
        let Self { protocol, board, firmware: [major, minor, patch], height, line_faults, capacity, .. } = self;
        let ([low, high], ahead) = (self.width.to_le_bytes(), self.takes_writes_ahead.into());
        let [a, b, c, d, e, f, g, h] = capacity.glyph_records;
        let Capacity { texts, text_length, .. } = capacity;
        [
            protocol,
            board.0,
            major,
            minor,
            patch,
            low,
            high,
            height,
            ahead,
            line_faults,
            texts,
            a,
            b,
            c,
            d,
            e,
            f,
            g,
            h,
            text_length,
        ]
    }

    /// Reads the answer to [`Request::Identify`]. Later versions may add bytes at its end.
    pub fn parse(payload: &[u8]) -> Option<Self> {
        let &[ref head @ .., text_length] = payload.first_chunk::<{ Self::BYTES }>()?;
        let &[protocol, board, major, minor, patch, low, high, height, ahead, line_faults, texts, ref records @ ..] =
            head;
        Some(Self {
            protocol,
            board: Board(board),
            firmware: [major, minor, patch],
            width: u16::from_le_bytes([low, high]),
            height,
            takes_writes_ahead: ahead != 0,
            line_faults,
            capacity: Capacity { texts, text_length, glyph_records: *records },
        })
    }
}
