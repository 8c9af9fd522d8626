//! A port that vanishes under `send --follow`.

use super::Follower;
use super::tap::{PORT, Tap};
use crate::support::User;
use crate::support::emulator::Emulator;

const PACKET: [&str; 4] = ["--panel", "packet", "--port", PORT];

#[test]
fn the_current_line_is_shown_again_with_no_new_input() {
    let user = User::new();
    let tap = Tap::new(&user);
    let mut follower = Follower::start(&user, &PACKET);
    follower.show("current");
    drop(tap);
    follower.expect("lost");
    let mut tap = Tap::new(&user);
    follower.expect("shown");
    follower.expect("reconnected");
    assert_eq!(tap.take(), b"\x01current\r");
    follower.finish().ok().says(&["trying again", "reconnected"]);
}

#[test]
fn a_queue_loses_no_line_meanwhile() {
    let user = User::new();
    let tap = Tap::new(&user);
    let mut follower = Follower::start(&user, &[&PACKET[..], &["--queue", "--interval", "0"]].concat());
    follower.show("a");
    drop(tap);
    follower.expect("lost");
    follower.feed("b\nc\n");
    let mut tap = Tap::new(&user);
    assert_eq!(tap.take_when(|heard| heard.ends_with(b"c\r")), b"\x01a\r\x01b\r\x01c\r");
    follower.finish().ok();
}

#[test]
fn a_text_in_ram_returns_after_the_board_was_unplugged() {
    let user = User::new();
    let emulator = Emulator::start_at(&user, "usb", &["--panel", "max7219"]);
    let mut follower = Follower::start(&user, &["--panel", "max7219", "--port", "usb"]);
    follower.show("Hi");
    emulator.stop();
    follower.expect("lost");
    let emulator = Emulator::start_at(&user, "usb", &["--panel", "max7219"]);
    emulator.wait_for_picture(&user.ok(&["preview", "--panel", "max7219", "Hi"]));
    follower.finish().ok();
}

#[test]
fn a_port_that_is_missing_at_the_start_or_for_good_is_an_error() {
    let user = User::new();
    user.pipe("a\n", &[&["send", "--follow"], &PACKET[..]].concat()).fails(3, &["there is no port"]);
    let tap = Tap::new(&user);
    let mut follower = Follower::start(&user, &PACKET);
    follower.show("a");
    drop(tap);
    follower.expect("lost");
    follower.finish().fails(3, &["error: "]);
}

#[test]
fn one_undo_brings_back_what_a_stream_overwrote_however_often_it_reconnected() {
    let user = User::new();
    let start = || Emulator::start_at(&user, "usb", &["--panel", "thesis", "--memory", "panel.toml"]);
    let emulator = start();
    user.ok(&["send", "Precious", "--port", "usb"]);
    let mut follower = Follower::start(&user, &["--port", "usb"]);
    follower.show("a");
    emulator.stop();
    follower.expect("lost");
    let _emulator = start();
    assert_eq!(follower.expect("shown")["wrote_eeprom"], false);
    follower.expect("reconnected");
    follower.show("b");
    follower.finish().ok();
    user.ok(&["undo", "--port", "usb"]);
    assert_eq!(user.ok(&["dump", "text", "0", "--port", "usb"]).trim(), "Precious");
}
