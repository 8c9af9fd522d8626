//! The ATmega328P.

use crate::io::{Pin, Port, Register};

pub const PORTB: Port = Port::at(0x23);
pub const PORTC: Port = Port::at(0x26);
pub const PORTD: Port = Port::at(0x29);

pub const SDA: Pin = PORTC.pin(4);
pub const SCL: Pin = PORTC.pin(5);
pub const SS: Pin = PORTB.pin(2);
pub const MOSI: Pin = PORTB.pin(3);
pub const SCK: Pin = PORTB.pin(5);

pub const EECR: Register = Register::at(0x3F);
pub const EEDR: Register = Register::at(0x40);
pub const EEARL: Register = Register::at(0x41);
pub const EEARH: Register = Register::at(0x42);
pub const SPCR: Register = Register::at(0x4C);
pub const SPSR: Register = Register::at(0x4D);
pub const SPDR: Register = Register::at(0x4E);
pub const SMCR: Register = Register::at(0x53);
pub const MCUSR: Register = Register::at(0x54);
pub const WDTCR: Register = Register::at(0x60);
pub const TIMSK1: Register = Register::at(0x6F);
pub const TIMSK2: Register = Register::at(0x70);
pub const TCCR1A: Register = Register::at(0x80);
pub const TCCR1B: Register = Register::at(0x81);
pub const OCR1AL: Register = Register::at(0x88);
pub const OCR1AH: Register = Register::at(0x89);
pub const OCR1BL: Register = Register::at(0x8A);
pub const OCR1BH: Register = Register::at(0x8B);
pub const TCCR2A: Register = Register::at(0xB0);
pub const TCCR2B: Register = Register::at(0xB1);
pub const OCR2: Register = Register::at(0xB3);
pub const TWBR: Register = Register::at(0xB8);
pub const TWSR: Register = Register::at(0xB9);
pub const TWAR: Register = Register::at(0xBA);
pub const TWDR: Register = Register::at(0xBB);
pub const TWCR: Register = Register::at(0xBC);
pub const UCSRA: Register = Register::at(0xC0);
pub const UCSRB: Register = Register::at(0xC1);
pub const UCSRC: Register = Register::at(0xC2);
pub const UBRRL: Register = Register::at(0xC4);
pub const UBRRH: Register = Register::at(0xC5);
pub const UDR: Register = Register::at(0xC6);

/// The bit of [`SMCR`] that allows idle sleep.
pub const SLEEP_ENABLE: u8 = 0x01;
/// The value of [`UCSRC`] for 8N1.
pub const UART_8N1: u8 = 0x06;
/// How many received bytes can wait: more than a whole frame of the thesis extension.
pub const UART_RING_BYTES: usize = 256;
/// The bit of [`WDTCR`] that makes the watchdog interrupt once before it resets.
pub const WATCHDOG_INTERRUPT: u8 = 0x40;
/// The bits of [`TIMSK1`] for timer 1's two compare interrupts.
pub const TIMER1_COMPARES: [u8; 2] = [0x02, 0x04];
/// The size of the chip's own EEPROM.
pub const EEPROM_BYTES: u16 = 1024;

/// An Arduino's digital pin by its number; A0-A5 are 14-19.
pub const fn arduino_pin(number: u8) -> Pin {
    match number {
        0..8 => PORTD.pin(number),
        8..14 => PORTB.pin(number - 8),
        _ => PORTC.pin(number - 14),
    }
}

/// Sets D2 (bit 0) to D9 (bit 7). An Arduino has no whole port free, since the serial line is on port D.
#[inline(always)]
pub fn write_d2_to_d9(byte: u8) {
    PORTD.output.write(byte << 2 | 0b11);
    PORTB.output.write(PORTB.output.read() & !0b11 | byte >> 6);
}

/// Makes D2 to D9 high outputs.
#[inline(always)]
pub fn drive_d2_to_d9_high() {
    write_d2_to_d9(0xFF);
    PORTD.direction.set_bits(0xFC);
    PORTB.direction.set_bits(0b11);
}

/// Lets timer 2 count from 0 to `top` again and again, with an interrupt each time.
#[inline(always)]
pub(crate) fn start_timer2(clock_select: u8, top: u8) {
    TCCR2A.write(0x02);
    TCCR2B.write(clock_select);
    OCR2.write(top);
    TIMSK2.write(0x02);
}

/// The linker's name for an interrupt handler.
#[macro_export]
#[rustfmt::skip]
macro_rules! vector {
    (TICK) => { "__vector_7" };
    (TIMER1_COMPA) => { "__vector_11" };
    (TIMER1_COMPB) => { "__vector_12" };
    (UART_RECEIVE) => { "__vector_18" };
    (TWI) => { "__vector_24" };
}
