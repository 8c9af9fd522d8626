//! Restarts a board that has not been heard from for two seconds.
//!
//! An ATmega328P first gets an interrupt, which has no handler and so jumps to the start of the program. Only if
//! that fails is it reset, because the old Nano bootloader never gets past a watchdog reset.

use core::arch::asm;

use crate::{chip, interrupt};

const CHANGE: u8 = 0x10;
const ENABLE: u8 = 0x08;
const TWO_SECONDS: u8 = 0x07;

/// Starts the watchdog. Call it first: after a watchdog reset the chip allows only 16 ms.
#[inline(always)]
pub fn start() {
    interrupt::disable();
    feed();
    chip::MCUSR.write(0);
    // SAFETY: writes only the watchdog's register. The two writes must be within four cycles.
    unsafe {
        asm!(
            "sts {register}, {unlock}",
            "sts {register}, {setting}",
            register = const chip::WDTCR.address() as u16,
            unlock = in(reg) CHANGE | ENABLE,
            setting = in(reg) chip::WATCHDOG_INTERRUPT | ENABLE | TWO_SECONDS,
        );
    }
}

/// Shows that the program is alive.
#[inline(always)]
pub fn feed() {
    // SAFETY: changes only the watchdog's counter.
    unsafe { asm!("wdr", options(nomem, nostack, preserves_flags)) }
}

/// Waits for the watchdog.
pub fn restart() -> ! {
    loop {
        interrupt::sleep_unless(|| false);
    }
}
