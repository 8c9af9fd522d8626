//! C headers. Their comments carry what the import needs to restore the font exactly.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::ExportOptions;
use crate::font::chars::is_visible;
use crate::font::error::listed;
use crate::font::{BitOrder, CodePage, Font, FontError, Glyph, Key, Layout, native};

/// Keeps tables in an AVR's flash, and quiet where a program uses only some of them.
const STORAGE: &str = "\
#include <stdint.h>

#ifndef LEDPANEL_TABLE
#if defined(__AVR__)
#include <avr/pgmspace.h>
#define LEDPANEL_TABLE PROGMEM __attribute__((unused))
#elif defined(__GNUC__)
#define LEDPANEL_TABLE __attribute__((unused))
#else
#define LEDPANEL_TABLE
#endif
#endif
";

pub(super) fn write(font: &Font, options: &ExportOptions) -> Result<String, FontError> {
    let (layout, order) = (options.layout.unwrap_or(Layout::Prefixed), options.bit_order.unwrap_or(BitOrder::Lsb));
    let (name, count) = (identifier(font), font.entries().count());
    let upper = name.to_ascii_uppercase();
    let columns = |glyph: &Glyph| Vec::from_iter(glyph.columns().iter().map(|&column| order.apply(column)));
    let widths = || font.entries().map(|(_, glyph)| glyph.width());

    let mut text = opening(font, layout, order) + STORAGE;
    let _ = writeln!(text, "\n#define {upper}_COUNT {count}\n");
    match layout {
        Layout::Prefixed => {
            text.push_str("// For each glyph: its width, gap included, then that many columns.\n");
            let _ = writeln!(text, "static const uint8_t {name}_data[] LEDPANEL_TABLE = {{");
            for (key, glyph) in font.entries() {
                write_prefixed(&mut text, key, glyph, &columns(glyph))?;
            }
            text.push_str("};\n");
            let offsets = widths().scan(0, |next, width| Some(std::mem::replace(next, *next + 1 + width)));
            write_numbers(&mut text, "Where each glyph starts.", &format!("{name}_offsets"), offsets.collect());
        }
        Layout::Fixed => {
            let length = font.entries().map(|(_, glyph)| without_gap(glyph.columns()).len()).max().unwrap_or(1);
            if length * count > 8 << 20 {
                let cause = format!("{count} glyphs of {length} columns are too many; use --layout prefixed");
                return Err(FontError::DoesNotFit(cause));
            }
            let _ = writeln!(text, "// For each glyph: {length} columns, to which the program adds the gap.");
            let _ = writeln!(text, "static const uint8_t {name}_data[][{length}] LEDPANEL_TABLE = {{");
            for (key, glyph) in font.entries() {
                let bytes = hex_bytes(columns(glyph).into_iter().chain(std::iter::repeat(0)).take(length));
                let _ = writeln!(text, "    {{{bytes}}}, {}", comment(key, glyph));
            }
            text.push_str("};\n");
            write_numbers(
                &mut text,
                "Each glyph's width, gap included.",
                &format!("{name}_widths"),
                widths().collect(),
            );
        }
        Layout::Rows => return Err(FontError::Value("C is written with --layout fixed or prefixed".into())),
    }
    let codes = Vec::from_iter(font.glyphs().map(|(character, _)| character as usize));
    match codes[..] {
        [] => {}
        [first, ..] if codes.windows(2).all(|pair| pair[0] + 1 == pair[1]) => {
            let _ =
                writeln!(text, "\n// The characters follow one another from this code.\n#define {upper}_FIRST {first}");
        }
        _ => write_numbers(&mut text, "Each glyph's code point. Icons have none.", &format!("{name}_codes"), codes),
    }
    Ok(text + "\n#endif\n")
}

/// The library adds its own gap, has the top LED in bit 0, and wants an entry for every code in the range.
pub(super) fn write_md_max72xx(
    font: &Font,
    options: &ExportOptions,
    notes: &mut Vec<String>,
) -> Result<String, FontError> {
    // All of Unicode would take 64 KiB of flash in empty entries, so it has to be asked for.
    let default = if options.chars.is_some() { CodePage::unicode() } else { CodePage::latin1() };
    let codepage = options.codepage.as_ref().unwrap_or(&default);
    let is_unicode = *codepage == CodePage::unicode();
    let code = |key| match key {
        // The library counts up to and including the last code in 16 bits.
        Key::Char(character) if is_unicode => u16::try_from(character).ok().filter(|&code| code < u16::MAX),
        Key::Char(character) => codepage.encode(character).map(u16::from),
        Key::Icon(_) => None,
    };
    let by_code = BTreeMap::from_iter(font.entries().filter_map(|(key, glyph)| Some((code(key)?, (key, glyph)))));
    let (Some(&first), Some(&last)) = (by_code.keys().next(), by_code.keys().last()) else {
        return Err(FontError::DoesNotFit(format!(
            "none of the font's glyphs has a code in {codepage}; see --codepage"
        )));
    };
    if by_code.len() < font.entries().count() {
        let left_out = font.entries().filter(|&(key, _)| code(key).is_none()).map(|(key, _)| key.label());
        notes.push(format!("left out {} with no code in {codepage} (--codepage)", listed("glyph", left_out)));
    }
    if last > 255 {
        let unused = usize::from(last - first) + 1 - by_code.len();
        notes.push(format!(
            "MD_Parola prints only codes below 256, and {unused} unused codes take a byte each; see --codepage"
        ));
    }

    let mut text = opening(font, Layout::Prefixed, BitOrder::Lsb) + "#include <MD_MAX72xx.h>\n\n";
    let _ = writeln!(text, "MD_MAX72XX::fontType_t {}_data[] PROGMEM = {{", identifier(font));
    let _ = writeln!(text, "    'F', 2, {}, {}, {}, {}, 8,", first >> 8, first & 255, last >> 8, last & 255);
    let mut next = first;
    for (code, (key, glyph)) in by_code {
        for line in vec!["0,"; usize::from(code - next)].chunks(32) {
            let _ = writeln!(text, "    {}", line.join(" "));
        }
        let columns = Vec::from_iter(without_gap(glyph.columns()).iter().map(|&column| BitOrder::Lsb.apply(column)));
        write_prefixed(&mut text, key, glyph, &columns)?;
        next = code + 1;
    }
    Ok(text + "};\n\n#endif\n")
}

fn without_gap(columns: &[u8]) -> &[u8] {
    columns.strip_suffix(&[0]).filter(|rest| !rest.is_empty()).unwrap_or(columns)
}

/// A name that C accepts. Every use adds a suffix, so it cannot be a keyword.
fn identifier(font: &Font) -> String {
    let ascii = deunicode::deunicode(&font.name);
    let words = Vec::from_iter(ascii.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()));
    let prefix = (!ascii.starts_with(|c: char| c.is_ascii_alphabetic())).then_some("font");
    Vec::from_iter(prefix.into_iter().chain(words)).join("_")
}

/// Texts stand in quotes, so that no line ends in a backslash or its trigraph and swallows the next.
pub(super) fn comment_header(font: &Font, order: BitOrder) -> String {
    let mut text = format!("// name: \"{}\"\n", font.name);
    if !font.description.is_empty() {
        let _ = writeln!(text, "// description: \"{}\"", font.description);
    }
    let end = if order == BitOrder::Lsb { "least" } else { "most" };
    text + &format!("// One byte is a column of 8 LEDs, with the top one in the {end} significant bit.\n")
}

fn opening(font: &Font, layout: Layout, order: BitOrder) -> String {
    let (header, guard) = (comment_header(font, order), identifier(font).to_ascii_uppercase() + "_FONT_H");
    format!("// {} 1 {layout} {order}\n{header}#ifndef {guard}\n#define {guard}\n\n", native::FORMAT)
}

fn comment(key: Key, glyph: &Glyph) -> String {
    match key {
        Key::Char(character) if is_visible(character) => format!("// {key} width {} '{character}'", glyph.width()),
        _ => format!("// {key} width {}", glyph.width()),
    }
}

pub(super) fn hex_bytes(bytes: impl Iterator<Item = u8>) -> String {
    Vec::from_iter(bytes.map(|byte| format!("0x{byte:02X}"))).join(", ")
}

fn write_prefixed(text: &mut String, key: Key, glyph: &Glyph, columns: &[u8]) -> Result<(), FontError> {
    let width = u8::try_from(columns.len()).map_err(|_| {
        let (label, width) = (key.label(), columns.len());
        FontError::DoesNotFit(format!("{label} is {width} columns wide and a width byte holds 255; see --chars"))
    })?;
    let _ = writeln!(text, "    {width}, {}, {}", hex_bytes(columns.iter().copied()), comment(key, glyph));
    Ok(())
}

fn write_numbers(text: &mut String, purpose: &str, name: &str, numbers: Vec<usize>) {
    let bits = match numbers.iter().max() {
        Some(0x1_0000..) => 32,
        Some(0x100..) => 16,
        _ => 8,
    };
    let _ = writeln!(text, "\n// {purpose}\nstatic const uint{bits}_t {name}[] LEDPANEL_TABLE = {{");
    for line in numbers.chunks(16) {
        let _ = writeln!(text, "    {},", Vec::from_iter(line.iter().map(usize::to_string)).join(", "));
    }
    text.push_str("};\n");
}
