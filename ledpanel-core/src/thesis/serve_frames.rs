//! How a panel carries out the requests of our extension.

use super::extension::{Area, Board, Identity, Request, Status, VERSION};
use super::frame::{self, BLOCK_BYTES, Frame};
use super::panel::{LIVE_SLOT, Sign};
use crate::player::ROWS;
use crate::storage::{Content, Fault, Record, Storage, TEXT_BYTES};
use crate::text::{Cursor, Stored};

const FIRMWARE: [u8; 3] = [
    version_part(env!("CARGO_PKG_VERSION_MAJOR")),
    version_part(env!("CARGO_PKG_VERSION_MINOR")),
    version_part(env!("CARGO_PKG_VERSION_PATCH")),
];

const fn version_part(digits: &str) -> u8 {
    match u8::from_str_radix(digits, 10) {
        Ok(number) => number,
        Err(_) => u8::MAX,
    }
}

impl From<Fault> for Status {
    fn from(_: Fault) -> Self {
        Self::MemoryFault
    }
}

impl<S: Storage, B: AsRef<[u8]> + AsMut<[u8]>> Sign<S, B> {
    /// Answers one frame, and says whether it ended the conversation.
    pub(super) fn serve_frame(&mut self, board: Board, frame: Frame<'_>, reply: &mut impl FnMut(u8)) -> bool {
        // On a two-wire bus a panel may hear its own replies.
        if Status::of(frame).is_some() {
            return false;
        }
        let mut block = [0; BLOCK_BYTES];
        let outcome = match Request::parse(frame) {
            Some(Request::Release) => return true,
            Some(request) => self.serve(board, request, &mut block),
            None => Err(Status::Refused),
        };
        let (status, length) = match outcome {
            Ok(length) => (Status::Done, length),
            Err(status) => (status, 0),
        };
        frame::emit(status as u8, frame.sequence, &[], block.get(..length).unwrap_or_default(), reply);
        false
    }

    /// Returns the length of the answer that it leaves in `block`.
    fn serve(&mut self, board: Board, request: Request<'_>, block: &mut [u8; BLOCK_BYTES]) -> Result<usize, Status> {
        match request {
            Request::Identify => return Ok(copy(block, &self.identity(board).to_bytes())),
            Request::Read { area, offset, length } => {
                self.read(area, offset, block.get_mut(..length.into()).ok_or(Status::Refused)?)?;
                return Ok(length.into());
            }
            Request::Checksum(record) => {
                let checksum = stored_checksum(&mut self.contents.storage, record, record.size(), block)?;
                return Ok(copy(block, &checksum.to_le_bytes()));
            }
            Request::Write { area, offset, data } => {
                self.write(area, offset, data)?;
                let read_back = block.get_mut(..data.len()).ok_or(Status::Refused)?;
                self.read(area, offset, read_back)?;
                if read_back != data {
                    return Err(Status::MemoryFault);
                }
            }
            Request::Commit { area, checksum, resume } => self.commit(area, checksum, resume, block)?,
            Request::Restart => self.restart(),
            Request::Picture(columns) => {
                self.player.hold(columns);
                self.changed = true;
            }
            Request::Release => {}
        }
        Ok(0)
    }

    fn identity(&self, board: Board) -> Identity {
        Identity {
            protocol: VERSION,
            board,
            firmware: FIRMWARE,
            width: self.player.width() as u16,
            height: ROWS,
            takes_writes_ahead: self.contents.storage.keeps_up_with_line(),
            line_faults: self.line_faults,
            capacity: self.contents.storage.capacity(),
        }
    }

    fn read(&mut self, area: Area, offset: u16, bytes: &mut [u8]) -> Result<(), Status> {
        let span = span(area, offset, bytes.len())?;
        let buffer = match area {
            Area::Stored(record) => return Ok(self.contents.storage.read(record, offset, bytes)?),
            Area::Live => &self.contents.live,
            Area::Stage => &self.stage,
        };
        copy(bytes, buffer.get(span).unwrap_or_default());
        Ok(())
    }

    fn write(&mut self, area: Area, offset: u16, data: &[u8]) -> Result<(), Status> {
        let span = span(area, offset, data.len())?;
        match area {
            Area::Stage => _ = copy(self.stage.get_mut(span).unwrap_or_default(), data),
            Area::Stored(record @ (Record::Charset(_) | Record::Settings)) => {
                self.contents.storage.write(record, offset, data)?;
                if record == Record::Settings {
                    self.load_settings();
                }
            }
            _ => return Err(Status::Refused),
        }
        Ok(())
    }

    fn commit(&mut self, area: Area, checksum: u32, resume: bool, block: &mut [u8]) -> Result<(), Status> {
        let staged = self.stage.get(..=self.stage[0].into()).unwrap_or_default();
        if frame::checksum(staged) != checksum {
            return Err(Status::StageMismatch);
        }
        match area {
            Area::Stored(record @ Record::Text(slot)) => {
                self.contents.storage.replace_text(slot, staged)?;
                if stored_checksum(&mut self.contents.storage, record, staged.len(), block)? != checksum {
                    return Err(Status::MemoryFault);
                }
                // Going on from the middle would show the old text's start with the new one's end.
                if self.player.cursor().slot() == slot {
                    self.restart();
                }
            }
            Area::Live => {
                copy(&mut self.contents.live, staged);
                if !resume || self.contents.greeting || self.player.cursor().slot() != LIVE_SLOT {
                    self.start(LIVE_SLOT);
                }
                self.player.resume(&mut Stored(&mut self.contents), Cursor::at(LIVE_SLOT));
                self.changed = true;
            }
            _ => return Err(Status::Refused),
        }
        Ok(())
    }
}

fn span(area: Area, offset: u16, length: usize) -> Result<core::ops::Range<usize>, Status> {
    let size = match area {
        Area::Stored(record) => record.size(),
        Area::Live | Area::Stage => TEXT_BYTES,
    };
    let start = usize::from(offset);
    start.checked_add(length).filter(|&end| end <= size).map(|end| start..end).ok_or(Status::Refused)
}

/// Copies to the start of `target`, and returns the length of `source`.
fn copy(target: &mut [u8], source: &[u8]) -> usize {
    target.iter_mut().zip(source).for_each(|(place, &byte)| *place = byte);
    source.len()
}

fn stored_checksum(content: &mut impl Content, record: Record, length: usize, block: &mut [u8]) -> Result<u32, Fault> {
    let mut digest = frame::Digest::new();
    let mut offset = 0;
    while offset < length {
        let part = block.get_mut(..BLOCK_BYTES.min(length - offset)).ok_or(Fault)?;
        content.read(record, offset as u16, part)?;
        part.iter().for_each(|&byte| digest.add(byte));
        offset += part.len();
    }
    Ok(digest.finish())
}
