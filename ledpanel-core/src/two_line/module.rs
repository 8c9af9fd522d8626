//! A module's end of the bus.

use super::COLUMNS;
use super::window::Window;
use super::wire::{CONTENT, LACKS_TEXT, NUMBERS, SYNC, TEXTS, View};
use crate::modules::{self, number_frame};
use crate::packet::{BRIGHTEST, Glyphs, Line, MAX_LINE, TextBuffer};
use crate::thesis::frame::Digest;

#[derive(Clone, Debug)]
struct Text {
    is_whole: bool,
    check: u16,
    characters: TextBuffer<MAX_LINE>,
}

impl Text {
    const NONE: Self = Self { is_whole: false, check: 0, characters: TextBuffer::new() };

    fn is(&self, check: u16) -> bool {
        self.is_whole && self.check == check
    }
}

/// The text on show and the next one, so that nothing changes before the sync.
#[derive(Clone, Debug)]
struct Lane {
    second_is_shown: bool,
    texts: [Text; 2],
}

impl Lane {
    fn shown(&self) -> &Text {
        let [first, second] = &self.texts;
        if self.second_is_shown { second } else { first }
    }

    fn staged(&mut self) -> &mut Text {
        let [first, second] = &mut self.texts;
        if self.second_is_shown { first } else { second }
    }

    /// Puts the staged text on show if it has this check, and says whether it did.
    fn switch_to(&mut self, check: u16) -> bool {
        let is_staged = self.staged().is(check);
        if is_staged {
            self.second_is_shown = !self.second_is_shown;
            self.staged().is_whole = false;
        }
        is_staged
    }

    fn shows(&self, check: u16) -> bool {
        self.shown().is(check)
    }
}

/// How far a write has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    /// Outside a write, or in one that is dropped.
    Deaf,
    Control,
    CheckLow,
    CheckHigh,
    Payload,
}

/// One module: it holds both texts, and draws its own window of them with its own font.
///
/// It shows its number until the first sync. A line whose text it lacks is dark, and its [status](Module::status)
/// asks for that text.
#[derive(Clone, Debug)]
pub struct Module {
    number: u8,
    view: Option<View>,
    lacks_text: bool,
    phase: Phase,
    control: u8,
    check: u16,
    digest: Digest,
    /// The payload of any message but a text.
    payload: TextBuffer<{ View::BYTES }>,
    lanes: [Lane; 2],
}

impl Module {
    /// The module with this number, counted from 1 at the left.
    #[inline]
    pub const fn new(number: u8) -> Self {
        Self {
            number,
            view: None,
            lacks_text: false,
            phase: Phase::Deaf,
            control: 0,
            check: 0,
            digest: Digest::NEW,
            payload: TextBuffer::new(),
            // One constant of zeros, which the compiler writes in place. Copies would not fit an ATmega16's stack.
            lanes: const { [const { Lane { second_is_shown: false, texts: [Text::NONE; 2] } }; 2] },
        }
    }

    /// A write begins, to the general call or to this module. An unfinished one is dropped.
    pub fn start(&mut self) {
        (self.phase, self.digest) = (Phase::Control, Digest::NEW);
        self.payload.clear();
    }

    /// Takes one data byte.
    pub fn receive(&mut self, byte: u8) {
        self.phase = match self.phase {
            Phase::Deaf => Phase::Deaf,
            Phase::Control => {
                self.control = byte;
                self.digest = self.digest.add(byte);
                if let Some(text) = self.arriving_text() {
                    text.is_whole = false;
                    text.characters.clear();
                }
                Phase::CheckLow
            }
            Phase::CheckLow => {
                self.check = byte.into();
                Phase::CheckHigh
            }
            Phase::CheckHigh => {
                self.check |= u16::from(byte) << 8;
                Phase::Payload
            }
            Phase::Payload => {
                self.digest = self.digest.add(byte);
                let had_room = match self.arriving_text() {
                    Some(text) => text.characters.push(byte),
                    None => self.payload.push(byte),
                };
                if had_room { Phase::Payload } else { Phase::Deaf }
            }
        };
    }

    /// Drops the open write, as after a bus error.
    pub fn abort(&mut self) {
        self.phase = Phase::Deaf;
    }

    /// A stop or repeated start ended the write. Says whether the picture may have changed.
    pub fn stop(&mut self) -> bool {
        let check = self.check;
        if core::mem::replace(&mut self.phase, Phase::Deaf) != Phase::Payload || self.digest.finish() as u16 != check {
            return false;
        }
        if let Some(text) = self.arriving_text() {
            (text.is_whole, text.check) = (true, check);
            return false;
        }
        let view = match (self.control, View::parse(self.payload.as_bytes())) {
            (SYNC, Some(view)) => Some(view),
            (NUMBERS, _) => None,
            _ => return false,
        };
        let mut changed = view != self.view;
        (self.view, self.lacks_text) = (view, false);
        if let (Some(View { lines: [first, second], .. }), [upper, lower]) = (view, &mut self.lanes) {
            changed |= upper.switch_to(first.text) | lower.switch_to(second.text);
            self.lacks_text = !upper.shows(first.text) || !lower.shows(second.text);
        }
        changed
    }

    /// The byte with which to answer a read.
    pub fn status(&self) -> u8 {
        if self.lacks_text { LACKS_TEXT } else { CONTENT }
    }

    /// 0 to [`BRIGHTEST`].
    pub fn brightness(&self) -> u8 {
        self.view.map_or(BRIGHTEST, |view| view.brightness.min(BRIGHTEST))
    }

    /// This module's part of one line, from left to right.
    pub fn columns(&self, line: Line, glyphs: impl Glyphs) -> [u8; COLUMNS] {
        const MARGIN: usize = (COLUMNS - modules::COLUMNS) / 2;
        let mut columns = [0; COLUMNS];
        let (lane, place) = match (line, self.view, &self.lanes) {
            (Line::Upper, Some(view), [lane, _]) => (lane, view.lines[0]),
            (Line::Lower, Some(view), [_, lane]) => (lane, view.lines[1]),
            (Line::Upper, None, _) => {
                columns[MARGIN..COLUMNS - MARGIN].copy_from_slice(&number_frame(self.number));
                return columns;
            }
            (Line::Lower, None, _) => return columns,
        };
        if lane.shows(place.text) {
            let edge = (i16::from(self.number) - 1) * COLUMNS as i16;
            let window = Window::new(lane.shown().characters.as_bytes(), glyphs, edge.saturating_sub(place.left));
            columns.iter_mut().zip(window).for_each(|(place, column)| *place = column);
        }
        columns
    }

    fn arriving_text(&mut self) -> Option<&mut Text> {
        let [upper, lower] = &mut self.lanes;
        match self.control {
            control if control == TEXTS[0] => Some(upper.staged()),
            control if control == TEXTS[1] => Some(lower.staged()),
            _ => None,
        }
    }
}
