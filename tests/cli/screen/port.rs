//! The emulator as a serial port: its link, and clients that come, go and misbehave.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::os::fd::AsFd;

use nix::poll::{PollFd, PollFlags, PollTimeout, poll};
use nix::sys::signal::Signal;

use crate::support::emulator::Emulator;
use crate::support::{User, wait_until};

#[track_caller]
fn ask(port: &mut File, byte: u8) -> u8 {
    port.write_all(&[byte]).unwrap();
    wait_until("the panel replies", || has_input(port));
    let mut reply = [0];
    port.read_exact(&mut reply).unwrap();
    reply[0]
}

fn has_input(port: &File) -> bool {
    poll(&mut [PollFd::new(port.as_fd(), PollFlags::POLLIN)], PollTimeout::from(10_u8)).unwrap() > 0
}

#[test]
fn it_is_raw_from_the_start_and_can_be_reopened() {
    let user = User::new();
    for panel in ["thesis", "max7219"] {
        let emulator = Emulator::start(&user, &["--panel", panel]);
        // Line ends, Ctrl-C, Ctrl-D, flow control and delete, which a terminal would change or swallow.
        for divider in [b'\n', b'\r', 0x03, 0x04, 0x11, 0x13, 0x7F, 0xFF] {
            let mut port = emulator.open();
            // Both at once: our boards wait only so long for an operand.
            port.write_all(&[3, divider, 131]).unwrap();
            let mut replies = [0; 3];
            port.read_exact(&mut replies).unwrap();
            assert_eq!(replies, [1, 0, divider], "{panel}");
        }
    }
}

#[test]
fn a_client_that_never_reads_blocks_nothing_and_leaves_no_replies() {
    let user = User::new();
    let emulator = Emulator::start(&user, &["--memory", "memory.toml"]);
    let mut deaf = emulator.open();
    deaf.write_all(&[139; 500]).unwrap();
    deaf.write_all(&[3, 77]).unwrap();
    wait_until("the last command has run", || emulator.memory().to_toml().contains("divider = 77"));
    drop(deaf);
    wait_until("the unread replies are gone", || !has_input(&emulator.open()));
    assert_eq!(ask(&mut emulator.open(), 131), 77);
}

#[test]
fn a_client_that_dies_with_an_exclusive_claim_locks_nobody_out() {
    use std::os::fd::IntoRawFd;
    let user = User::new();
    let emulator = Emulator::start(&user, &[]);
    let mut port =
        serialport::new(&emulator.port, 19200).timeout(std::time::Duration::from_secs(60)).open_native().unwrap();
    port.write_all(&[3, 77]).unwrap();
    port.read_exact(&mut [0; 2]).unwrap();
    nix::unistd::close(port.into_raw_fd()).unwrap();
    wait_until("the port works again", || {
        user.run(&["dump", "settings", "--port", &emulator.port]).text().contains("77")
    });
}

#[test]
fn a_full_output_pipe_delays_neither_replies_nor_the_end() {
    let user = User::new();
    // Each picture is larger than a pipe.
    let mut emulator = Emulator::start(&user, &["--format", "art", "--width", "30000"]);
    assert_eq!(ask(&mut emulator.open(), 3), 1);
    emulator.process.signal(Signal::SIGTERM);
    wait_until("it has ended", || emulator.process.child().try_wait().unwrap().is_some());
}

#[test]
fn the_link_goes_with_each_normal_stop() {
    let user = User::new();
    for signal in [Signal::SIGINT, Signal::SIGTERM] {
        let mut emulator = Emulator::start_at(&user, "port", &[]);
        emulator.process.signal(signal);
        assert_eq!(emulator.process.finish().ok().says(&["ready"]).stdout, b"");
        assert!(!user.path("port").is_symlink(), "{signal}");
    }
}

#[test]
fn only_a_dangling_link_is_replaced() {
    let user = User::new();
    user.write("notes", "mine");
    std::os::unix::fs::symlink("notes", user.path("shortcut")).unwrap();
    let live = Emulator::start_at(&user, "port", &[]);
    let terminal = fs::read_link(&live.port).unwrap();
    for (link, phrase) in
        [("notes", "exists already"), ("shortcut", "in use"), ("port", "in use"), ("no/port", "cannot make")]
    {
        user.run(&["emulate", "--link", link]).fails(1, &[link, phrase, "--link"]);
    }
    assert_eq!((user.read("shortcut"), fs::read_link(&live.port).unwrap()), (b"mine".into(), terminal));

    std::os::unix::fs::symlink("nowhere", user.path("old")).unwrap();
    assert_eq!(ask(&mut Emulator::start_at(&user, "old", &[]).open(), 3), 1);
}

#[test]
fn the_link_of_a_killed_emulator_is_replaced_even_if_its_terminal_has_a_new_owner() {
    let user = User::new();
    let killed = Emulator::start_at(&user, "port", &[]);
    drop(killed);
    let _heir = Emulator::start_at(&user, "other", &[]);
    assert_eq!(ask(&mut Emulator::start_at(&user, "port", &[]).open(), 3), 1);
}
