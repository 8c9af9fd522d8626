//! The emulator as a panel: what it shows and what it keeps.

use crate::support::User;
use crate::support::emulator::Emulator;

#[test]
fn what_was_sent_survives_a_restart() {
    for panel in ["thesis", "max7219", "thesis-avr", "modules-avr"] {
        let user = User::new();
        let args = ["--panel", panel, "--memory", "memory.toml"];
        let emulator = Emulator::start(&user, &args);
        user.ok(&["send", "--panel", panel, "--port", &emulator.port, "Kůň"]);
        emulator.stop();

        let emulator = Emulator::start(&user, &args);
        let text = user.ok(&["dump", "text", "--panel", panel, "--port", &emulator.port]);
        assert!(text.contains("Kůň"), "{panel}: {text}");
        emulator.wait_for("the text is on show", |picture| picture.contains('#'));
    }
}
