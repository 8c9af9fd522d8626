//! The packet protocol, our extension of it, and a whole panel that speaks both.
//!
//! ```text
//! | start | payload ... | end |        no escaping, no checksum, no reply
//!
//! 01 text    02 speed    04 stop    08 clear
//! 14 line 1  17 line 2   18 mode    1E brightness        our extension
//! ```
//!
//! ```
//! use ledpanel_core::packet::{Dialect, Packet};
//!
//! let mut wire = Vec::new();
//! Packet::Text(b"Hi").emit(Dialect::ORIGINAL, &mut |byte| wire.push(byte)).unwrap();
//! assert_eq!(wire, [0x01, b'H', b'i', 0x0D]);
//! ```

mod panel;
mod receiver;
mod script;
mod wire;

pub use panel::{Panel, divider_for};
pub use receiver::{Damage, Heard, Receiver};
pub use script::{Cursor, Glyphs, TextBuffer, TextScript};
pub use wire::{BRIGHTEST, Dialect, ENQUIRY, Line, MAX_LINE, MAX_TEXT, Mode, Packet, PacketError, READY};
