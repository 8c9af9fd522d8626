//! What simavr gets wrong about the ATmega8 and the ATmega16.

use std::ffi::CStr;

use simavr_ffi as ffi;

use crate::chip::Chip;
use crate::kind::Kind;

/// [`Chip::new`] for one of those two.
pub(crate) fn mended_chip(kind: Kind, hertz: u32, image: &[u8]) -> Chip {
    let chip = Chip::new(kind, hertz, image);
    let avr = chip.cpu().avr;
    // SAFETY: each peripheral in the list starts with its `avr_io_t`, whose kind names its type.
    unsafe {
        let mut peripheral = (*avr).io_port;
        while !peripheral.is_null() {
            let (timer, watchdog) = (peripheral.cast::<ffi::avr_timer_t>(), peripheral.cast::<ffi::avr_watchdog_t>());
            match CStr::from_ptr((*peripheral).kind).to_bytes() {
                // Timer 2's third prescaler divides by 32, not by 16.
                b"timer" if (*timer).name as u8 == b'2' => (*timer).cs_div[3] = 5,
                // The watchdog has no interrupt here, but a reset follows that interrupt's pointer.
                b"watchdog" => (*watchdog).watchdog.irq[0].pool = &raw mut (*avr).irq_pool,
                _ => {}
            }
            peripheral = (*peripheral).next;
        }
    }
    chip
}
