//! Moves a text across a display. Firmware, emulator, preview and host-side scrolling all use this one player.

mod feed;
mod screen;
mod script;

use feed::{Fed, Feed};
use screen::Screen;
pub use script::{Control, Item, Motion, Script, Style, TICKS_PER_SECOND};

/// The height of a column.
pub const ROWS: u8 = 8;
/// A page rolls in and out again in this many steps.
const ROLL_STEPS: u8 = 2 * ROWS;
/// One step reads at most this many items beyond one for each column, so that no text can hang the player.
const ITEMS_PER_STEP: usize = 256;
/// How far [`Player::resume`] looks for the end of a text that links keep from ending.
const LONGEST_PASS: u16 = 4096;

/// A page on its way through the display.
#[derive(Clone, Copy, Debug)]
struct Roll {
    /// From 1, or 0 if there is no page.
    step: u8,
    upward: bool,
    /// A wait inside a page holds it when it is fully in.
    holds: bool,
}

/// The display's columns and the place in the text that feeds them.
///
/// `C` is the script's cursor. `B` is the buffer, one byte a column: an array on a microcontroller.
#[derive(Clone, Debug)]
pub struct Player<C, B> {
    feed: Feed<C>,
    screen: Screen<B>,
    roll: Roll,
    waiting: bool,
    ticks: u16,
    steps_in_pass: u16,
    looped: bool,
}

impl<C: Copy, B: AsRef<[u8]> + AsMut<[u8]>> Player<C, B> {
    /// A dark display as wide as `buffer`, about to play from `start`.
    pub fn new(buffer: B, start: C, style: Style) -> Self {
        let mut player = Self::without_width(buffer, start, style);
        player.set_width(usize::MAX);
        player
    }

    /// Like [`Player::new`], but fit for a `static`: it shows nothing until [`Player::set_width`] is called.
    #[inline(always)]
    pub const fn without_width(buffer: B, start: C, style: Style) -> Self {
        Self {
            feed: Feed::new(start, style),
            screen: Screen::new(buffer),
            roll: Roll { step: 0, upward: false, holds: false },
            waiting: false,
            ticks: 0,
            steps_in_pass: 0,
            looped: false,
        }
    }

    /// The number of columns on show.
    pub fn width(&self) -> usize {
        self.screen.width()
    }

    /// Clears the display and uses this many columns, or as many as the buffer has.
    pub fn set_width(&mut self, width: usize) {
        self.screen.resize(width);
    }

    /// The column at `x`, counted from the left. Beyond the width it is dark.
    pub fn column(&self, x: usize) -> u8 {
        self.screen.column(x)
    }

    /// The picture on show, from left to right.
    pub fn columns(&self) -> impl ExactSizeIterator<Item = u8> {
        (0..self.width()).map(|x| self.column(x))
    }

    /// The place in the text.
    pub fn cursor(&self) -> C {
        self.feed.cursor
    }

    /// How many ticks the present picture stays.
    pub fn divider(&self) -> u16 {
        self.feed.divider().max(1)
    }

    /// Changes the style that the text's own controls start from, without restarting it.
    pub fn set_style(&mut self, style: Style) {
        self.feed.set_style(style);
    }

    /// Whether the text has stopped for the button.
    pub fn is_waiting(&self) -> bool {
        self.waiting
    }

    /// Lets a waiting text go on.
    pub fn press_button(&mut self) {
        self.waiting = false;
    }

    /// Clears the display and plays from `start`.
    pub fn restart(&mut self, start: C) {
        self.feed.restart(start);
        self.clear();
        (self.waiting, self.ticks, self.steps_in_pass, self.looped) = (false, 0, 0, false);
    }

    /// Clears the display while the text goes on.
    #[inline(never)]
    pub fn clear(&mut self) {
        self.screen.clear();
        self.roll.step = 0;
    }

    /// Holds a picture, from the left edge, until the button is pressed or the text restarts.
    pub fn hold(&mut self, columns: &[u8]) {
        self.clear();
        for (x, &column) in columns.iter().enumerate().take(self.width()) {
            self.screen.set(x, column);
        }
        self.waiting = true;
    }

    /// Lets one timer tick pass, and says whether a step was taken.
    pub fn tick(&mut self, script: &mut impl Script<Cursor = C>) -> bool {
        if self.waiting {
            return false;
        }
        self.ticks += 1;
        let due = self.ticks >= self.feed.divider();
        if due {
            self.ticks = 0;
            self.step(script);
        }
        due
    }

    /// Takes one step now, unless the text is waiting, and says whether the text started over in it.
    pub fn step(&mut self, script: &mut impl Script<Cursor = C>) -> bool {
        if self.waiting {
            return false;
        }
        self.feed.started_over = false;
        if self.roll.step > 0 || self.feed_edge_or_page(script) {
            self.roll_page();
        }
        if self.feed.started_over {
            (self.steps_in_pass, self.looped) = (0, true);
        }
        if self.steps_in_pass < LONGEST_PASS {
            self.steps_in_pass += 1;
        }
        self.feed.started_over
    }

    /// Switches to a changed text with no visible restart.
    ///
    /// A text that waits appears at once as it stands at its first wait. Any other is wound forward to the step that
    /// the old text had reached, so that every column on show belongs to the new one.
    pub fn resume(&mut self, script: &mut impl Script<Cursor = C>, start: C) {
        let (steps, looped) = if self.waiting { (0, false) } else { (self.steps_in_pass, self.looped) };
        let ticks = self.ticks;
        self.restart(start);
        for _ in 0..LONGEST_PASS {
            if self.step(script) || self.waiting {
                break;
            }
        }
        if self.waiting {
            return;
        }
        if !looped {
            self.restart(start);
        }
        for _ in self.steps_in_pass..steps {
            self.step(script);
        }
        self.ticks = ticks;
    }

    /// Says whether it was a page.
    fn feed_edge_or_page(&mut self, script: &mut impl Script<Cursor = C>) -> bool {
        self.feed.allowance = ITEMS_PER_STEP;
        match (self.feed.next(script, self.width()), self.feed.motion()) {
            (Fed::Wait, _) => self.waiting = true,
            (Fed::Starved, _) => self.screen.push_right(0),
            (Fed::Column(first), Motion { vertical: true, reverse, .. }) => {
                (self.roll.upward, self.roll.holds) = (reverse, false);
                self.load_page(script, first);
                return true;
            }
            (Fed::Column(column), Motion { reverse: true, .. }) => self.screen.push_left(column),
            (Fed::Column(column), Motion { .. }) => self.screen.push_right(column),
        }
        false
    }

    fn load_page(&mut self, script: &mut impl Script<Cursor = C>, first: u8) {
        self.feed.allowance += self.width();
        self.clear();
        self.screen.set(0, first);
        let mut x = 1;
        while x < self.width() {
            match self.feed.next(script, self.width()) {
                Fed::Column(column) => {
                    self.screen.set(x, column);
                    x += 1;
                }
                Fed::Wait => self.roll.holds = true,
                Fed::Starved => break,
            }
        }
    }

    fn roll_page(&mut self) {
        self.roll.step += 1;
        let drop = self.roll.step as i8 - ROWS as i8;
        self.screen.drop = if self.roll.upward { -drop } else { drop };
        self.waiting = self.roll.holds && drop == 0;
        if self.roll.step == ROLL_STEPS {
            self.clear();
        }
    }
}
