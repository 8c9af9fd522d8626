//! The two-line sign: a master, and modules of 16 x 16 LEDs on its I2C bus. The bus protocol is our own.
//!
//! ```text
//! packets -> Sign -> Master -> I2C -> Module -> its 16 columns of both lines
//! ```
//!
//! A [`Sign`] is all that a preview needs. It decides where each text stands, and the [`Master`] tells that to every
//! [`Module`] at each step. A module counts neither time nor steps, so it cannot drift.
//!
//! ```
//! use ledpanel_core::packet::Line;
//! use ledpanel_core::two_line::Sign;
//!
//! let mut font = [0; 1024];
//! font[8 * usize::from(b'L')..][..4].copy_from_slice(&[3, 0xFF, 0x01, 0x00]);
//! let mut sign = Sign::new(&font);
//! sign.set_width(16);
//! b"\x17LL\r".iter().for_each(|&byte| _ = sign.receive(byte));
//! assert!(sign.columns(Line::Upper).all(|column| column == 0));
//! assert!(sign.columns(Line::Lower).take(6).eq([0xFF, 0x01, 0x00, 0xFF, 0x01, 0x00]));
//! ```

mod master;
mod module;
mod sign;
mod window;
mod wire;

pub use master::{Bus, Master};
pub use module::Module;
pub use sign::Sign;

/// The columns of one module.
pub const COLUMNS: usize = 16;
