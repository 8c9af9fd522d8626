//! `segment-avr` and `segment-74164`.

use ledpanel_firmware_tests::bridge::Bridge;
use ledpanel_firmware_tests::displays::scanned;

use super::*;

fn board(name: &str, digits: u8) -> (Chip, Handle<Multiplex>) {
    let mut chip = arduino(name, (digits != 4).then_some(digits));
    let display = if name == "segment-avr" {
        scanned::digits(&chip)
    } else {
        scanned::shifted_digits(&chip, (digits / 2).into())
    };
    chip.run_for(ms(50));
    measure_anew(std::slice::from_ref(&display));
    (chip, display)
}

#[test]
fn the_segment_lines_carry_the_documented_codes() {
    for name in ["segment-avr", "segment-74164"] {
        let ((mut chip, display), mut bridge) = (board(name, 4), Bridge::default());
        for (text, codes) in [
            ("0123", [0xC0, 0xF9, 0xA4, 0xB0]),
            ("4567", [0x99, 0x92, 0x82, 0xF8]),
            ("898.9.", [0x80, 0x90, 0x00, 0x10]),
            ("12.30", [0xF9, 0x24, 0xB0, 0xC0]),
        ] {
            bridge.ledpanel(&mut chip, name, &["send", text]);
            chip.run_for(ms(50));
            assert_eq!(display.get().film.last(), codes.map(|code: u8| !code), "{name}: {text}");
        }
    }
}

#[test]
fn a_text_scrolls_as_in_the_preview() {
    const TEXT: &str = "HELLO 21.5°C 3.14159265";
    for (name, digits) in [("segment-avr", 4), ("segment-74164", 2), ("segment-74164", 4), ("segment-74164", 16)] {
        let ((mut chip, display), mut bridge) = (board(name, digits), Bridge::default());
        bridge.ledpanel(&mut chip, name, &["send", "--speed", "50", TEXT]);
        let frames = previewed(name, digits.into(), TEXT);
        chip.run_for(ms(20 * frames.len() as u64 + 50));
        assert_plays(&display.get().film, &frames);
        assert_scans_well(name, &display);
        assert_ram_to_spare(name, &chip);
    }
}

#[test]
fn brightness_is_on_time() {
    for (name, lines) in [("segment-avr", 4), ("segment-74164", 2)] {
        let (mut chip, display) = board(name, 4);
        transmit(&mut chip, b"\x011.888\r");
        assert_dims(name, &mut chip, &display, lines);
    }
}
