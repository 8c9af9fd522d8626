//! Multiplexing from timer 1: lights one line after another, each for the same time.
//!
//! A line is whatever is lit at once: a row, a column or a digit. The `TIMER1_COMPA` handler lights the next one, and
//! on a board that dims, the `TIMER1_COMPB` handler puts it out.

use ledpanel_core::packet::BRIGHTEST;

use crate::chip;
use crate::interrupt::Shared;

/// Whole pictures a second. It leaves 100 to a chip whose RC oscillator is a fifth slow.
const REFRESH_HZ: u32 = 125;
const CLEAR_ON_COMPARE_AT_FULL_RATE: u8 = 0x09;

/// What the handler needs for each line: `BYTES` bytes, in whatever form suits the board.
pub type Picture<const LINES: usize, const BYTES: usize> = [[Shared; BYTES]; LINES];

/// Two pictures, of which one is scanned while the other is drawn. They change places only between two scans.
pub struct Scan<const CPU_HZ: u32, const LINES: usize, const BYTES: usize> {
    pictures: [Picture<LINES, BYTES>; 2],
    scanned: Shared,
    newest: Shared,
    line: Shared,
}

impl<const CPU_HZ: u32, const LINES: usize, const BYTES: usize> Scan<CPU_HZ, LINES, BYTES> {
    const CYCLES_PER_LINE: u16 = {
        let cycles = CPU_HZ / REFRESH_HZ / LINES as u32;
        assert!(cycles <= u16::MAX as u32 && cycles.is_multiple_of(BRIGHTEST as u32 + 1));
        cycles as u16
    };

    /// Both pictures all zero.
    pub const fn dark() -> Self {
        Self {
            pictures: [const { [const { [const { Shared::new(0) }; BYTES] }; LINES] }; 2],
            scanned: Shared::new(0),
            newest: Shared::new(0),
            line: Shared::new(0),
        }
    }

    /// Starts the `TIMER1_COMPA` interrupt.
    #[inline(always)]
    pub fn start(&self) {
        let [high, low] = (Self::CYCLES_PER_LINE - 1).to_be_bytes();
        chip::OCR1AH.write(high);
        chip::OCR1AL.write(low);
        chip::TCCR1A.write(0);
        chip::TCCR1B.write(CLEAR_ON_COMPARE_AT_FULL_RATE);
        chip::TIMSK1.set_bits(chip::TIMER1_COMPARES[0]);
    }

    /// Makes `TIMER1_COMPB` come after `level + 1` sixteenths of each line's time. At the brightest it never comes.
    #[inline(always)]
    pub fn dim(&self, level: u8) {
        let sixteenth = Self::CYCLES_PER_LINE / (u16::from(BRIGHTEST) + 1);
        let [high, low] = (sixteenth * u16::from(level + 1)).to_be_bytes();
        chip::OCR1BH.write(high);
        chip::OCR1BL.write(low);
        chip::TIMSK1.set_bits(chip::TIMER1_COMPARES[1]);
    }

    /// For the handler: moves on to the next line, and returns its number and its bytes.
    #[inline(always)]
    pub fn advance(&self) -> (u8, &[Shared; BYTES]) {
        let line = self.line.get().wrapping_add(1) % LINES as u8;
        self.line.set(line);
        if line == 0 {
            self.scanned.set(self.newest.get());
        }
        (line, &self.pictures[usize::from(self.scanned.get() % 2)][usize::from(line)])
    }

    /// The line that [`Scan::advance`] returned last.
    #[inline(always)]
    pub fn line(&self) -> u8 {
        self.line.get()
    }

    /// Has a new picture drawn, and says whether it did. It does not while the one before still waits for its scan.
    #[inline(always)]
    pub fn offer(&self, draw: impl FnOnce(&Picture<LINES, BYTES>)) -> bool {
        let is_free = self.scanned.get() == self.newest.get();
        if is_free {
            let spare = !self.newest.get() % 2;
            draw(&self.pictures[usize::from(spare)]);
            self.newest.set(spare);
        }
        is_free
    }
}

/// The byte in which only bit `number` is set. Unlike a shift, it takes the same time for each.
#[inline(always)]
pub fn only_bit(number: u8) -> u8 {
    static BITS: [u8; 8] = [0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x80];
    BITS[usize::from(number % 8)]
}
