//! The 8 x 8 modules. A terminal is no I2C bus, so each write comes as a line in the syntax of `i2ctransfer`.

use ledpanel_core::modules::{Address, COLUMNS, Frame, MAX_MODULES, Module, number_frame};

use super::device::Device;
use crate::modules::transfer;
use crate::preview::Picture;
use crate::{Profile, Result};

/// Room for one write to every module of a full bus.
const LONGEST_LINE: usize = 8192;

/// Gathers bytes into lines, in constant memory.
#[derive(Default)]
pub(super) struct Lines(Vec<u8>);

impl Lines {
    /// Returns the line that this byte ends, unless that was too long.
    pub(super) fn receive(&mut self, byte: u8) -> Option<Vec<u8>> {
        if matches!(byte, b'\n' | b'\r') {
            return Some(std::mem::take(&mut self.0)).filter(|line| line.len() <= LONGEST_LINE);
        }
        self.0.extend((self.0.len() <= LONGEST_LINE).then_some(byte));
        None
    }
}

/// The frames in a line. As on the real modules, a write of any other length is dropped.
pub(super) fn writes_in(line: &[u8]) -> Vec<(Address, Frame)> {
    let line = String::from_utf8_lossy(line);
    let words: Vec<_> = line.split('#').next().unwrap_or_default().split_whitespace().collect();
    words.chunk_by(|_, next| !next.contains('@')).flat_map(|write| transfer::parse(write.iter().copied())).collect()
}

pub(super) struct Modules {
    /// From left to right, each with the frame that it was last sent.
    modules: Vec<(Module, Frame)>,
    lines: Lines,
}

impl Modules {
    /// Until its first frame, each module shows its number.
    pub(super) fn new(profile: &Profile) -> Result<Self> {
        let (modules, width) = (profile.modules(), profile.width);
        if modules.len() * COLUMNS != usize::from(width) {
            let rule = format!("it takes 8 columns for each address, of {MAX_MODULES} at most");
            return Err(profile.unsupported(format!("a width of {width} ({rule})")));
        }
        let modules = modules.into_iter().map(|module| (module, number_frame(module.address().module()))).collect();
        Ok(Self { modules, lines: Lines::default() })
    }
}

impl Device for Modules {
    fn receive(&mut self, byte: u8, _replies: &mut Vec<u8>) {
        let Some(line) = self.lines.receive(byte) else { return };
        for (address, frame) in writes_in(&line) {
            if let Some((_, shown)) = self.modules.iter_mut().find(|(module, _)| module.address() == address) {
                *shown = frame;
            }
        }
    }

    fn tick(&mut self) -> bool {
        false
    }

    fn step_time(&self) -> Option<u16> {
        None
    }

    fn picture(&self) -> Picture {
        Picture::of_dots(self.modules.iter().flat_map(|(module, frame)| module.rotation().undo(*frame)))
    }
}
