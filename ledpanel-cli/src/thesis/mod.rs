//! The host's side of panels that store texts: the original thesis panel, our firmware, and the virtual panel.
//!
//! ```text
//! ThesisSign -> plan (what to write, in a safe order) -> session (cache, history) -> plain | extended -> Transport
//! ```

mod backup;
mod backup_file;
mod dialect;
mod error;
mod extended;
mod history;
mod line;
mod plain;
mod plan;
mod reading;
mod restore;
mod send;
mod session;
mod settings;
mod sign;
mod stored_text;
mod virtual_panel;
mod wire;

pub use backup::Backup;
pub use dialect::{Dialect, MotionBits, TopBit};
pub use error::{ContentError, PanelError};
pub use reading::StoredText;
pub use settings::PanelSettings;
pub use sign::{CharsetChange, ThesisSign};
pub use stored_text::to_markup;
pub use virtual_panel::VirtualPanel;

use ledpanel_core::storage::CHARSET_BYTES;

/// The bytes of one charset.
pub type Charset = [u8; CHARSET_BYTES];

/// The charsets that our firmware has in flash. The first is ASCII.
fn latin_charsets() -> &'static [Charset] {
    static BYTES: [u8; 3 * CHARSET_BYTES] = ledpanel_fonts::LATIN_CHARSETS;
    BYTES.as_chunks().0
}

/// The ASCII part of our default font.
pub(crate) fn ascii_charset() -> &'static Charset {
    &latin_charsets()[0]
}

/// A record in words.
fn name_of(record: ledpanel_core::storage::Record) -> String {
    use ledpanel_core::storage::Record;
    match record {
        Record::Text(slot) => format!("text {slot}"),
        Record::Charset(number) => format!("charset {number}"),
        Record::Settings => "the settings".into(),
        Record::Font => "the built-in font".into(),
    }
}
