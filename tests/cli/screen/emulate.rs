//! The emulator as a panel: what it shows and what it keeps.

use std::io::Write;

use super::*;
use crate::support::emulator::Emulator;
use crate::support::{User, wait_until};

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

#[test]
fn the_memory_is_saved_while_it_runs() {
    let user = User::new();
    let emulator = Emulator::start(&user, &["--memory", "memory.toml"]);
    user.ok(&["send", "--port", &emulator.port, "Kept"]);
    wait_until("the text is saved", || emulator.memory().to_toml().contains("Kept"));
}

#[test]
fn a_broken_or_busy_memory_file_is_left_alone() {
    let user = User::new();
    user.write("broken.toml", "format = \"ledpanel-backup\"\nversion = ");
    user.run(&["emulate", "--link", "port", "--memory", "broken.toml"]).fails(1, &["broken.toml, line 2"]);
    assert_eq!(user.read("broken.toml"), b"format = \"ledpanel-backup\"\nversion = ");

    let _first = Emulator::start(&user, &["--memory", "memory.toml"]);
    user.run(&["emulate", "--link", "port", "--memory", "memory.toml"]).fails(1, &["another emulator"]);
    user.run(&["emulate", "--link", "port", "--memory", "no/memory.toml"]).fails(1, &["cannot write"]);
    user.run(&["emulate", "--link", "port", "--memory", "m", "--frame", "./m"]).fails(2, &["path of their own"]);
    user.run(&["emulate", "--link", "port", "--memory", "m", "--panel", "packet"]).fails(2, &["--memory"]);
    assert!(!user.path("port").is_symlink() && !user.path("m").exists());
}

#[test]
fn a_memory_that_cannot_be_saved_stops_it() {
    let user = User::new();
    std::fs::create_dir(user.path("folder")).unwrap();
    let emulator = Emulator::start(&user, &["--memory", "folder/memory.toml"]);
    std::fs::remove_dir_all(user.path("folder")).unwrap();
    emulator.open().write_all(&[3, 99]).unwrap();
    emulator.process.finish().fails(1, &["cannot write", "memory.toml"]);
}

#[test]
fn the_button_lets_a_waiting_text_go_on() {
    let user = User::new();
    let mut emulator = Emulator::start(&user, &["--width", "8"]);
    user.ok(&["send", "--port", &emulator.port, "--markup", "Hi{wait}{eol-reset}{eol}{wait}"]);
    emulator.wait_for_picture(HI);
    // The picture stands one step before the panel waits, and a press counts only then.
    wait_until("the text has left", || {
        emulator.press_button();
        !emulator.picture().contains('#')
    });
}

#[test]
fn the_width_of_our_boards_is_a_stored_setting() {
    let user = User::new();
    let args = ["--panel", "max7219", "--memory", "memory.toml", "--width", "16"];
    let emulator = Emulator::start(&user, &args);
    let run = |args: &[&str]| user.ok(&[args, &["--panel", "max7219", "--port", &emulator.port]].concat());
    run(&["send", "Hi"]);
    emulator.wait_for("it has two modules", |picture| picture == art(HI, 16));
    run(&["set", "--modules", "5"]);
    run(&["send", "Hi"]);
    emulator.wait_for("it has five", |picture| picture == art(HI, 40));
    assert!(emulator.into_memory().to_toml().contains("board = [5,"));

    Emulator::start(&user, &args).stop().says(&["set to 40 columns"]);
    assert_eq!(user.ok(&["preview", "--panel", "max7219", "--backup", "memory.toml"]), art(HI, 8));
    user.run(&["emulate", "--link", "port", "--panel", "max7219", "--width", "20"]).fails(2, &["multiples of 8"]);
}

#[test]
fn packets_from_any_program_are_shown() {
    let user = User::new();
    let matrix = Emulator::start(&user, &["--panel", "packet"]);
    matrix.open().write_all(b"noise\x01Hi\r").unwrap();
    matrix.wait_for_picture(HI);
    matrix.open().write_all(b"\x08\r").unwrap();
    matrix.wait_for_picture(DARK);

    let digits = Emulator::start(&user, &["--panel", "segment"]);
    digits.open().write_all(b"\x0112.39\r").unwrap();
    digits.wait_for_picture(DIGITS);
}

#[test]
fn a_two_line_sign_answers_the_host_and_shows_both_lines() {
    let user = User::new();
    let emulator = Emulator::start(&user, &["--panel", "two-line"]);
    for (line, upper) in [("2", DARK), ("1", HI)] {
        let sent = user.run(&["send", "Hi", "--line", line, "--panel", "two-line", "--port", &emulator.port]).ok();
        assert!(!sent.stderr.contains("warning"), "{}", sent.stderr);
        emulator.wait_for_picture(&format!("{upper} {HI}"));
    }
}

#[test]
fn modules_take_whole_writes_at_their_addresses() {
    let user = User::new();
    let emulator = Emulator::start(&user, &["--panel", "modules", "--width", "16"]);
    assert!(emulator.picture().ends_with("################\n"), "each shows its number over a line");
    let lines = "w8@0x10 0 0 0 0 0 0 0 0\r\n\
        i2ctransfer -y 1 w8@0x08 0xfe 0x10 0x10 0x10 0xfe 0x00 0xbe 0x00\n\
        w7@0x08 1 1 1 1 1 1 1\nw8@0x18 1 1 1 1 1 1 1 1\n\
        w8@0x10 0 0 0 0 0 0 0 0\n";
    emulator.open().write_all(lines.as_bytes()).unwrap();
    emulator.wait_for_picture(HI);
}

#[test]
fn turned_and_reordered_modules_show_an_upright_text() {
    let user = User::new();
    user.write("ledpanel.toml", "version = 1\n[panels.modules]\nrotation = 90\norder = \"right-to-left\"\n");
    let emulator = Emulator::start(&user, &["--panel", "modules"]);
    user.ok(&["send", "Hi", "--panel", "modules", "--port", &emulator.port]);
    emulator.wait_for_picture(HI);
}

#[test]
fn art_and_the_trace_tell_what_happened() {
    let user = User::new();
    let emulator = Emulator::start(&user, &["--panel", "packet", "--width", "8", "--format", "art", "--trace"]);
    emulator.open().write_all(b"\x01Hi\r").unwrap();
    emulator.wait_for_picture(HI);
    let outcome = emulator.stop().says(&["> text \"Hi\""]);
    assert_eq!(outcome.text(), format!("{}\n{}\n", art(DARK, 8), art(HI, 8)));
}
