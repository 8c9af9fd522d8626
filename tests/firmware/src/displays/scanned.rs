//! The circuits of the multiplexed boards. A pin that nothing drives leaves its LEDs dark.

use super::multiplex::{Drivers, Multiplex};
use crate::Handle;
use crate::chip::Chip;
use crate::cpu::Cpu;
use crate::pins::{self, drive};

/// What shift registers hold at power-on.
const RUBBISH: u128 = u128::MAX / 3;

/// Looks at the circuit whenever one of these ports changes.
fn watch(
    chip: &Chip,
    ports: &str,
    display: Multiplex,
    circuit: impl FnMut(Cpu<'_>) -> Drivers + Send + 'static,
) -> Handle<Multiplex> {
    let (display, circuit) = (Handle::new(display), Handle::new(circuit));
    for port in ports.chars() {
        let (display, circuit) = (display.clone(), circuit.clone());
        pins::watch(chip.cpu(), port, move |cpu, _, _| display.get().drive(cpu.now(), circuit.get()(cpu)));
    }
    display
}

fn low_of_d2_to_d9(cpu: Cpu<'_>) -> u8 {
    drive(cpu, 'D').low >> 2 | drive(cpu, 'B').low << 6
}

fn one_byte_each(lines: &[u128]) -> Vec<u8> {
    lines.iter().map(|&dots| dots as u8).collect()
}

/// `packet-avr`: a chain of STP16CP05 for the columns, and active-low rows.
pub fn packet_matrix(chip: &Chip, modules: usize) -> Handle<Multiplex> {
    const LE_ON_B: u8 = 1 << 2;
    const OE_ON_C: u8 = 1 << 0;
    let outputs = (1 << (16 * modules)) - 1;
    // What has been shifted, and what has been latched.
    let registers = Handle::new((RUBBISH, RUBBISH));
    let this = registers.clone();
    pins::watch_spi(chip.cpu(), move |cpu, byte| {
        let (shifted, _) = &mut *this.get();
        *shifted = *shifted << 8 | u128::from(byte);
        assert_eq!(drive(cpu, 'B').low & LE_ON_B, LE_ON_B, "the latch is open while the row shifts");
    });
    let arrange = move |rows: &[u128]| {
        (0..16 * modules).map(|x| rows.iter().fold(0, |column, row| column << 1 | (row >> x) as u8 & 1)).collect()
    };
    watch(chip, "BCD", Multiplex::new(8, arrange), move |cpu| {
        let (shifted, latched) = &mut *registers.get();
        if drive(cpu, 'B').high & LE_ON_B != 0 {
            *latched = *shifted;
        }
        let enabled = drive(cpu, 'C').low & OE_ON_C != 0;
        Drivers { lines: low_of_d2_to_d9(cpu).into(), dots: *latched & outputs, enabled }
    })
}

/// `segment-avr`: four common-anode digits.
pub fn digits(chip: &Chip) -> Handle<Multiplex> {
    watch(chip, "BCD", Multiplex::new(4, one_byte_each), |cpu| Drivers {
        lines: (drive(cpu, 'C').low & 0x0F).into(),
        dots: low_of_d2_to_d9(cpu).into(),
        enabled: true,
    })
}

/// `segment-74164`: registers with no latch, each of which feeds one digit of both groups.
pub fn shifted_digits(chip: &Chip, registers: usize) -> Handle<Multiplex> {
    let groups = |cpu: Cpu<'_>| u16::from(drive(cpu, 'C').low & 0b11);
    let shifted = Handle::new(RUBBISH);
    let arrange = move |groups: &[u128]| (0..2 * registers).map(|x| (groups[x % 2] >> (x / 2 * 8)) as u8).collect();
    let this = shifted.clone();
    let display = watch(chip, "C", Multiplex::new(2, arrange), move |cpu| Drivers {
        lines: groups(cpu),
        dots: !*this.get() & ((1 << (8 * registers)) - 1),
        enabled: true,
    });
    let this = display.clone();
    pins::watch_spi(chip.cpu(), move |cpu, byte| {
        let mut shifted = shifted.get();
        *shifted = *shifted << 8 | u128::from(byte);
        this.get().ghosts += usize::from(groups(cpu) != 0);
    });
    display
}

/// `module-8x8`: a TPIC6C596 for the columns, and active-low rows.
pub fn module_8x8(chip: &Chip) -> Handle<Multiplex> {
    let [rck, ser_in, srck, g] = [1, 2, 4, 8];
    let (mut shifted, mut latched, mut before) = (RUBBISH as u8, RUBBISH as u8, 0);
    watch(chip, "CD", Multiplex::new(8, one_byte_each), move |cpu| {
        let port = drive(cpu, 'C');
        let rising = port.high & !before;
        if rising & rck != 0 {
            latched = shifted;
        }
        if rising & srck != 0 {
            shifted = shifted << 1 | u8::from(before & ser_in != 0);
        }
        before = port.high;
        Drivers { lines: latched.into(), dots: drive(cpu, 'D').low.into(), enabled: port.low & g != 0 }
    })
}

/// `module-16x16`: decoders that always select a column, and active-high rows. Each text line is a display.
pub fn module_16x16(chip: &Chip) -> [Handle<Multiplex>; 2] {
    [('D', "CD"), ('A', "CA")].map(|(rows, ports)| {
        let arrange = |columns: &[u128]| one_byte_each(columns).into_iter().map(u8::reverse_bits).collect();
        watch(chip, ports, Multiplex::new(16, arrange), move |cpu| {
            let dots = drive(cpu, rows).high;
            Drivers { lines: 1 << (drive(cpu, 'C').high >> 4), dots: dots.into(), enabled: dots != 0 }
        })
    })
}
