//! The SPI master, for sending only: mode 0, most significant bit first.

use crate::chip;

const ENABLED_MASTER: u8 = 0x50;
const DONE: u8 = 0x80;

/// How much slower than the processor the clock line runs.
#[derive(Clone, Copy)]
pub enum Divider {
    /// 4 MHz on an Arduino.
    By4 = 0,
    /// 1 MHz on an Arduino.
    By16 = 1,
}

/// Starts the master. SS becomes a high output, since a low input there would end master mode.
#[inline(always)]
pub fn start(divider: Divider) {
    chip::SS.set_high();
    chip::SS.make_output();
    chip::MOSI.make_output();
    chip::SCK.make_output();
    chip::SPCR.write(ENABLED_MASTER | divider as u8);
}

/// Sends a byte, and returns when it is out.
pub fn send(byte: u8) {
    chip::SPDR.write(byte);
    while chip::SPSR.read() & DONE == 0 {}
}
