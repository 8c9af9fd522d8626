//! How many scroll steps a second the bus carries, with every module simulated.

use ledpanel_firmware_tests::bridge::Bridge;
use ledpanel_firmware_tests::i2c::Device;

use super::*;

/// Notes when each transfer to one address begins and ends.
#[derive(Clone)]
struct Probe {
    address: u8,
    began: Option<Duration>,
    transfers: Handle<Vec<(Duration, Duration)>>,
}

impl Device for Probe {
    fn start(&mut self, now: Duration, address: u8, _reading: bool) -> bool {
        self.began = (address == self.address).then_some(now);
        false
    }

    fn write(&mut self, _byte: u8) -> bool {
        false
    }

    fn stop(&mut self, now: Duration) {
        self.transfers.get().extend(self.began.take().map(|began| (began, now)));
    }
}

/// The transfers a second to an address, and the longest of them, from the address's acknowledgement to the stop.
fn probe(sign: &mut ModularSign, address: u8, time: Duration) -> (f64, Duration) {
    let bit_rate = sign.master.cpu().get(sign.master.cpu().kind().registers().twbr);
    assert_eq!(sign.master.cpu().hertz() / (16 + 2 * u32::from(bit_rate)), 100_000);
    let transfers = Handle::default();
    sign.bus.add(Probe { address, began: None, transfers: transfers.clone() });
    sign.run_for(time);
    let transfers = transfers.get();
    let span = transfers.last().unwrap().0 - transfers[0].0;
    ((transfers.len() - 1) as f64 / span.as_secs_f64(), transfers.iter().map(|&(from, to)| to - from).max().unwrap())
}

#[test]
fn the_controller_needs_a_write_for_each_module() {
    for (modules, least) in [(6, 110.0), (32, 22.0), (64, 11.0)] {
        // Set up with no module on the bus, which is quicker to simulate.
        let (mut bare, mut bridge) = (ModularSign::controller(0), Bridge::default());
        bare.run_for(ms(50));
        bridge.ledpanel(&mut bare, "modules-avr", &["set", "--modules", &modules.to_string(), "--divider", "1"]);
        bridge.ledpanel(&mut bare, "modules-avr", &["send", "--mode", "scroll", "Fast"]);
        let mut sign = ModularSign::controller(modules);
        sign.master.eeprom.get().bytes.clone_from(&bare.master.eeprom.get().bytes);
        sign.run_for(ms(20));
        let (rate, _) = probe(&mut sign, 0x08, ms(400));
        println!("{modules} module-8x8: {rate:.1} pictures a second");
        assert!(rate >= least);
        assert_ram_to_spare("modules-avr", &bare.master);
    }
}

#[test]
fn the_two_line_master_needs_one_write_however_many_modules_there_are() {
    // Six modules see a whole pass. At its end each has to skip all 240 characters, which is the most work.
    for (modules, time) in [(6, ms(1900)), (32, ms(100)), (112, ms(100))] {
        let mut sign = ModularSign::two_line(modules);
        sign.run_for(ms(10));
        let text = "il!.:,1I".repeat(15);
        transmit(&mut sign, &[format!("\x14{text}\r\x17{text}\r").as_bytes(), b"\x02\xFA\r\x18R\r"].concat());
        let (rate, longest) = probe(&mut sign, 0, time);
        println!("{modules} module-16x16: {rate:.1} steps a second at --speed 250, a sync takes up to {longest:.2?}");
        assert!(rate >= 245.0);
        let last = sign.modules.last().unwrap();
        assert!(last.lines[0].get().film.0.len() > 8, "the text did not enter at the last module");
    }
}
