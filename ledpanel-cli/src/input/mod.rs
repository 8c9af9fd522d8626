//! Text as it comes from files and pipes: any encoding, any line ends, colour escapes and all.

mod lines;

use std::io::{self, Read};
use std::str::FromStr;

pub use lines::{Line, Lines};

use crate::files;
use crate::message::MAX_BYTES;

/// Why a text cannot be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it")]
pub enum InputError {
    #[error("cannot read the text: {0}")]
    Read(io::Error),
    #[error("the text is longer than the limit of 64 KiB; to show a stream line by line, use `send --follow`")]
    TooLong,
    #[error("line {line} of the text is not valid {encoding}; name its encoding, as in `--encoding windows-1250`")]
    Malformed { line: usize, encoding: &'static str },
    #[error("no encoding is named {0:?}; some that exist: utf-8, utf-16le, windows-1250, iso-8859-2, koi8-r")]
    UnknownEncoding(String),
}

/// A character encoding, parsed from any of its names on the web, such as `windows-1250` or `latin2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = InputError;

    fn from_str(name: &str) -> Result<Self, InputError> {
        let known = encoding_rs::Encoding::for_label_no_replacement(name.as_bytes());
        known.map(Self).ok_or_else(|| InputError::UnknownEncoding(name.into()))
    }
}

impl Encoding {
    /// A byte-order mark beats a name, which beats a guess.
    fn choose(head: &[u8], named: Option<Self>) -> &'static encoding_rs::Encoding {
        match (files::sniff_encoding(head), named) {
            ((_, 0), Some(named)) => named.0,
            ((found, _), _) => found,
        }
    }
}

/// Reads one whole message. Every line end becomes a line feed, and those at its end are dropped.
///
/// Bytes that the encoding does not have are an error, since a code page cannot be told from its bytes.
pub fn read_message(source: impl Read, encoding: Option<Encoding>) -> Result<String, InputError> {
    // UTF-16 takes twice the room, with a mark before it and a line end after it.
    const MOST_BYTES: usize = 2 * MAX_BYTES + 6;
    let mut bytes = Vec::new();
    source.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(InputError::Read)?;
    if bytes.len() > MOST_BYTES {
        return Err(InputError::TooLong);
    }
    let encoding = Encoding::choose(&bytes, encoding);
    let (text, malformed) = encoding.decode_with_bom_removal(&bytes);
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    if malformed {
        let line = files::line_at(&text, text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0));
        return Err(InputError::Malformed { line, encoding: encoding.name() });
    }
    Ok(text.trim_end_matches('\n').into())
}
