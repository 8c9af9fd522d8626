//! The levels at a chip's ports.

use crate::Handle;
use crate::cpu::Cpu;

/// What the chip does with the eight pins of a port.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Drive {
    /// The pins that it drives high.
    pub high: u8,
    /// The pins that it drives low. Those in neither set are inputs.
    pub low: u8,
}

/// What the circuit does with them.
#[derive(Clone, Copy, Default)]
struct Outside {
    grounded: u8,
    pulled_up: u8,
}

/// The inputs of a chip. One that nothing pulls up reads low, so a forgotten pull-up shows.
#[derive(Clone)]
pub struct Pins(Handle<[Outside; 4]>);

fn index(port: char) -> usize {
    port as usize - 'A' as usize
}

fn address(cpu: Cpu<'_>, port: char) -> u16 {
    cpu.kind().ports().iter().find(|&&(name, _)| name == port).expect("no such port").1
}

impl Pins {
    pub(crate) fn attach(cpu: Cpu<'_>) -> Self {
        let pins = Self(Handle::default());
        for &(port, input) in cpu.kind().ports() {
            let pins = pins.clone();
            cpu.replace_read(input, move |cpu| {
                let (outside, direction, output) = (pins.0.get()[index(port)], cpu.get(input + 1), cpu.get(input + 2));
                direction & output | !direction & (output | outside.pulled_up) & !outside.grounded
            });
        }
        pins
    }

    /// Connects a pin to ground, as a button does, or lets go of it.
    pub fn ground(&self, port: char, bit: u8, grounded: bool) {
        let outside = &mut self.0.get()[index(port)];
        outside.grounded = outside.grounded & !(1 << bit) | u8::from(grounded) << bit;
    }

    /// Fits a pull-up resistor.
    pub fn pull_up(&self, port: char, bit: u8) {
        self.0.get()[index(port)].pulled_up |= 1 << bit;
    }
}

fn drive_at(cpu: Cpu<'_>, input: u16) -> Drive {
    let (direction, output) = (cpu.get(input + 1), cpu.get(input + 2));
    Drive { high: direction & output, low: direction & !output }
}

/// What the chip now does with a port.
pub fn drive(cpu: Cpu<'_>, port: char) -> Drive {
    drive_at(cpu, address(cpu, port))
}

/// Calls the hook with the old and the new state whenever the chip changes a port, also by a reset.
pub fn watch(cpu: Cpu<'_>, port: char, hook: impl FnMut(Cpu<'_>, Drive, Drive) + Send + 'static) {
    let input = address(cpu, port);
    let shared = Handle::new((drive_at(cpu, input), hook));
    let look = move |cpu: Cpu<'_>| {
        let (last, hook) = &mut *shared.get();
        let now = drive_at(cpu, input);
        if now != *last {
            hook(cpu, std::mem::replace(last, now), now);
        }
    };
    for register in [input + 1, input + 2] {
        let look = look.clone();
        cpu.on_write(register, move |cpu, _| look(cpu));
    }
    cpu.on_reset(look);
}

/// Calls the hook with each byte that the SPI master has finished sending. A reset abandons the byte under way.
///
/// It panics unless the master uses mode 0, sends the top bit first, and has MOSI, SCK and SS as outputs.
pub fn watch_spi(cpu: Cpu<'_>, hook: impl FnMut(Cpu<'_>, u8) + Send + 'static) {
    let control = cpu.kind().registers().spcr;
    let outputs = if cpu.kind() == crate::kind::Kind::Atmega16 { 0b1011_0000 } else { 0b0010_1100 };
    let (hook, resets) = (Handle::new(hook), Handle::new(0_u32));
    let counted = resets.clone();
    cpu.on_reset(move |_| *counted.get() += 1);
    cpu.on_write(control + 2, move |cpu, byte| {
        let port = drive(cpu, 'B');
        assert_eq!(cpu.get(control) & 0x7C, 0x50, "the SPI is not a mode 0 master");
        assert_eq!((port.high | port.low) & outputs, outputs, "an SPI pin is not an output");
        let cycles_per_bit = [4, 16, 64, 128][usize::from(cpu.get(control) & 3)] >> (cpu.get(control + 1) & 1);
        let (hook, resets, resets_before) = (hook.clone(), resets.clone(), *resets.get());
        cpu.after(8 * cycles_per_bit, move |cpu| {
            if *resets.get() == resets_before {
                hook.get()(cpu, byte);
            }
        });
    });
}
