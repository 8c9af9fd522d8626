//! `packet-avr`.

use ledpanel_firmware_tests::bridge::Bridge;
use ledpanel_firmware_tests::displays::scanned::packet_matrix;

use super::*;

const TEXT: &str = "Platform 9: the 10:45 to Oslo!";

#[test]
fn a_text_scrolls_as_in_the_preview_on_one_six_and_seven_modules() {
    for (modules, width) in [(1, Some(16)), (6, None), (7, Some(112))] {
        let (mut chip, mut bridge) = (arduino("packet-avr", width), Bridge::default());
        let display = packet_matrix(&chip, modules);
        chip.run_for(ms(50));
        measure_anew(std::slice::from_ref(&display));
        bridge.ledpanel(&mut chip, "packet-avr", &["send", "--speed", "100", TEXT]);
        let frames = previewed("packet-avr", 16 * modules as u16, TEXT);
        chip.run_for(ms(10 * frames.len() as u64 + 50));

        let times = assert_plays(&display.get().film, &frames);
        let ((first, began), (last, ended)) = (times.first_key_value().unwrap(), times.last_key_value().unwrap());
        assert!((*ended - *began).abs_diff(ms(10 * (last - first) as u64)) <= ms(8), "the speed is off");
        assert_scans_well("packet-avr", &display);
        assert_ram_to_spare("packet-avr", &chip);
    }
}

#[test]
fn a_text_reaches_an_arduino_that_opening_the_port_has_reset() {
    for (address, bootloader) in [images::optiboot(), images::old_nano_bootloader()] {
        let (mut chip, mut bridge) = (arduino("packet-avr", None), Bridge::default());
        let display = packet_matrix(&chip, 6);
        chip.install_bootloader(address, &bootloader);
        bridge.resets_on_open = true;
        bridge.ledpanel(&mut chip, "packet-avr", &["send", "Open"]);
        chip.run_for(ms(50));
        let preview = bridge.ledpanel(&mut chip, "packet-avr", &["preview", "--format", "art", "Open"]);
        assert_eq!(art(display.get().film.last()), preview);
        assert_eq!(display.get().ghosts, 0);
    }
}

#[test]
fn it_greets_and_obeys_a_host_that_knows_only_the_four_packets() {
    let (mut chip, mut bridge) = (arduino("packet-avr", None), Bridge::default());
    let display = packet_matrix(&chip, 6);
    let shown = || display.get().film.last().to_vec();
    chip.run_for(ms(50));
    assert_eq!(art(&shown()), bridge.ledpanel(&mut chip, "packet", &["preview", "--align", "left", "ledpanel"]));

    transmit(&mut chip, &[b"\x02\x64\r\x01", &[b'W'; 160][..], b"\r"].concat());
    transmit(&mut chip, b"\x04\r");
    let stopped = shown();
    chip.run_for(ms(200));
    assert!(shown() == stopped && stopped != [0; 96]);
    transmit(&mut chip, b"\x02\x64\r");
    assert_ne!(shown(), stopped);
    transmit(&mut chip, b"\x08\r");
    assert_eq!(shown(), [0; 96]);
    assert_eq!(chip.serial().take(), b"");
}

#[test]
fn damaged_packets_change_nothing_and_a_flood_loses_nothing() {
    let mut chip = arduino("packet-avr", Some(112));
    let display = packet_matrix(&chip, 7);
    chip.run_for(ms(50));
    let pictures = display.get().film.0.len();
    transmit(&mut chip, &[b"\x01", &[b'W'; 161][..], b"\r\x01caf\xE9\r\x01broken"].concat());
    chip.serial().send_broken(b'x');
    transmit(&mut chip, b"\r");
    assert_eq!(display.get().film.0.len(), pictures);

    measure_anew(std::slice::from_ref(&display));
    let counting: String = (1..=300).map(|number| format!("\x01No. {number}\r")).collect();
    transmit(&mut chip, counting.as_bytes());
    let flooded = display.get().film.last().to_vec();
    transmit(&mut chip, b"\x08\r\x01No. 300\r");
    assert_eq!(art(&flooded), art(display.get().film.last()));
    assert!(display.get().film.0.len() >= pictures + 300);
    assert_scans_well("packet-avr, flooded", &display);
    assert_ram_to_spare("packet-avr, flooded", &chip);
}

#[test]
fn brightness_is_on_time_and_only_a_change_of_it_is_stored() {
    let (mut chip, mut bridge) = (arduino("packet-avr", None), Bridge::default());
    let display = packet_matrix(&chip, 6);
    chip.run_for(ms(50));
    assert_dims("packet-avr", &mut chip, &display, 8);

    chip.eeprom.get().writes.clear();
    for arguments in [&["set", "--brightness", "3"][..], &["send", "Hi"], &["set", "--brightness", "3"]] {
        bridge.ledpanel(&mut chip, "packet-avr", arguments);
    }
    chip.run_for(ms(50));
    chip.reset();
    chip.run_for(ms(50));
    measure_anew(std::slice::from_ref(&display));
    chip.run_for(ms(50));
    assert!((230..260).contains(&display.get().timing.on_time.unwrap().1.as_micros()));
    let eeprom = chip.eeprom.get();
    assert_eq!((eeprom.writes.len(), eeprom.bytes[0x3FF]), (1, 0x13));
}

#[test]
fn a_reset_at_any_point_of_a_row_brings_the_picture_back() {
    let mut chip = arduino("packet-avr", None);
    let display = packet_matrix(&chip, 6);
    chip.run_for(ms(50));
    let greeting = art(display.get().film.last());
    assert!(greeting.contains('#'));
    // A row's turn is 1 ms, of which shifting the next takes a few hundredths.
    for microseconds in (0..1000).step_by(7) {
        chip.run_for(std::time::Duration::from_micros(microseconds));
        chip.reset();
        chip.run_for(ms(50));
        assert_eq!(art(display.get().film.last()), greeting, "after {microseconds} us");
    }
}
