//! Prints what the shipped firmware takes, in simulated time and cycles. The figures do not depend on the computer.

use std::io;
use std::time::Duration;

use ledpanel::message::{Direction, Text};
use ledpanel::transport::Transport;
use ledpanel::{Changes, SendOptions, Sign as _};
use ledpanel_firmware_tests::signs::{Build, Sign};
use ledpanel_firmware_tests::wire::{self, Wire};
use ledpanel_firmware_tests::{Handle, Machine, images, ms, workloads};

const TICK_VECTOR: u8 = 7;
const RECEIVE_VECTOR: u8 = 18;
/// simavr reports a handler from its vector to its `reti`, and leaves out the four cycles of each.
const ENTRY_AND_RETURN: u64 = 8;
/// 1024 bytes of 10 bits at 19200 Bd.
const WIRE_SECONDS: f64 = 1024.0 * 10.0 / 19_200.0;

fn row(work: &str, result: String) {
    println!("| {work} | {result} |");
}

/// Notes when the host first sends a block of data, or else the command that writes a charset byte.
struct Watched {
    wire: Wire,
    first_write: Handle<Option<Duration>>,
}

impl Transport for Watched {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        if matches!(bytes, [0xF0, 0xEF, b'W', ..] | [9]) {
            self.first_write.get().get_or_insert(self.wire.sign.get().now());
        }
        self.wire.write(bytes)
    }

    fn read(&mut self, buffer: &mut [u8], timeout: Duration) -> io::Result<usize> {
        self.wire.read(buffer, timeout)
    }
}

/// The seconds until the host's last byte, with all read back from a 24LC256 that was blank.
struct Upload {
    from_first_write: f64,
    /// With what comes before: making contact, and learning the old content for `undo`.
    whole: f64,
    lost_bytes: usize,
}

fn upload(profile: &str, latency: Duration) -> Upload {
    let wire = Wire { latency, ..Wire::to(Sign::new(Build::ThesisAvr).started()) };
    let (start, charset, first_write) = (wire.finish(), workloads::dense_charset(1), Handle::new(None));
    let watched = Watched { wire: wire.clone(), first_write: first_write.clone() };
    wire::host(profile, watched).write_charset(2, &charset).unwrap();
    let end = wire.finish();
    assert_eq!(wire.sign.get().stored()[0x5800..0x5C00], charset);
    let faults = wire.host().identity().unwrap().unwrap().line_faults;
    let lost_bytes = wire.sign.get().serial().overruns() + usize::from(faults);
    let from_first_write = (end - first_write.get().unwrap()).as_secs_f64();
    Upload { from_first_write, whole: (end - start).as_secs_f64(), lost_bytes }
}

fn uploads() {
    for (latency, name) in [(ms(0), "no latency"), (ms(16), "16 ms reply latency")] {
        let (ours, plain) = (upload("thesis-avr", latency), upload("thesis", latency));
        let figures = |time: f64, plain: f64| {
            let (wires, gain) = (time / WIRE_SECONDS, plain / time);
            format!("{time:.3} s, {wires:.2} x the wire time; plain commands {plain:.1} s, {gain:.0} x as long")
        };
        row(
            &format!("Verified charset upload to thesis-avr, {name}"),
            figures(ours.from_first_write, plain.from_first_write),
        );
        row("The same, with making contact and checking the old content", figures(ours.whole, plain.whole));
        row("Serial bytes lost in it", ours.lost_bytes.to_string());
    }
}

/// The longest run of a handler from now on.
fn longest_run(sign: &Sign, vector: u8) -> Handle<u64> {
    let (longest, mut entered) = (Handle::new(0), None);
    let shared = longest.clone();
    sign.chip.cpu().on_handler(vector, move |cpu, running| {
        if let (false, Some(start)) = (running, std::mem::replace(&mut entered, running.then(|| cpu.cycle()))) {
            let mut longest = shared.get();
            *longest = (cpu.cycle() - start + ENTRY_AND_RETURN).max(*longest);
        }
    });
    longest
}

fn interrupts() {
    let wire = Wire::to(Sign::new(Build::ThesisAvr).started());
    let [tick, receive] = [TICK_VECTOR, RECEIVE_VECTOR].map(|vector| longest_run(&wire.sign.get(), vector));
    wire.host().write_charset(2, &workloads::dense_charset(1)).unwrap();
    let tick = *tick.get();
    row(
        "thesis-avr refresh interrupt, longest",
        format!("{tick} cycles, {:.1}% of the processor", tick as f64 / 160.0),
    );
    row("Serial receive interrupt, longest", format!("{} cycles", *receive.get()));
}

/// The mean cost of a step with its drawing: the busy cycles at 50 steps a second less those at 10, per step.
fn step_cycles(build: Build, direction: Direction) -> u64 {
    const SECONDS: u64 = 16;
    let [fast, slow] = [20, 100].map(|divider| {
        let wire = Wire::to(Sign::new(build).started());
        let (mut changes, mut options) = (Changes::default(), SendOptions::default());
        changes.divider = Some(divider);
        if let Build::Max7219(modules) | Build::Max7219WithEeprom(modules) = build {
            changes.modules = Some(modules as u8);
        }
        wire.host().set(&changes).unwrap();
        options.layout.direction = Some(direction);
        wire.host().send(&Text::literal(&"The quick brown fox. ".repeat(5)), &options).unwrap();
        wire.finish();
        let mut sign = wire.sign.get();
        let before = sign.chip.busy_cycles();
        sign.run_for(Duration::from_secs(SECONDS));
        sign.chip.busy_cycles() - before
    });
    (fast - slow) / (SECONDS * (50 - 10))
}

fn main() {
    println!("| Firmware, simulated at 16 MHz | Result |\n| --- | --- |");
    uploads();
    interrupts();
    let builds = [
        (Build::Max7219(4), "max7219, 4 modules"),
        (Build::Max7219(16), "max7219, 16 modules"),
        (Build::Max7219WithEeprom(4), "max7219, 4 modules and a 24LC256"),
        (Build::ThesisAvr, "thesis-avr"),
    ];
    for (build, name) in builds {
        let [sideways, rolling] = [Direction::Left, Direction::Up].map(|direction| step_cycles(build, direction));
        row(&format!("Scroll step, {name}"), format!("{sideways} cycles sideways, {rolling} rolling"));
    }
    for board in ["max7219", "thesis-avr"] {
        let free = Build::ALL.into_iter().filter(|build| build.name() == board).map(workloads::least_free_ram).min();
        let flash = images::shipped(board).len();
        row(&format!("Size of {board}"), format!("{flash} bytes of flash, {} of RAM left", free.unwrap_or(0)));
    }
}
