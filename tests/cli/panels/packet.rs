//! What reaches the wire of the packet panel, the digits and the two-line sign.

use super::tap::{PORT, Tap};
use crate::support::{Running, User};

/// What a command that must succeed writes to the port.
#[track_caller]
fn wire(config: &str, args: &[&str]) -> Vec<u8> {
    let user = User::new();
    user.write("ledpanel.toml", format!("panel = 'sign'\nport = '{PORT}'\n[panels.sign]\n{config}"));
    let mut tap = Tap::new(&user);
    user.ok(args);
    tap.take()
}

const PACKET: &str = "base = 'packet'";
const TWO_LINE: &str = "base = 'two-line'\nhandshake = false";

#[test]
fn the_four_packets() {
    assert_eq!(wire(PACKET, &["send", "Hello"]), b"\x01Hello\r");
    assert_eq!(wire(PACKET, &["set", "--speed", "40"]), b"\x02\x28\r");
    assert_eq!(wire(PACKET, &["stop"]), b"\x04\r");
    assert_eq!(wire(PACKET, &["clear"]), b"\x08\r");
}

#[test]
fn encode_prints_what_send_writes() {
    let args = ["Příliš {žluťoučký}\tkůň\r\n€5", "--speed", "10", "--panel", "packet"];
    let expected = b"\x02\x0A\r\x01Prilis {zlutoucky} kun EUR5\r";
    assert_eq!(wire(PACKET, &[&["send"], &args[..]].concat()), expected);
    assert_eq!(User::new().run(&[&["encode", "--format", "raw"], &args[..]].concat()).ok().stdout, expected);
    assert_eq!(User::new().ok(&["encode", "--panel", "packet", "Hi"]), "01 48 69 0D\n");
}

#[test]
fn the_end_byte_never_gets_into_a_payload() {
    let user = User::new();
    let outcome = user.run(&["encode", "--panel", "packet", "--speed", "13", "a"]).ok().says(&["speed to 13 is 12"]);
    assert_eq!(outcome.text(), "02 0C 0D 01 61 0D\n");
    assert_eq!(wire("base = 'packet'\nend_byte = 0x23", &["send", "No #1", "--speed", "13"]), b"\x02\r#\x01No ?1#");
    assert_eq!(wire(PACKET, &["send", "a\x08\rb\x04"]), b"\x01a? b?\r");
}

#[test]
fn more_than_160_characters_are_refused_with_the_count() {
    let user = User::new();
    let mut tap = Tap::new(&user);
    let send = |text: &str| user.run(&["send", "--panel", "packet", "--port", PORT, text]);
    send(&"x".repeat(161)).fails(1, &["161", "160"]);
    send(&"ß".repeat(81)).fails(1, &["162", "160"]);
    assert_eq!(tap.take(), b"");
    send(&"x".repeat(160)).ok();
    assert_eq!(tap.take().len(), 162);
}

#[test]
fn what_a_panel_cannot_do_is_refused_by_name() {
    let user = User::new();
    let mut tap = Tap::new(&user);
    for (panel, command, name) in [
        ("packet", "send x --slot 1", "--slot"),
        ("packet", "send x --font bold", "--font"),
        ("packet", "send x --gap 3", "--gap"),
        ("packet", "send x --direction up", "--direction"),
        ("packet", "send x --line 2", "--line"),
        ("packet", "send x --loops 2", "--loops"),
        ("packet", "send --follow --gap 3", "--gap"),
        ("packet", "send --markup a{wait}", "{wait} at position 2"),
        ("packet", "send --markup a{speed\t9}", "{speed} inside"),
        ("packet", "set --brightness 3", "--brightness"),
        ("packet", "set --speed 9 --mirror", "--mirror"),
        ("packet", "identify", "identify"),
        ("packet", "show 1", "show"),
        ("segment", "send --markup {icon\theart}", "{icon heart}"),
        ("modules", "send --markup a{link\t1}", "{link 1}"),
        ("modules", "send x --width 20", "--width"),
        ("modules", "set --speed 9", "--speed"),
        ("modules", "clear --baud 9600", "--baud"),
        ("modules", "stop", "stop"),
        ("thesis", "send x --line 1", "--line"),
        ("thesis", "set --mode static", "--mode"),
        ("max7219", "send x --width 64", "--width"),
    ] {
        let args: Vec<_> = ["--panel", panel, "--port", PORT].into_iter().chain(command.split(' ')).collect();
        user.run(&args).fails(2, &[panel, name]);
    }
    assert_eq!(tap.take(), b"");
}

#[test]
fn the_two_line_sign_gets_a_line_a_mode_and_a_speed() {
    assert_eq!(wire(TWO_LINE, &["send", "Up"]), b"\x18A\r\x14Up\r");
    let args = ["send", "--line", "2", "--mode", "scroll", "--markup", "{speed 50}Down"];
    assert_eq!(wire(TWO_LINE, &args), b"\x02\x32\r\x18R\r\x17Down\r");
    assert_eq!(wire(TWO_LINE, &["set", "--mode", "static", "--brightness", "13"]), b"\x18S\r\x1ED\r");
    User::new().run(&["encode", "--panel", "two-line", &"x".repeat(121)]).fails(1, &["121", "120"]);
}

#[test]
fn our_firmware_gets_no_packet_until_it_has_booted() {
    let user = User::new();
    let mut tap = Tap::new(&user);
    let sender = Running::start(user.command(&["stop", "--panel", "packet-avr", "--port", PORT]));
    let mut heard = tap.take_when(|heard| heard.len() >= 2);
    tap.say(b"\x06");
    sender.finish().ok();
    heard.extend(tap.take());
    assert!(heard.ends_with(b"\x05\x05\x04\r"), "{heard:?}");

    user.run(&["clear", "--panel", "packet-avr", "--port", PORT, "--timeout", "0.05"])
        .ok()
        .says(&["does not answer", "handshake = false"]);
    assert!(tap.take().ends_with(b"\x05\x08\r"));
}

#[test]
fn digits_are_encoded_as_segments_and_sent_as_packets() {
    let user = User::new();
    let encode = |args: &[&str]| user.run(&[&["encode", "--panel", "segment"], args].concat());
    assert_eq!(encode(&["12.39"]).ok().text(), "F9 24 B0 90\n");
    assert_eq!(encode(&["--", "-5°C"]).ok().text(), "BF 92 9C C6\n");
    assert_eq!(encode(&["-18.5"]).ok().text(), "BF F9 00 92\n");
    assert_eq!(encode(&["7.5", "--align", "right"]).ok().text(), "FF FF 78 92\n");
    assert_eq!(encode(&["OK"]).ok().says(&["\"K\""]).text(), "C0 F7\n");
    assert_eq!(encode(&["1.5", "--wire"]).ok().text(), "01 31 2E 35 0D\n");
    encode(&["12345", "--mode", "static"]).fails(1, &["cannot stand still"]);
    assert_eq!(wire("base = 'segment'", &["send", "21.5°"]), b"\x0121.5*\r");
    assert_eq!(wire("base = 'segment'", &["send", "42", "--mode", "scroll"]), b"\x0142   \r");

    user.write("ledpanel.toml", "[panels.segment]\nsegments = 'pgfedcba'\nactive_low = false");
    assert_eq!(encode(&["7."]).ok().text(), "E1\n");
}

#[test]
fn closing_the_port_does_not_hang_up_on_an_arduino() {
    use nix::sys::termios::{ControlFlags, SetArg, tcgetattr, tcsetattr};
    let user = User::new();
    let tap = Tap::new(&user);
    let mut settings = tcgetattr(&tap.slave).unwrap();
    settings.control_flags.insert(ControlFlags::HUPCL);
    tcsetattr(&tap.slave, SetArg::TCSANOW, &settings).unwrap();
    user.ok(&["stop", "--panel", "packet", "--port", PORT]);
    assert!(!tcgetattr(&tap.slave).unwrap().control_flags.contains(ControlFlags::HUPCL));
}
