//! Tables in C source.

use ledpanel::font::{BitOrder, Layout};

use super::*;

/// A table of the 5x7 font with one line for each of these characters.
pub fn table(characters: impl IntoIterator<Item = char>, line: impl Fn(char, &Glyph) -> String) -> String {
    let font = Font::builtin("5x7").unwrap();
    let lines = String::from_iter(characters.into_iter().map(|c| line(c, font.glyph(c).unwrap()) + "\n"));
    format!("#include <stdint.h>\nconst uint8_t pins[] = {{1, 2}};\nconst uint8_t font[] PROGMEM = {{\n{lines}}};\n")
}

pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("0x{byte:02x}, ")).collect()
}

fn lsb(columns: &[u8]) -> Vec<u8> {
    columns.iter().map(|column| column.reverse_bits()).collect()
}

#[test]
fn fixed_tables_read_the_same_in_every_spelling() {
    let styles: [fn(char, &Glyph) -> String; 8] = [
        |_, glyph| hex(&lsb(&glyph.columns()[..5])),
        |_, glyph| hex(&glyph.columns()[..5]),
        |_, glyph| hex(&lsb(glyph.columns())),
        |c, glyph| format!("{{{}}}, // {:02x} {c}", hex(&lsb(&glyph.columns()[..5])), u32::from(c)),
        |c, glyph| format!("/* '{c}' {{1, 2}} */ {{{}}},", hex(&glyph.columns()[..5])),
        |_, glyph| glyph.columns()[..5].iter().map(|column| format!("{column}U,")).collect(),
        |_, glyph| glyph.columns()[..5].iter().map(|column| format!("B{column:08b},\n")).collect(),
        |_, glyph| {
            let row = |y| (0..5).fold(0, |row, x| row << 1 | u8::from(glyph.is_lit(x, y)));
            (0..8).map(|y| format!("0b{:05b}, ", row(y))).collect()
        },
    ];
    let expected = Font::builtin("5x7").unwrap().subset(&" ..~".parse().unwrap());
    for (index, style) in styles.into_iter().enumerate() {
        let font = import("c", table(' '..='~', style));
        assert!(font.glyphs().eq(expected.glyphs()), "style {index}");
    }
}

#[test]
fn width_prefixed_tables_may_be_packed_or_padded() {
    let styles: [fn(&[u8]) -> String; 4] = [
        |columns| format!("{}, {}", columns.len(), hex(&lsb(columns))),
        |columns| format!("{{{}, {}}},", columns.len(), hex(columns)),
        |columns| format!("{}, {}{}", columns.len(), hex(columns), "0, ".repeat(7 - columns.len())),
        |columns| format!("{}, 8, {}{}", columns.len(), hex(&lsb(columns)), "0, ".repeat(6 - columns.len())),
    ];
    let source = Font::builtin("5x7").unwrap();
    for (index, style) in styles.into_iter().enumerate() {
        let font = import("c", table(' '..='~', |_, glyph| style(trimmed(glyph).columns())));
        assert!((' '..='~').all(|c| font.glyph(c) == source.glyph(c).map(trimmed).as_ref()), "style {index}");
    }
}

#[test]
fn the_two_line_panels_own_l_reads_as_an_l() {
    let l = "..... ..... #.... #.... #.... #.... #.... ####.";
    assert_glyph(&import("c", "{5, 0xFC, 0x80, 0x80, 0x80, 0x00}, // L"), 'L', l);
    let font = import("c", "char font_L[] = {5, 0xFC, 0x80, 0x80, 0x80, 0};\nchar font_I[] = {2, 0xFC, 0};");
    assert_glyph(&font, 'L', l);
    assert_eq!(characters(&font), "IL");
}

#[test]
fn the_first_character_comes_from_shapes_comments_or_options() {
    let plain = |_, glyph: &Glyph| hex(&lsb(&glyph.columns()[..5]));
    assert_eq!(characters(&import("c", table('0'..='9', plain))), "0123456789");
    assert_eq!(characters(&import("c", table("°C-ł".chars(), |c, g| format!("{} // {c}", plain(c, g))))), "-C°ł");

    let given = options(|o| (o.first, o.layout, o.bit_order) = (Some(0x78), Some(Layout::Fixed), Some(BitOrder::Msb)));
    let font = try_import("c", "int a[][2] = {{0x80, 1}, {0xC0}};", &given).unwrap().font;
    assert_glyph(&font, 'x', "#.. ... ... ... ... ... ... .#.");
    assert_glyph(&font, 'y', "#.. #..");
}

#[test]
fn md_max72xx_fonts_gain_the_gap_that_the_library_adds() {
    for header in ["'F', 1, 65, 67, 8,", "'F', 2, 0, 65, 0, 67, 8,"] {
        let source = format!("MD_MAX72XX::fontType_t f[] = {{ {header}\n#if 0\n9,\n#endif\n2, 1, 3,\n0,\n1, 2 }};");
        let font = import("c", source);
        assert_eq!(characters(&font), "AC");
        assert_glyph(&font, 'A', "##. .#.");
    }
}

#[test]
fn a_broken_table_gets_its_line_and_cause() {
    let damaged =
        |with: &'static str| table(' '..='~', |c, g| if c == '!' { with.into() } else { hex(&g.columns()[..5]) });
    assert_refused("c", damaged("0, 0, 0x5F, 0,"), "line 5: the table's 474 values do not make whole glyphs of 5");
    assert_refused("c", damaged("0, 0, 0x15F, 0, 0,"), "line 5: \"0x15F\" does not fit a byte");
    assert_refused("c", damaged("0, 0, BAR, 0, 0,"), "line 5: \"BAR\" is not a number");
    assert_refused("c", damaged("0, 0, 0x5F 0, 0,"), "line 5: \"0\" needs a comma");
    assert_refused("c", damaged("/* 0,"), "line 5: the comment that starts here never ends");
    assert_refused("c", "\nchar a[] = {1, 2,", "line 2: the array that starts here has no closing brace");
    assert_refused("c", "int main(void) { return 0; }", "no array");
}
