//! The serial line, 8N1. An interrupt puts received bytes into a ring.

use crate::chip::{self, UART_RING_BYTES};
use crate::interrupt::Shared;
use crate::watchdog;

const DOUBLE_SPEED: u8 = 0x02;
const OVERRUN: u8 = 0x08;
const FRAMING_ERROR: u8 = 0x10;
const READY_TO_SEND: u8 = 0x20;
const RECEIVE_INTERRUPT_AND_BOTH_WAYS: u8 = 0x98;

static RING: [Shared; UART_RING_BYTES] = [const { Shared::new(0) }; UART_RING_BYTES];
static WRITTEN: Shared = Shared::new(0);
static READ: Shared = Shared::new(0);
/// While this is set nothing more is taken in, so the fault keeps its place in the stream: at the end of the ring.
static FAULT: Shared = Shared::new(0);

/// Bytes were lost here: by a framing error, an overrun or a full ring.
pub struct LineFault;

/// Starts the line and the `UART_RECEIVE` interrupt, whose handler must call [`on_receive`].
#[inline(always)]
pub fn start<const CPU_HZ: u32, const BAUD: u32>() {
    let [high, low] = const { divisor(CPU_HZ, BAUD) }.to_be_bytes();
    // An open input would pick up noise.
    chip::PORTD.pin(0).make_pulled_up_input();
    chip::UCSRA.write(if const { needs_double_speed(CPU_HZ, BAUD) } { DOUBLE_SPEED } else { 0 });
    chip::UCSRC.write(chip::UART_8N1);
    chip::UBRRH.write(high);
    chip::UBRRL.write(low);
    chip::UCSRB.write(RECEIVE_INTERRUPT_AND_BOTH_WAYS);
}

/// Double speed samples each bit half as often, so it is used only where the rate would be more than 1% off.
const fn needs_double_speed(cpu_hz: u32, baud: u32) -> bool {
    (cpu_hz / 16 / ((cpu_hz / 16 + baud / 2) / baud)).abs_diff(baud) > baud / 100
}

const fn divisor(cpu_hz: u32, baud: u32) -> u16 {
    let samples = if needs_double_speed(cpu_hz, baud) { 8 } else { 16 };
    ((cpu_hz / samples + baud / 2) / baud - 1) as u16
}

#[inline(always)]
fn after(place: u8) -> u8 {
    place.wrapping_add(1) & (UART_RING_BYTES - 1) as u8
}

#[inline(always)]
fn cell(place: u8) -> &'static Shared {
    &RING[usize::from(place) % UART_RING_BYTES]
}

/// Takes the byte that has arrived.
#[inline(always)]
pub fn on_receive() {
    let errors = chip::UCSRA.read() & (FRAMING_ERROR | OVERRUN);
    let byte = chip::UDR.read();
    let place = WRITTEN.get();
    if errors | FAULT.get() != 0 || after(place) == READ.get() {
        FAULT.set(1);
    } else {
        cell(place).set(byte);
        WRITTEN.set(after(place));
    }
}

/// Whether [`receive`] has something.
#[inline(always)]
pub fn has_input() -> bool {
    READ.get() != WRITTEN.get() || FAULT.get() != 0
}

/// The next byte or fault, in the order in which they happened.
#[inline]
pub fn receive() -> Option<Result<u8, LineFault>> {
    // Read first: a byte and then a fault may come in while the ring is looked at.
    let fault = FAULT.get() != 0;
    let place = READ.get();
    if place != WRITTEN.get() {
        let byte = cell(place).get();
        READ.set(after(place));
        return Some(Ok(byte));
    }
    fault.then(|| {
        FAULT.set(0);
        Err(LineFault)
    })
}

/// Sends a byte as soon as there is room for it.
pub fn send(byte: u8) {
    while chip::UCSRA.read() & READY_TO_SEND == 0 {}
    chip::UDR.write(byte);
    watchdog::feed();
}
