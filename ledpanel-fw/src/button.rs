//! A push button to ground.

/// For how many milliseconds the level must hold.
const SETTLE: u8 = 20;

/// Turns the bouncing level of a button into presses.
#[derive(Default)]
pub struct Button {
    down: bool,
    differing: u8,
}

impl Button {
    /// Takes the level, once a millisecond, and says whether a press has just begun.
    pub fn pressed(&mut self, is_low: bool) -> bool {
        self.differing = if is_low == self.down { 0 } else { self.differing + 1 };
        if self.differing < SETTLE {
            return false;
        }
        (self.down, self.differing) = (is_low, 0);
        is_low
    }
}
