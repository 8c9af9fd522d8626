//! A panel that stores texts, and the simple things to do with it.

use ledpanel_core::charset::{RECORD_BYTES, RECORDS, glyph, glyphs};
use ledpanel_core::max7219::{MAX_MODULES, MODULE_COLUMNS, test_pattern};
use ledpanel_core::storage::{Record, TEXTS};
use ledpanel_core::thesis::extension::Identity;

use super::extended::Extended;
use super::history::{History, Stack};
use super::line::Line;
use super::plain::Plain;
use super::session::Session;
use super::wire::Wire;
use super::{Backup, Charset, ContentError, VirtualPanel, plan};
use crate::message::{Text, Warning};
use crate::transport::Transport;
use crate::{Changes, Connection, ErrorKind, Port, Profile, Protocol, Result, SendOptions, Sent, Sign};

/// What replacing a charset did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CharsetChange {
    /// How many bytes differed, and were written.
    pub bytes: usize,
    /// How many glyphs are gone that earlier sends had put there for their texts.
    pub lost_uploads: usize,
}

/// An open panel that stores texts and charsets.
///
/// Each method is one turn at the panel. It reports success only after reading back what it wrote, and first saves what
/// it overwrites, if the [`Connection`] has a history.
pub struct ThesisSign {
    wire: Box<dyn Wire>,
    pub(super) profile: Profile,
    pub(super) port: String,
    history: Option<History>,
    /// Whether the slot that a stream of texts goes to is saved already. Each further one would push older work out.
    pub(super) stream_saved: bool,
}

impl ThesisSign {
    /// A sign on a transport of your own. The connection's port only serves to name it in errors.
    pub fn new(connection: &Connection, transport: Box<dyn Transport>) -> Self {
        let line = Line::new(connection, transport);
        let wire: Box<dyn Wire> = match connection.profile.protocol {
            Protocol::Extended(_) => Box::new(Extended::new(line)),
            _ => Box::new(Plain::new(line)),
        };
        let (profile, port) = (connection.profile.clone(), connection.port.to_string());
        Self {
            wire,
            profile,
            port,
            history: connection.history.as_deref().map(History::new),
            stream_saved: connection.stream_saved,
        }
    }

    /// A panel in memory that holds a backup's content. Changes to it go nowhere.
    pub fn from_backup(backup: &Backup, profile: &Profile) -> Self {
        let board = if let Protocol::Extended(board) = profile.protocol { Some(board) } else { None };
        let panel = VirtualPanel::new(backup.to_memory(), profile.width.into(), board);
        Self::new(&Connection::new(profile.clone(), Port::Device("the backup".into())), Box::new(panel))
    }

    pub(super) fn turn<T>(&mut self, work: impl FnOnce(&mut Session<'_>) -> Result<T>) -> Result<T> {
        self.wire.line().transport.begin_turn()?;
        let session = Session::begin(&mut *self.wire, self.profile.dialect, self.history.as_ref());
        let outcome = session.and_then(|mut session| {
            let outcome = work(&mut session);
            // After a refusal the panel is fine, and may still have a glitch to be put right.
            match outcome.as_ref().map_err(crate::Error::kind) {
                Ok(_) | Err(ErrorKind::Input | ErrorKind::Usage) => session.wire.end().and(outcome),
                Err(_) => outcome,
            }
        });
        let released = self.wire.line().transport.end_turn();
        outcome.and_then(|value| released.map(|()| value))
    }

    /// The kind of panel.
    pub fn profile(&self) -> &Profile {
        &self.profile
    }

    /// What the firmware says about itself. An original panel cannot say anything.
    pub fn identity(&mut self) -> Result<Option<Identity>> {
        self.turn(|session| Ok(session.identity))
    }

    /// Puts a stored text on show.
    pub fn show(&mut self, slot: u8) -> Result<()> {
        self.turn(|session| {
            session.text(slot)?;
            session.apply_and_show(Vec::new(), slot, Some(Stack::Undo))
        })
    }

    /// Numbers each 8 columns of the display until the next text, and stores nothing. This needs our extension.
    pub fn identify(&mut self) -> Result<()> {
        let unsupported = self.profile.unsupported("`identify`");
        self.turn(|session| {
            let modules = session.identity.map_or(0, |identity| usize::from(identity.width) / MODULE_COLUMNS);
            let pattern: Vec<u8> = test_pattern(modules.min(MAX_MODULES.into()) as u8).collect();
            session.wire.extension().ok_or(unsupported)?.show_picture(&pattern)
        })
    }

    /// Clears the display and starts the stored text again.
    pub fn restart(&mut self) -> Result<()> {
        self.turn(|session| session.wire.restart())
    }

    /// The exact bytes of a charset.
    pub fn charset(&mut self, number: u8) -> Result<Charset> {
        self.turn(|session| session.charset(number))
    }

    /// Replaces a charset by these exact bytes, writing only those that differ.
    pub fn write_charset(&mut self, number: u8, charset: &Charset) -> Result<CharsetChange> {
        self.turn(|session| write_charset(session, number, charset))
    }

    /// Empties a charset as command 11 does: the widths become 0.
    pub fn erase_charset(&mut self, number: u8) -> Result<()> {
        self.turn(|session| {
            let mut charset = session.charset(number)?;
            if glyphs(&charset).next().is_some() {
                charset.iter_mut().step_by(RECORD_BYTES).for_each(|width| *width = 0);
            }
            write_charset(session, number, &charset).map(drop)
        })
    }

    /// Empties a slot, and those that its text was chained through.
    pub fn erase_text(&mut self, slot: u8) -> Result<()> {
        self.turn(|session| {
            let steps = plan::replace(session, slot, &[])?.steps;
            session.apply(steps, Some(Stack::Undo))
        })
    }
}

fn write_charset(session: &mut Session<'_>, number: u8, charset: &Charset) -> Result<CharsetChange> {
    let old = session.charset(number)?;
    let writable = session.capacity().glyph_records[usize::from(number)].min(RECORDS);
    let mut differing = (0..old.len()).filter(|&at| old[at] != charset[at]);
    let is_lost = |&index: &u8| plan::is_uploaded(&old, index) && glyph(&old, index) != glyph(charset, index);
    let change = CharsetChange { bytes: differing.clone().count(), lost_uploads: (0..RECORDS).filter(is_lost).count() };
    if let Some(at) = differing.find(|at| at / RECORD_BYTES >= writable.into()) {
        return Err(ContentError::ReadOnly { number, record: at / RECORD_BYTES, writable }.into());
    }
    session.apply(vec![(Record::Charset(number), charset.into())], Some(Stack::Undo)).map(|()| change)
}

impl Sign for ThesisSign {
    fn send(&mut self, text: &Text, options: &SendOptions) -> Result<Sent> {
        self.send_text(text, options)
    }

    fn set(&mut self, changes: &Changes) -> Result<Vec<Warning>> {
        if changes.mode.is_some() {
            return Err(self.profile.unsupported("`set --mode` (give it to `send`)"));
        }
        self.change_settings(changes).map(|()| Vec::new())
    }

    fn stop(&mut self) -> Result<()> {
        Err(self.profile.unsupported("`stop` (a text sent with --mode static stands still)"))
    }

    /// Shows an empty slot, because on an original the command that clears may be the one that overwrites a font.
    fn clear(&mut self) -> Result<()> {
        self.turn(|session| {
            for slot in (0..TEXTS).rev() {
                if session.text(slot)?.is_empty() {
                    return session.apply_and_show(Vec::new(), slot, Some(Stack::Undo));
                }
            }
            session.wire.extension().ok_or(ContentError::NoEmptySlot)?.show_picture(&[])
        })
    }
}
