//! Uploading glyphs beside the owner's.

use ledpanel::font::{Font, Glyph};
use ledpanel::message::Text;
use ledpanel::{SendOptions, Sent, Sign};
use ledpanel_core::charset::glyphs;
use ledpanel_core::storage::Record;

use super::rig::{Rig, drawn};

#[track_caller]
fn assert_shows(rig: &Rig, slot: u8, text: &str) {
    let expected = drawn("default", text);
    assert_eq!(rig.columns_of(slot, expected.len()), expected, "{text}");
}

/// Fills all but the first `free` records of each charset with glyphs of the owner, in use by no text.
fn with_owners_fonts(profile: &str, free: [u8; 8]) -> Rig {
    let rig = Rig::blank(profile);
    for (number, free) in (0..).zip(free) {
        rig.poke(Record::Charset(number), 0, &[0; 1024]);
        for index in free..128 {
            rig.poke(Record::Charset(number), u16::from(index) * 8, &[4, 0xAA, number, index, 0, 0x4C, 0x4C, 0x4C]);
        }
    }
    rig
}

/// Sends `count` glyphs that nothing else has, and returns their columns too.
fn send_novel(rig: &Rig, slot: u8, batch: u8, count: u8, width: usize) -> (ledpanel::Result<Sent>, Vec<u8>) {
    let (mut font, mut text, mut columns) = (Font::new("novel"), String::new(), Vec::new());
    for index in 0..count {
        let character = char::from_u32(0x4E00 + u32::from(index)).unwrap();
        let picture: Vec<u8> = [0x55, batch, index].into_iter().cycle().take(width).collect();
        columns.extend(&picture);
        font.set_glyph(character, Glyph::new(picture));
        text.push(character);
    }
    let mut options = SendOptions::default();
    (options.slot, options.layout.font, options.layout.gap) = (Some(slot), Some(font), Some(0));
    options.layout.mode = ledpanel::message::Mode::Scroll;
    (rig.sign().send(&Text::literal(&text), &options), columns)
}

#[test]
fn accents_just_work_on_a_factory_new_panel() {
    for profile in ["thesis", "thesis-avr"] {
        let rig = Rig::blank(profile);
        assert_eq!(rig.send(0, "Příliš žluťoučký kůň").uploaded_glyphs, 9);
        assert_shows(&rig, 0, "Příliš žluťoučký kůň    Příliš");
        assert_eq!(rig.send(1, "Žluťoučký kůň pěl").uploaded_glyphs, 2, "only Ž and ě are new");
        assert_eq!(rig.sign().text(Some(1)).unwrap().markup, "Žluťoučký kůň pěl    ");
    }
}

#[test]
fn decomposed_accents_equal_composed_ones() {
    let [composed, decomposed] = ["kůň", "ku\u{30A}n\u{30C}"].map(|text| {
        let rig = Rig::blank("thesis");
        assert!(rig.send(0, text).warnings.is_empty());
        rig.content()
    });
    assert_eq!(composed, decomposed);
}

#[test]
fn ascii_is_the_owners_and_what_that_lacks_is_uploaded() {
    let rig = Rig::blank("thesis");
    rig.poke(Record::Charset(0), 65 * 8, &[2, 0x12, 0x34]);
    let owners = rig.memory().record(Record::Charset(0)).to_vec();
    rig.send(0, "Ab");
    let expected = [&[0x12, 0x34], &drawn("default", "b")[..], &[0; 12], &[0x12]].concat();
    assert_eq!(rig.columns_of(0, expected.len()), expected);
    assert_eq!(rig.memory().record(Record::Charset(0)), owners);
}

#[test]
fn unused_glyphs_are_reclaimed_and_no_others() {
    let rig = with_owners_fonts("thesis-avr", [0, 0, 0, 24, 0, 0, 0, 0]);
    let before = rig.memory();
    let (_, kept) = send_novel(&rig, 1, 0, 5, 6);
    for batch in 1..30 {
        let (sent, columns) =
            send_novel(&rig, 0, batch, [12, 3, 7][usize::from(batch % 3)], [6, 12, 7][usize::from(batch % 3)]);
        sent.unwrap();
        assert_eq!(rig.columns_of(0, columns.len()), columns, "batch {batch}");
        assert_eq!(rig.columns_of(1, kept.len()), kept, "batch {batch}");
    }
    for number in 0..8 {
        let (record, start) = (Record::Charset(number), if number == 3 { 24 * 8 } else { 0 });
        assert_eq!(rig.memory().record(record)[start..], before.record(record)[start..]);
    }
}

#[test]
fn the_ledger_has_the_documented_bytes() {
    let rig = with_owners_fonts("thesis", [0, 0, 0, 0, 0, 0, 0, 4]);
    send_novel(&rig, 0, 1, 1, 6).0.unwrap();
    // The check is from zlib.
    let expected = [0x00, 0x4C, 0x24, 0xB9, 0, 0, 0, 0, 6, 0x55, 1, 0, 0x55, 1, 0, 0];
    assert_eq!(rig.memory().record(Record::Charset(7))[..16], expected);
}

#[test]
fn a_glyph_that_the_owner_redrew_is_theirs() {
    let rig = with_owners_fonts("thesis", [0, 0, 0, 0, 0, 0, 0, 4]);
    send_novel(&rig, 0, 1, 3, 6).0.unwrap();
    rig.poke(Record::Charset(7), 2 * 8 + 1, &[0xFF]);
    let redrawn = rig.memory().record(Record::Charset(7))[16..24].to_vec();
    send_novel(&rig, 0, 2, 2, 6).0.unwrap();
    assert_eq!(rig.memory().record(Record::Charset(7))[16..24], redrawn);
}

#[test]
fn an_empty_record_that_a_text_shows_stays_empty() {
    let rig = Rig::blank("thesis");
    rig.send(1, "A{charset 7}{byte 1}{byte 2}{charset 0}B");
    rig.send(0, "žšč");
    assert_shows(&rig, 1, "AB");
    assert_shows(&rig, 0, "žšč");
}

#[test]
fn the_owners_wide_glyph_keeps_the_records_that_it_runs_into() {
    let rig = with_owners_fonts("thesis", [0, 0, 0, 0, 0, 0, 0, 12]);
    rig.poke(Record::Charset(7), 0, &[40, 0xFF]);
    send_novel(&rig, 0, 1, 3, 6).0.unwrap();
    let charset: [u8; 1024] = rig.memory().record(Record::Charset(7)).try_into().unwrap();
    assert_eq!(glyphs(&charset).map(|(index, _)| index).take(5).collect::<Vec<_>>(), [0, 9, 10, 11, 12]);
    assert_eq!(charset[2..48], [0; 46]);
}

#[test]
fn too_many_glyphs_are_refused_before_the_first_write() {
    let rig = with_owners_fonts("thesis", [8, 0, 0, 0, 0, 0, 0, 0]);
    let writes = rig.writes();
    let message = send_novel(&rig, 0, 1, 7, 6).0.unwrap_err().to_string();
    assert!(message.contains("needs 7 glyphs") && message.contains("room for 6"), "{message}");
    assert_eq!(rig.writes(), writes);
}

#[test]
fn a_picture_wider_than_a_glyph_is_stored_in_pieces() {
    let rig = Rig::blank("thesis-avr");
    let (sent, columns) = send_novel(&rig, 0, 0xFF, 1, 600);
    sent.unwrap();
    assert_eq!(rig.columns_of(0, 600), columns);
}
