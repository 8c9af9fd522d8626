//! What the plain commands and our extension both offer.

use ledpanel_core::storage::Record;
use ledpanel_core::thesis::extension::Identity;

use super::extended::Extended;
use super::line::Line;
use crate::Result;

/// Whole records over a line that may be bad. A text's content is its characters, without the length.
pub(super) trait Wire: Send {
    fn line(&mut self) -> &mut Line;

    /// Gets in step with the panel, whatever state an earlier process left it in.
    fn begin(&mut self) -> Result<Option<Identity>>;

    /// Leaves the panel expecting a command.
    fn end(&mut self) -> Result<()>;

    /// A record's content, checked against faults of the line.
    fn read(&mut self, record: Record) -> Result<Vec<u8>>;

    /// Changes a record from `old` to `new`, and reads it back. A text is never on show half changed.
    fn write(&mut self, record: Record, old: &[u8], new: &[u8]) -> Result<()>;

    /// Clears the display and starts the stored text.
    fn restart(&mut self) -> Result<()>;

    /// The rest of our extension, where there is one.
    fn extension(&mut self) -> Option<&mut Extended> {
        None
    }
}

/// A text's length and characters, as a panel stores them.
pub(super) fn text_record(characters: &[u8]) -> Vec<u8> {
    [&[characters.len() as u8], characters].concat()
}
