//! A foreign host that knows only the documented commands, byte by byte.

use ledpanel_firmware_tests::displays::art;
use ledpanel_firmware_tests::signs::{Build, Sign};
use ledpanel_firmware_tests::{Machine, ms};

/// Sends one byte, and waits for a reply of this length.
pub fn ask(sign: &mut Sign, byte: u8, length: usize) -> Vec<u8> {
    let mut reply = Vec::new();
    sign.serial().send(&[byte]);
    sign.run_until(ms(5000), |sign| {
        reply.extend(sign.serial().take());
        reply.len() >= length
    });
    reply
}

/// A command with an operand, and its last reply.
pub fn set(sign: &mut Sign, command: u8, operand: u8) -> u8 {
    assert_eq!(ask(sign, command, 1), [1], "command {command}");
    ask(sign, operand, 1)[0]
}

/// Commands that must all succeed.
pub fn set_all(sign: &mut Sign, commands: impl IntoIterator<Item = (u8, u8)>) {
    for (command, operand) in commands {
        assert_eq!(set(sign, command, operand), 0, "command {command} with {operand}");
    }
}

/// The characters of a stored text.
pub fn text(sign: &mut Sign, slot: u8) -> Vec<u8> {
    set_all(sign, [(6, slot)]);
    let record = ask(sign, 138, 256);
    record[1..=record[0].into()].to_vec()
}

#[test]
fn a_glyph_and_a_text_written_byte_by_byte_are_shown_and_outlast_the_power() {
    for build in Build::ALL {
        let mut sign = Sign::new(build).started();
        set_all(&mut sign, [(7, 7), (5, 2), (4, 0), (9, 4), (9, 0xFF), (9, 0x90), (9, 0x80), (9, 0)]);
        set_all(&mut sign, [(6, 1), (4, 0), (8, 4), (8, 0xF7), (8, 2), (8, 2), (8, 0xF8), (3, 10), (1, 1)]);
        let mut sign = Sign::holding(build, &sign.stored());
        sign.run_for(ms(300));
        let picture = sign.picture();
        let (left, right) = picture.split_at(picture.len() - 8);
        let expected = "###.###.\n#...#...\n#...#...\n##..##..\n#...#...\n#...#...\n#...#...\n#...#...\n";
        assert_eq!(art(right), expected, "{build:?}");
        assert!(left.iter().all(|&column| column == 0));
        assert_eq!(text(&mut sign, 1), [0xF7, 2, 2, 0xF8]);
        assert_eq!([129, 130, 131].map(|query| ask(&mut sign, query, 1)[0]), [1, 0, 10]);
    }
}

#[test]
fn the_built_in_font_is_installed_dumped_and_erased() {
    for build in [Build::Max7219WithEeprom(4), Build::ThesisAvr] {
        let mut sign = Sign::new(build).started();
        set_all(&mut sign, [(7, 5)]);
        assert_eq!(ask(&mut sign, 13, 1), [0]);
        let charset = ask(&mut sign, 139, 1024);
        assert_eq!(charset, sign.stored()[0x5000 + 5 * 1024..][..1024]);
        assert_eq!(charset, ask(&mut Sign::new(Build::Max7219(4)).started(), 139, 1024));
        assert!((33..127).all(|glyph| charset[8 * glyph] > 0));
        assert_eq!(ask(&mut sign, 11, 1), [0]);
        let erased = charset.iter().enumerate().map(|(place, &byte)| if place % 8 == 0 { 0 } else { byte });
        assert_eq!(ask(&mut sign, 139, 1024), erased.collect::<Vec<_>>());
    }
}

#[test]
fn bad_operands_and_places_that_a_small_memory_lacks_fail() {
    let mut sign = Sign::new(Build::Max7219(4)).started();
    for (command, operand) in [(1, 80), (5, 128), (6, 80), (7, 8)] {
        assert_eq!(set(&mut sign, command, operand), 255);
    }
    set_all(&mut sign, [(6, 2), (7, 0), (5, b'A'), (4, 0)]);
    assert_eq!([set(&mut sign, 8, 5), set(&mut sign, 9, 1)], [255, 255]);
    assert!(sign.memory.get().writes.is_empty());
}

#[test]
fn a_command_that_never_gets_its_operand_times_out() {
    for build in Build::ALL {
        let mut sign = Sign::new(build).started();
        assert_eq!(ask(&mut sign, 3, 1), [1]);
        sign.run_for(ms(600));
        assert_eq!(ask(&mut sign, 131, 1), [40]);
        assert!(sign.memory.get().writes.is_empty());
    }
}

#[test]
fn a_first_text_that_is_only_restarted_replaces_the_greeting_for_good() {
    let mut sign = Sign::new(Build::Max7219(4)).started();
    set_all(&mut sign, [(8, 2), (8, b'|'), (8, 0xF8)]);
    assert_eq!(ask(&mut sign, 12, 1), [0]);
    sign.run_for(ms(1000));
    let mut again = Sign::holding(sign.build, &sign.stored());
    again.run_for(ms(1000));
    assert_eq!(art(&again.picture()), art(&sign.picture()));
    assert_eq!(sign.picture().iter().filter(|&&column| column != 0).count(), 1);
}
