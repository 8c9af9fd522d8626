//! The layout of `LATIN_CHARSETS`.

use ledpanel_fonts::{FONTS, LATIN_CHARSETS};

fn record(charset: usize, glyph: usize) -> &'static [u8] {
    &LATIN_CHARSETS[1024 * charset + 8 * glyph..][..8]
}

fn expected_record(character: char) -> Vec<u8> {
    let (_, columns) = FONTS[0].glyphs.iter().find(|(key, _)| *key == character).unwrap();
    let mut record = [&[columns.len() as u8], *columns].concat();
    assert!(record.len() <= 8, "{character:?} is too wide");
    record.resize(8, 0);
    record
}

#[test]
fn a_record_is_the_width_then_columns_with_the_top_led_in_the_high_bit() {
    assert_eq!(record(0, usize::from(b'L')), [5, 0b1111_1110, 0b10, 0b10, 0b10, 0, 0, 0]);
}

#[test]
fn charset_0_is_ascii_and_nothing_else() {
    for code in 0..128u8 {
        let expected = if (32..127).contains(&code) { expected_record(code.into()) } else { vec![0; 8] };
        assert_eq!(record(0, code.into()), expected, "code {code}");
    }
}

#[test]
fn charsets_1_and_2_are_latin_then_punctuation() {
    let characters: Vec<char> =
        ('\u{A0}'..='\u{17F}').chain("€‐‒–—―‘’‚‛“”„‟†‡•…‰′″‹›⁄−\u{200A}\u{FFFD}ȘșȚțẞ".chars()).collect();
    assert_eq!(characters.len(), 256);
    for (index, character) in characters.into_iter().enumerate() {
        assert_eq!(record(1 + index / 128, index % 128), expected_record(character), "{character:?}");
    }
}
