//! A chip's own EEPROM and a 24LC256. Both take their time, and keep a log of their writes.

use std::time::Duration;

use crate::cpu::Cpu;
use crate::i2c::Device;
use crate::{Handle, ms};

const INTERNAL_WRITE_TIME: Duration = Duration::from_micros(3400);
const EXTERNAL_WRITE_TIME: Duration = ms(5);
const PAGE: usize = 64;

/// One write cycle: a byte of the chip's own EEPROM, or a whole page of a 24LC256.
#[derive(Clone, Debug)]
pub struct Write {
    /// Where it starts.
    pub address: usize,
    /// What is there afterwards.
    pub bytes: Vec<u8>,
}

impl Write {
    /// Carries it out on a copy of the memory.
    pub fn apply(&self, memory: &mut [u8]) {
        memory[self.address..][..self.bytes.len()].copy_from_slice(&self.bytes);
    }
}

/// The content of an EEPROM.
#[derive(Clone, Debug)]
pub struct Cells {
    /// What it holds.
    pub bytes: Vec<u8>,
    /// Every write so far.
    pub writes: Vec<Write>,
}

impl Cells {
    fn blank(size: usize) -> Handle<Self> {
        Handle::new(Self { bytes: vec![0xFF; size], writes: Vec::new() })
    }

    fn write(&mut self, write: Write) {
        write.apply(&mut self.bytes);
        self.writes.push(write);
    }
}

pub(crate) fn attach_internal(cpu: Cpu<'_>) -> Handle<Cells> {
    const READ: u8 = 1;
    const WRITE: u8 = 2;
    const UNLOCK: u8 = 4;
    let (control, cells) = (cpu.kind().registers().eecr, Cells::blank(cpu.kind().eeprom_bytes()));
    // Until which cycles it is unlocked, and busy.
    let times = Handle::new((0, 0));
    let shared = times.clone();
    cpu.replace_read(control, move |cpu| {
        let (unlocked, busy) = *shared.get();
        cpu.polled_in_vain(busy);
        (u8::from(cpu.cycle() < unlocked) * UNLOCK) | (u8::from(cpu.cycle() < busy) * WRITE)
    });
    let shared = cells.clone();
    cpu.replace_write(control, move |cpu, value| {
        let ((unlocked, busy), mut cells) = (&mut *times.get(), shared.get());
        let address = usize::from(u16::from_le_bytes([cpu.get(control + 2), cpu.get(control + 3)]));
        assert!(cpu.cycle() >= *busy, "the EEPROM was used during a write");
        if value & WRITE != 0 && cpu.cycle() < *unlocked {
            cells.write(Write { address, bytes: vec![cpu.get(control + 1)] });
            (*unlocked, *busy) = (0, cpu.cycle() + cpu.cycles_in(INTERNAL_WRITE_TIME));
        } else if value & UNLOCK != 0 {
            *unlocked = cpu.cycle() + 5;
        } else if value & READ != 0 {
            cpu.set(control + 1, cells.bytes[address]);
        }
    });
    cells
}

/// A 24LC256 at address 0x57.
pub struct Lc256 {
    /// Its content.
    pub cells: Handle<Cells>,
    pointer: usize,
    /// The bytes since it was addressed for writing.
    incoming: Vec<u8>,
    busy_until: Duration,
}

impl Lc256 {
    /// A factory-new one.
    pub fn blank() -> Self {
        Self { cells: Cells::blank(32 * 1024), pointer: 0, incoming: Vec::new(), busy_until: Duration::ZERO }
    }
}

impl Device for Lc256 {
    fn start(&mut self, now: Duration, address: u8, _reading: bool) -> bool {
        self.incoming.clear();
        address == 0x57 && now >= self.busy_until
    }

    fn write(&mut self, byte: u8) -> bool {
        self.incoming.push(byte);
        if let [high, low] = self.incoming[..] {
            self.pointer = usize::from(u16::from_be_bytes([high & 0x7F, low]));
        }
        true
    }

    fn read(&mut self) -> u8 {
        let cells = self.cells.get();
        let byte = cells.bytes[self.pointer];
        self.pointer = (self.pointer + 1) % cells.bytes.len();
        byte
    }

    fn stop(&mut self, now: Duration) {
        if let [_, _, data @ ..] = &std::mem::take(&mut self.incoming)[..]
            && !data.is_empty()
        {
            let (address, mut cells) = (self.pointer / PAGE * PAGE, self.cells.get());
            let mut bytes = cells.bytes[address..][..PAGE].to_vec();
            for (place, &byte) in (self.pointer..).zip(data) {
                bytes[place % PAGE] = byte;
            }
            cells.write(Write { address, bytes });
            self.busy_until = now + EXTERNAL_WRITE_TIME;
        }
    }
}
