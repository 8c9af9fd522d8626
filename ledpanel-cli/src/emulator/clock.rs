//! The panel's millisecond ticks. They are made up for after each nap, so an idle emulator hardly runs.

use std::time::{Duration, Instant};

const TICK: Duration = Duration::from_millis(1);
/// All of a panel's timeouts have run out after this many ticks of silence.
const SETTLED: u16 = 1500;
/// Until then no nap is longer than this, which is less than any of those timeouts.
const LONGEST_NAP: u16 = 50;
/// After a longer stall, such as a suspended process, the text goes on from where it was.
const LONGEST_BACKLOG: Duration = Duration::from_secs(2);

pub(super) struct Clock {
    started: Instant,
    /// The time up to which the panel has had its ticks.
    served: Instant,
    woken: Instant,
    ticks_since_step: u16,
    ticks_since_byte: u16,
}

impl Clock {
    pub(super) fn start() -> Self {
        let now = Instant::now();
        Self { started: now, served: now, woken: now, ticks_since_step: 0, ticks_since_byte: 0 }
    }

    /// The time of the latest tick, since the start.
    pub(super) fn now(&self) -> Duration {
        self.served - self.started
    }

    /// How long to sleep if nothing arrives, given the ticks between steps and the time until some other duty.
    pub(super) fn nap(&self, step_time: Option<u16>, duty: Option<Duration>) -> Option<Duration> {
        let step = step_time.map(|ticks| ticks.saturating_sub(self.ticks_since_step).max(1));
        let timeouts = (!self.is_line_idle()).then_some(LONGEST_NAP);
        step.into_iter().chain(timeouts).map(|ticks| TICK * ticks.into()).chain(duty.map(|left| left + TICK)).min()
    }

    /// Makes the ticks since the last nap due, but with `at_most` no more than those of that time.
    pub(super) fn wake(&mut self, at_most: Option<Duration>) {
        self.woken = Instant::now();
        self.served += (self.woken - self.served).saturating_sub(at_most.map_or(LONGEST_BACKLOG, |most| most + TICK));
    }

    /// Takes one tick, if any is due.
    pub(super) fn tick(&mut self) -> bool {
        let is_due = self.woken - self.served >= TICK;
        if is_due {
            self.served += TICK;
            self.ticks_since_step = self.ticks_since_step.saturating_add(1);
            self.ticks_since_byte = self.ticks_since_byte.saturating_add(1);
        }
        is_due
    }

    pub(super) fn note_step(&mut self) {
        self.ticks_since_step = 0;
    }

    pub(super) fn note_byte(&mut self) {
        self.ticks_since_byte = 0;
    }

    pub(super) fn is_line_idle(&self) -> bool {
        self.ticks_since_byte >= SETTLED
    }
}
