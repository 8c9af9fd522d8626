//! A chip as a slave on the I2C bus, with the status codes of the data sheet. simavr's own lacks the general call.

use std::collections::VecDeque;
use std::time::Duration;

use crate::chip::Chip;
use crate::cpu::Cpu;
use crate::i2c::Device;
use crate::{Handle, Machine, ms, pins};

const WAITING: u8 = 0x80;
const LISTENING: u8 = 0x44;
const INTERRUPT: u8 = 0x01;
/// Nine bits at 100 kHz.
const BYTE_TIME: Duration = Duration::from_micros(90);

#[derive(Clone, Copy, Default, PartialEq)]
enum Role {
    #[default]
    Bystander,
    /// With the status that each byte brings.
    Receiver(u8),
    Sender,
}

#[derive(Default)]
struct Interface {
    role: Role,
    /// Each status that the firmware has yet to let go of, with its byte. The first is in the registers.
    statuses: VecDeque<(u8, u8)>,
    unplugged: bool,
}

impl Interface {
    fn present(&self, cpu: Cpu<'_>) {
        let registers = cpu.kind().registers();
        let Some(&(status, byte)) = self.statuses.front() else { return cpu.set(registers.twbr + 1, 0xF8) };
        cpu.set(registers.twbr + 1, status);
        cpu.set(registers.twbr + 3, byte);
        cpu.set(registers.twcr, cpu.get(registers.twcr) | WAITING);
        if cpu.get(registers.twcr) & INTERRUPT != 0 {
            cpu.raise_interrupt(registers.twi_vector);
        }
    }
}

/// A chip that runs on its own clock, and is brought up to date whenever the bus has something for it.
#[derive(Clone)]
pub struct Slave {
    /// The chip.
    pub chip: Handle<Chip>,
    interface: Handle<Interface>,
}

impl Slave {
    /// Takes over the chip's I2C registers.
    pub fn new(chip: Chip) -> Self {
        let (cpu, interface) = (chip.cpu(), Handle::<Interface>::default());
        let (control, (sda, scl)) = (cpu.kind().registers().twcr, cpu.kind().sda_and_scl());
        let this = interface.clone();
        cpu.replace_write(control, move |cpu, value| {
            let mut interface = this.get();
            if value & WAITING != 0 {
                interface.statuses.pop_front();
            }
            cpu.set(control, value & (LISTENING | INTERRUPT));
            interface.present(cpu);
        });
        // In simavr each `wdr` starts the batch of instructions anew, so a loop that polls would run ahead of the bus.
        cpu.replace_read(control, move |cpu| {
            // SAFETY: a plain field.
            unsafe { (*cpu.avr).run_cycle_count = 1 };
            cpu.get(control)
        });
        let this = interface.clone();
        cpu.on_reset(move |cpu| {
            let mut interface = this.get();
            *interface = Interface { unplugged: interface.unplugged, ..Interface::default() };
            cpu.set(control, 0);
        });
        pins::watch(cpu, 'C', move |_, _, port| {
            assert_eq!((port.high | port.low) & (1 << sda | 1 << scl), 0, "a slave drives an I2C line as an output");
        });
        Self { chip: Handle::new(chip), interface }
    }

    /// Cuts it off the bus, or connects it again. It keeps running.
    pub fn unplug(&self, unplugged: bool) {
        let mut interface = self.interface.get();
        (interface.unplugged, interface.role) = (unplugged, Role::Bystander);
    }

    /// Plays a master at 100 kHz that addresses the chip and writes bytes. Says whether all was acknowledged.
    pub fn be_written(&mut self, address: u8, bytes: &[u8]) -> bool {
        self.clock_a_byte();
        let mut acknowledged = self.start(Duration::ZERO, address, false);
        for &byte in bytes {
            self.clock_a_byte();
            acknowledged = acknowledged && self.write(byte);
        }
        self.wait_for_clock();
        acknowledged
    }

    /// Plays a master that reads so many bytes, without the stop.
    pub fn be_read(&mut self, address: u8, length: usize) -> Option<Vec<u8>> {
        self.clock_a_byte();
        let addressed = self.start(Duration::ZERO, address, true);
        let byte = |left| {
            self.clock_a_byte();
            let byte = self.read();
            self.was_read(left > 0);
            byte
        };
        addressed.then(|| (0..length).rev().map(byte).collect())
    }

    /// A start or stop in the middle of a byte.
    pub fn bus_error(&mut self) {
        self.signal(Role::Bystander, 0x00, 0);
    }

    fn wait_for_clock(&self) {
        let end = self.chip.get().now() + ms(5);
        while self.holds_clock() {
            assert!(self.chip.get().now() < end, "the slave holds the clock");
            self.chip.get().run_for(Duration::from_micros(5));
        }
    }

    fn clock_a_byte(&self) {
        self.wait_for_clock();
        self.chip.get().run_for(BYTE_TIME);
    }

    fn signal(&self, role: Role, status: u8, byte: u8) {
        let mut interface = self.interface.get();
        interface.role = role;
        interface.statuses.push_back((status, byte));
        interface.present(self.chip.get().cpu());
    }

    fn role(&self) -> Role {
        self.interface.get().role
    }

    /// TWAR, TWDR and TWCR.
    fn registers(&self) -> [u8; 3] {
        let chip = self.chip.get();
        let registers = chip.cpu().kind().registers();
        [registers.twbr + 2, registers.twbr + 3, registers.twcr].map(|address| chip.cpu().get(address))
    }

    fn listens(&self) -> bool {
        self.registers()[2] & LISTENING == LISTENING && !self.interface.get().unplugged
    }
}

impl Device for Slave {
    fn start(&mut self, now: Duration, address: u8, reading: bool) -> bool {
        // A repeated start looks like a stop.
        self.stop(now);
        let [own, ..] = self.registers();
        let (role, status) = match (address, reading) {
            _ if !self.listens() => return false,
            (0, false) if own & 1 != 0 => (Role::Receiver(0x90), 0x70),
            _ if address != own >> 1 => return false,
            (_, false) => (Role::Receiver(0x80), 0x60),
            (_, true) => (Role::Sender, 0xA8),
        };
        self.signal(role, status, address << 1 | u8::from(reading));
        true
    }

    fn write(&mut self, byte: u8) -> bool {
        let role @ Role::Receiver(status) = self.role() else { return false };
        let acknowledges = self.listens();
        if acknowledges {
            self.signal(role, status, byte)
        } else {
            self.signal(Role::Bystander, status | 8, byte)
        }
        acknowledges
    }

    fn read(&mut self) -> u8 {
        if self.role() == Role::Sender { self.registers()[1] } else { 0xFF }
    }

    fn was_read(&mut self, more: bool) {
        match self.role() {
            Role::Sender if more => self.signal(Role::Sender, 0xB8, 0),
            Role::Sender => self.signal(Role::Bystander, 0xC0, 0),
            _ => {}
        }
    }

    fn stop(&mut self, _now: Duration) {
        if let Role::Receiver(_) = self.role() {
            self.signal(Role::Bystander, 0xA0, 0);
        }
    }

    fn holds_clock(&self) -> bool {
        let interface = self.interface.get();
        !interface.unplugged && !interface.statuses.is_empty()
    }

    fn catch_up(&mut self, now: Duration) {
        let mut chip = self.chip.get();
        let behind = now.saturating_sub(chip.now());
        chip.run_for(behind);
    }
}
