//! Scrolls a text across 64 x 8 LEDs into MAX7219 bytes, and prints the frames a second.

use std::hint::black_box;
use std::time::Instant;

use ledpanel::Profile;
use ledpanel::message::{Layout, Message, Text};
use ledpanel_core::max7219::{Chain, Setup};

const TEXT: &str = "The quick brown fox jumps over the lazy dog";
const FRAMES: u32 = 3_000_000;

/// Collects each transfer as an SPI driver would, and sends it nowhere.
struct NullBus(Vec<u8>);

impl Chain for NullBus {
    fn shift(&mut self, register: u8, value: u8) {
        self.0.extend([register, value]);
    }

    fn latch(&mut self) {
        black_box(&self.0);
        self.0.clear();
    }
}

fn main() -> ledpanel::Result<()> {
    let message = Message::compose(&Text::literal(TEXT), &Layout::default(), &Profile::builtin("thesis-avr")?)?;
    let (mut player, mut bus) = (message.player(), NullBus(Vec::new()));
    let setup = black_box(Setup { modules: 8, ..Setup::DEFAULT });
    let start = Instant::now();
    for _ in 0..FRAMES {
        player.step(&mut &message);
        setup.show(|x| player.column(x), &mut bus);
    }
    println!("{:.0}", f64::from(FRAMES) / start.elapsed().as_secs_f64());
    Ok(())
}
