//! How a panel carries out the requests of our extension.

use super::extension::{Area, Board, Identity, Request, Status, VERSION};
use super::frame::{BLOCK_BYTES, Digest, Frame};
use super::sign::{LIVE_SLOT, STAGE_SLOT, Sign};
use crate::player::ROWS;
use crate::storage::{Fault, Record, Storage, TEXT_BYTES};
use crate::text::{Cursor, Stored};

const STAGE: Record = Record::Text(STAGE_SLOT);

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

/// The record behind an area, if these bytes lie within it and are at most a block.
fn record_of(area: Area, offset: u16, length: u8) -> Option<Record> {
    let (record, size) = match area {
        Area::Stored(record) => (record, record.size() as u16),
        Area::Live => (Record::Text(LIVE_SLOT), TEXT_BYTES as u16),
        Area::Stage => (STAGE, TEXT_BYTES as u16),
    };
    (usize::from(length) <= BLOCK_BYTES && offset <= size && offset + u16::from(length) <= size).then_some(record)
}

// Content is read byte by byte where it is needed, since a small chip has no RAM for a copy.
impl<S: Storage, B: AsRef<[u8]> + AsMut<[u8]>> Sign<S, B> {
    /// Answers one frame, and says whether it ended the conversation.
    #[inline(never)]
    pub(super) fn serve_frame(&mut self, board: Board, frame: Frame<'_>, reply: &mut impl FnMut(u8)) -> bool {
        // On a two-wire bus a panel may hear its own replies.
        if Status::of(frame).is_some() {
            return false;
        }
        let mut released = false;
        let served = Request::parse_into(
            frame,
            #[inline(always)]
            |request| {
                released = matches!(request, Request::Release);
                self.serve(board, request, frame.sequence, reply)
            },
        );
        if let Some(status) = served.unwrap_or(Some(Status::Refused)) {
            Digest::open(status as u8, frame.sequence, 0, reply).close(reply);
        }
        released
    }

    /// Returns the status to answer with, unless it has answered or need not. So do the `send_` methods.
    #[inline(always)]
    fn serve(
        &mut self,
        board: Board,
        request: Request<'_>,
        sequence: u8,
        reply: &mut impl FnMut(u8),
    ) -> Option<Status> {
        match request {
            Request::Release => return None,
            Request::Identify => return self.send_identity(board, sequence, reply),
            Request::Checksum(record) => return self.send_checksum(record, sequence, reply),
            Request::Read { area, offset, length } => {
                let Some(record) = record_of(area, offset, length) else { return Some(Status::Refused) };
                return self.send_bytes(record, offset, length, sequence, reply);
            }
            Request::Write { area, offset, data } => {
                let Some(record) = record_of(area, offset, data.len() as u8) else { return Some(Status::Refused) };
                return Some(self.write(record, offset, data));
            }
            Request::Commit { area, checksum, resume } => return Some(self.commit(area, checksum, resume)),
            Request::Restart => self.restart(),
            Request::Picture(columns) => {
                self.player.hold(columns);
                self.changed = true;
            }
        }
        Some(Status::Done)
    }

    fn send_identity(&self, board: Board, sequence: u8, reply: &mut impl FnMut(u8)) -> Option<Status> {
        let identity = Identity {
            protocol: VERSION,
            board,
            firmware: FIRMWARE,
            width: self.player.width() as u16,
            height: ROWS,
            takes_writes_ahead: self.contents.storage.keeps_up_with_line(),
            line_faults: self.line_faults,
            capacity: self.contents.storage.capacity(),
        };
        answer(sequence, &identity.to_bytes(), reply)
    }

    fn send_checksum(&mut self, record: Record, sequence: u8, reply: &mut impl FnMut(u8)) -> Option<Status> {
        match self.checksum(record, record.size() as u16) {
            Ok(checksum) => answer(sequence, &checksum.to_le_bytes(), reply),
            Err(Fault) => Some(Status::MemoryFault),
        }
    }

    /// Reads everything once before it answers. If the memory fails after that, the frame is left unfinished.
    fn send_bytes(
        &mut self,
        record: Record,
        mut offset: u16,
        length: u8,
        sequence: u8,
        reply: &mut impl FnMut(u8),
    ) -> Option<Status> {
        for offset in offset..offset + u16::from(length) {
            if self.contents.true_byte(record, offset).is_err() {
                return Some(Status::MemoryFault);
            }
        }
        let mut digest = Digest::open(Status::Done as u8, sequence, length, reply);
        for _ in 0..length {
            digest = digest.emit(self.contents.true_byte(record, offset).ok()?, reply);
            offset += 1;
        }
        digest.close(reply);
        None
    }

    /// The CRC-32 of a record's first bytes.
    #[inline(always)]
    fn checksum(&mut self, record: Record, length: u16) -> Result<u32, Fault> {
        let mut digest = Digest::NEW;
        for offset in 0..length {
            digest = digest.add(self.contents.true_byte(record, offset)?);
        }
        Ok(digest.finish())
    }

    fn write(&mut self, record: Record, mut offset: u16, data: &[u8]) -> Status {
        match record {
            STAGE => {
                let stage = self.contents.stage.get_mut(offset.into()..).and_then(|rest| rest.get_mut(..data.len()));
                return stage.map_or(Status::Refused, |stage| {
                    stage.copy_from_slice(data);
                    Status::Done
                });
            }
            Record::Charset(_) | Record::Settings => {}
            _ => return Status::Refused,
        }
        if self.contents.storage.write(record, offset, data).is_err() {
            return Status::MemoryFault;
        }
        if record == Record::Settings {
            self.load_settings();
        }
        for &byte in data {
            if self.contents.true_byte(record, offset) != Ok(byte) {
                return Status::MemoryFault;
            }
            offset += 1;
        }
        Status::Done
    }

    /// Whether a record starts with a text as long as the staged one that has this CRC.
    #[inline(never)]
    fn has_checksum(&mut self, record: Record, checksum: u32) -> bool {
        self.checksum(record, u16::from(self.contents.stage[0]) + 1) == Ok(checksum)
    }

    fn commit(&mut self, area: Area, checksum: u32, resume: bool) -> Status {
        if !self.has_checksum(STAGE, checksum) {
            return Status::StageMismatch;
        }
        let (live, stage) = (&mut self.contents.live, &self.contents.stage);
        let staged = stage.get(..=stage[0].into()).unwrap_or_default();
        match area {
            Area::Stored(record @ Record::Text(slot)) => {
                if self.contents.storage.replace_text(slot, staged).is_err() || !self.has_checksum(record, checksum) {
                    return Status::MemoryFault;
                }
                // Going on from the middle would show the old text's start with the new one's end.
                if self.player.cursor().slot() == slot {
                    self.restart();
                }
            }
            Area::Live => {
                live.get_mut(..staged.len()).unwrap_or_default().copy_from_slice(staged);
                if !resume || self.contents.greeting || self.player.cursor().slot() != LIVE_SLOT {
                    self.start(LIVE_SLOT);
                }
                self.player.resume(&mut Stored(&mut self.contents), Cursor::at(LIVE_SLOT));
                self.changed = true;
            }
            _ => return Status::Refused,
        }
        Status::Done
    }
}

fn answer(sequence: u8, payload: &[u8], reply: &mut impl FnMut(u8)) -> Option<Status> {
    let digest = Digest::open(Status::Done as u8, sequence, payload.len() as u8, reply);
    payload.iter().fold(digest, |digest, &byte| digest.emit(byte, reply)).close(reply);
    None
}
