//! `send --follow` and `--queue`.

use nix::sys::signal::Signal;

use super::tap::{PORT, Tap};
use super::{Follower, json_lines};
use crate::support::User;
use crate::support::emulator::Emulator;

const PACKET: [&str; 4] = ["--panel", "packet", "--port", PORT];

#[test]
fn no_line_kills_the_stream() {
    let user = User::new();
    let mut tap = Tap::new(&user);
    let mut follower = Follower::start(&user, &PACKET);
    let cases: [(&[u8], &str); 7] = [
        (b"\xFF\xFEbad \xC3", "??bad ?"),
        (b"\x1b[1;31mred\x1b[0m\x07", "red"),
        (b"\x1b]0;title\x07a\tb\r", "a b"),
        ("\n \n🙂 ok".as_bytes(), "slight smile ok"),
        (b"{wait} \x01\x08\0", "{wait} "),
        (b"unfinished \x1b]0;escape", "unfinished "),
        (b"last", "last"),
    ];
    for (line, shown) in cases {
        follower.show(line);
        assert_eq!(String::from_utf8(tap.take()).unwrap(), format!("\x01{shown}\r"));
    }
    follower.finish().ok();
}

#[test]
fn an_endless_line_is_cut_at_a_word_and_takes_no_memory() {
    let user = User::new();
    let mut tap = Tap::new(&user);
    let mut follower = Follower::start(&user, &PACKET);
    let megabyte = "eleven abc ".repeat(100_000);
    (0..64).for_each(|_| follower.feed(&megabyte));
    follower.expect("shown");
    assert_eq!(tap.take(), format!("\x01{}eleven\r", "eleven abc ".repeat(14)).as_bytes());
    assert_eq!(follower.show("\nnext")["line"], 2);
    if cfg!(target_os = "linux") {
        let status = std::fs::read_to_string(format!("/proc/{}/status", follower.process.child().id())).unwrap();
        let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse().ok());
        assert!(peak.is_some_and(|kilobytes: u32| kilobytes < 40_000), "{peak:?}");
    }
    follower.finish().ok().says(&["line 1: the text is too long", "64 KiB"]);
}

#[test]
fn the_newest_line_wins_and_the_last_stays() {
    let user = User::new();
    let mut tap = Tap::new(&user);
    let mut follower = Follower::start(&user, &[&PACKET[..], &["--interval", "3600"]].concat());
    follower.show("first");
    follower.feed((1..=50_000).map(|number| format!("line {number}\n")).collect::<String>() + "no line end");
    follower.finish().ok();
    assert_eq!(tap.take(), b"\x01first\r\x01no line end\r");
}

#[test]
fn a_queue_shows_every_line_in_turn_but_skips_bad_ones() {
    let user = User::new();
    let mut tap = Tap::new(&user);
    let args = [&["send", "--queue", "--interval", "0", "--markup", "--encoding", "cp1250"], &PACKET[..]].concat();
    user.pipe(b"\x9E\nb\nb\n{oops}\n{wait}\nc\n", &args).ok().says(&["line 4 is skipped", "line 5 is skipped"]);
    assert_eq!(tap.take(), b"\x01z\r\x01b\r\x01c\r");
}

#[test]
fn a_queue_waits_for_a_whole_pass() {
    let user = User::new();
    let mut tap = Tap::new(&user);
    let mut follower = Follower::start(&user, &[&PACKET[..], &["--queue", "--interval", "0", "--speed", "1"]].concat());
    follower.show("W".repeat(160));
    follower.feed("too early\n");
    follower.process.signal(Signal::SIGINT);
    follower.finish().ok();
    assert!(tap.take().ends_with(b"WW\r"));
}

#[test]
fn an_eeprom_is_spared() {
    let user = User::new();
    let emulator = Emulator::start(&user, &["--panel", "thesis"]);
    let mut follower = Follower::start(&user, &["--port", &emulator.port]);
    assert_eq!(follower.show("one")["wrote_eeprom"], true);
    assert_eq!(follower.show("one\ntwo")["text"], "two");
    follower.show("three");
    follower.feed("four\n");
    follower.expect("limited");
    follower.feed("five\nsix\n");
    drop(follower.process.child().stdin.take());
    assert_eq!(follower.expect("shown")["text"], "six");
    follower.finish().ok().says(&["EEPROM", "--interval"]);
    assert_eq!(user.ok(&["dump", "text", "0", "--port", &emulator.port]).trim(), "six");
}

#[test]
fn a_panel_with_a_text_in_ram_is_not_held_back() {
    let user = User::new();
    let emulator = Emulator::start(&user, &["--panel", "max7219"]);
    let mut follower = Follower::start(&user, &["--panel", "max7219", "--port", &emulator.port]);
    // The first line installs the font on a blank board.
    follower.show("12:00");
    for minute in 1..10 {
        assert_eq!(follower.show(format!("12:0{minute}"))["wrote_eeprom"], false);
    }
    follower.finish().ok();
    emulator.wait_for_picture(&user.ok(&["preview", "--panel", "max7219", "12:09"]));
}

#[test]
fn the_virtual_panel_follows_too() {
    let user = User::new();
    let reports = json_lines(&user.pipe("a\nb\nlast\n", &["send", "--follow", "--format", "json"]).ok().text());
    assert_eq!(reports.last().unwrap()["text"], "last");
    assert_eq!(user.ok(&["dump", "text", "0"]).trim(), "last");
    user.run(&["send", "--follow", "text"]).fails(2, &["standard input"]);
}

#[test]
#[cfg(target_os = "linux")]
fn a_stream_under_nohup_outlives_the_terminal() {
    let user = User::new();
    let mut nohup = user.program("nohup");
    nohup.arg(crate::support::BINARY);
    let mut follower = Follower::by(nohup, &[]);
    for line in ["a", "b", "c"] {
        follower.show(line);
        follower.process.signal(Signal::SIGHUP);
    }
    follower.finish().ok();
}
