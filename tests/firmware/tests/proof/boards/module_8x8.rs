//! One `module-8x8`, under a master that is not ours.

use ledpanel_firmware_tests::i2c::Device;
use ledpanel_firmware_tests::modular::Module;

use super::*;

const ARROW: [u8; 8] = [0x10, 0x20, 0x40, 0xFF, 0x40, 0x20, 0x10, 0x01];

fn started(number: u8) -> Module {
    let module = Module::numbered("module-8x8", number, 100);
    module.run_for(ms(30));
    measure_anew(&module.lines);
    module
}

fn write(module: &mut Module, address: u8, bytes: &[u8]) -> bool {
    let acknowledged = module.slave.be_written(address, bytes);
    module.slave.stop(Duration::ZERO);
    module.run_for(ms(25));
    acknowledged
}

#[test]
fn it_shows_its_number_until_the_first_frame() {
    let mut module = started(3);
    let three = "........\n..###...\n....#...\n..###...\n....#...\n..###...\n........\n########\n";
    assert_eq!(art(&module.picture(0)), three);
    assert!(write(&mut module, 0x18, &ARROW));
    let arrow = "...#....\n..###...\n.#.#.#..\n#..#..#.\n...#....\n...#....\n...#....\n...#...#\n";
    assert_eq!(art(&module.picture(0)), arrow);
}

#[test]
fn it_answers_to_its_own_address_only() {
    for (number, address) in [(1, 0x08), (2, 0x10), (8, 0x40), (15, 0x09), (112, 0x77)] {
        let mut module = started(number);
        let answered: Vec<u8> = (0..128).filter(|&address| module.slave.be_written(address, &[])).collect();
        assert_eq!(answered, [address]);
    }
}

#[test]
fn short_long_and_broken_writes_and_reads_change_nothing() {
    let mut module = started(1);
    write(&mut module, 0x08, &ARROW);
    let pictures = module.lines[0].get().film.0.len();
    for length in [0, 1, 7, 9, 16, 264] {
        write(&mut module, 0x08, &vec![0xAA; length]);
    }
    module.slave.be_written(0x08, &[0xAA; 8]);
    module.slave.bus_error();
    module.run_for(ms(25));
    // Two halves with a repeated start between them.
    module.slave.be_written(0x08, &[0xAA; 4]);
    write(&mut module, 0x08, &[0xAA; 4]);
    assert_eq!(module.slave.be_read(0x08, 3), Some(vec![0xFF; 3]));
    // A master that stops dead for longer than the watchdog waits.
    module.slave.be_written(0x08, &[0xAA; 5]);
    module.run_for(ms(2500));
    assert_eq!(module.lines[0].get().film.0.len(), pictures);

    assert!(write(&mut module, 0x08, &[0x55; 8]));
    assert_eq!(module.picture(0), [0x55; 8]);
    assert_scans_well("module-8x8", &module.lines[0]);
}

#[test]
fn frames_at_the_full_rate_of_the_bus_appear_whole_and_the_last_one_stays() {
    let mut module = started(1);
    write(&mut module, 0x08, &[0; 8]);
    module.lines[0].get().film.0.clear();
    for value in 1..=255 {
        assert!(module.slave.be_written(0x08, &[value; 8]));
        module.slave.stop(Duration::ZERO);
    }
    module.run_for(ms(30));
    let film = module.lines[0].get().film.clone();
    assert!(film.0.len() > 25 && film.0.iter().all(|(_, picture)| *picture == [picture[0]; 8]));
    assert_eq!(film.last(), [255; 8]);
    assert_scans_well("module-8x8, flooded", &module.lines[0]);
    assert_ram_to_spare("module-8x8", &module.slave.chip.get());
}
