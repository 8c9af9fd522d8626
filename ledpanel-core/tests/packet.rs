//! The packet protocol and its panel, against bytes and pictures worked out from the description.

use ledpanel_core::charset::put_glyph;
use ledpanel_core::packet::{Dialect, Heard, Line, Mode, Packet, PacketError, Panel, Receiver};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn wire(packet: Packet, dialect: Dialect) -> Result<Vec<u8>, PacketError> {
    let mut bytes = Vec::new();
    let result = packet.emit(dialect, &mut |byte| bytes.push(byte));
    assert_eq!(result.is_err(), bytes.is_empty());
    result.map(|()| bytes)
}

/// Each packet that the receiver accepts, written out again.
fn accepted(bytes: &[u8], dialect: Dialect) -> Vec<Vec<u8>> {
    let mut receiver = Receiver::new(dialect);
    let packet = |&byte| match receiver.receive(byte) {
        Heard::Packet(packet) => Some(wire(packet, dialect).unwrap()),
        _ => None,
    };
    bytes.iter().filter_map(packet).collect()
}

#[test]
fn every_packet_has_its_documented_bytes() {
    let cases: [(Packet, &[u8]); 9] = [
        (Packet::Text(b"Hi"), b"\x01Hi\r"),
        (Packet::Speed(40), b"\x02\x28\r"),
        (Packet::Stop, b"\x04\r"),
        (Packet::Clear, b"\x08\r"),
        (Packet::Line(Line::Upper, b"a"), b"\x14a\r"),
        (Packet::Line(Line::Lower, b""), b"\x17\r"),
        (Packet::Mode(Mode::Running), b"\x18R\r"),
        (Packet::Brightness(9), b"\x1E9\r"),
        (Packet::Brightness(13), b"\x1ED\r"),
    ];
    for (packet, bytes) in cases {
        assert_eq!(wire(packet, Dialect::EXTENDED).unwrap(), bytes);
        assert_eq!(accepted(bytes, Dialect::EXTENDED), [bytes]);
    }
}

#[test]
fn what_the_wire_cannot_carry_is_refused() {
    let hash = Dialect { end: b'#', extended: false };
    assert_eq!(wire(Packet::Text(b"ok"), hash).unwrap(), b"\x01ok#");
    assert_eq!(wire(Packet::Text(b"no #1"), hash), Err(PacketError::Forbidden(b'#')));
    assert_eq!(wire(Packet::Speed(13), Dialect::ORIGINAL), Err(PacketError::Forbidden(13)));
    assert_eq!(wire(Packet::Text(b"\x08"), Dialect::ORIGINAL), Err(PacketError::Forbidden(8)));
    assert_eq!(wire(Packet::Text(&[b'x'; 161]), Dialect::ORIGINAL), Err(PacketError::TooLong(160)));
    assert_eq!(wire(Packet::Mode(Mode::Auto), Dialect::ORIGINAL), Err(PacketError::NeedsExtension));
    assert_eq!(wire(Packet::Brightness(16), Dialect::EXTENDED), Err(PacketError::TooBright));
    assert!(accepted(b"\x18R\r", Dialect::ORIGINAL).is_empty());
}

#[test]
fn a_speed_may_equal_a_start_byte() {
    for speed in [0, 1, 2, 4, 8, 0x14, 0x17, 0x18, 0x1E, 255] {
        assert_eq!(accepted(&[2, speed, 13], Dialect::EXTENDED), [[2, speed, 13]]);
    }
}

#[test]
fn a_stray_speed_start_does_not_swallow_the_next_packet() {
    assert_eq!(accepted(b"\x02\x01Hi\r", Dialect::ORIGINAL), [b"\x01Hi\r"]);
    assert_eq!(accepted(b"\x02\x02\x08\r", Dialect::ORIGINAL), [b"\x02\x08\r"]);
    assert_eq!(accepted(b"\x02\x01\x01Hi\r", Dialect::ORIGINAL), [b"\x01Hi\r"]);
}

/// Eight columns, where `L` has two and a gap, and `'` one and a gap.
fn panel(bytes: &[u8]) -> Panel<&'static [u8; 1024], [u8; 8]> {
    let charset = Box::leak(Box::new([0; 1024]));
    put_glyph(charset, b'L', &[0xC0, 0x40, 0]).unwrap();
    put_glyph(charset, b'\'', &[0x80, 0]).unwrap();
    let mut panel = Panel::new([0; 8], &*charset, Dialect::EXTENDED);
    bytes.iter().for_each(|&byte| _ = panel.receive(byte));
    panel
}

fn after(panel: &mut Panel<&[u8; 1024], [u8; 8]>, bytes: &[u8], ticks: usize) -> [String; 2] {
    bytes.iter().for_each(|&byte| _ = panel.receive(byte));
    (0..ticks).for_each(|_| _ = panel.tick());
    [0x80, 0x40].map(|row| panel.columns().map(|column| if column & row != 0 { '#' } else { '.' }).collect())
}

#[test]
fn a_text_that_fits_is_held_even_if_its_last_gap_does_not() {
    assert_eq!(after(&mut panel(b"\x01L'\r"), b"", 0), ["#..#....", "##......"]);
    assert_eq!(after(&mut panel(b"\x01LLL\r"), b"", 999), ["#..#..#.", "##.##.##"]);
}

#[test]
fn a_longer_text_leaves_before_it_comes_again() {
    let mut panel = panel(b"\x02\x64\r\x01LL''\r");
    assert_eq!(after(&mut panel, b"", 19), [".......#", ".......#"]);
    assert_eq!(after(&mut panel, b"", 81), [".#..#.#.", ".##....."]);
    assert_eq!(after(&mut panel, b"", 80), ["........", "........"]);
    assert_eq!(after(&mut panel, b"", 10), [".......#", ".......#"]);
}

#[test]
fn stop_freezes_speed_resumes_and_clear_darkens() {
    let mut panel = panel(b"\x01LLLL\r");
    assert_eq!(after(&mut panel, b"", 80), ["......#.", "......##"]);
    assert_eq!(after(&mut panel, b"\x04\r", 500), ["......#.", "......##"]);
    assert_eq!(after(&mut panel, b"\x02\x00\r", 500), ["......#.", "......##"]);
    assert_eq!(after(&mut panel, b"\x02\x08\r", 125), [".....#..", ".....##."]);
    assert_eq!(after(&mut panel, b"\x08\r", 500), ["........", "........"]);
}

#[test]
fn the_mode_overrides_the_fit() {
    assert_eq!(after(&mut panel(b"\x18S\r\x01'LLL\r"), b"", 999), ["#.#..#..", "..##.##."]);
    assert_eq!(after(&mut panel(b"\x01L\r\x18R\r"), b"", 80), ["......#.", "......##"]);
}

#[test]
fn a_damaged_packet_leaves_the_text_alone() {
    let overlong = [b"\x01".as_slice(), &[b'x'; 161], b"\r"].concat();
    for damaged in [&overlong[..], b"\x01ab\xFFc\r", b"\x01ab\x04\r", b"\x08x\r", b"\x02\r\r", b"\x02\x08x\r", b"ab\r"]
    {
        let mut panel = panel(b"\x01L\r");
        assert_eq!(after(&mut panel, damaged, 0), ["#.......", "##......"], "{damaged:?}");
        assert_eq!(panel.text(), b"L");
    }
    let mut panel = panel(b"\x01L\r\x01ab");
    panel.line_fault();
    after(&mut panel, b"d\r", 0);
    assert_eq!(panel.text(), b"L");
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_text_arrives_after_any_garbage(
        garbage in prop::collection::vec(prop_oneof![any::<u8>(), 0..32u8, Just(2)], 0..200),
        text in "[ -~]{1,160}",
    ) {
        let panel = panel(&[&garbage, b"\x01".as_slice(), text.as_bytes(), b"\r"].concat());
        prop_assert_eq!(panel.text(), text.as_bytes());
    }
}
