//! Interrupt handlers, and what they share with the main loop.

use core::arch::asm;
use core::cell::UnsafeCell;
use core::mem::MaybeUninit;

use crate::{chip, watchdog};

/// Defines a board's interrupt handlers: `interrupts! { TICK => clock::on_tick() }`.
///
/// The names are those of [`vector!`](crate::vector). The board needs `#![feature(abi_avr_interrupt)]`.
#[macro_export]
macro_rules! interrupts {
    ($($name:ident => $body:expr),* $(,)?) => {
        $(const _: () = {
            #[unsafe(export_name = $crate::vector!($name))]
            extern "avr-interrupt" fn handler() {
                $body
            }
        };)*
    };
}

/// Allows interrupts.
#[inline(always)]
pub fn enable() {
    // SAFETY: handlers reach shared data only through `Shared`.
    unsafe { asm!("sei") }
}

/// Holds interrupts back.
#[inline(always)]
pub fn disable() {
    // SAFETY: changes nothing but the interrupt flag.
    unsafe { asm!("cli") }
}

/// Sleeps until the next interrupt, unless there is work. No interrupt can slip in between the question and the sleep.
#[inline(always)]
pub fn sleep_unless(has_work: impl FnOnce() -> bool) {
    chip::SMCR.write(chip::SLEEP_ENABLE);
    disable();
    if has_work() {
        enable();
    } else {
        // SAFETY: as for `enable`. The instruction after `sei` always runs before any handler.
        unsafe { asm!("sei", "sleep") }
    }
}

/// A byte that both a handler and the main loop use. One instruction reads or writes it, so it needs no lock.
pub struct Shared(UnsafeCell<u8>);

// SAFETY: there is one core, and an interrupt cannot split an access to a single byte.
unsafe impl Sync for Shared {}

impl Shared {
    /// A byte with this value. Zero costs no flash.
    pub const fn new(value: u8) -> Self {
        Self(UnsafeCell::new(value))
    }

    /// Reads it.
    #[inline(always)]
    pub fn get(&self) -> u8 {
        // SAFETY: no reference to the byte ever exists.
        unsafe { self.0.get().read_volatile() }
    }

    /// Writes it.
    #[inline(always)]
    pub fn set(&self, value: u8) {
        // SAFETY: no reference to the byte ever exists.
        unsafe { self.0.get().write_volatile(value) }
    }
}

/// Room for a large value of the main loop. At a fixed address it takes less code to reach than on the stack, and
/// unlike an initialised `static` it has no copy in flash.
pub struct Room<T> {
    value: UnsafeCell<MaybeUninit<T>>,
    taken: Shared,
}

// SAFETY: the value is handed out only once.
unsafe impl<T: Send> Sync for Room<T> {}

impl<T> Room<T> {
    /// Empty room.
    pub const fn empty() -> Self {
        Self { value: UnsafeCell::new(MaybeUninit::uninit()), taken: Shared::new(0) }
    }

    /// Moves the value in, before interrupts are enabled. A second call restarts the chip.
    #[inline(always)]
    #[allow(clippy::mut_from_ref, reason = "the flag makes the reference unique")]
    pub fn fill(&'static self, value: T) -> &'static mut T {
        disable();
        if self.taken.get() != 0 {
            watchdog::restart();
        }
        self.taken.set(1);
        // SAFETY: this line is reached only once.
        unsafe { (*self.value.get()).write(value) }
    }
}
