//! A chip's I2C master, and the bus behind it.

use std::time::Duration;

use crate::Handle;
use crate::chip::Chip;
use crate::cpu::Cpu;
use crate::pins::{self, Pins};

const DONE: u8 = 0x80;
const ACKNOWLEDGE: u8 = 0x40;
const START: u8 = 0x20;
const STOP: u8 = 0x10;
const ENABLED: u8 = 0x04;

/// A slave.
pub trait Device: Send {
    /// A start and a 7-bit address, which every device hears. Returns whether it acknowledges.
    fn start(&mut self, now: Duration, address: u8, reading: bool) -> bool;

    /// A byte for a device that has acknowledged so far. Returns whether it acknowledges.
    fn write(&mut self, byte: u8) -> bool;

    /// A byte from a device that acknowledged its address.
    fn read(&mut self) -> u8 {
        0xFF
    }

    /// Whether the master acknowledged the byte that it read, and so wants another.
    fn was_read(&mut self, _more: bool) {}

    /// A stop, which every device hears.
    fn stop(&mut self, now: Duration);

    /// Whether it is stretching the clock.
    fn holds_clock(&self) -> bool {
        false
    }

    /// Comes before each of the calls above, for a device that has a life of its own.
    fn catch_up(&mut self, _now: Duration) {}
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Phase {
    #[default]
    Idle,
    Started,
    Writing,
    Reading,
}

#[derive(Default)]
struct State {
    /// Each with whether it takes part in the present transfer.
    devices: Vec<(Box<dyn Device>, bool)>,
    phase: Phase,
    /// Counts operations, so that one that was abandoned does not complete.
    operation: u64,
    /// The cycle at which the last operation that got the bus is complete.
    complete_at: u64,
    shorted: bool,
    unplugged: bool,
    /// For how many more clocks a slave holds SDA low.
    held_clocks: u8,
}

/// An I2C bus with a chip as its only master, which polls.
#[derive(Clone)]
pub struct Bus {
    state: Handle<State>,
    pins: Pins,
    sda: u8,
    scl: u8,
}

impl Bus {
    /// A bus with no device on it.
    pub fn attach(chip: &Chip) -> Self {
        let (cpu, (sda, scl)) = (chip.cpu(), chip.cpu().kind().sda_and_scl());
        let bus = Self { state: Handle::default(), pins: chip.pins.clone(), sda, scl };
        let this = bus.clone();
        cpu.replace_write(cpu.kind().registers().twcr, move |cpu, control| this.command(cpu, control));
        let (this, control) = (bus.clone(), cpu.kind().registers().twcr);
        cpu.replace_read(control, move |cpu| {
            cpu.polled_in_vain(this.state.get().complete_at);
            cpu.get(control)
        });
        let this = bus.clone();
        cpu.on_reset(move |cpu| this.command(cpu, 0));
        let this = bus.clone();
        pins::watch(cpu, 'C', move |_, before, after| {
            assert_eq!(after.high & (1 << sda | 1 << scl), 0, "an I2C line is driven high");
            if before.low & !after.low & 1 << scl != 0 {
                let clocks = this.state.get().held_clocks;
                this.hold_sda(clocks.saturating_sub(1));
            }
        });
        bus
    }

    /// Connects a device.
    pub fn add(&self, device: impl Device + 'static) {
        self.state.get().devices.push((Box::new(device), false));
    }

    /// Shorts SCL to ground, so that nothing completes, or ends that.
    pub fn short(&self, shorted: bool) {
        self.state.get().shorted = shorted;
        self.pins.ground('C', self.scl, shorted);
    }

    /// Cuts all devices off, or connects them again.
    pub fn unplug(&self, unplugged: bool) {
        self.state.get().unplugged = unplugged;
    }

    /// Lets a slave that lost count hold SDA low until the master has made this many clocks by hand.
    pub fn hold_sda(&self, clocks: u8) {
        self.state.get().held_clocks = clocks;
        self.pins.ground('C', self.sda, clocks > 0);
    }

    fn command(&self, cpu: Cpu<'_>, control: u8) {
        let register = cpu.kind().registers().twcr;
        let mut state = self.state.get();
        cpu.set(register, control & !DONE | cpu.get(register) & DONE & !control);
        if control & ENABLED == 0 {
            state.phase = Phase::Idle;
            state.operation += 1;
        } else if control & DONE != 0 {
            state.operation += 1;
            let operation = state.operation;
            drop(state);
            self.begin(cpu, control, operation);
        }
    }

    /// Waits for a free bus, then for the time that the bits take.
    fn begin(&self, cpu: Cpu<'_>, control: u8, operation: u64) {
        let mut state = self.state.get();
        if state.operation != operation {
            return;
        }
        state.catch_up(cpu);
        let rate = cpu.kind().registers().twbr;
        let bit = 16 + ((2 * u64::from(cpu.get(rate))) << (2 * (cpu.get(rate + 1) & 3)));
        let this = self.clone();
        if state.shorted || state.held_clocks > 0 || state.devices.iter().any(|(device, _)| device.holds_clock()) {
            return cpu.after(bit, move |cpu| this.begin(cpu, control, operation));
        }
        let bits = if control & (START | STOP) == 0 { 9 } else { 1 };
        state.complete_at = cpu.cycle() + bits * bit;
        cpu.after(bits * bit, move |cpu| {
            let mut state = this.state.get();
            if state.operation == operation {
                state.catch_up(cpu);
                state.complete(cpu, control);
            }
        });
    }
}

impl State {
    fn catch_up(&mut self, cpu: Cpu<'_>) {
        let now = cpu.now();
        self.devices.iter_mut().for_each(|(device, _)| device.catch_up(now));
    }

    fn complete(&mut self, cpu: Cpu<'_>, control: u8) {
        let registers = cpu.kind().registers();
        let (status_register, data_register) = (registers.twbr + 1, registers.twbr + 3);
        let byte = cpu.get(data_register);
        let devices = if self.unplugged { &mut [] } else { &mut self.devices[..] };
        let mut answer = |ask: &dyn Fn(&mut dyn Device, bool) -> bool| {
            devices.iter_mut().for_each(|(device, chosen)| *chosen = ask(device.as_mut(), *chosen));
            devices.iter().any(|&(_, chosen)| chosen)
        };
        let (phase, status) = match self.phase {
            _ if control & STOP != 0 => {
                devices.iter_mut().for_each(|(device, _)| device.stop(cpu.now()));
                (Phase::Idle, 0xF8)
            }
            Phase::Idle if control & START != 0 => (Phase::Started, 0x08),
            _ if control & START != 0 => (Phase::Started, 0x10),
            Phase::Idle => (Phase::Idle, 0xF8),
            Phase::Started => {
                match (byte & 1, answer(&|device, _| device.start(cpu.now(), byte >> 1, byte & 1 != 0))) {
                    (0, acknowledged) => (Phase::Writing, if acknowledged { 0x18 } else { 0x20 }),
                    (_, acknowledged) => (Phase::Reading, if acknowledged { 0x40 } else { 0x48 }),
                }
            }
            Phase::Writing => {
                (self.phase, if answer(&|device, chosen| chosen && device.write(byte)) { 0x28 } else { 0x30 })
            }
            Phase::Reading => {
                let chosen = devices.iter_mut().filter(|(_, chosen)| *chosen);
                cpu.set(data_register, chosen.fold(0xFF, |wire, (device, _)| wire & device.read()));
                let chosen = devices.iter_mut().filter(|(_, chosen)| *chosen);
                chosen.for_each(|(device, _)| device.was_read(control & ACKNOWLEDGE != 0));
                (self.phase, if control & ACKNOWLEDGE != 0 { 0x50 } else { 0x58 })
            }
        };
        self.phase = phase;
        cpu.set(status_register, status | cpu.get(status_register) & 3);
        cpu.set(registers.twcr, control & !(DONE | STOP) | if phase == Phase::Idle { 0 } else { DONE });
    }
}
