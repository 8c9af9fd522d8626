//! The emulator's picture and keys in the terminal.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;
use std::{io, thread};

use ledpanel::emulator::Emulator;
use ledpanel::preview::Color;

use crate::commands::preview::keyboard::{Input, Keyboard, RawMode};
use crate::commands::preview::terminal::{REFRESH, Screen};

/// Restores the terminal when it is dropped, whatever its two threads are doing.
pub(super) struct Live {
    screen: Shared,
    _raw_mode: Option<RawMode>,
}

#[derive(Clone)]
struct Shared(Arc<Mutex<Option<Screen>>>);

impl Shared {
    fn with(&self, work: impl FnOnce(&mut Screen) -> io::Result<()>) -> io::Result<()> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).as_mut().map_or(Ok(()), work)
    }
}

impl Live {
    pub(super) fn start(emulator: &mut Emulator, color: Option<Color>, has_button: bool) -> Self {
        let (keyboard, raw_mode) = Keyboard::take().unzip();
        let shared = Shared(Arc::new(Mutex::new(Some(Screen::new(color)))));
        let status = match (&keyboard, has_button) {
            (None, _) => "",
            (Some(_), true) => "space: button   q: quit",
            (Some(_), false) => "q: quit",
        };
        let screen = shared.clone();
        emulator.watch(1, move |_, picture| {
            screen.with(|screen| screen.show(picture, status)).map(|()| thread::sleep(REFRESH))
        });
        if let Some(keyboard) = keyboard {
            let (screen, remote) = (shared.clone(), emulator.remote());
            thread::spawn(move || {
                loop {
                    match keyboard.next(Duration::from_secs(1)) {
                        Some(Input::Quit) => return remote.stop(),
                        Some(Input::Button) => remote.press_button(),
                        Some(Input::Resized) => drop(screen.with(Screen::draw)),
                        None => {}
                    }
                }
            });
        }
        Self { screen: shared, _raw_mode: raw_mode }
    }
}

impl Drop for Live {
    fn drop(&mut self) {
        self.screen.0.lock().unwrap_or_else(PoisonError::into_inner).take();
    }
}
