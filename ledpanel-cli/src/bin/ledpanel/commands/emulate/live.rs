//! The emulator's picture and keys in the terminal.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;
use std::{io, thread};

use ledpanel::emulator::Emulator;
use ledpanel::preview::Color;

use crate::commands::preview::terminal::{Input, Keyboard, REFRESH, Screen};

/// Restores the terminal when it is dropped, whatever its two threads are doing.
pub(super) struct Live {
    screen: Shared,
    _keyboard: Option<Keyboard>,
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
        let (keyboard, shared) = (Keyboard::take(), Shared(Arc::new(Mutex::new(Some(Screen::new(color))))));
        let status = match (&keyboard, has_button) {
            (None, _) => "",
            (Some(_), true) => "space: button   q: quit",
            (Some(_), false) => "q: quit",
        };
        let screen = shared.clone();
        emulator.watch(1, move |_, picture| {
            screen.with(|screen| screen.show(picture, status)).map(|()| thread::sleep(REFRESH))
        });
        if keyboard.is_some() {
            let (screen, remote) = (shared.clone(), emulator.remote());
            thread::spawn(move || {
                loop {
                    match Input::next(Duration::from_secs(60)) {
                        Some(Input::Quit) => return remote.stop(),
                        Some(Input::Button) => remote.press_button(),
                        Some(Input::Resized) => drop(screen.with(Screen::draw)),
                        None => {}
                    }
                }
            });
        }
        Self { screen: shared, _keyboard: keyboard }
    }
}

impl Drop for Live {
    fn drop(&mut self) {
        self.screen.0.lock().unwrap_or_else(PoisonError::into_inner).take();
    }
}
