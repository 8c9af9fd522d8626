//! What `ledpanel flash` makes of these boards' images.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use ledpanel_firmware_tests::bridge::Bridge;
use ledpanel_firmware_tests::modular::Module;

use super::*;

#[test]
fn a_saved_image_answers_to_the_address_of_its_module() {
    for board in ["module-8x8", "module-16x16"] {
        let hex = Bridge::default().command(board, &["flash", "--module", "5", "-o", "-"]).output().unwrap().stdout;
        let mut module = Module::new(board, &images::from_hex(&String::from_utf8(hex).unwrap()).1, 100);
        module.run_for(ms(30));
        assert_eq!([0x08, 0x28].map(|address| module.slave.be_written(address, &[])), [false, true]);
    }
}

#[test]
fn the_bare_chips_get_their_fuses() {
    let bridge = Bridge::default();
    let avrdude = bridge.home().join("avrdude");
    fs::write(&avrdude, "#!/bin/sh\necho \"$@\" >>log\n").unwrap();
    fs::set_permissions(&avrdude, fs::Permissions::from_mode(0o755)).unwrap();
    for (board, module, expected) in [
        ("module-8x8", &["--module", "1"][..], ["-p m8 ", "lfuse:w:0x22", "hfuse:w:0xd1"]),
        ("module-16x16", &["--module", "1"], ["-p m16 ", "lfuse:w:0x24", "hfuse:w:0xd1"]),
        ("two-line", &[], ["-p m8 ", "lfuse:w:0x3f", "hfuse:w:0xc1"]),
    ] {
        let mut flash = bridge.command(board, &["flash", "--programmer", "usbasp"]);
        let output = flash.args(module).env("LEDPANEL_AVRDUDE", &avrdude).env_remove("LEDPANEL_PORT").output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let log = fs::read_to_string(bridge.home().join("log")).unwrap().to_lowercase();
        assert!(expected.iter().all(|part| log.contains(part)), "{log}");
        fs::remove_file(bridge.home().join("log")).unwrap();
    }
}

#[test]
fn what_an_image_cannot_do_is_refused() {
    let bridge = Bridge::default();
    let profiles = "[panels.fast]\nbase = 'two-line'\nbaud = 19200\n[panels.lf]\nbase = 'packet-avr'\nend_byte = 10\n\
                    [panels.cathode]\nbase = 'segment-avr'\nactive_low = false\n";
    fs::write(bridge.home().join("ledpanel.toml"), profiles).unwrap();
    for (panel, arguments, phrase) in [
        ("module-8x8", &[][..], "--module N"),
        ("module-8x8", &["--module", "0"], "from 1 to 112"),
        ("module-16x16", &["--module", "113"], "from 1 to 112"),
        ("packet-avr", &["--width", "100"], "from 16 to 112, in steps of 16"),
        ("segment-74164", &["--width", "18"], "from 2 to 16, in steps of 2"),
        ("fast", &[], "`baud`"),
        ("lf", &[], "`end_byte`"),
        ("cathode", &[], "`active_low`"),
    ] {
        let output = bridge.command(panel, &["flash", "-o", "-"]).args(arguments).output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(2) && said.contains(phrase), "{panel}: {said}");
    }
}
