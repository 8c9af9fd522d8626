//! `two-line` with its `module-16x16`, each a chip of its own.

use ledpanel_firmware_tests::bridge::Bridge;
use ledpanel_firmware_tests::i2c::Device;
use ledpanel_firmware_tests::modular::Module;

use super::*;

const PANEL: &str = "two-line";
/// A sync, two rounds of the roll call, and both texts.
const HEALING: Duration = ms(400);

fn started() -> (ModularSign, Bridge) {
    let mut sign = ModularSign::two_line(3);
    sign.run_for(ms(150));
    measure_anew(&sign.displays());
    (sign, Bridge::default())
}

#[track_caller]
fn assert_holds(sign: &ModularSign, texts: [&str; 2]) {
    let [upper, lower] = texts.map(Text::literal);
    let preview = Preview::with_two_lines(&upper, &lower, &SendOptions::default(), &Profile::builtin(PANEL).unwrap());
    assert_eq!(art(&sign.picture(0)) + &art(&sign.picture(1)), preview.unwrap().whole().to_string());
}

#[test]
fn both_lines_scroll_as_in_the_preview_and_never_tear() {
    let long = "The 10:45 to Oslo leaves from platform 9. Passengers for Bergen change at Drammen; the dining car is at the front (3).";
    let (mut sign, mut bridge) = started();
    bridge.ledpanel(&mut sign, PANEL, &["send", "--line", "1", "--speed", "67", long]);
    bridge.ledpanel(&mut sign, PANEL, &["send", "--line", "2", "A shorter line, which also moves"]);
    let frames = [long, "A shorter line, which also moves"].map(|text| previewed(PANEL, 48, text));
    sign.run_for(ms(15 * frames[0].len() as u64 + 50));

    let lag = assert_modules_play(&sign, 0, &frames[0]).max(assert_modules_play(&sign, 1, &frames[1]));
    println!("three module-16x16 are out of step for at most {lag:.1?}");
    assert!(lag < ms(10));
    sign.displays().iter().for_each(|display| assert_scans_well("module-16x16", display));
    assert_ram_to_spare(PANEL, &sign.master);
    assert_ram_to_spare("module-16x16", &sign.modules[2].slave.chip.get());
}

#[test]
fn modules_show_their_numbers_and_then_each_update_together() {
    let (mut sign, mut bridge) = started();
    let numbers = "\
        ................................................\n\
        .......#..............###.............###.......\n\
        ......##................#...............#.......\n\
        .......#..............###.............###.......\n\
        .......#..............#.................#.......\n\
        ......###.............###.............###.......\n\
        ................................................\n\
        ....########........########........########....\n";
    assert_eq!(art(&sign.picture(0)), numbers);

    bridge.ledpanel(&mut sign, PANEL, &["send", "--line", "1", "Gate 12"]);
    bridge.ledpanel(&mut sign, PANEL, &["send", "--line", "2", "Closed"]);
    sign.run_for(ms(50));
    assert_holds(&sign, ["Gate 12", "Closed"]);

    let before = sign.displays().iter().map(|display| display.get().film.0.len()).collect::<Vec<_>>();
    bridge.ledpanel(&mut sign, PANEL, &["send", "--line", "2", "Boarding"]);
    sign.run_for(ms(50));
    assert_holds(&sign, ["Gate 12", "Boarding"]);
    let changes = sign.displays().into_iter().zip(before).map(|(display, before)| display.get().film.0.len() - before);
    assert_eq!(changes.collect::<Vec<_>>(), [0, 1, 0, 1, 0, 1]);
    let times = sign.modules.iter().map(|module| module.lines[1].get().film.0.last().unwrap().0);
    assert!(times.clone().max().unwrap() - times.min().unwrap() < ms(10));

    bridge.ledpanel(&mut sign, PANEL, &["set", "--mode", "scroll"]);
    sign.run_for(ms(500));
    bridge.ledpanel(&mut sign, PANEL, &["set", "--mode", "static"]);
    sign.run_for(ms(50));
    assert_holds(&sign, ["Gate 12", "Boarding"]);
    bridge.ledpanel(&mut sign, PANEL, &["clear"]);
    sign.run_for(ms(50));
    assert_holds(&sign, ["", ""]);
}

#[test]
fn a_module_that_is_reset_missing_or_behind_a_stuck_bus_catches_up() {
    let (mut sign, mut bridge) = started();
    let mut send = |sign: &mut ModularSign, line, text| bridge.ledpanel(sign, PANEL, &["send", "--line", line, text]);
    send(&mut sign, "1", "Gate 12");
    send(&mut sign, "2", "Closed");
    sign.modules[1].slave.chip.get().reset();
    sign.run_for(HEALING);
    assert_holds(&sign, ["Gate 12", "Closed"]);

    sign.modules[2].slave.unplug(true);
    send(&mut sign, "2", "Boarding");
    sign.run_for(HEALING);
    assert_eq!(sign.picture(1)[..32], previewed(PANEL, 48, "Boarding")[0][..32]);
    sign.modules[2].slave.unplug(false);
    sign.run_for(HEALING);
    assert_holds(&sign, ["Gate 12", "Boarding"]);

    sign.bus.short(true);
    send(&mut sign, "1", "Gate 7");
    sign.run_for(ms(2500));
    assert_holds(&sign, ["Gate 12", "Boarding"]);
    sign.bus.hold_sda(7);
    sign.bus.short(false);
    sign.run_for(HEALING);
    assert_holds(&sign, ["Gate 7", "Boarding"]);
}

#[test]
fn a_module_that_is_reset_in_a_scroll_joins_it_where_the_others_are() {
    const TEXT: &str = "A text that is still on its way when a module restarts";
    let (mut sign, _) = started();
    transmit(&mut sign, format!("\x02\x32\r\x14{TEXT}\r").as_bytes());
    sign.run_for(ms(1200));
    sign.modules[1].slave.chip.get().reset();
    sign.run_for(HEALING);
    transmit(&mut sign, b"\x04\r");
    assert!(previewed(PANEL, 48, TEXT)[80..90].contains(&sign.picture(0)), "\n{}", art(&sign.picture(0)));
}

#[test]
fn brightness_is_on_time() {
    let (mut sign, _) = started();
    transmit(&mut sign, b"\x14HHHHHHHH\r\x17HHHHHHHH\r");
    let display = sign.modules[2].lines[1].clone();
    assert_dims("module-16x16", &mut sign, &display, 16);
}

#[test]
fn a_module_takes_the_documented_bytes_and_drops_short_and_long_writes() {
    const SYNC: &[u8] = b"\xA6\x75\x2D\xED\x4C\x00\x00\x7C\x88\x00\x00\x0F";
    let mut module = Module::numbered("module-16x16", 1, 100);
    let write = |module: &mut Module, bytes: &[u8]| {
        assert!(module.slave.be_written(0, bytes));
        module.slave.stop(Duration::ZERO);
        module.run_for(ms(25));
    };
    module.run_for(ms(30));
    let number = module.picture(0);
    for bytes in [b"\xA2\xED\x4CHi", &b"\xA4\x7C\x88"[..], &SYNC[..11], &[SYNC, &[0]].concat(), &[0xA6; 300], &[0x06]] {
        write(&mut module, bytes);
        assert_eq!(module.picture(0), number);
    }
    write(&mut module, SYNC);
    let hi = previewed(PANEL, 48, "Hi").remove(0);
    assert_eq!(module.picture(0), hi.into_iter().skip_while(|&column| column == 0).take(16).collect::<Vec<_>>());
    assert_eq!(module.slave.be_read(0x08, 1), Some(vec![0xC3]));
    // JTAG has let go of the column lines.
    assert_eq!(module.slave.chip.get().cpu().get(0x54), 0x80);
}
