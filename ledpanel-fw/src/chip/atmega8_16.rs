//! The ATmega8 and the ATmega16, which have their registers at the same addresses.

use crate::io::{Pin, Port, Register};

const IS_16: bool = cfg!(feature = "atmega16");

#[cfg(feature = "atmega16")]
pub const PORTA: Port = Port::at(0x39);
pub const PORTB: Port = Port::at(0x36);
pub const PORTC: Port = Port::at(0x33);
pub const PORTD: Port = Port::at(0x30);

pub const SDA: Pin = PORTC.pin(if IS_16 { 1 } else { 4 });
pub const SCL: Pin = PORTC.pin(if IS_16 { 0 } else { 5 });
pub const SS: Pin = PORTB.pin(if IS_16 { 4 } else { 2 });
pub const MOSI: Pin = PORTB.pin(if IS_16 { 5 } else { 3 });
pub const SCK: Pin = PORTB.pin(if IS_16 { 7 } else { 5 });

pub const TWBR: Register = Register::at(0x20);
pub const TWSR: Register = Register::at(0x21);
pub const TWAR: Register = Register::at(0x22);
pub const TWDR: Register = Register::at(0x23);
pub const UBRRL: Register = Register::at(0x29);
pub const UCSRB: Register = Register::at(0x2A);
pub const UCSRA: Register = Register::at(0x2B);
pub const UDR: Register = Register::at(0x2C);
pub const SPCR: Register = Register::at(0x2D);
pub const SPSR: Register = Register::at(0x2E);
pub const SPDR: Register = Register::at(0x2F);
pub const EECR: Register = Register::at(0x3C);
pub const EEDR: Register = Register::at(0x3D);
pub const EEARL: Register = Register::at(0x3E);
pub const EEARH: Register = Register::at(0x3F);
pub const UBRRH: Register = Register::at(0x40);
pub const UCSRC: Register = Register::at(0x40);
pub const WDTCR: Register = Register::at(0x41);
pub const OCR2: Register = Register::at(0x43);
pub const TCCR2: Register = Register::at(0x45);
pub const OCR1BL: Register = Register::at(0x48);
pub const OCR1BH: Register = Register::at(0x49);
pub const OCR1AL: Register = Register::at(0x4A);
pub const OCR1AH: Register = Register::at(0x4B);
pub const TCCR1B: Register = Register::at(0x4E);
pub const TCCR1A: Register = Register::at(0x4F);
pub const MCUSR: Register = Register::at(0x54);
pub const SMCR: Register = Register::at(0x55);
pub const TWCR: Register = Register::at(0x56);
pub const TIMSK: Register = Register::at(0x59);
pub const TIMSK1: Register = TIMSK;

/// The bit of [`SMCR`], here called MCUCR, that allows idle sleep.
pub const SLEEP_ENABLE: u8 = if IS_16 { 0x40 } else { 0x80 };
/// The value of [`UCSRC`] for 8N1. Its top bit tells it from [`UBRRH`], which has the same address.
pub const UART_8N1: u8 = 0x86;
/// How many received bytes can wait.
pub const UART_RING_BYTES: usize = 128;
/// This watchdog can only reset.
pub const WATCHDOG_INTERRUPT: u8 = 0;
/// The bits of [`TIMSK1`] for timer 1's two compare interrupts.
pub const TIMER1_COMPARES: [u8; 2] = [0x10, 0x08];
/// The size of the chip's own EEPROM.
pub const EEPROM_BYTES: u16 = 512;

/// Takes PC2-PC5 back from JTAG, which a new chip's fuses enable. The bit must be written twice within four cycles.
#[cfg(feature = "atmega16")]
#[inline(always)]
pub fn disable_jtag() {
    MCUSR.write(0x80);
    MCUSR.write(0x80);
}

/// Lets timer 2 count from 0 to `top` again and again, with an interrupt each time.
#[inline(always)]
pub(crate) fn start_timer2(clock_select: u8, top: u8) {
    TCCR2.write(0x08 | clock_select);
    OCR2.write(top);
    TIMSK.set_bits(0x80);
}

/// The linker's name for an interrupt handler.
#[macro_export]
#[rustfmt::skip]
macro_rules! vector {
    (TICK) => { "__vector_3" };
    (TIMER1_COMPA) => { "__vector_6" };
    (TIMER1_COMPB) => { "__vector_7" };
    (UART_RECEIVE) => { "__vector_11" };
    (TWI) => { "__vector_17" };
}
