//! Small font files, written from the formats' descriptions. They hold the same `L`, `g` and space.

use std::io::Write;

pub const L: &str = "#... #... #... #... ###.";
pub const G: &str = ".... .##. #.#. .##. ..#. ##..";

pub const BDF: &str = "\
STARTFONT 2.1
COMMENT STARTCHAR in a comment
FONT -Test-Tiny-Medium-R-Normal--6-60-75-75-C-40-ISO10646-1
SIZE 6 75 75
FONTBOUNDINGBOX 4 6 0 -1
STARTPROPERTIES 3
FONT_ASCENT 5
FONT_DESCENT 1
COPYRIGHT \"Say \"\"hi\"\"\"
ENDPROPERTIES
CHARS 3
STARTCHAR space
ENCODING 32
DWIDTH 4 0
BBX 0 0 0 0
BITMAP
ENDCHAR
STARTCHAR L
ENCODING 76
DWIDTH 4 0
BBX 3 5 0 0
BITMAP
80
80
80
80
E0
ENDCHAR
STARTCHAR g
ENCODING 103
DWIDTH 4 0
BBX 3 5 0 -1
BITMAP
6000
a000
60FF
2000
C000
ENDCHAR
ENDFONT
";

pub const YAFF: &str = "\
# A comment
name: Tiny
notice:
    Two lines,
    with a colon: here
ascent: 5
right-bearing: 1

0x20:
    -

    right-bearing: 3

'L':
latin_l:
    @..
    @..
    @..
    @..
    @@@

u+0067:
    .@@
    @.@
    .@@
    ..@
    @@.

    shift-up: -1
";

const ROWS: [(char, [u8; 6]); 3] =
    [(' ', [0; 6]), ('L', [0x80, 0x80, 0x80, 0x80, 0xE0, 0]), ('g', [0, 0x60, 0xA0, 0x60, 0x20, 0xC0])];

pub fn psf2() -> Vec<u8> {
    let mut file = [0x864A_B572_u32, 0, 32, 1, 3, 6, 6, 4].map(u32::to_le_bytes).concat();
    file.extend(ROWS.iter().flat_map(|(_, rows)| rows));
    // The `L` also serves a second character and a sequence.
    file.extend([b" \xFFL", "Ⅼ".as_bytes(), b"\xFE", "M\u{301}".as_bytes(), b"\xFFg\xFF"].concat());
    file
}

/// Has the `L` at code 1 and the `g` at code 0x82.
pub fn psf1(has_table: bool) -> Vec<u8> {
    let mut file = vec![0x36, 0x04, if has_table { 2 } else { 0 }, 6];
    file.extend((0..256).flat_map(|code| ROWS[[1, 0x82].iter().position(|&at| at == code).map_or(0, |at| at + 1)].1));
    for code in (0..256).filter(|_| has_table) {
        let entry: &[u16] = match code {
            1 => &[0x4C, 0x141, 0xFFFE, 0x4D, 0x301, 0xFFFF],
            0x82 => &[0x67, 0xFFFF],
            _ => &[0xFFFF],
        };
        file.extend(entry.iter().flat_map(|unit| unit.to_le_bytes()));
    }
    file
}

/// Rows are padded to 4 bytes and scanned in units of 4.
pub fn pcf(big_endian: bool, left_dot_high: bool, compressed: bool) -> Vec<u8> {
    let format = 0x22 | u32::from(big_endian) << 2 | u32::from(left_dot_high) << 3;
    let numbers = |size: usize, values: &[u32]| {
        let bytes = |value: &u32| match big_endian {
            true => value.to_be_bytes()[4 - size..].to_vec(),
            false => value.to_le_bytes()[..size].to_vec(),
        };
        Vec::from_iter(values.iter().flat_map(bytes))
    };
    let strings = b"CHARSET_REGISTRY\0ISO10646\0";
    let properties = [numbers(4, &[1, 0]), vec![1], numbers(4, &[17]), vec![0; 3], numbers(4, &[26]), strings.into()];
    let metrics = match compressed {
        true => [numbers(2, &[3]), [0x80, 0x84, 0x84, 0x85, 0x81].repeat(3)],
        false => [numbers(4, &[3]), numbers(2, &[0, 4, 4, 5, 1, 0]).repeat(3)],
    };
    let units = ROWS.iter().flat_map(|(_, rows)| rows).map(|&row| u32::from(row) << 24);
    let units = Vec::from_iter(units.map(|unit| if left_dot_high { unit } else { unit.reverse_bits() }));
    let bitmaps = [numbers(4, &[3, 0, 24, 48, 18, 36, 72, 144]), numbers(4, &units)];
    let indices = Vec::from_iter((' '..='g').map(|c| ROWS.iter().position(|row| row.0 == c).unwrap_or(0xFFFF) as u32));
    let tables = [
        (1, format, properties.concat()),
        (2, format, [vec![0; 8], numbers(4, &[5, 1])].concat()),
        (4, format | u32::from(compressed) << 8, metrics.concat()),
        (8, format, bitmaps.concat()),
        (32, format, [numbers(2, &[32, 103, 0, 0, 32]), numbers(2, &indices)].concat()),
    ];
    let (mut file, mut body) = (b"\x01fcp\x05\0\0\0".to_vec(), Vec::new());
    for (kind, format, table) in tables {
        file.extend([kind, format, table.len() as u32 + 4, 88 + body.len() as u32].map(u32::to_le_bytes).concat());
        body.extend([&format.to_le_bytes()[..], &table].concat());
    }
    [file, body].concat()
}

/// Left, bottom, right and top, in thousandths of an em.
pub type Rectangle = [i16; 4];

/// A TrueType font of rectangles, sorted by character, each 500 units wide.
pub fn ttf(glyphs: &[(char, &[Rectangle])]) -> Vec<u8> {
    let (mut glyf, mut loca, mut hmtx) = (Vec::new(), vec![0, 0], vec![500, 0]);
    for (_, rectangles) in glyphs {
        let left = rectangles.iter().map(|r| r[0]).min().unwrap_or(0);
        if !rectangles.is_empty() {
            let points = Vec::from_iter(rectangles.iter().flat_map(|&[l, b, r, t]| [[l, b], [l, t], [r, t], [r, b]]));
            glyf.extend([rectangles.len() as i16, left, 0, 0, 0]);
            glyf.extend((0..rectangles.len() as i16).map(|contour| 4 * contour + 3).chain([0]));
            glyf.extend(vec![0x0101; points.len() / 2]);
            for axis in [0, 1] {
                glyf.extend(points.iter().scan(0, |at, point| Some(point[axis] - std::mem::replace(at, point[axis]))));
            }
        }
        loca.push(glyf.len() as i16);
        hmtx.extend([500, left]);
    }
    let count = glyphs.len() as i16 + 1;
    let mut cmap = vec![0, 1, 3, 10, 0, 12, 12, 0, 0, 4 + 12 * count, 0, 0, 0, count - 1];
    cmap.extend((1..).zip(glyphs).flat_map(|(id, &(c, _))| [0, c as i16, 0, c as i16, 0, id]));
    let head = [&[1, 0, 0, 0, 0, 0, 0x5F0F, 0x3CF5, 0, 1000][..], &[0; 17]].concat();
    let hhea = [&[1, 0, 800, -200][..], &[0; 13], &[count]].concat();
    let maxp = [&[1, 0, count, 64, 16][..], &[0; 11]].concat();
    sfnt(&[
        ("cmap", cmap),
        ("glyf", glyf),
        ("head", head),
        ("hhea", hhea),
        ("hmtx", hmtx),
        ("loca", loca),
        ("maxp", maxp),
    ])
}

/// A TrueType font with no outlines, and the `L` as a bitmap of size 6 whose rows are not padded.
pub fn bitmap_ttf() -> Vec<u8> {
    let ebdt = vec![2, 0, 0x0503, 0x0005, 0x0492, 0x4E00];
    let line = [0x05FF, 0, 0, 0, 0, 0];
    let strike = [&[0, 56, 0, 24, 0, 1, 0, 0][..], &line, &line, &[1, 1, 0x0606, 0x0101]].concat();
    let eblc = [&[2, 0, 0, 1][..], &strike, &[1, 1, 0, 8], &[1, 2, 0, 4, 0, 0, 0, 7]].concat();
    let cmap = vec![0, 1, 3, 10, 0, 12, 12, 0, 0, 28, 0, 0, 0, 1, 0, 76, 0, 76, 0, 1];
    sfnt(&[("EBDT", ebdt), ("EBLC", eblc), ("cmap", cmap), ("maxp", vec![0, 0x5000, 2])])
}

fn sfnt(tables: &[(&str, Vec<i16>)]) -> Vec<u8> {
    let (mut file, mut body) = (vec![0, 1, 0, 0, 0, tables.len() as u8, 0, 0, 0, 0, 0, 0], Vec::new());
    for (tag, words) in tables {
        file.extend(tag.bytes());
        file.extend(
            [0, 12 + 16 * tables.len() + body.len(), 2 * words.len()].map(|n| (n as u32).to_be_bytes()).concat(),
        );
        body.extend(words.iter().flat_map(|word| word.to_be_bytes()));
    }
    [file, body].concat()
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// A text as editors save it.
pub fn resaved(text: &str) -> [Vec<u8>; 6] {
    let marked = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    [
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into(),
        text.replace('\n', "\r").into(),
        text.replace('\n', " \t\n").into(),
        text.trim_end().into(),
    ]
}
