//! The drivers that the boards in `src/bin` share. One cargo feature selects the chip.
#![no_std]
#![feature(asm_experimental_arch)]

pub mod button;
pub mod chip;
pub mod clock;
pub mod eeprom;
pub mod flash;
pub mod font;
pub mod interrupt;
pub mod io;
pub mod packets;
pub mod scan;
pub mod sign;
pub mod spi;
pub mod twi;
pub mod twi_slave;
pub mod uart;
pub mod watchdog;

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    watchdog::restart()
}
