//! The main loop's work on every board that speaks the thesis protocol.

use ledpanel_core::storage::Storage;
use ledpanel_core::thesis::Panel;

use crate::{clock, interrupt, uart, watchdog};

/// The rate of the serial line.
pub const BAUD: u32 = 19_200;

/// The most milliseconds that are made up for after slow work. More would look like silence on the line.
const LONGEST_BACKLOG: u8 = 50;

/// Passes received bytes and milliseconds to a panel.
pub struct Server {
    /// The time up to which the panel has had its ticks.
    served: u8,
}

impl Server {
    /// Boots the panel, with interrupts on. The clock and the serial line must have been started.
    #[inline(always)]
    pub fn boot<S: Storage, const WIDTH: usize>(panel: &mut Panel<S, [u8; WIDTH]>) -> Self {
        interrupt::enable();
        panel.boot();
        Self { served: clock::now() }
    }

    /// Sleeps until there is work, does it, and says whether the picture or the settings may have changed.
    #[inline(always)]
    pub fn serve<S: Storage, const WIDTH: usize>(
        &mut self,
        panel: &mut Panel<S, [u8; WIDTH]>,
        mut each_millisecond: impl FnMut(&mut Panel<S, [u8; WIDTH]>),
    ) -> bool {
        watchdog::feed();
        interrupt::sleep_unless(|| uart::has_input() || clock::now() != self.served);
        while let Some(input) = uart::receive() {
            let before = clock::now();
            match input {
                Ok(byte) => panel.receive(byte, &mut uart::send),
                Err(uart::LineFault) => panel.line_fault(),
            }
            watchdog::feed();
            // The host was waiting meanwhile, so that time must not count towards the panel's timeouts. A single
            // tick is let through, or a busy line would slow the text down.
            let spent = clock::now().wrapping_sub(before);
            self.served = self.served.wrapping_add(spent.saturating_sub(1));
        }
        let now = clock::now();
        let mut due = now.wrapping_sub(self.served).min(LONGEST_BACKLOG);
        self.served = now;
        let mut changed = false;
        while due > 0 {
            each_millisecond(panel);
            changed |= panel.tick();
            due -= 1;
        }
        changed
    }
}
