//! Both ends of the plain commands. The host speaks first, one byte at a time.
//!
//! ```text
//! with an operand   host: command      operand
//!                  panel:         1             0 | 255
//! without           host: command
//!                  panel:         0
//! query             host: query
//!                  panel:       value ...
//! ```

use crate::storage::{CHARSET_BYTES, TEXT_BYTES};

/// The reply that asks for the operand.
pub const READY: u8 = 1;
/// The reply to a command that was carried out.
pub const DONE: u8 = 0;
/// The reply to a bad operand, or after a failure.
pub const FAILED: u8 = 255;

const QUERY: u8 = 128;
const DUMP_TEXT: u8 = 138;
const DUMP_CHARSET: u8 = 139;

/// What commands 1-9 set and queries 129-137 return.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Register {
    /// The text on show. Setting it clears the display and starts the text.
    Shown = 1,
    /// The stored motion.
    Flags,
    /// The stored speed divider.
    Divider,
    /// The place that the two byte registers use. Writing to them adds 1 to it.
    Counter,
    /// The working glyph.
    Glyph,
    /// The working text.
    Text,
    /// The working charset.
    Charset,
    /// Byte `counter` of the working text.
    TextByte,
    /// Byte `8 x glyph + counter` of the working charset.
    CharsetByte,
}

impl Register {
    const fn from_number(number: u8) -> Option<Self> {
        Some(match number {
            1 => Self::Shown,
            2 => Self::Flags,
            3 => Self::Divider,
            4 => Self::Counter,
            5 => Self::Glyph,
            6 => Self::Text,
            7 => Self::Charset,
            8 => Self::TextByte,
            9 => Self::CharsetByte,
            _ => return None,
        })
    }
}

/// Commands 10-14, which take no operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Action {
    /// Zero the length of the working text.
    EraseText = 10,
    /// Zero the widths of the working charset.
    EraseCharset,
    /// Clear the display and restart the text.
    Restart,
    /// Overwrite the working charset with the built-in font. An original may have this and the next one swapped.
    InstallFont,
    /// Clear the display while the text goes on.
    ClearDisplay,
}

/// One whole command or query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    /// Commands 1-9, with the operand.
    Set(Register, u8),
    /// Commands 10-14.
    Act(Action),
    /// Queries 129-137.
    Get(Register),
    /// Query 138: the working text's whole record.
    DumpText,
    /// Query 139: the whole working charset.
    DumpCharset,
}

impl Command {
    /// The command or query number.
    pub const fn number(self) -> u8 {
        match self {
            Self::Set(register, _) => register as u8,
            Self::Act(action) => action as u8,
            Self::Get(register) => QUERY + register as u8,
            Self::DumpText => DUMP_TEXT,
            Self::DumpCharset => DUMP_CHARSET,
        }
    }

    /// How many bytes of data the panel answers with.
    pub const fn data_length(self) -> usize {
        match self {
            Self::Set(..) | Self::Act(_) => 0,
            Self::Get(_) => 1,
            Self::DumpText => TEXT_BYTES,
            Self::DumpCharset => CHARSET_BYTES,
        }
    }
}

/// What the panel's end makes of a byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heard {
    /// The first half of a command: answer [`READY`].
    NeedsOperand(Register),
    /// A whole command.
    Command(Command),
    /// No command has this number.
    Unknown(u8),
}

/// The panel's end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Receiver {
    pending: Option<Register>,
}

impl Receiver {
    /// A receiver that expects a command.
    pub const fn new() -> Self {
        Self { pending: None }
    }

    /// Whether the next byte will be taken as an operand.
    pub const fn needs_operand(self) -> bool {
        self.pending.is_some()
    }

    /// Takes one byte from the host.
    #[inline(always)]
    pub fn receive(&mut self, byte: u8) -> Heard {
        if let Some(register) = self.pending.take() {
            return Heard::Command(Command::Set(register, byte));
        }
        Heard::Command(match (byte, Register::from_number(byte & !QUERY)) {
            (..QUERY, Some(register)) => {
                self.pending = Some(register);
                return Heard::NeedsOperand(register);
            }
            (_, Some(register)) => Command::Get(register),
            (10, _) => Command::Act(Action::EraseText),
            (11, _) => Command::Act(Action::EraseCharset),
            (12, _) => Command::Act(Action::Restart),
            (13, _) => Command::Act(Action::InstallFont),
            (14, _) => Command::Act(Action::ClearDisplay),
            (DUMP_TEXT, _) => Command::DumpText,
            (DUMP_CHARSET, _) => Command::DumpCharset,
            _ => return Heard::Unknown(byte),
        })
    }
}

/// What the host's end makes of a reply byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    /// The panel is ready: send this operand.
    Send(u8),
    /// A byte of data, and more will follow.
    Data(u8),
    /// The last byte of data.
    LastData(u8),
    /// The command was carried out.
    Done,
    /// The panel refused the operand, or failed.
    Failed,
    /// A byte that cannot be the reply: the two ends are out of step.
    OutOfStep(u8),
}

/// The host's end of one command. Send [`Command::number`], then pass in each reply byte.
#[derive(Clone, Copy, Debug)]
pub struct Exchange {
    command: Command,
    replies: usize,
}

impl Exchange {
    /// Starts to follow the replies to a command.
    pub const fn new(command: Command) -> Self {
        Self { command, replies: 0 }
    }

    /// Takes one byte from the panel.
    pub fn receive(&mut self, byte: u8) -> Progress {
        self.replies = self.replies.saturating_add(1);
        let data = self.command.data_length();
        match (self.command, self.replies, byte) {
            (Command::Set(_, operand), 1, READY) => Progress::Send(operand),
            (Command::Set(..), 2, DONE) | (Command::Act(_), 1, DONE) => Progress::Done,
            (Command::Set(..), 2, FAILED) | (Command::Act(_), 1, FAILED) => Progress::Failed,
            (_, count, _) if count < data => Progress::Data(byte),
            (_, count, _) if count == data => Progress::LastData(byte),
            _ => Progress::OutOfStep(byte),
        }
    }
}
