//! Both ends of the 8 x 8 modules.

use ledpanel_core::modules::{Address, Frame, Module, Receiver, Rotation, number_frame};

fn art(frame: Frame) -> Vec<String> {
    (0..8).map(|row| frame.iter().map(|column| if column << row & 0x80 != 0 { '#' } else { '.' }).collect()).collect()
}

#[test]
fn the_kit_gives_eight_bit_addresses() {
    let addresses: Vec<_> = (1..=8).map(|number| Address::of_module(number).unwrap()).collect();
    assert!(addresses.iter().map(|address| address.eight_bit()).eq([0x10, 0x20, 0x30, 0x40, 0x50, 0x60, 0x70, 0x80]));
    assert!(addresses.iter().map(|address| address.seven_bit()).eq([0x08, 0x10, 0x18, 0x20, 0x28, 0x30, 0x38, 0x40]));
    assert_eq!(
        [Address::from_eight_bit(0x11), Address::from_eight_bit(0x08), Address::from_seven_bit(0x78)],
        [None; 3]
    );
}

#[test]
fn every_address_belongs_to_one_module() {
    for address in (0x08..=0x77).map(Address::from_seven_bit) {
        assert_eq!(Address::of_module(address.unwrap().module()), address);
    }
    assert_eq!([Address::of_module(0), Address::of_module(113)], [None; 2]);
}

#[test]
fn frames_turn_clockwise() {
    let corner = [0xE0, 0x80, 0, 0, 0, 0, 0, 0];
    assert_eq!(art(corner)[..3], ["##......", "#.......", "#......."]);
    assert_eq!(art(Rotation::Quarter.apply(corner))[..3], [".....###", ".......#", "........"]);
    assert_eq!(art(Rotation::Half.apply(corner))[5..], [".......#", ".......#", "......##"]);
    assert_eq!(art(Rotation::ThreeQuarters.apply(corner))[5..], ["........", "#.......", "###....."]);
    for rotation in [0, 90, 180, 270].map(|degrees| Rotation::from_degrees(degrees).unwrap()) {
        assert_eq!(rotation.undo(rotation.apply(corner)), corner);
    }
}

#[test]
fn a_number_stands_on_a_line() {
    let expected = ["........", "#.#.###.", "#.#...#.", "###.###.", "..#.#...", "..#.###.", "........", "########"];
    assert_eq!(art(number_frame(42)), expected);
}

#[test]
fn only_changes_and_failures_are_written_again() {
    let mut module = Module::new(Address::of_module(1).unwrap(), Rotation::None);
    let mut update = |column, outcome| module.update([column; 8], |_, _| outcome);
    assert_eq!(update(0, Ok(())), Ok(true));
    assert_eq!(update(0, Ok(())), Ok(false));
    assert_eq!(update(1, Err("no answer")), Err("no answer"));
    assert_eq!(update(0, Ok(())), Ok(true));
}

#[test]
fn only_writes_of_eight_bytes_are_frames() {
    let mut receiver = Receiver::new();
    for length in (0..600).chain([8]) {
        receiver.start();
        (1..=length).for_each(|byte| receiver.receive(byte as u8));
        assert_eq!(receiver.stop(), (length == 8).then_some([1, 2, 3, 4, 5, 6, 7, 8]));
        assert_eq!(receiver.stop(), None);
    }
    receiver.start();
    (0..8).for_each(|byte| receiver.receive(byte));
    receiver.abort();
    assert_eq!(receiver.stop(), None);
}
