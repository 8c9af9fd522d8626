//! The editor, driven through a pseudo-terminal.

use std::fs::File;
use std::io::{Read, Write};
use std::sync::{Arc, Mutex};

use nix::pty::{Winsize, openpty};

use super::*;
use crate::support::{Running, User, wait_until};

struct Terminal {
    editor: Running,
    keyboard: File,
    screen: Arc<Mutex<Vec<u8>>>,
}

impl Terminal {
    fn open(user: &User, args: &[&str]) -> Self {
        let pty = openpty(&Winsize { ws_row: 24, ws_col: 80, ws_xpixel: 0, ws_ypixel: 0 }, None).unwrap();
        let mut command = user.command(&[&["font", "edit"], args].concat());
        command.stdin(pty.slave.try_clone().unwrap()).stdout(pty.slave);
        let (keyboard, screen) = (File::from(pty.master), Arc::new(Mutex::new(Vec::new())));
        let (mut output, seen) = (keyboard.try_clone().unwrap(), Arc::clone(&screen));
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(count @ 1..) = output.read(&mut buffer) {
                seen.lock().unwrap().extend(&buffer[..count]);
            }
        });
        let terminal = Self { editor: Running::start(command), keyboard, screen };
        terminal.wait_for("width");
        terminal
    }

    #[track_caller]
    fn wait_for(&self, text: &str) {
        wait_until(text, || String::from_utf8_lossy(&self.screen.lock().unwrap()).contains(text));
    }

    #[track_caller]
    fn type_until(&mut self, keys: &str, text: &str) {
        self.screen.lock().unwrap().clear();
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self.wait_for(text);
    }

    fn quit(mut self, keys: &str) {
        const LEAVE_ALTERNATE_SCREEN: &str = "\x1B[?1049l";
        self.type_until(keys, LEAVE_ALTERNATE_SCREEN);
        self.editor.finish().ok();
    }
}

#[test]
fn keys_and_mouse_draw_a_new_font() {
    let user = User::new();
    let mut terminal = Terminal::open(&user, &["new.toml"]);
    terminal.type_until("aż\r--- \x1B[B\x1B[C ", "{3, 0x80, 0x40, 0x00}");
    // Press on the last row's first dot, drag to the next, release. Then a dot too many, and undo.
    terminal.type_until("\x1B[<0;3;10M\x1B[<32;5;10M\x1B[<0;5;10mk u", "{3, 0x81, 0x41, 0x00}");
    terminal.type_until("caheart\rv+s", "Saved");
    terminal.quit("q");
    let font = import("toml", user.read("new.toml"));
    assert_glyph(&font, 'ż', "#.. .#. ... ... ... ... ... ##.");
    assert_eq!((characters(&font).as_str(), font.icon("heart").unwrap().columns()), ("ż", &[0x81, 0x41, 0, 0][..]));
}

#[test]
fn nothing_is_lost_or_replaced_unasked() {
    let (user, original) = (User::new(), format!("# Licence\n{}", native::FILE));
    user.write("mine.toml", &original);
    let mut terminal = Terminal::open(&user, &["mine.toml"]);
    terminal.type_until(" \x03", "Save the changes?");
    terminal.quit("n");
    assert_eq!(user.read("mine.toml"), original.as_bytes());

    let mut terminal = Terminal::open(&user, &["mine.toml"]);
    user.write("mine.toml", original.replace("mine", "theirs"));
    terminal.type_until(" qy", "another program has changed the file");
    terminal.quit("qy");
    assert_eq!(user.read("mine.toml"), original.replace("#.\n##", "..\n##").as_bytes());

    user.write("tiny.bdf", files::BDF);
    user.run(&["font", "edit", "tiny.bdf"]).fails(2, &["-o"]);
    user.run(&["font", "edit", "default", "-o", "mine.toml"]).fails(1, &["exists already"]);
    user.run(&["font", "edit", "mine.toml"]).fails(2, &["needs a terminal"]);
}
