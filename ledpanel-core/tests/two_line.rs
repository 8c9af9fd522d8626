//! The two-line sign: both ends of its bus, against zlib's CRC and the one-line packet panel.

use std::sync::LazyLock;

use ledpanel_core::charset::put_glyph;
use ledpanel_core::modules::Address;
use ledpanel_core::packet::{Dialect, Line, Mode, Packet, Panel};
use ledpanel_core::two_line::{Bus, Master, Module, Sign};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

type Font = &'static [u8; 1024];
const LINES: [Line; 2] = [Line::Upper, Line::Lower];
/// A whole round of the roll call, the wait for a repeated sync before it, and the rest of the round after it.
const TURNS_TO_HEAL: usize = 2 * 112 + 100;

/// Glyphs of 0-6 columns, each of which is its own code, and a gap.
fn font() -> Font {
    static FONT: LazyLock<[u8; 1024]> = LazyLock::new(|| {
        let mut charset = [0; 1024];
        for code in b' '..=b'~' {
            put_glyph(&mut charset, code, &[vec![code; usize::from(code % 7)], vec![0]].concat()).unwrap();
        }
        charset
    });
    &FONT
}

fn write(module: &mut Module, bytes: &[u8]) -> bool {
    module.start();
    bytes.iter().for_each(|&byte| module.receive(byte));
    module.stop()
}

fn picture_of(module: &Module) -> [[u8; 16]; 2] {
    LINES.map(|line| module.columns(line, font()))
}

/// Module 1 and up, with `None` for one that is cut off.
#[derive(Default)]
struct Wires {
    modules: Vec<Option<Module>>,
    writes: Vec<Vec<u8>>,
}

impl Bus for Wires {
    fn broadcast(&mut self, head: [u8; 3], payload: &[u8]) {
        let bytes = [&head, payload].concat();
        self.modules.iter_mut().flatten().for_each(|module| _ = write(module, &bytes));
        self.writes.push(bytes);
    }

    fn read(&mut self, address: Address) -> Option<u8> {
        self.modules.get(usize::from(address.module()) - 1)?.as_ref().map(Module::status)
    }
}

struct Desk {
    sign: Sign<Font>,
    master: Master,
    wires: Wires,
}

impl Desk {
    fn with_modules(count: u8) -> Self {
        let wires = Wires { modules: (1..=count).map(|number| Some(Module::new(number))).collect(), writes: vec![] };
        let mut desk = Self { sign: Sign::new(font()), master: Master::default(), wires };
        desk.run(112);
        desk
    }

    fn run(&mut self, milliseconds: usize) {
        for _ in 0..milliseconds {
            self.sign.tick();
            self.master.serve(&mut self.sign, &mut self.wires);
        }
    }

    fn send(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| _ = self.sign.receive(byte));
        self.master.serve(&mut self.sign, &mut self.wires);
    }

    fn agrees(&self) -> bool {
        let shown = |line| self.wires.modules.iter().flatten().flat_map(move |module| module.columns(line, font()));
        LINES.into_iter().all(|line| shown(line).eq(self.sign.columns(line)))
    }
}

const UPPER_HI: &[u8] = b"\xA2\xED\x4CHi";
const LOWER_EMPTY: &[u8] = b"\xA4\x7C\x88";
const SYNC_AT_0: &[u8] = b"\xA6\x75\x2D\xED\x4C\x00\x00\x7C\x88\x00\x00\x0F";
const SYNC_AT_MINUS_2: &[u8] = b"\xA6\x3D\xC7\xED\x4C\xFE\xFF\x7C\x88\x00\x00\x0F";

#[test]
fn the_master_sends_the_documented_bytes() {
    let mut desk = Desk::with_modules(1);
    assert_eq!(desk.wires.writes[1..3], [LOWER_EMPTY, b"\xA8\x57\xC4"]);
    desk.wires.writes.clear();
    desk.send(b"\x14Hi\r");
    assert_eq!(desk.wires.writes, [UPPER_HI, SYNC_AT_0]);
}

#[test]
fn a_module_shows_its_number_until_the_sync_and_then_its_window() {
    let mut module = Module::new(1);
    let number = picture_of(&module);
    assert_eq!(number[0], [0, 0, 0, 0, 0x01, 0x01, 0x25, 0x7D, 0x05, 0x01, 0x01, 0x01, 0, 0, 0, 0]);
    assert!(!write(&mut module, UPPER_HI) && !write(&mut module, LOWER_EMPTY));
    assert_eq!(picture_of(&module), number);
    assert!(write(&mut module, SYNC_AT_0));
    assert_eq!(picture_of(&module), [*b"HH\0\0\0\0\0\0\0\0\0\0\0\0\0\0", [0; 16]]);
    assert!(!write(&mut module, SYNC_AT_0));
    assert!(write(&mut module, SYNC_AT_MINUS_2));
    assert_eq!((picture_of(&module), module.status()), ([[0; 16]; 2], 0xC3));
}

#[test]
fn a_message_that_is_short_long_or_has_a_wrong_bit_is_dropped() {
    let damaged = |whole: &'static [u8]| {
        let flipped = (0..8 * whole.len()).map(move |bit| {
            let mut bytes = whole.to_vec();
            bytes[bit / 8] ^= 1 << (bit % 8);
            bytes
        });
        let short = (0..whole.len()).map(move |length| whole[..length].to_vec());
        flipped.chain(short).chain([1, 300].map(|extra| [whole, &vec![b' '; extra]].concat()))
    };
    for text in damaged(UPPER_HI) {
        let mut module = Module::new(1);
        [&text[..], LOWER_EMPTY, SYNC_AT_0].iter().for_each(|bytes| _ = write(&mut module, bytes));
        assert_eq!((picture_of(&module), module.status()), ([[0; 16]; 2], 0x99), "{text:02X?}");
    }
    for sync in damaged(SYNC_AT_0) {
        let mut module = Module::new(1);
        [UPPER_HI, LOWER_EMPTY, &sync].iter().for_each(|bytes| _ = write(&mut module, bytes));
        assert_eq!(picture_of(&module), picture_of(&Module::new(1)), "{sync:02X?}");
    }
}

#[test]
fn a_text_replaces_one_that_has_the_same_check() {
    let mut desk = Desk::with_modules(2);
    let checks = [b"\x14ABYT\r", b"\x14ADAA\r"].map(|packet| {
        desk.wires.writes.clear();
        desk.send(packet);
        desk.run(TURNS_TO_HEAL);
        assert!(desk.agrees());
        desk.wires.writes[0][1..3].to_vec()
    });
    assert_eq!(checks[0], checks[1]);
}

#[test]
fn a_full_bus_is_found_and_a_step_is_one_write_for_all_of_it() {
    let mut desk = Desk::with_modules(112);
    assert_eq!(desk.sign.width(), 1792);
    desk.send(&[b"\x02\xFA\r\x18R\r\x17", &[b'E'; 120][..], b"\r"].concat());
    desk.wires.writes.clear();
    for _ in 0..30 {
        desk.run(400);
        assert!(desk.agrees());
    }
    assert_eq!(desk.wires.writes.len(), 3000);
    assert!(desk.wires.writes.iter().all(|write| write.len() == 12));
}

#[test]
fn a_module_that_was_cut_off_or_reset_catches_up_and_moves_nothing() {
    for (position, is_reset, mode) in [(2, false, b'R'), (2, true, b'S'), (0, true, b'R'), (1, false, b'S')] {
        let mut desk = Desk::with_modules(3);
        desk.send(&[b"\x18", &[mode][..], b"\r\x14The first text of the upper line\r\x17and the lower\r"].concat());
        let away = desk.wires.modules[position].take();
        desk.send(b"\x14The second, which it misses\r");
        desk.run(1500);
        assert_eq!(desk.sign.width(), 48);
        desk.wires.modules[position] = if is_reset { Some(Module::new(position as u8 + 1)) } else { away };
        assert!(!desk.agrees());
        desk.run(TURNS_TO_HEAL);
        assert!(desk.agrees());
    }
}

#[test]
fn a_scrolling_line_keeps_its_beat_while_the_other_changes() {
    let [quiet, busy] = [&b""[..], b"\x141\r"].map(|packet| {
        let mut desk = Desk::with_modules(1);
        desk.send(b"\x17A line that is too long to be held\r");
        for _ in 0..40 {
            desk.send(packet);
            desk.run(30);
        }
        desk.sign.columns(Line::Lower).collect::<Vec<_>>()
    });
    assert_eq!(quiet, busy);
}

fn bytes_of(packet: Packet) -> Vec<u8> {
    let mut bytes = Vec::new();
    packet.emit(Dialect::EXTENDED, &mut |byte| bytes.push(byte)).unwrap();
    bytes
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn each_line_moves_as_a_packet_panel_does(
        texts in ["[ -~]{0,12}", "[ -~]{0,120}"],
        modules in 1..5_u8,
        mode in prop::sample::select(vec![Mode::Auto, Mode::Static, Mode::Running]),
        speed in prop::sample::select(vec![0, 100, 255]),
    ) {
        let mut desk = Desk::with_modules(modules);
        let setup = [bytes_of(Packet::Speed(speed)), bytes_of(Packet::Mode(mode))].concat();
        desk.send(&setup);
        let mut panels = [0, 1].map(|index| {
            let mut panel = Panel::new(vec![0; desk.sign.width()], font(), Dialect::EXTENDED);
            let text = texts[index].as_bytes();
            setup.iter().chain(&bytes_of(Packet::Text(text))).for_each(|&byte| _ = panel.receive(byte));
            desk.send(&bytes_of(Packet::Line(LINES[index], text)));
            panel
        });
        for _ in 0..700 {
            prop_assert!(desk.agrees());
            for (panel, line) in panels.iter_mut().zip(LINES) {
                prop_assert!(panel.columns().eq(desk.sign.columns(line)));
                panel.step();
            }
            desk.sign.step();
            desk.send(&[]);
        }
    }

    #[test]
    fn no_bytes_upset_either_end(bytes in prop::collection::vec(any::<u8>(), 0..400)) {
        let mut desk = Desk::with_modules(2);
        desk.send(&bytes);
        bytes.chunks(37).for_each(|noise| _ = write(desk.wires.modules[0].as_mut().unwrap(), noise));
        desk.send(b"\r\x14still\r\x17here\r");
        prop_assert_eq!(LINES.map(|line| desk.sign.text(line)), [&b"still"[..], b"here"]);
        prop_assert!(desk.agrees());
    }
}
