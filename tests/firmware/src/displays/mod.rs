//! LEDs and their driver chips. A picture is one byte a column, with the top LED in the most significant bit.

pub mod max7219;
pub mod multiplex;
pub mod scanned;
pub mod thesis_matrix;

use std::time::Duration;

/// The pictures that a display has shown, each with the time at which it was first complete.
#[derive(Clone, Debug, Default)]
pub struct Film(pub Vec<(Duration, Vec<u8>)>);

impl Film {
    /// Adds a picture, unless it is the one on show.
    pub fn record(&mut self, now: Duration, picture: Vec<u8>) {
        if self.last() != picture {
            self.0.push((now, picture));
        }
    }

    /// The picture on show.
    pub fn last(&self) -> &[u8] {
        self.0.last().map_or(&[], |(_, picture)| picture)
    }
}

/// A picture as 8 lines of `#` and `.`.
pub fn art(columns: &[u8]) -> String {
    let dot = |column: u8, row: u8| if column << row & 0x80 == 0 { '.' } else { '#' };
    (0..8).flat_map(|row| columns.iter().map(move |&column| dot(column, row)).chain(['\n'])).collect()
}
