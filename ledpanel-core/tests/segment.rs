//! Seven-segment codes, against the table in the sign's description.

use ledpanel_core::packet::{Dialect, Panel};
use ledpanel_core::segment::{Digits, Wiring, digits, shape};

fn codes(text: &str) -> Vec<u8> {
    digits(text.as_bytes()).map(|digit| Wiring::COMMON_ANODE.code(digit)).collect()
}

#[test]
fn digits_match_the_published_table() {
    assert_eq!(codes("0123456789"), [0xC0, 0xF9, 0xA4, 0xB0, 0x99, 0x92, 0x82, 0xF8, 0x80, 0x90]);
    assert_eq!(codes("0.1.2.3.4.5.6.7.8.9."), [0x40, 0x79, 0x24, 0x30, 0x19, 0x12, 0x02, 0x78, 0x00, 0x10]);
}

#[test]
fn a_point_with_no_digit_to_join_stands_alone() {
    assert_eq!(codes(".5"), [0x7F, 0x92]);
    assert_eq!(codes("1..."), [0x79, 0x7F, 0x7F]);
    assert_eq!(codes("12:39"), codes("12,39"));
}

#[test]
fn letters_and_signs() {
    assert_eq!(codes("AbCdEF"), [0x88, 0x83, 0xC6, 0xA1, 0x86, 0x8E]);
    assert_eq!(codes("-5*C"), [0xBF, 0x92, 0x9C, 0xC6]);
    let unreadable: String = ('A'..='Z').filter(|&letter| shape(letter as u8).is_none()).collect();
    assert_eq!(unreadable, "KMVWX");
}

#[test]
fn any_order_and_polarity() {
    let seven_with_point = 0b1000_0111;
    assert_eq!(Wiring::new("abcdefgp", true), Some(Wiring::COMMON_ANODE));
    assert_eq!(Wiring::new("pgfedcba", false).unwrap().code(seven_with_point), 0b1110_0001);
    let wiring = Wiring::new("GFABEDC.", true).unwrap();
    assert_eq!(wiring.code(seven_with_point), 0b0011_0011);
    assert!((0..=255).all(|lit| wiring.lit(wiring.code(lit)) == lit));
    for wrong in ["abcdefg", "abcdefgg", "abcdefgh", "abcdefgpp"] {
        assert_eq!(Wiring::new(wrong, true), None);
    }
}

#[test]
fn four_digits_are_held_and_five_scroll() {
    let shown = |bytes: &[u8], ticks| {
        let mut panel = Panel::new([0; 4], Digits, Dialect::EXTENDED);
        bytes.iter().for_each(|&byte| _ = panel.receive(byte));
        (0..ticks).for_each(|_| _ = panel.tick());
        panel.columns().map(|digit| Wiring::COMMON_ANODE.code(digit)).collect::<Vec<_>>()
    };
    assert_eq!(shown(b"\x0112.39\r", 5000), [0xF9, 0x24, 0xB0, 0x90]);
    assert_eq!(shown(b"\x011.2345\r", 666), [0xFF, 0xFF, 0x79, 0xA4]);
}
