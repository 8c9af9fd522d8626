//! BDF, PCF, PSF, hex and yaff.

use ledpanel::font::Crop;

use super::files::{self, BDF, G, L, YAFF};
use super::*;

#[test]
fn one_font_in_every_format_gives_the_same_glyphs() {
    let mut inputs = vec![BDF.into(), YAFF.into(), files::psf2()];
    inputs.extend((0..8).map(|bits| files::pcf(bits & 1 != 0, bits & 2 != 0, bits & 4 != 0)));
    inputs.extend([BDF, YAFF].into_iter().flat_map(files::resaved));
    for bytes in inputs.iter().flat_map(|bytes| [bytes.clone(), files::gzip(bytes)]) {
        let font = Font::import(&bytes, Path::new("in"), None, &ImportOptions::default()).unwrap().font;
        for (character, rows) in [(' ', "...."), ('L', L), ('g', G)] {
            assert_glyph(&font, character, rows);
        }
    }
}

#[test]
fn bdf_keeps_its_name_and_notice_whatever_its_comments_hold() {
    let (head, tail) = BDF.split_once("in a comment").unwrap();
    let font = import("bdf", [head.as_bytes(), b"\xA9 Z\xF3\xB3w", tail.as_bytes()].concat());
    assert_eq!((font.name(), font.description(), characters(&font).as_str()), ("Tiny", "Say \"hi\"", " Lg"));
}

#[test]
fn a_declared_encoding_is_mapped_to_unicode() {
    let coded = |encoding| BDF.replace("ISO10646-1", encoding).replace("ENCODING 76", "ENCODING 225");
    for (encoding, character) in [("ISO8859-1", 'á'), ("ISO8859-5", 'с'), ("KOI8-R", 'А'), ("IBM-CP437", 'ß')] {
        assert_glyph(&import("bdf", coded(encoding)), character, L);
    }
    let properties =
        coded("ISO8859-1").replace("FONT_DESCENT 1", "CHARSET_REGISTRY \"ISO8859\"\nCHARSET_ENCODING \"7\"");
    assert_glyph(&import("bdf", properties), 'α', L);
    assert_noted(&try_import("bdf", coded("Odd-0"), &ImportOptions::default()).unwrap(), "--codepage");
    assert_glyph(&import("yaff", "encoding: koi8-r\n0xE1:\n  @.\n"), 'А', "#.");
}

#[test]
fn unencoded_glyphs_are_skipped_and_overhanging_ink_is_kept() {
    let text = BDF.replace("ENCODING 103", "ENCODING -1").replace("BBX 3 5 0 0", "BBX 3 5 -1 0");
    let imported = try_import("bdf", text, &ImportOptions::default()).unwrap();
    assert_eq!(characters(&imported.font), " L");
    assert_glyph(&imported.font, 'L', "#.... #.... #.... #.... ###..");
    assert_noted(&imported, "skipped 1 glyph");
    assert_noted(&imported, "widened 1 glyph");
}

#[test]
fn a_tall_cell_is_fine_but_tall_ink_needs_cropping() {
    assert_glyph(&import("bdf", BDF.replace("ASCENT 5", "ASCENT 14")), 'L', &format!(".... .... {L}"));

    let tall = BDF.replace("BBX 3 5 0 -1", "BBX 3 5 0 -4");
    assert_refused("bdf", &tall, "9 rows tall");
    assert_refused("bdf", &tall, "--crop");
    let cropped = |crop| try_import("bdf", &tall, &options(|o| o.crop = Some(crop))).unwrap();
    assert_glyph(&cropped(Crop::Top(0)).font, 'g', ".... .... .... .... .##. #.#. .##. ..#.");
    assert_glyph(&cropped(Crop::Best).font, 'L', "#... #... #... ###.");
    assert_noted(&cropped(Crop::Best), "1 glyph (L) lost dots");
    assert_glyph(&try_import("bdf", &tall, &options(|o| o.chars = "L".parse().ok())).unwrap().font, 'L', L);
}

#[test]
fn a_broken_text_font_gets_its_line_and_cause() {
    for (from, to, phrase) in [
        ("E0", "G0", "in, line 27: expected a row of hex digits"),
        ("E0\n", "", "line 27: the glyph has 4 of the 5 rows"),
        ("E0\n", "E0\nE0\n", "line 28: the glyph has more rows"),
        ("BBX 3 5 0 0", "BBX 3 five", "line 21: BBX needs 4 whole numbers"),
        ("BBX 3 5 0 0", "BBX 30 5 0 0", "line 23: the row \"80\" is too short"),
        ("DWIDTH 4", "DWIDTH 30000", "line 12: U+0020 is 30000 columns wide"),
        ("ENDFONT\n", "", "line 39: the file ends before ENDFONT"),
    ] {
        assert_refused("bdf", BDF.replace(from, to), phrase);
    }
    assert_refused("yaff", YAFF.replace("@@@", "@@@@"), "line 20: this row has 4 dots");
    assert_refused("yaff", YAFF.replace("@.@", "@x@"), "line 24: the glyph contains 'x'");
    assert_refused("hex", "0041:0000000000000000\n0042:00000000000000\n0043:0000000000000000", "line 2: 14 hex digits");
    assert_refused("psf", BDF, "use `ledpanel font import bdf`");
}

#[test]
fn psf_follows_its_unicode_table_or_else_cp437() {
    assert_eq!(characters(&import("psf", files::psf2())), " LgⅬ");
    assert_eq!(characters(&import("psf", files::psf1(true))), "LgŁ");
    let font = import("psf", files::psf1(false));
    let empty_table = [&[0x36, 0x04, 2], &files::psf1(false)[3..], &[0xFF; 512]].concat();
    assert_eq!(import("psf", empty_table), font);
    assert_glyph(&font, '☺', "#....... #....... #....... #....... ###.....");
    assert_glyph(&font, 'é', "........ .##..... #.#..... .##..... ..#..... ##......");
}

#[test]
fn hex_has_eight_or_sixteen_rows() {
    let font = import("hex", "# 8 rows\n0004C:80808080F0000000\n1F600:80010000000000000000000000000000\n");
    assert_glyph(&font, 'L', "#....... #....... #....... #....... ####....");
    assert_glyph(&font, '😀', "#..............#");
    let unifont = "002D:00000000000000007E00000000000000\n";
    assert_eq!(import("hex", unifont).glyph('-').unwrap().columns(), [0, 1, 1, 1, 1, 1, 1, 0]);
    assert_refused("hex", format!("{unifont}007C:{}", "08".repeat(16)), "16 rows tall");
}
