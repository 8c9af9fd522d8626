//! BDF 2.1 in Unicode. Icons are glyphs without a code.

use std::fmt::Write;

use crate::font::{Font, Key, ROWS};

pub(super) fn write(font: &Font) -> String {
    let widths = || font.entries().map(|(_, glyph)| glyph.width());
    let (count, widest) = (widths().count(), widths().max().unwrap_or(0));
    let average = 10 * widths().sum::<usize>() / count.max(1);
    let spacing = if widths().all(|width| width == widest) { "C" } else { "P" };
    // We store no baseline; it lies under the capitals.
    let ink = "HE0".chars().find_map(|c| font.glyph(c)).map_or(0, |glyph| glyph.columns().iter().fold(0, |a, b| a | b));
    let descent = if ink == 0 { 1 } else { ink.trailing_zeros() as i32 };
    let family = font.name.replace(|c: char| !c.is_ascii_alphanumeric(), " ");

    let string = |text: &str| format!("\"{}\"", text.replace('"', "\"\""));
    let mut properties = vec![
        format!("FAMILY_NAME {}", string(&font.name)),
        format!("PIXEL_SIZE {ROWS}"),
        format!("SPACING \"{spacing}\""),
        "CHARSET_REGISTRY \"ISO10646\"".into(),
        "CHARSET_ENCODING \"1\"".into(),
        format!("FONT_ASCENT {}", ROWS as i32 - descent),
        format!("FONT_DESCENT {descent}"),
    ];
    properties.extend((!font.description.is_empty()).then(|| format!("NOTICE {}", string(&font.description))));
    let mut text = format!(
        "STARTFONT 2.1\n\
         FONT -Misc-{family:.64}-Medium-R-Normal--8-80-72-72-{spacing}-{average}-ISO10646-1\n\
         SIZE 8 72 72\n\
         FONTBOUNDINGBOX {widest} {ROWS} 0 {}\n\
         STARTPROPERTIES {}\n{}\nENDPROPERTIES\n\
         CHARS {count}\n",
        -descent,
        properties.len(),
        properties.join("\n"),
    );
    for (key, glyph) in font.entries() {
        let width = glyph.width();
        let _ = match key {
            Key::Char(character) => writeln!(text, "STARTCHAR {key}\nENCODING {}", u32::from(character)),
            Key::Icon(_) => writeln!(text, "STARTCHAR {key}\nENCODING -1"),
        };
        let scalable = 1000 * width / ROWS;
        let _ = writeln!(text, "SWIDTH {scalable} 0\nDWIDTH {width} 0\nBBX {width} {ROWS} 0 {}\nBITMAP", -descent);
        for y in 0..ROWS {
            for start in (0..width).step_by(8) {
                let byte = (start..start + 8).fold(0, |byte, x| byte << 1 | u8::from(glyph.is_lit(x, y)));
                let _ = write!(text, "{byte:02X}");
            }
            text.push('\n');
        }
        text.push_str("ENDCHAR\n");
    }
    text + "ENDFONT\n"
}
