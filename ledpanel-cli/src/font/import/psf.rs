//! PC Screen Fonts of the Linux console, versions 1 and 2.

use super::binary::Cursor;
use super::canvas::{Bitmap, Canvas};
use super::{ImportOptions, Imported};
use crate::font::CodePage;
use crate::font::error::Fault;

/// Reads the characters of one glyph from a Unicode table.
type ReadEntry = fn(&mut Cursor) -> Result<Vec<char>, Fault>;

struct Header {
    count: usize,
    width: usize,
    height: usize,
    bytes_per_glyph: usize,
    characters: Option<ReadEntry>,
}

pub(super) fn read(bytes: &[u8], options: &ImportOptions) -> Result<Imported, Fault> {
    let mut file = Cursor::new(bytes, "header");
    let Header { count, width, height, bytes_per_glyph, characters } = read_header(&mut file)?;
    let size = width.div_ceil(8).saturating_mul(height);
    if size == 0 || size > bytes_per_glyph {
        return Err(Fault::new(format!(
            "its header gives {bytes_per_glyph} bytes to a glyph of {width}x{height} dots"
        )));
    }
    file.part = "glyphs";
    let glyphs = file.take(count, bytes_per_glyph)?.chunks(bytes_per_glyph);
    file.part = "Unicode table";

    // Some converters write a table of nothing but end marks.
    let characters = characters.filter(|_| file.rest.is_empty() || file.rest.iter().any(|&byte| byte != 0xFF));

    let mut canvas = Canvas::new(options);
    let codepage = options.codepage.clone().unwrap_or_else(CodePage::cp437);
    if characters.is_none() && options.codepage.is_none() {
        canvas.notes.push("it has no Unicode table, so CP437 is assumed (--codepage)".into());
    }
    for (code, rows) in (0..).zip(glyphs) {
        let bitmap = Bitmap::cell(&rows[..size], width);
        match characters.filter(|_| options.codepage.is_none()) {
            Some(read) => {
                let characters = read(&mut file)?;
                canvas.nameless += usize::from(characters.is_empty());
                characters.into_iter().try_for_each(|character| canvas.add_char(Some(character), bitmap))?;
            }
            None => canvas.add_char(codepage.decode(code), bitmap)?,
        }
    }
    canvas.finish()
}

fn read_header(file: &mut Cursor) -> Result<Header, Fault> {
    if file.rest.starts_with(&[0x36, 0x04]) {
        let (_magic, mode, height) = (file.number(2)?, file.number(1)?, file.number(1)?);
        let count = if mode & 1 == 0 { 256 } else { 512 };
        let characters = (mode & 6 != 0).then_some(utf16_entry as _);
        return Ok(Header { count, width: 8, height, bytes_per_glyph: height, characters });
    } else if !file.rest.starts_with(&[0x72, 0xB5, 0x4A, 0x86]) {
        return Err(Fault::new("not a PSF font: its first bytes are wrong"));
    }
    let mut fields = [0; 8];
    for field in &mut fields {
        *field = file.number(4)?;
    }
    let [_magic, version, header_size, flags, count, bytes_per_glyph, height, width] = fields;
    if version != 0 || header_size < 32 {
        return Err(Fault::new(format!(
            "its header has version {version} and {header_size} bytes; PSF 2 has 0 and 32"
        )));
    }
    file.take(header_size - 32, 1)?;
    Ok(Header { count, width, height, bytes_per_glyph, characters: (flags & 1 != 0).then_some(utf8_entry as _) })
}

/// Characters, then sequences that each start with 0xFFFE, then 0xFFFF. A sign has no use for the sequences.
fn utf16_entry(table: &mut Cursor) -> Result<Vec<char>, Fault> {
    let (mut characters, mut in_sequences) = (Vec::new(), false);
    loop {
        match table.number(2)? {
            0xFFFF => return Ok(characters),
            0xFFFE => in_sequences = true,
            code => characters.extend(char::from_u32(code as u32).filter(|_| !in_sequences)),
        }
    }
}

/// The same in UTF-8, with 0xFE and 0xFF.
fn utf8_entry(table: &mut Cursor) -> Result<Vec<char>, Fault> {
    let length = table.rest.iter().position(|&byte| byte == 0xFF).unwrap_or(table.rest.len());
    let singles = table.take(length + 1, 1)?.split(|&byte| byte >= 0xFE).next().unwrap_or_default();
    Ok(str::from_utf8(singles).map_err(|_| Fault::new("its Unicode table is not valid UTF-8"))?.chars().collect())
}
