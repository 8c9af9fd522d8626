//! Plays a stored text with no `std` and no allocation, as firmware does. Only the printing at the end uses `std`.
//!
//! ```sh
//! cargo run -p ledpanel-core --no-default-features --example without_std
//! ```
#![no_std]

extern crate std;

use ledpanel_core::player::{Player, ROWS};
use ledpanel_core::settings::Settings;
use ledpanel_core::storage::{Content, Fault, Record};
use ledpanel_core::text::{Cursor, Stored};

const WIDTH: usize = 16;

/// A length, glyphs 0 and 1, the end of the line, and a wait for the button.
const TEXT: [u8; 5] = [4, 0, 1, 0xFC, 0xF8];
/// `H` and `i`: each a width and its columns, in a record of 8 bytes.
const CHARSET: [[u8; 8]; 2] = [[6, 0xFE, 0x10, 0x10, 0x10, 0xFE, 0, 0], [2, 0xBE, 0, 0, 0, 0, 0, 0]];

/// A board would read its EEPROM here.
struct Rom;

impl Content for Rom {
    fn read(&mut self, record: Record, offset: u16, bytes: &mut [u8]) -> Result<(), Fault> {
        let content = match record {
            Record::Text(0) => &TEXT,
            Record::Charset(0) => CHARSET.as_flattened(),
            _ => &[],
        };
        for (byte, at) in bytes.iter_mut().zip(usize::from(offset)..) {
            *byte = content.get(at).copied().unwrap_or(0);
        }
        Ok(())
    }
}

fn main() {
    let mut player = Player::new([0; WIDTH], Cursor::at(0), Settings::DEFAULT.style());
    // A board would do this once a millisecond, and drive its LEDs whenever it returns true.
    while !player.is_waiting() {
        player.tick(&mut Stored(&mut Rom));
    }

    for row in 0..ROWS {
        player.columns().for_each(|column| std::print!("{}", if column << row & 0x80 == 0 { '.' } else { '#' }));
        std::println!();
    }
}
