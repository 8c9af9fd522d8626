//! A tick every millisecond, from timer 2.

use core::arch::asm;

use crate::chip;
use crate::interrupt::Shared;

static MILLISECONDS: Shared = Shared::new(0);

/// Starts the `TICK` interrupt, whose handler must call [`on_tick`].
#[inline(always)]
pub fn start<const CPU_HZ: u32>() {
    let (clock_select, top) = const { timer_setting(CPU_HZ / 1000) };
    chip::start_timer2(clock_select, top);
}

const fn timer_setting(cycles: u32) -> (u8, u8) {
    const PRESCALERS: [u32; 5] = [1, 8, 32, 64, 128];
    let mut index = 0;
    while cycles / PRESCALERS[index] > 256 {
        index += 1;
    }
    (index as u8 + 1, (cycles / PRESCALERS[index] - 1) as u8)
}

/// Counts a tick.
#[inline(always)]
pub fn on_tick() {
    MILLISECONDS.set(MILLISECONDS.get().wrapping_add(1));
}

/// The milliseconds since the start, modulo 256.
#[inline(always)]
pub fn now() -> u8 {
    MILLISECONDS.get()
}

/// Waits for three cycles a round.
#[inline(always)]
pub fn spin(rounds: u8) {
    // SAFETY: only counts a register down.
    unsafe { asm!("1: dec {0}", "brne 1b", inout(reg) rounds => _, options(nomem, nostack)) }
}
