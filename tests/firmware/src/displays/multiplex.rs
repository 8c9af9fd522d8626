//! What the eye makes of a display that lights one line at a time: a row, a column or a digit.

use std::time::Duration;

use super::Film;

/// What the drivers do at one moment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Drivers {
    /// One bit for each selected line.
    pub(super) lines: u16,
    /// One bit for each LED of a line.
    pub(super) dots: u128,
    /// Whether current flows.
    pub(super) enabled: bool,
}

impl Drivers {
    fn is_lit(self) -> bool {
        self.enabled && self.lines != 0
    }
}

/// The shortest and the longest of some times.
pub type Spread = Option<(Duration, Duration)>;

fn widen(spread: &mut Spread, time: Duration) {
    let (shortest, longest) = spread.unwrap_or((time, time));
    *spread = Some((shortest.min(time), longest.max(time)));
}

/// What has been measured.
#[derive(Clone, Copy, Debug, Default)]
pub struct Timing {
    /// For how long a line was lit in its turn.
    pub on_time: Spread,
    /// How long a whole scan took.
    pub scan_time: Spread,
    /// For how long all was dark between two lines.
    pub dark_time: Spread,
    /// How many scans left out a line or took one out of order.
    pub broken_scans: usize,
}

/// Turns the dots of each line into a picture.
type Arrange = Box<dyn Fn(&[u128]) -> Vec<u8> + Send>;

/// A multiplexed display.
pub struct Multiplex {
    /// Each whole scan.
    pub film: Film,
    /// Reset it to measure anew.
    pub timing: Timing,
    /// How often the dots or the line changed under current, two lines were lit, or one showed two patterns in a turn.
    pub ghosts: usize,
    line_count: usize,
    arrange: Arrange,
    drivers: Drivers,
    /// When it last went from dark to lit, or back.
    switched_at: Duration,
    /// The line whose turn it is, what it has shown, and for how long.
    turn: (usize, Option<u128>, Duration),
    scan: Vec<u128>,
    scan_began: Option<Duration>,
}

impl Multiplex {
    pub(super) fn new(line_count: usize, arrange: impl Fn(&[u128]) -> Vec<u8> + Send + 'static) -> Self {
        Self {
            film: Film::default(),
            timing: Timing::default(),
            ghosts: 0,
            line_count,
            arrange: Box::new(arrange),
            drivers: Drivers::default(),
            switched_at: Duration::ZERO,
            turn: (usize::MAX, None, Duration::ZERO),
            scan: Vec::new(),
            scan_began: None,
        }
    }

    pub(super) fn drive(&mut self, now: Duration, drivers: Drivers) {
        let before = std::mem::replace(&mut self.drivers, drivers);
        if before.is_lit() != drivers.is_lit() {
            let time = now - std::mem::replace(&mut self.switched_at, now);
            if before.is_lit() { self.turn.2 += time } else { widen(&mut self.timing.dark_time, time) }
        }
        let line = drivers.lines.trailing_zeros() as usize;
        if drivers.lines.is_power_of_two() && line != self.turn.0 {
            self.pass_turn(now, line);
        }
        if drivers.is_lit() {
            let changed = before.is_lit() && before != drivers;
            let second_pattern = self.turn.1.replace(drivers.dots).is_some_and(|dots| dots != drivers.dots);
            self.ghosts += usize::from(changed || second_pattern || !drivers.lines.is_power_of_two());
        }
    }

    fn pass_turn(&mut self, now: Duration, next: usize) {
        let (line, dots, on_time) = std::mem::replace(&mut self.turn, (next, None, Duration::ZERO));
        if dots.is_some() {
            widen(&mut self.timing.on_time, on_time);
        }
        if line == self.scan.len() {
            self.scan.push(dots.unwrap_or(0));
        }
        if next == 0 {
            let (scan, began) = (std::mem::take(&mut self.scan), self.scan_began.replace(now));
            match began {
                Some(began) if scan.len() == self.line_count => {
                    widen(&mut self.timing.scan_time, now - began);
                    self.film.record(began, (self.arrange)(&scan));
                }
                _ => self.timing.broken_scans += 1,
            }
        }
    }
}
