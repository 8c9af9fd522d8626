//! Plays a preview in the terminal.

use std::num::NonZeroU16;
use std::time::{Duration, Instant};

use anyhow::Result;
use ledpanel::Monitor;
use ledpanel::preview::{Color, Preview, Stay};

use super::keyboard::{Input, Keyboard};
use super::terminal::{REFRESH, Screen};
use crate::context;

/// How soon a signal is noticed.
const POLL: Duration = Duration::from_millis(50);
/// After a longer stall, such as a suspended process, the text goes on from where it was.
const LONGEST_STALL: Duration = Duration::from_secs(2);

pub(super) fn play(preview: &Preview, color: Option<Color>, loops: Option<NonZeroU16>) -> Result<()> {
    let monitor = context::monitor();
    let (keyboard, _raw_mode) = Keyboard::take().unzip();
    let mut player = Player { keyboard, screen: Screen::new(color), monitor };
    let keys = if player.keyboard.is_some() { "q: quit" } else { "" };
    let (mut due, mut drawn_at, mut passes) = (Instant::now(), None, 0);
    for frame in preview.frames() {
        passes += u32::from(frame.starts_pass);
        if loops.is_some_and(|loops| passes > loops.get().into()) {
            break;
        }
        // Each deadline follows from the one before it, so time spent on drawing never adds up.
        let (end, status) = match frame.stay {
            Stay::For(time) => (Some(due + time), keys),
            Stay::UntilButton if player.keyboard.is_some() => (None, "waiting; space: button   q: quit"),
            Stay::UntilButton => (Some(due + Stay::PAUSE), keys),
            Stay::Forever => return Ok(player.screen.show(frame.picture, "")?),
        };
        let is_too_brief = |end| end <= Instant::now() || drawn_at.is_some_and(|drawn_at| end < drawn_at + REFRESH);
        if end.is_some_and(is_too_brief) {
            player.screen.defer(frame.picture);
        } else {
            player.screen.show(frame.picture, status)?;
            drawn_at = Some(Instant::now());
        }
        if !player.wait(end)? {
            break;
        }
        due = end.filter(|end| end.elapsed() < LONGEST_STALL).unwrap_or_else(Instant::now);
    }
    Ok(())
}

struct Player {
    screen: Screen,
    keyboard: Option<Keyboard>,
    monitor: Monitor,
}

impl Player {
    /// Waits until `end`, or with none for the button, and says whether to go on.
    fn wait(&mut self, end: Option<Instant>) -> Result<bool> {
        while !self.monitor.is_interrupted() {
            let left = end.map_or(POLL, |end| end.saturating_duration_since(Instant::now()));
            let input = match &self.keyboard {
                Some(keyboard) => keyboard.next(left.min(POLL)),
                None => {
                    std::thread::sleep(left.min(POLL));
                    None
                }
            };
            match input {
                Some(Input::Quit) => break,
                Some(Input::Button) if end.is_none() => return Ok(true),
                Some(Input::Resized) => self.screen.draw()?,
                _ if end.is_some_and(|end| end <= Instant::now()) => return Ok(true),
                _ => {}
            }
        }
        Ok(false)
    }
}
