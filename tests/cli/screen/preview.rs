//! `preview` as art: each panel, stored texts, and what is refused.

use super::*;
use crate::support::User;

#[test]
fn a_pipe_gets_the_whole_text_once() {
    let user = User::new();
    let outcome = user.run(&["preview", "Hi"]).ok();
    assert_eq!((outcome.text(), outcome.stderr), (art(HI, 0), String::new()));
    assert_eq!(user.pipe("Hi\r\n", &["preview", "-", "-o", "-"]).ok().text(), art(HI, 0));
    assert_eq!(user.ok(&["preview", "Hi", "--width", "3"]), art(HI, 0));
}

#[test]
fn a_held_text_is_the_picture_of_its_panel() {
    let user = User::new();
    for (panel, width) in [("max7219", 32), ("modules-avr", 48), ("modules", 48), ("packet", 96), ("packet-avr", 96)] {
        assert_eq!(user.ok(&["preview", "Hi", "--panel", panel]), art(HI, width), "{panel}");
    }
}

#[test]
fn a_packet_panel_shows_what_its_ascii_gives() {
    let user = User::new();
    let outcome = user.run(&["preview", "Hí", "--panel", "packet", "--width", "4"]).ok().says(&["shown as \"i\""]);
    assert_eq!(outcome.text(), art(HI, 0));
}

#[test]
fn digits_are_drawn_as_digits() {
    let user = User::new();
    assert_eq!(user.ok(&["preview", "12.39", "--panel", "segment"]), art(DIGITS, 0));
    assert_eq!(user.ok(&["preview", "12.39", "--panel", "segment", "--width", "2"]), art(DIGITS, 0));
}

#[test]
fn a_two_line_sign_shows_both_lines() {
    let user = User::new();
    let preview = |args: &[&str]| user.ok(&[&["preview", "--panel", "two-line", "Hi"], args].concat());
    assert_eq!(preview(&[]), art(HI, 48) + &art(DARK, 48));
    assert_eq!(preview(&["--line", "2"]), art(DARK, 48) + &art(HI, 48));
    let long: String = HI.split_whitespace().map(|row| row.repeat(7) + "\n").collect();
    assert_eq!(preview(&["--second-line", &"Hi".repeat(7)]), art(HI, 56) + &long);
}

#[test]
fn stored_texts_come_from_the_panel_or_a_backup() {
    let user = User::new();
    user.ok(&["send", "Hi", "--slot", "7", "--gap", "0"]);
    user.ok(&["send", "Žluť", "--gap", "0"]);
    user.ok(&["backup", "sign.toml"]);
    let accented = user.ok(&["preview", "Žluť"]);
    assert_eq!(user.ok(&["preview", "--slot", "7"]), art(HI, 0));
    assert_eq!(user.ok(&["preview", "--slot"]), accented);
    assert_eq!(user.ok(&["preview", "--backup", "sign.toml", "--slot", "7"]), art(HI, 0));
    assert_eq!(user.ok(&["preview", "--backup", "sign.toml"]), accented);
    user.run(&["preview", "--slot", "9"]).ok().says(&["the text is empty"]);
    user.run(&["preview", "--slot", "7", "--speed", "5"]).fails(2, &["--speed"]);
    user.run(&["preview", "--backup", "sign.toml", "--panel", "packet"]).fails(2, &["stored texts"]);
}

#[test]
fn what_send_refuses_is_refused_in_the_same_words() {
    let user = User::new();
    let long = "x".repeat(161);
    let cases: [(&str, &[&str]); 8] = [
        ("thesis", &["Hi", "--speed", "900"]),
        ("thesis", &["Hi", "--line", "2"]),
        ("max7219", &["Far too wide for this", "--mode", "static"]),
        ("packet", &[&long]),
        ("packet", &["Hi", "--font", "bold"]),
        ("segment", &["M", "--strict"]),
        ("two-line", &["--markup", "{icon heart}"]),
        ("modules", &["--markup", "Hi{wait}"]),
    ];
    for (panel, args) in cases {
        let emulator = crate::support::emulator::Emulator::start(&user, &["--panel", panel]);
        let run = |command| user.run(&[&[command, "--panel", panel, "--port", &emulator.port], args].concat());
        let (send, preview) = (run("send"), run("preview"));
        assert_ne!(send.status, Some(0));
        assert_eq!((preview.status, preview.stderr), (send.status, send.stderr));
    }
    user.run(&["preview", "Hi", "--second-line", "Ho"]).fails(2, &["a second line"]);
}

#[test]
fn a_text_that_the_memory_cannot_hold_is_drawn_with_a_warning() {
    let (user, text) = (User::new(), "|".repeat(20_000));
    let art = user.run(&["preview", &text]).ok().says(&["`send` would refuse", "63 are free"]).text();
    assert_eq!(art.lines().nth(3).unwrap().matches('#').count(), 20_000);
    user.run(&["send", &text]).fails(1, &["63 are free"]);
}
