//! The signs that are made of several chips on one I2C bus.

use std::time::Duration;

use ledpanel::Profile;
use ledpanel::firmware::Image;

use crate::chip::Chip;
use crate::displays::multiplex::Multiplex;
use crate::displays::scanned;
use crate::errata::mended_chip;
use crate::i2c::{Bus, Device};
use crate::kind::Kind;
use crate::serial::Serial;
use crate::slave::Slave;
use crate::{Handle, Machine, images};

/// The clocks of neighbouring modules, in per cent of what they should be.
const CLOCKS: [u32; 3] = [97, 103, 100];

/// A module and its LEDs.
pub struct Module {
    /// Its chip.
    pub slave: Slave,
    /// Each line of text, from the top.
    pub lines: Vec<Handle<Multiplex>>,
}

impl Module {
    /// A `module-8x8` or `module-16x16` as `ledpanel flash --module` writes it, whose clock runs at so many per cent.
    pub fn numbered(board: &str, number: u8, percent: u32) -> Self {
        let image = Image::new(&Profile::builtin(board).unwrap(), Some(number)).unwrap();
        Self::new(board, image.bytes(), percent)
    }

    /// The same with any image.
    pub fn new(board: &str, image: &[u8], percent: u32) -> Self {
        let is_small = board == "module-8x8";
        let (kind, hertz) = if is_small { (Kind::Atmega8, 2_000_000) } else { (Kind::Atmega16, 8_000_000) };
        let chip = mended_chip(kind, hertz / 100 * percent, image);
        let lines = if is_small { vec![scanned::module_8x8(&chip)] } else { scanned::module_16x16(&chip).into() };
        Self { slave: Slave::new(chip), lines }
    }

    /// Lets time pass for a module that is on no bus.
    pub fn run_for(&self, time: Duration) {
        self.slave.chip.get().run_for(time);
    }

    /// What one line of text shows.
    pub fn picture(&self, line: usize) -> Vec<u8> {
        self.lines[line].get().film.last().to_vec()
    }
}

/// A master with modules whose clocks are 3% slow, 3% fast and right, in turn.
pub struct ModularSign {
    /// The chip at the serial line.
    pub master: Chip,
    /// Its bus.
    pub bus: Bus,
    /// From left to right.
    pub modules: Vec<Module>,
}

impl ModularSign {
    /// `modules-avr` with this many `module-8x8`, at the moment of power-on.
    pub fn controller(modules: u8) -> Self {
        Self::new(Chip::new(Kind::Atmega328p, 16_000_000, &images::shipped("modules-avr")), "module-8x8", modules)
    }

    /// `two-line` with this many `module-16x16`, at the moment of power-on.
    pub fn two_line(modules: u8) -> Self {
        let sign =
            Self::new(mended_chip(Kind::Atmega8, 8_000_000, &images::shipped("two-line")), "module-16x16", modules);
        sign.serial().set_baud(9600);
        sign
    }

    fn new(master: Chip, board: &str, modules: u8) -> Self {
        let bus = Bus::attach(&master);
        let modules = (1..=modules).zip(CLOCKS.iter().cycle());
        let modules: Vec<_> = modules.map(|(number, &percent)| Module::numbered(board, number, percent)).collect();
        modules.iter().for_each(|module| bus.add(module.slave.clone()));
        Self { master, bus, modules }
    }

    /// What one line of text shows across all modules.
    pub fn picture(&self, line: usize) -> Vec<u8> {
        self.modules.iter().flat_map(|module| module.picture(line)).collect()
    }

    /// Every module's every line.
    pub fn displays(&self) -> Vec<Handle<Multiplex>> {
        self.modules.iter().flat_map(|module| module.lines.clone()).collect()
    }
}

impl Machine for ModularSign {
    fn run_for(&mut self, time: Duration) {
        self.master.run_for(time);
        self.modules.iter_mut().for_each(|module| module.slave.catch_up(self.master.now()));
    }

    fn now(&self) -> Duration {
        self.master.now()
    }

    fn serial(&self) -> &Serial {
        self.master.serial()
    }

    fn reset(&mut self) {
        self.master.reset();
    }
}
