//! The keys that go with a panel in the terminal.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use crossterm::event::{self, Event, KeyCode, KeyEventKind, KeyModifiers};
use crossterm::terminal;

use super::terminal::can_animate;

/// What the user did.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Input {
    Button,
    Quit,
    Resized,
}

/// Single keys reach us, unseen, until this is dropped.
pub struct RawMode(());

impl Drop for RawMode {
    fn drop(&mut self) {
        // A terminal that has gone away needs no restoring.
        let _ = terminal::disable_raw_mode();
    }
}

pub struct Keyboard(Receiver<Input>);

impl Keyboard {
    /// The keyboard, if there is one that is ours.
    pub fn take() -> Option<(Self, RawMode)> {
        let raw_mode = (can_animate() && terminal::enable_raw_mode().is_ok()).then(|| RawMode(()))?;
        let (sender, inputs) = mpsc::channel();
        // On a thread of its own, because the read never returns once the terminal's window is closed.
        thread::spawn(move || {
            std::iter::from_fn(|| event::read().ok()).filter_map(meaning).try_for_each(|input| sender.send(input))
        });
        Some((Self(inputs), raw_mode))
    }

    /// Waits up to `timeout` for the user. Closing the terminal counts as quitting.
    pub fn next(&self, timeout: Duration) -> Option<Input> {
        match self.0.recv_timeout(timeout) {
            Ok(input) => Some(input),
            Err(RecvTimeoutError::Timeout) if io::stdout().is_terminal() => None,
            Err(_) => Some(Input::Quit),
        }
    }
}

fn meaning(event: Event) -> Option<Input> {
    match event {
        Event::Key(key) if key.kind != KeyEventKind::Release => match key.code {
            KeyCode::Char('c' | 'd') if key.modifiers.contains(KeyModifiers::CONTROL) => Some(Input::Quit),
            KeyCode::Char('q' | 'Q') | KeyCode::Esc => Some(Input::Quit),
            KeyCode::Char(' ') | KeyCode::Enter => Some(Input::Button),
            _ => None,
        },
        Event::Resize(..) => Some(Input::Resized),
        _ => None,
    }
}
