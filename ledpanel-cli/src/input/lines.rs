//! An endless stream, cut into lines in constant memory.

use std::io::{self, Read};

use encoding_rs::{Decoder, UTF_8};

use super::Encoding;
use crate::message::MAX_BYTES;

const CHUNK_BYTES: usize = 8192;
/// Enough bytes to tell the encoding.
const HEAD_BYTES: usize = 4;

/// One line with something to show.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Line {
    /// Its place in the stream, counted from 1.
    pub number: u64,
    /// The text without terminal escapes and control characters, and with spaces for tabs.
    pub text: String,
    /// Whether it went on beyond [`MAX_BYTES`] bytes.
    pub cut: bool,
}

/// The lines of a stream. No content is an error: bytes that the encoding does not have become U+FFFD.
///
/// A line ends at LF, CRLF or CR. Blank lines are passed over. An overlong line comes out as soon as it reaches the
/// limit, and its rest is dropped.
pub struct Lines<R> {
    source: R,
    named: Option<Encoding>,
    decoder: Option<Decoder>,
    decoded: String,
    /// How much of `decoded` is used up.
    taken: usize,
    line: String,
    lines_ended: u64,
    after_cr: bool,
    dropping: bool,
    ended: bool,
}

impl<R: Read> Lines<R> {
    /// Reads `source` in the encoding that it marks, else the one named, else UTF-8.
    pub fn new(source: R, encoding: Option<Encoding>) -> Self {
        Self {
            source,
            named: encoding,
            decoder: None,
            decoded: String::new(),
            taken: 0,
            line: String::new(),
            lines_ended: 0,
            after_cr: false,
            dropping: false,
            ended: false,
        }
    }

    fn refill(&mut self) -> io::Result<()> {
        let mut chunk = [0; CHUNK_BYTES];
        let mut filled = 0;
        while !self.ended && (filled == 0 || self.decoder.is_none() && !tells_encoding(&chunk[..filled])) {
            match self.source.read(&mut chunk[filled..]) {
                Ok(0) => self.ended = true,
                Ok(count) => filled += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        let bytes = &chunk[..filled];
        let decoder = self.decoder.get_or_insert_with(|| decoder_for(bytes, self.named));
        self.decoded.clear();
        self.taken = 0;
        self.decoded.reserve(decoder.max_utf8_buffer_length(filled).unwrap_or(0));
        _ = decoder.decode_to_string(bytes, &mut self.decoded, self.ended);
        Ok(())
    }

    /// Moves decoded text into the line, up to the first place where that may be complete.
    fn advance(&mut self) -> Option<Line> {
        let rest = &self.decoded[self.taken..];
        if std::mem::take(&mut self.after_cr) && rest.starts_with('\n') {
            self.taken += 1;
            return None;
        }
        let end = rest.find(['\n', '\r']);
        let part = &rest[..end.unwrap_or(rest.len())];
        self.taken += part.len();
        if !self.dropping {
            let room = MAX_BYTES - self.line.len();
            let kept = (0..=room.min(part.len())).rfind(|&at| part.is_char_boundary(at)).unwrap_or(0);
            self.line.push_str(&part[..kept]);
            if kept < part.len() {
                self.dropping = true;
                return self.take_line();
            }
        }
        self.after_cr = rest[end?..].starts_with('\r');
        self.taken += 1;
        let line = self.take_line();
        (self.lines_ended, self.dropping) = (self.lines_ended + 1, false);
        line
    }

    fn take_line(&mut self) -> Option<Line> {
        let text = clean(&self.line);
        self.line.clear();
        (!text.trim().is_empty()).then_some(Line { number: self.lines_ended + 1, text, cut: self.dropping })
    }
}

fn clean(line: &str) -> String {
    let unwanted = |character: char| character.is_control() || character == '\u{FEFF}';
    if !line.contains(unwanted) {
        return line.into();
    }
    strip_ansi_escapes::strip_str(line.replace('\t', " ")).replace(unwanted, "")
}

fn tells_encoding(head: &[u8]) -> bool {
    head.len() >= HEAD_BYTES || head.contains(&b'\n')
}

fn decoder_for(head: &[u8], named: Option<Encoding>) -> Decoder {
    // Noise can begin like a UTF-16 mark, and believing it would hide every later line end. A true one holds a zero.
    let false_mark = matches!(head, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]) && head.ends_with(b"\n") && !head.contains(&0);
    let encoding = if false_mark { named.map_or(UTF_8, |named| named.0) } else { Encoding::choose(head, named) };
    encoding.new_decoder_with_bom_removal()
}

impl<R: Read> Iterator for Lines<R> {
    type Item = io::Result<Line>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if self.taken < self.decoded.len() {
                if let Some(line) = self.advance() {
                    return Some(Ok(line));
                }
            } else if self.ended {
                return self.take_line().map(Ok);
            } else if let Err(error) = self.refill() {
                self.ended = true;
                return Some(Err(error));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Hands out one byte at a time, as a slow pipe may.
    struct Trickle<'a>(&'a [u8]);

    impl Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.read(&mut buffer[..1])
        }
    }

    fn read(source: impl Read) -> Vec<(u64, String)> {
        Lines::new(source, None).map(Result::unwrap).map(|line| (line.number, line.text)).collect()
    }

    #[test]
    fn any_line_end_and_any_unicode_form_read_the_same_in_any_pieces() {
        let text = "žluť\r\n\r\nb\rc\nd";
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let expected = [(1, "žluť"), (3, "b"), (4, "c"), (5, "d")].map(|(number, text)| (number, text.to_owned()));
        let forms = [
            (&b""[..], text.as_bytes()),
            (b"\xEF\xBB\xBF", text.as_bytes()),
            (b"\xFF\xFE", &little),
            (b"\xFE\xFF", &big),
        ];
        for bytes in forms.map(|(mark, body)| [mark, body].concat()) {
            assert_eq!(read(&bytes[..]), expected);
            assert_eq!(read(Trickle(&bytes)), expected);
        }
    }

    #[test]
    fn noise_that_begins_like_utf16_does_not_hide_later_lines() {
        assert_eq!(read(&b"\xFF\xFEbad\nok\n"[..]), [(1, "\u{FFFD}\u{FFFD}bad".into()), (2, "ok".into())]);
    }

    #[test]
    fn an_endless_line_comes_out_at_the_limit() {
        let line = Lines::new(io::repeat(b'x'), None).next().unwrap().unwrap();
        assert_eq!((line.text.len(), line.cut), (65536, true));
        let long = format!("x{}\nnext\n", "é".repeat(100_000));
        let lines = read(long.as_bytes());
        assert_eq!((lines[0].1.len(), &lines[1..]), (65535, &[(2, "next".into())][..]));
    }
}
