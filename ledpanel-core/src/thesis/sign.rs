//! All of a panel that a command can change.

use super::extension::Board;
use super::serve_plain::Working;
use crate::player::Player;
use crate::settings::Settings;
use crate::storage::{BLANK, Content, Fault, Record, SETTINGS_BYTES, Storage, TEXT_BYTES, TEXTS};
use crate::text::Cursor;

/// The slot numbers of the two texts in RAM.
pub(super) const LIVE_SLOT: u8 = TEXTS;
pub(super) const STAGE_SLOT: u8 = TEXTS + 1;

/// The storage together with the texts in RAM.
#[derive(Debug)]
pub(super) struct Contents<S> {
    pub(super) storage: S,
    pub(super) live: [u8; TEXT_BYTES],
    pub(super) stage: [u8; TEXT_BYTES],
    /// The greeting cannot rely on any stored charset.
    pub(super) greeting: bool,
}

impl<S: Storage> Contents<S> {
    /// What a host reads.
    pub(super) fn true_byte(&mut self, record: Record, offset: u16) -> Result<u8, Fault> {
        let text = match record {
            Record::Text(LIVE_SLOT) => &self.live,
            Record::Text(STAGE_SLOT) => &self.stage,
            _ => return self.storage.read_byte(record, offset),
        };
        text.get(usize::from(offset as u8)).copied().ok_or(Fault)
    }
}

/// What the player reads.
impl<S: Storage> Content for Contents<S> {
    fn read(&mut self, record: Record, offset: u16, bytes: &mut [u8]) -> Result<(), Fault> {
        (offset..).zip(bytes).try_for_each(|(offset, place)| self.read_byte(record, offset).map(|byte| *place = byte))
    }

    fn read_byte(&mut self, record: Record, offset: u16) -> Result<u8, Fault> {
        self.true_byte(
            if self.greeting && matches!(record, Record::Charset(_)) { Record::Font } else { record },
            offset,
        )
    }
}

#[derive(Debug)]
pub(super) struct Sign<S, B> {
    /// `None` makes an original, which has no extension, no timeouts and no greeting.
    pub(super) board: Option<Board>,
    pub(super) contents: Contents<S>,
    pub(super) player: Player<Cursor, B>,
    pub(super) settings_record: [u8; SETTINGS_BYTES],
    /// What the start of that record means.
    pub(super) settings: Settings,
    pub(super) working: Working,
    pub(super) line_faults: u8,
    pub(super) changed: bool,
}

impl<S: Storage, B: AsRef<[u8]> + AsMut<[u8]>> Sign<S, B> {
    /// Nearly all zeros, which take the least code to set up.
    #[inline(always)]
    pub(super) const fn new(storage: S, buffer: B, board: Option<Board>) -> Self {
        let settings = Settings { shown: 0, flags: 0, divider: 0 };
        Self {
            board,
            contents: Contents { storage, live: [0; TEXT_BYTES], stage: [0; TEXT_BYTES], greeting: false },
            player: Player::without_width(buffer, Cursor::at(0), settings.style()),
            settings_record: [0; SETTINGS_BYTES],
            settings,
            working: Working::ZERO,
            line_faults: 0,
            changed: false,
        }
    }

    pub(super) fn load_settings(&mut self) {
        for (offset, place) in (0..).zip(&mut self.settings_record) {
            let Ok(byte) = self.contents.storage.read_byte(Record::Settings, offset) else {
                self.settings_record = [BLANK; SETTINGS_BYTES];
                break;
            };
            *place = byte;
        }
        let [shown, flags, divider, ..] = self.settings_record;
        self.settings = Settings::from_bytes([shown, flags, divider]);
        self.player.set_style(self.settings.style());
        self.changed = true;
    }

    pub(super) fn would_greet(&self) -> bool {
        self.board.is_some() && self.settings_record[0] >= TEXTS
    }

    #[inline(never)]
    pub(super) fn start(&mut self, slot: u8) {
        self.contents.greeting = false;
        self.player.restart(Cursor::at(slot));
        self.changed = true;
    }

    pub(super) fn restart(&mut self) {
        self.start(self.settings.shown);
    }
}
