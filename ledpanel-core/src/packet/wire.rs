//! The packets, and the host's end.

/// The most characters in a text packet.
pub const MAX_TEXT: usize = 160;
/// The most characters in one line of a two-line sign.
pub const MAX_LINE: usize = 120;
/// The highest brightness. The lowest, 0, is dim but not dark.
pub const BRIGHTEST: u8 = 15;

/// Our extension: outside a packet, this byte asks whether the panel is listening.
pub const ENQUIRY: u8 = 0x05;
/// The answer to [`ENQUIRY`], and all that a panel ever says.
pub const READY: u8 = 0x06;

/// What differs between panels that speak packets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dialect {
    /// The byte that ends a packet.
    pub end: u8,
    /// Whether the packets of our extension exist.
    pub extended: bool,
}

impl Dialect {
    /// The four original packets, ended by a carriage return.
    pub const ORIGINAL: Self = Self { end: 0x0D, extended: false };
    /// What our firmware speaks.
    pub const EXTENDED: Self = Self { extended: true, ..Self::ORIGINAL };

    /// Whether this byte opens a packet.
    pub const fn is_start(self, byte: u8) -> bool {
        self.kind_of(byte).is_some()
    }

    pub(super) const fn kind_of(self, start: u8) -> Option<Kind> {
        Some(match (start, self.extended) {
            (0x01, _) => Kind::Text,
            (0x02, _) => Kind::Speed,
            (0x04, _) => Kind::Stop,
            (0x08, _) => Kind::Clear,
            (0x14, true) => Kind::UpperLine,
            (0x17, true) => Kind::LowerLine,
            (0x18, true) => Kind::Mode,
            (0x1E, true) => Kind::Brightness,
            _ => return None,
        })
    }
}

/// A start byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub(super) enum Kind {
    Text = 0x01,
    Speed = 0x02,
    Stop = 0x04,
    Clear = 0x08,
    UpperLine = 0x14,
    LowerLine = 0x17,
    Mode = 0x18,
    Brightness = 0x1E,
}

impl Kind {
    pub(super) const fn longest_payload(self) -> usize {
        match self {
            Self::Text => MAX_TEXT,
            Self::UpperLine | Self::LowerLine => MAX_LINE,
            Self::Speed | Self::Mode | Self::Brightness => 1,
            Self::Stop | Self::Clear => 0,
        }
    }

    /// Whether the payload may hold this byte. Only a speed can look like a start byte.
    pub(super) const fn carries(self, byte: u8) -> bool {
        matches!((self, byte), (Self::Speed, _) | (_, b' '..=b'~'))
    }
}

/// One line of a two-line sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    /// Line 1.
    Upper,
    /// Line 2.
    Lower,
}

/// Whether a text moves. On the wire it is a letter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(u8)]
pub enum Mode {
    /// A text that fits is held, and any other scrolls.
    #[default]
    Auto = b'A',
    /// Every text is held, cut off at the right edge.
    Static = b'S',
    /// Every text scrolls.
    Running = b'R',
}

impl Mode {
    /// The mode that a letter stands for.
    pub const fn from_byte(byte: u8) -> Option<Self> {
        Some(match byte {
            b'A' => Self::Auto,
            b'S' => Self::Static,
            b'R' => Self::Running,
            _ => return None,
        })
    }

    /// Whether a text is held in this mode.
    pub const fn holds(self, fits: bool) -> bool {
        matches!((self, fits), (Self::Static, _) | (Self::Auto, true))
    }
}

/// One whole packet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Packet<'a> {
    /// Show this printable ASCII from its start.
    Text(&'a [u8]),
    /// Columns a second; 0 stands still.
    Speed(u8),
    /// Stop scrolling until the next text or speed.
    Stop,
    /// Forget the text and go dark.
    Clear,
    /// Our extension: the text of one line.
    Line(Line, &'a [u8]),
    /// Our extension: whether texts move.
    Mode(Mode),
    /// Our extension: 0 to [`BRIGHTEST`], sent as one hexadecimal digit.
    Brightness(u8),
}

/// Why a packet cannot be sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PacketError {
    /// The text has more characters than this.
    TooLong(usize),
    /// The payload holds this byte, which is the end byte or not printable.
    Forbidden(u8),
    /// The brightness is above [`BRIGHTEST`].
    TooBright,
    /// The packet belongs to our extension, which the dialect lacks.
    NeedsExtension,
}

impl core::fmt::Display for PacketError {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        match self {
            Self::TooLong(limit) => write!(f, "the packet holds at most {limit} characters"),
            Self::Forbidden(byte) => write!(f, "the packet cannot carry the byte 0x{byte:02X}"),
            Self::TooBright => write!(f, "the highest brightness is {BRIGHTEST}"),
            Self::NeedsExtension => f.write_str("the original packet protocol has no such packet"),
        }
    }
}

impl core::error::Error for PacketError {}

impl<'a> Packet<'a> {
    /// Emits the whole packet, or nothing if it cannot be sent.
    pub fn emit(self, dialect: Dialect, out: &mut impl FnMut(u8)) -> Result<(), PacketError> {
        let (kind, payload): (_, &[u8]) = match self {
            Self::Text(text) => (Kind::Text, text),
            Self::Speed(speed) => (Kind::Speed, &[speed]),
            Self::Stop => (Kind::Stop, &[]),
            Self::Clear => (Kind::Clear, &[]),
            Self::Line(Line::Upper, text) => (Kind::UpperLine, text),
            Self::Line(Line::Lower, text) => (Kind::LowerLine, text),
            Self::Mode(mode) => (Kind::Mode, &[mode as u8]),
            Self::Brightness(level @ 0..10) => (Kind::Brightness, &[b'0' + level]),
            Self::Brightness(level @ 10..=BRIGHTEST) => (Kind::Brightness, &[b'A' + level - 10]),
            Self::Brightness(_) => return Err(PacketError::TooBright),
        };
        if !dialect.is_start(kind as u8) {
            return Err(PacketError::NeedsExtension);
        }
        if payload.len() > kind.longest_payload() {
            return Err(PacketError::TooLong(kind.longest_payload()));
        }
        if let Some(&byte) = payload.iter().find(|&&byte| byte == dialect.end || !kind.carries(byte)) {
            return Err(PacketError::Forbidden(byte));
        }
        out(kind as u8);
        payload.iter().for_each(|&byte| out(byte));
        out(dialect.end);
        Ok(())
    }

    pub(super) fn parse(kind: Kind, payload: &'a [u8]) -> Option<Self> {
        Some(match (kind, payload) {
            (Kind::Text, text) => Self::Text(text),
            (Kind::Speed, &[speed]) => Self::Speed(speed),
            (Kind::Stop, []) => Self::Stop,
            (Kind::Clear, []) => Self::Clear,
            (Kind::UpperLine, text) => Self::Line(Line::Upper, text),
            (Kind::LowerLine, text) => Self::Line(Line::Lower, text),
            (Kind::Mode, &[letter]) => Self::Mode(Mode::from_byte(letter)?),
            (Kind::Brightness, &[digit @ b'0'..=b'9']) => Self::Brightness(digit - b'0'),
            (Kind::Brightness, &[digit @ b'A'..=b'F']) => Self::Brightness(digit - b'A' + 10),
            _ => return None,
        })
    }
}
